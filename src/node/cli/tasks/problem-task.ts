// What dsdp4 says and saves of a problem file, in the file's own terms.

import type { FileKind } from "../../../formats/detect.ts";
import type { Duplicates } from "../../../formats/duplicates.ts";
import { answerAsMat } from "../../../formats/mat/answer.ts";
import { conversionComment, type FileAnswer, type ProblemFile } from "../../../formats/problem-file.ts";
import { readProblem } from "../../../formats/read-problem.ts";
import { SdpaError } from "../../../formats/sdpa/errors.ts";
import { fileFields } from "../../../library/report/summary.ts";
import { violationText, type WorstViolation } from "../../../library/report/violation-text.ts";
import { formatBound, plural } from "../../../problem/describe.ts";
import { InputError } from "../../../problem/errors.ts";
import type { Result } from "../../../solver/result.ts";
import type { Answer, Task } from "../job.ts";
import { objectiveRows, type Row } from "./report.ts";

const SHOWN_ENTRIES = 8;

export async function problemTask(
  bytes: Uint8Array,
  kind: FileKind,
  duplicates: Duplicates | undefined,
): Promise<Task> {
  const file = await readProblem(bytes, { duplicates }, kind).catch((error: unknown) => {
    if (!(error instanceof SdpaError) || error.kind === "repeated-entry" || kind !== "graph") throw error;
    throw new InputError(
      `${error.message} If this is a graph, use maxcut, minbisection or theta.`,
      error.line,
    );
  });
  const { format, problem, description, warnings } = file;
  if (format === "sdpa") {
    return {
      problem,
      description,
      warnings,
      needsX: false,
      answer: (result) => sdpaAnswer(file, result),
    };
  }
  return {
    problem,
    description,
    warnings,
    needsX: true,
    terms: "guide",
    comment: conversionComment(file),
    answer: (result) => conicAnswer(file, result),
  };
}

export function boundRows(bound: FileAnswer["bound"]): Row[] {
  if (!bound) return [];
  const [words, sense] = bound.kind === "upper" ? (["most", 1] as const) : (["least", -1] as const);
  return [["Proven bound", `the optimum is at ${words} ${formatBound(bound.value, sense, 10)}`]];
}

export function violationRows(worst?: WorstViolation | null): Row[] {
  return worst ? [["Worst violation", violationText(worst)]] : [];
}

function sdpaAnswer(file: ProblemFile, result: Result): Answer {
  const { outcome, objective, bound } = file.answer(result);
  const rows = objectiveRows("Objective c'x", result, objective, "in the file's sign");
  if (bound) rows.push(["Proven bound", `the minimum of c'x is at most ${formatBound(bound.value, 1, 10)}`]);
  // The status is in the guide's terms, in which "primal infeasible" means that the file's problem is unbounded.
  const lead: Row[] = objective === null ? [["Outcome", outcome]] : [];
  return { lead, rows, json: { outcome } };
}

function conicAnswer(file: ProblemFile, result: Result): Answer {
  const answer = file.answer(result);
  const { outcome, objective, bound, x, y, X, Y } = answer;
  const lead: Row[] = [["Outcome", outcomeText(answer)]];
  lead.push(...objectiveRows("Objective", result, objective, "in the file's sense"));
  lead.push(...boundRows(bound), ...violationRows(answer.worstViolation));
  if (answer.imaginary)
    lead.push(["Complex", "x and y below are the real parts: see -json or -save NAME.mat"]);
  if (objective !== null || outcome === "unbounded") lead.push(...vectorRows("x", x), ...matrixRows("X", X));
  if (objective !== null || (outcome === "infeasible" && answer.hasRay)) {
    lead.push(...vectorRows("y", y), ...matrixRows("Y", Y));
  }
  return {
    lead,
    rows: [],
    json: fileFields(file.format, answer),
    asMat: () => answerAsMat(answer, result),
  };
}

function outcomeText({ outcome, hasRay }: FileAnswer): string {
  if (outcome === "unbounded")
    return "unbounded: from any feasible point, the objective improves along this ray";
  if (outcome !== "infeasible") return outcome;
  return `infeasible: no point meets the constraints${hasRay ? ", as these multipliers prove" : ""}`;
}

function vectorRows(name: string, vector: Float64Array): Row[] {
  const shown = Array.from(vector.subarray(0, SHOWN_ENTRIES), (entry) => Number(entry.toPrecision(6)));
  const rest =
    vector.length > SHOWN_ENTRIES ? ` … (${vector.length} in all: see -json or -save NAME.mat)` : "";
  return vector.length > 0 ? [[name, shown.join(" ") + rest]] : [];
}

function matrixRows(name: string, matrices: readonly Float64Array[]): Row[] {
  const count = plural(matrices.length, "matrix", "matrices");
  return matrices.length > 0 ? [[name, `${count}: see -json or -save NAME.mat`]] : [];
}
