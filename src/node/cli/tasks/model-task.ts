// What dsdp4 says of a model, in the model's own names and lines.

import { isInfeasible } from "../../../conic/outcome.ts";
import { conversionComment } from "../../../formats/problem-file.ts";
import { yieldToEvents } from "../../../library/host/events.ts";
import { knownDigits } from "../../../library/report/status-text.ts";
import { modelFields, modelWarnings } from "../../../library/report/summary.ts";
import type { ConstraintAnswer, ModelAnswer, NamedMatrix } from "../../../model/answer/answer.ts";
import { entryText, pagesOf } from "../../../model/answer/matrix-text.ts";
import { withLine } from "../../../model/errors.ts";
import { Script, type Shell } from "../../../model/script.ts";
import type { Model } from "../../../model/solving.ts";
import { plural } from "../../../problem/describe.ts";
import type { Problem } from "../../../problem/problem.ts";
import type { Result, Status } from "../../../solver/result.ts";
import type { Answer, Means, Task } from "../job.ts";
import { filesBeside } from "../system/files-beside.ts";
import { polynomialRows } from "./polynomial-rows.ts";
import { boundRows, violationRows } from "./problem-task.ts";
import type { Row } from "./report.ts";

const SHOWN_PAGES = 4;
const SHOWN_ROWS = 12;
const SHOWN_CONSTRAINTS = 20;
/** What the summary's table leaves for a matrix, and for its name. */
const [MATRIX_WIDTH, NAME_WIDTH] = [76, 17];

export function modelTask(text: string, exact: boolean, path: string): Task {
  const script = new Script(text, { exact, files: filesBeside(path) });
  const model = script.firstModel();
  const takeLines = lineTaker(script);
  return {
    problem: model.problem,
    description: model.description,
    warnings: model.warnings.map(withLine),
    needsX: true,
    terms: "guide",
    comment: conversionComment(model),
    printed: takeLines(),
    answer: (result, solve, means) =>
      runScript(script, result, solve, { ...means, flush: (all) => means.print(takeLines(all)) }),
  };
}

/** Gives each line that the script prints once: as soon as it is whole, or with `all` at the end. */
function lineTaker({ output }: Script): (all?: boolean) => string {
  let taken = 0;
  return (all) => {
    const from = taken;
    taken = all ? output.text.length : output.text.lastIndexOf("\n") + 1;
    return output.text.slice(from, taken);
  };
}

/** The first solve has had its log. Each later one that is not quiet gets a line. */
async function runScript(
  script: Script,
  first: Result,
  solve: (problem: Problem) => Promise<Result>,
  { interrupt, log, flush }: Means & { flush(all?: boolean): void },
): Promise<Answer> {
  let [model, result] = [script.firstModel(), first];
  const shell: Shell = {
    async solve(next, index) {
      flush();
      if (index === 0) return first;
      [model, result] = [next, await solve(next.problem)];
      const where = `line ${model.line}${model.pass && `, where ${model.pass}`}`;
      if (!model.quiet) log(`Solve ${index + 1} (${where}): ${plural(result.iterations, "iteration")}`);
      return result;
    },
    check: solve,
    async shouldStop() {
      flush();
      await yieldToEvents();
      return interrupt.requested;
    },
  };
  const answer = await script.run(shell).finally(() => flush(true));
  const { problem, description } = model;
  return {
    ...report(script, model, result, answer),
    last: { problem, description, result },
    fallsShort: answer.stopped || (answer.polynomials !== undefined && answer.outcome === "unknown"),
  };
}

function scriptRows({ output }: Script, { solves, stopped }: ModelAnswer): Row[] {
  const rows: Row[] = [];
  if (solves.length > 1)
    rows.push([
      "Solves",
      `${solves.length}${stopped ? " before it was stopped" : ""}. This is the last; -json lists them all`,
    ]);
  if (output.drawing.figures.length + output.skipped.size > 0)
    rows.push(["Figures", "are drawn in the page only"]);
  return rows;
}

function report(script: Script, model: Model, result: Result, answer: ModelAnswer): Answer {
  const { objective, bound, variables, derived, constraints, polynomials, worstViolation } = answer;
  const warnings = modelWarnings(script.firstModel().warnings.map(withLine), answer, result);
  const lead: Row[] = [...scriptRows(script, answer), ["Outcome", outcomeText(model, answer, result)]];
  const digits = model.sense && knownDigits(answer);
  if (digits) lead.push(["Objective", digits]);
  lead.push(
    ...boundRows(bound),
    ...violationRows(constraints.length > 0 || worstViolation?.line ? worstViolation : null),
    ...[...variables, ...derived].flatMap(matrixRows),
    ...(polynomials ? polynomialRows(polynomials) : []),
    ...(objective === null ? conflictRows(answer) : constraintRows(constraints)),
    ...answer.warnings.map((warning): Row => ["Warning", withLine(warning)]),
  );
  return {
    lead,
    rows: [],
    json: modelFields(answer, warnings),
    overruling: overruling(model, answer, result),
    appendix: polynomials?.certificate?.text ?? undefined,
  };
}

/** The status that goes with the outcome, where the run found a point and the model as written says otherwise. */
function overruling({ side }: Model, { outcome }: ModelAnswer, result: Result): Status | undefined {
  if (isInfeasible(result) || outcome === "unbounded") return undefined;
  return ({ optimal: "optimal", infeasible: `${side}-infeasible`, unknown: "reduced-accuracy" } as const)[
    outcome
  ];
}

function outcomeText(
  { sense }: Model,
  { outcome, objective, polynomials }: ModelAnswer,
  { status }: Result,
): string {
  if (polynomials?.meaning) return `${outcome}. ${polynomials.meaning}`;
  if (outcome === "optimal") return sense ? outcome : "optimal: this point meets the constraints";
  if (status === "optimal") {
    return outcome === "infeasible"
      ? "infeasible: no point meets the constraints strictly. The status below allows equality"
      : "unknown: the solver met its tolerance, but its point does not settle the model as written";
  }
  if (outcome === "infeasible") return "infeasible: no point meets the constraints";
  if (outcome === "unbounded") return "unbounded: the goal improves without end in this direction";
  return objective === null ? outcome : "unknown: the run fell short, and this is the best point it found";
}

/** Its top left corner, if it is large. A column is shown as a transposed row. */
function matrixRows(matrix: NamedMatrix): Row[] {
  const { name, rows, columns, values, dims } = matrix;
  if (dims) {
    const pages = pagesOf(matrix);
    const shown = pages
      .slice(0, SHOWN_PAGES)
      .flatMap((page, k) => matrixRows({ ...page, name: `${name}(:,:,${k + 1})`, line: 0 }));
    return pages.length > SHOWN_PAGES ? [...shown, ["", `(${dims.join("×")} in all: see -json)`]] : shown;
  }
  const isColumn = columns === 1 && rows > 1;
  const [m, n] = isColumn ? [1, rows] : [rows, columns];
  const lines: string[] = Array(Math.min(m, SHOWN_ROWS)).fill("");
  let j = 0;
  for (; j < n && lines.length > 0; j++) {
    const cells = lines.map((_, i) => entryText(matrix, i + m * j, (part) => short(part, 6)));
    const width = Math.max(...cells.map((cell) => cell.length)) + (j > 0 ? 2 : 0);
    if (lines[0].length + width > MATRIX_WIDTH) break;
    for (const [i, cell] of cells.entries()) lines[i] += cell.padStart(width);
  }
  const texts =
    values.length === 1
      ? lines
      : lines.map(
          (line) => `[${line}${j < n ? " …" : ""}]${isColumn ? (matrix.imaginary ? ".'" : "'") : ""}`,
        );
  if (j < n || lines.length < m || m === 0) texts.push(`(${rows}×${columns} in all: see -json)`);
  if (name.length > NAME_WIDTH) return [`${name} =`, ...texts].map((text) => ["", text]);
  return texts.map((text, i) => [i === 0 ? name : "", text]);
}

function short(value: number, precision: number): string {
  const rounded = Number(value.toPrecision(precision));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? value.toExponential(1) : String(rounded);
}

function listed(
  constraints: readonly ConstraintAnswer[],
  describe: (each: ConstraintAnswer) => string,
): Row[] {
  const rows = constraints
    .slice(0, SHOWN_CONSTRAINTS)
    .map((each): Row => [`Line ${each.line}`, describe(each)]);
  const rest = constraints.length - rows.length;
  return rest > 0 ? [...rows, ["", `(${plural(rest, "more constraint")}: see -json)`]] : rows;
}

function constraintRows(constraints: readonly ConstraintAnswer[]): Row[] {
  return listed(constraints, ({ name, text, pass, kind, slack, active, multiplier }) => {
    const facts = [
      ...(kind === "equation" ? [] : [active ? "active" : `slack ${short(slack ?? Infinity, 4)}`]),
      ...(active && multiplier.values.length === 1
        ? [`multiplier ${entryText(multiplier, 0, (part) => short(part, 6))}`]
        : []),
    ];
    return `${name ? `${name}: ` : ""}${text}${pass && `, where ${pass}`}${facts.length > 0 ? `  (${facts.join(", ")})` : ""}`;
  });
}

function conflictRows({ conflict, constraints }: ModelAnswer): Row[] {
  if (conflict.length === 0) return [];
  const byLine = new Map(constraints.toReversed().map((each) => [each.line, each]));
  const lines =
    conflict.length === 1
      ? `line ${conflict[0]} cannot hold`
      : `lines ${conflict.join(", ")} cannot all hold`;
  return [
    ["Conflict", lines],
    ...listed(
      conflict.flatMap((line) => byLine.get(line) ?? []),
      ({ text }) => text,
    ),
  ];
}
