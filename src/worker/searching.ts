import type { GraphAnswer } from "../graph/answer.ts";
import type { Graph } from "../graph/graph.ts";
import type { SearchRequest } from "../graph/search/report.ts";
import { yieldToEvents } from "../library/host/events.ts";
import type { Host } from "../linalg/host.ts";
import type { Progress } from "./progress.ts";

/** The least seconds between two reports. */
const REPORT_PERIOD = 0.1;

/** A search that improves on a graph's answer. Its code is fetched when first wanted. */
export async function search(
  host: Host,
  graph: Graph,
  answer: GraphAnswer,
  request: SearchRequest,
  shouldStop: () => boolean,
  report?: (progress: Progress) => void,
): Promise<GraphAnswer> {
  const { searchGraph } = await import("../graph/search/search.ts");
  let due = 0;
  return searchGraph(graph, answer, request, host, async (progress, chosen) => {
    if (progress.seconds >= due) {
      report?.({ type: "search", progress, chosen });
      // A short search still draws a curve.
      due = progress.seconds + Math.min(REPORT_PERIOD, progress.seconds / 4);
    }
    await yieldToEvents();
    return !shouldStop();
  });
}
