import type { Problem, Solution } from "../problem/problem.ts";
import type { Assembly } from "./assembly.ts";
import { ConeList } from "./cone-list.ts";
import { CONSTANT, type ConicForm, OBJECTIVE } from "./form.ts";

/** Which of the guide's two problems the user's becomes: its unknowns are in X on the primal side, and are y on the dual. */
export type Side = "primal" | "dual";

/** A form with its cones ready for look-up. */
export interface IndexedForm extends ConicForm {
  readonly columns: ConeList;
  readonly rows: ConeList;
  /** The multiple of the objective that is minimised. */
  readonly sign: 1 | -1;
}

export function indexed(form: ConicForm): IndexedForm {
  const [columns, rows] = [new ConeList(form.unknowns), new ConeList(form.constraints)];
  return { ...form, columns, rows, sign: form.sense === "minimize" ? 1 : -1 };
}

/** A way to write a form as a Problem. Nothing of the Problem's size is allocated until it is built. */
export interface Plan {
  /** The order of the Schur matrix, once presolve has removed the equations that it can without fill. */
  readonly cost: number;
  build(): Embedding;
}

export interface Embedding extends Pick<Assembly, "constant" | "exact"> {
  readonly problem: Problem;
  /** The unknowns and the multipliers. Along a ray, c and h count as zero. */
  recover(solution: Solution, isRay: boolean): { values: Float64Array; multipliers: Float64Array };
}

/** Counts the equations of one or two terms, which can be substituted away without fill. */
export class ShortEquations {
  count = 0;
  private readonly terms: Uint8Array;

  constructor(equations: number) {
    this.terms = new Uint8Array(equations);
  }

  addTerm(equation: number): void {
    if (this.terms[equation] === 3) return;
    const terms = ++this.terms[equation];
    if (terms === 1) this.count++;
    if (terms === 3) this.count--;
  }
}

/** Ax + h. */
export function slacksAt(
  { row, column, value, rows }: IndexedForm,
  x: Float64Array,
  isRay: boolean,
): Float64Array {
  const slacks = new Float64Array(rows.length);
  for (let k = 0; k < value.length; k++) {
    if (row[k] !== OBJECTIVE)
      slacks[row[k]] += value[k] * (column[k] === CONSTANT ? Number(!isRay) : x[column[k]]);
  }
  return slacks;
}

/** ±c − A*λ, where A* is the adjoint of A. */
export function reducedCostsAt(form: IndexedForm, multipliers: Float64Array, isRay: boolean): Float64Array {
  const { row, column, value, rows, columns, sign } = form;
  const costs = new Float64Array(columns.length);
  for (let k = 0; k < value.length; k++) {
    if (column[k] === CONSTANT) continue;
    const factor = row[k] === OBJECTIVE ? sign * Number(!isRay) : -rows.weight(row[k]) * multipliers[row[k]];
    costs[column[k]] += (factor * value[k]) / columns.weight(column[k]);
  }
  return costs;
}
