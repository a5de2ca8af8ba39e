import { writeGraph } from "../../formats/graph/write.ts";
import { labelledSolution } from "../../graph/answer.ts";
import { summarize } from "../../library/summary.ts";
import { OPTIONS, type Options } from "../../solver/options.ts";
import type { Iteration } from "../../solver/result.ts";
import type { Answer } from "../../worker/progress.ts";
import { graphOf } from "../canvas/drawing.ts";
import { changedOptions } from "../controls/option-text.ts";
import type { Content } from "../store/documents.ts";
import type { Run } from "../store/runs.ts";
import { typed } from "../ui/numbers.ts";
import { fileStem } from "./file-names.ts";

const PROGRAMS = { maxcut: "maxcut", bisection: "minbisection", theta: "theta", clique: "theta" };

/** What the programs print with `-json`, and the vector y. */
export function resultJson(
  { document, facts, iterations }: Run,
  { result, rounded, seconds }: Answer,
): string {
  const summary = summarize({ ...result, seconds, X: [], S: [], history: iterations }, facts?.warnings);
  const graph = rounded &&
    document.mode === "graph" && { rounded: labelledSolution(document.drawing.labels, rounded) };
  return `${JSON.stringify({ ...summary, ...graph, y: Array.from(result.y) }, null, 2)}\n`;
}

/** The log, with the objectives in the user's sign as on the page. */
export function iterationCsv(iterations: readonly Iteration[], sign: number): string {
  const rows = iterations.map(
    ({ iteration, primal, dual, infeasibility, mu, gap, step, centrality, method }) =>
      [iteration, sign * primal, sign * dual, infeasibility, mu, gap, step, centrality, method].join(),
  );
  return `${["iteration,primal,dual,infeasibility,mu,gap,step,centrality,method", ...rows].join("\n")}\n`;
}

/** The command that makes the same run, on the file that Export writes. */
export function commandFor(content: Content, options: Partial<Options>): string {
  const stem = fileStem(content.name);
  const start =
    content.mode === "graph"
      ? [
          PROGRAMS[content.kind],
          `${stem}.${writeGraph(graphOf(content.drawing)).extension}`,
          content.kind === "clique" && "-complement",
        ]
      : ["dsdp4", `${stem}.dat-s`, content.duplicates && `-duplicates ${content.duplicates}`];
  const flags = changedOptions(options).map(
    ([name, value]) => `-${OPTIONS[name].flag} ${typeof value === "string" ? value : typed(value)}`,
  );
  return [...start, ...flags, `-save ${stem}.sol`].filter(Boolean).join(" ");
}
