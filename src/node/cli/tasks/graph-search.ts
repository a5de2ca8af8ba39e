// What -exact, -search and -moves add to the graph programs.

import { type GraphAnswer, graphAnswer } from "../../../graph/answer.ts";
import type { Graph } from "../../../graph/graph.ts";
import type { RelaxationKind } from "../../../graph/kinds.ts";
import {
  MOST_PROVED,
  type SearchProgress,
  type SearchReport,
  wantsSearch,
} from "../../../graph/search/report.ts";
import type { searchGraph } from "../../../graph/search/search.ts";
import { yieldToEvents } from "../../../library/host/events.ts";
import { plural } from "../../../problem/describe.ts";
import type { Result } from "../../../solver/result.ts";
import { type Arguments, numberFlag, switchFlag, wholeNumberFlag } from "../flags.ts";
import type { Means } from "../job.ts";
import { givenOptions } from "../solver-flags.ts";
import type { Row } from "./report.ts";

const SEED = wholeNumberFlag("seed", "The seed of the rounding and local search (default 1)", 2 ** 31 - 1);
export const EXACT = switchFlag(
  "exact",
  "Search until the solution is proved optimal, or until -timelimit or Ctrl+C",
);
const SEARCH = numberFlag("search", "SECONDS", "Spend this long on finding a better solution", (seconds) =>
  seconds >= 0 ? undefined : "must be 0 or more seconds",
);
const MOVES = wholeNumberFlag(
  "moves",
  "Spend this many moves on finding a better solution; with the same -seed, it repeats a -search",
  Number.MAX_SAFE_INTEGER,
);

export const SEARCH_FLAGS = [EXACT, SEARCH, MOVES, SEED];

const OUT_OF_REACH =
  `A proof is out of reach: over ${MOST_PROVED} vertices are left after reduction, or the weights differ too widely ` +
  "in size. -search SECONDS may find a better solution.";

/** The seconds between two lines of the log: at least, and at most. Within those, a line comes when there is news. */
const LOG_PERIOD = { least: 0.2, most: 10 };

function columns(cells: readonly (string | number)[]): string {
  return cells.map((cell, k) => ` ${cell}`.padStart(k === 0 ? 7 : 15)).join("");
}

/** Prints the best solution and the bound as they close in. */
function searchLog(log: Means["log"]): (progress: SearchProgress, isLast?: boolean) => void {
  let last: SearchProgress | undefined;
  return (progress, isLast) => {
    const { seconds, value, bound, nodes, moves } = progress;
    const isNews = value !== last?.value || bound !== last.bound;
    if (last && !isLast && seconds - last.seconds < (isNews ? LOG_PERIOD.least : LOG_PERIOD.most)) return;
    if (!last) log(`\n${columns(["Time", "Best", "Bound", "Nodes", "Moves"])}`);
    const figures = [value, bound].map((figure) => Number(figure.toPrecision(12)));
    log(columns([seconds.toFixed(2), ...figures, nodes, moves]));
    last = progress;
  };
}

export async function roundAndSearch(
  graph: Graph,
  kind: RelaxationKind,
  result: Result,
  given: Arguments,
  { host, interrupt, log }: Means,
): Promise<GraphAnswer> {
  const { threads, timeLimit = Infinity } = givenOptions(given);
  const request = {
    exact: given.get(EXACT),
    search: given.get(SEARCH),
    moves: given.get(MOVES),
    seed: given.get(SEED),
    threads,
    timeLimit: timeLimit - result.seconds,
  };
  const answer = graphAnswer(graph, kind, result, request.seed, wantsSearch(request));
  if (!wantsSearch(request)) return answer;
  // The build keeps the search and its kernels in a file of their own.
  const search = require("../../../graph/search/search.ts") as { searchGraph: typeof searchGraph };
  const show = searchLog(log);
  const found = await search.searchGraph(graph, answer, request, host, async (progress) => {
    show(progress);
    await yieldToEvents();
    return !interrupt.requested;
  });
  if (!answer.optimal) show(found.search, true);
  return found;
}

export function searchRows({ status, nodes, moves, seconds }: SearchReport, given: Arguments): Row[] {
  const work = [nodes > 0 && plural(nodes, "node"), moves > 0 && plural(moves, "move")].filter(Boolean);
  const ending = {
    proven: "",
    finished: "",
    "time-limit": ", until the time limit",
    stopped: ", until Ctrl+C",
  }[status];
  const rows: Row[] =
    work.length > 0 || ending
      ? [["Search", `${work.join(" and ") || "nothing"} in ${seconds.toFixed(2)} s${ending}`]]
      : [];
  if (status !== "proven" && given.get(SEARCH) !== undefined) {
    rows.push([
      "",
      `To repeat the moves, use -seed ${given.get(SEED) ?? 1} -moves ${moves} in place of -search.`,
    ]);
  }
  if (status === "finished" && given.get(EXACT)) {
    rows.push(["", OUT_OF_REACH]);
  }
  return rows;
}
