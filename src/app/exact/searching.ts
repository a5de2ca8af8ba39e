/** Carries a search between the graph's worker and the run whose answer it improves. */
import type { GraphAnswer } from "../../graph/answer.ts";
import type { SearchProgress } from "../../graph/search/report.ts";
import { faultIn } from "../../worker/client.ts";
import { graphOf } from "../canvas/drawing.ts";
import { sameProblem } from "../store/documents.ts";
import { type Search, showOnCanvas, useRuns } from "../store/runs.ts";
import { solvers } from "../store/workers.ts";
import { useWorkspace } from "../store/workspace.ts";

/** How long one press of the button searches a graph that is too large to prove. */
export const SEARCH_SECONDS = 20;

/** A point is kept where the value or the bound changes, and for the present moment. */
function extended(trail: readonly SearchProgress[], point: SearchProgress): SearchProgress[] {
  const [before, last] = [trail.at(-2), trail.at(-1)];
  const isLevel = before && last && before.value === last.value && before.bound === last.bound;
  return [...(isLevel ? trail.slice(0, -1) : trail), point];
}

/** Does nothing once another run has taken the place of this one. */
function publish(id: number, change: Partial<Search>, found?: Partial<GraphAnswer>): void {
  const run = useRuns.getState().graph;
  if (run?.id !== id || !run.search || !run.answer?.rounded) return;
  const rounded = { ...run.answer.rounded, ...found };
  const trail = found?.search ? extended(run.search.trail, found.search) : run.search.trail;
  const answer = { ...run.answer, rounded };
  useRuns.setState({ graph: { ...run, answer, search: { ...run.search, ...change, trail } } });
  if (rounded.value !== run.answer.rounded.value) showOnCanvas(run.document, answer);
}

export async function startSearch(aim: Search["aim"]): Promise<void> {
  const run = useRuns.getState().graph;
  if (run?.document.mode !== "graph" || !run.answer?.rounded || run.search?.isActive) return;
  const { id, document, answer } = run;
  const seed = (run.search?.seed ?? 0) + 1;
  const request = {
    seed,
    threads: run.options.threads,
    ...(aim === "proof" ? { exact: true } : { search: SEARCH_SECONDS }),
  };
  useRuns.setState({ graph: { ...run, search: { aim, seed, isActive: true, trail: [] } } });
  solvers.graph.onProgress = (news) => {
    if (news.type !== "search") return;
    publish(
      id,
      {},
      { value: news.progress.value, chosen: news.chosen, search: { status: "stopped", ...news.progress } },
    );
  };
  const unsubscribe = useWorkspace.subscribe(({ graph }) => {
    if (!sameProblem(graph, document)) stopSearch();
  });
  try {
    const found = await solvers.graph.call("search", graphOf(document.drawing), run.answer.rounded, request);
    publish(id, { isActive: false }, found);
  } catch (error) {
    publish(id, { isActive: false, fault: faultIn(error) }, answer.rounded);
  } finally {
    unsubscribe();
  }
}

export function stopSearch(): void {
  if (useRuns.getState().graph?.search?.isActive) solvers.graph.tell("stopSearch");
}
