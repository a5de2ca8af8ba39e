// What dsdp4 says of a model, in the model's own names and lines.

import { conversionComment } from "../../../formats/problem-file.ts";
import { modelFields, modelWarnings } from "../../../library/report/summary.ts";
import type { ConstraintAnswer, ModelAnswer, NamedMatrix } from "../../../model/answer/answer.ts";
import { withLine } from "../../../model/errors.ts";
import { Script } from "../../../model/script.ts";
import type { Model } from "../../../model/solving.ts";
import { plural } from "../../../problem/describe.ts";
import type { Result } from "../../../solver/result.ts";
import type { Answer, Task } from "../job.ts";
import { filesBeside } from "../system/files-beside.ts";
import { polynomialRows } from "./polynomial-rows.ts";
import { boundRows } from "./problem-task.ts";
import { objectiveRows, type Row } from "./report.ts";

const SHOWN_ROWS = 12;
const SHOWN_CONSTRAINTS = 20;
/** What the summary's table leaves for a matrix, and for its name. */
const [MATRIX_WIDTH, NAME_WIDTH] = [76, 17];

export function modelTask(text: string, exact: boolean, path: string): Task {
  const script = new Script(text, { exact, files: filesBeside(path) });
  const model = script.firstModel();
  return {
    problem: model.problem,
    description: model.description,
    warnings: model.warnings.map(withLine),
    needsX: true,
    terms: "guide",
    comment: conversionComment(model),
    answer: async (result, solve) =>
      report(
        model,
        result,
        await script.run({
          solve: async ({ problem }, index) => (index === 0 ? result : solve(problem)),
          check: solve,
          shouldStop: () => false,
        }),
      ),
  };
}

function report(model: Model, result: Result, answer: ModelAnswer): Answer {
  const { objective, bound, variables, derived, constraints, polynomials } = answer;
  const warnings = modelWarnings(model.warnings.map(withLine), answer, result);
  const lead: Row[] = [["Outcome", outcomeText(model, answer)]];
  if (polynomials?.minimum && objective !== null && model.sense)
    lead.push(["Objective", String(Number(objective.toPrecision(10)))]);
  else if (model.sense) lead.push(...objectiveRows("Objective", result, objective));
  lead.push(
    ...boundRows(bound),
    ...[...variables, ...derived].flatMap(matrixRows),
    ...(polynomials ? polynomialRows(polynomials) : []),
    ...(objective === null ? conflictRows(answer) : constraintRows(constraints)),
    ...answer.warnings.map((warning): Row => ["Warning", withLine(warning)]),
  );
  return {
    lead,
    rows: [],
    json: modelFields(answer, warnings),
    appendix: polynomials?.certificate?.text ?? undefined,
  };
}

function outcomeText({ sense }: Model, { outcome, objective, polynomials }: ModelAnswer): string {
  if (polynomials?.meaning) return `${outcome}. ${polynomials.meaning}`;
  if (outcome === "optimal") return sense ? outcome : "optimal: this point meets the constraints";
  if (outcome === "infeasible") return "infeasible: no point meets the constraints";
  if (outcome === "unbounded") return "unbounded: the goal improves without end in this direction";
  return objective === null ? outcome : "unknown: the run fell short, and this is the best point it found";
}

/** Its top left corner, if it is large. A column is shown as a transposed row. */
function matrixRows({ name, rows, columns, values }: NamedMatrix): Row[] {
  const isColumn = columns === 1 && rows > 1;
  const [m, n] = isColumn ? [1, rows] : [rows, columns];
  const lines: string[] = Array(Math.min(m, SHOWN_ROWS)).fill("");
  let j = 0;
  for (; j < n && lines.length > 0; j++) {
    const cells = lines.map((_, i) => short(values[i + m * j], 6));
    const width = Math.max(...cells.map((cell) => cell.length)) + (j > 0 ? 2 : 0);
    if (lines[0].length + width > MATRIX_WIDTH) break;
    for (const [i, cell] of cells.entries()) lines[i] += cell.padStart(width);
  }
  const texts =
    values.length === 1 ? lines : lines.map((line) => `[${line}${j < n ? " …" : ""}]${isColumn ? "'" : ""}`);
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
  return listed(constraints, ({ name, text, pass, kind, slack, active, multiplier: { values } }) => {
    const facts = [
      ...(kind === "equation" ? [] : [active ? "active" : `slack ${short(slack ?? Infinity, 4)}`]),
      ...(active && values.length === 1 ? [`multiplier ${short(values[0], 6)}`] : []),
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
