import { writeGraph } from "../../formats/graph/write.ts";
import { answerAsMat } from "../../formats/mat/answer.ts";
import type { FileAnswer } from "../../formats/problem-file.ts";
import { labelledSolution } from "../../graph/answer.ts";
import { fileFields, modelFields, modelWarnings, summarize } from "../../library/report/summary.ts";
import { LIMITS } from "../../problem/limits.ts";
import { OPTIONS, type Options } from "../../solver/options.ts";
import type { Answer, OwnAnswer } from "../../worker/progress.ts";
import { graphOf } from "../canvas/drawing.ts";
import { changedOptions } from "../controls/option-text.ts";
import type { Content } from "../store/documents.ts";
import { ownValue } from "../store/own-terms.ts";
import type { Run } from "../store/runs.ts";
import { typed } from "../ui/numbers.ts";
import { FACTOR_ENDING, fileStem, MAT_ENDING, problemFile } from "./file-names.ts";

const PROGRAMS = { maxcut: "maxcut", bisection: "minbisection", theta: "theta", clique: "theta" };

function ownFields(own: OwnAnswer, { result }: Answer, warnings: readonly string[] = []): object {
  return own.format === "model"
    ? modelFields(own, modelWarnings(warnings, own, result))
    : fileFields(own.format, own);
}

const asLists = (_key: string, value: unknown): unknown =>
  value instanceof Float64Array ? Array.from(value) : value;

/** What the programs print with `-json`. Where that has no variables, the vector y is added. */
export function resultJson({ document, facts, iterations }: Run, answer: Answer): string {
  const { result, rounded, own, seconds } = answer;
  const summary = summarize({ ...result, seconds, X: [], S: [], history: iterations }, facts?.warnings);
  const graph = rounded &&
    document.mode === "graph" && {
      rounded: labelledSolution(document.drawing.labels, rounded),
      search: rounded.search,
    };
  const values = own ? ownFields(own, answer, facts?.warnings) : { y: result.y };
  return `${JSON.stringify({ ...summary, ...graph, ...values }, asLists, 2)}\n`;
}

export function resultMat(own: FileAnswer, { result }: Answer): Blob {
  return new Blob(answerAsMat(own, result) as BlobPart[]);
}

/** The log, with the objectives in the user's terms as on the page. */
export function iterationCsv({ iterations, facts }: Run): string {
  const rows = iterations.map(
    ({ iteration, primal, dual, infeasibility, mu, gap, step, centrality, method }) =>
      [
        iteration,
        ownValue(primal, facts),
        ownValue(dual, facts),
        infeasibility,
        mu,
        gap,
        step,
        centrality,
        method,
      ].join(),
  );
  return `${["iteration,primal,dual,infeasibility,mu,gap,step,centrality,method", ...rows].join("\n")}\n`;
}

function outputFlag(content: Content, stem: string, order: number): string {
  if (order > LIMITS.semidefiniteOrder) return `-save-factor ${stem}${FACTOR_ENDING}`;
  if (content.mode !== "model") return `-save ${stem}.sol`;
  return content.format === "sedumi" ? `-save ${stem}${MAT_ENDING}` : "-json";
}

/** The command that makes the same run, on the file that Export writes. `order` is that of the largest block. */
export function commandFor(content: Content, options: Partial<Options>, order: number): string {
  const stem = fileStem(content.name);
  const start =
    content.mode === "graph"
      ? [
          PROGRAMS[content.kind],
          `${stem}.${writeGraph(graphOf(content.drawing)).extension}`,
          content.kind === "clique" && "-complement",
        ]
      : [
          "dsdp4",
          stem + problemFile(content).ending,
          content.duplicates && `-duplicates ${content.duplicates}`,
        ];
  const flags = changedOptions(options).map(
    ([name, value]) => `-${OPTIONS[name].flag} ${typeof value === "string" ? value : typed(value)}`,
  );
  return [...start, ...flags, outputFlag(content, stem, order)].filter(Boolean).join(" ");
}
