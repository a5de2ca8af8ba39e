// X holds both x and the slacks s = Ax + h, through the adjoint of the dual cones' layout. Each row either defines
// a free unknown, which then needs no place of its own, or is an equation A_r·x − s_r = −h_r with a y_i.

import type { Solution } from "../problem/problem.ts";
import { Assembly } from "./assembly.ts";
import { CONSTANT, type Cone, type ConeKind, OBJECTIVE } from "./form.ts";
import { Layout } from "./layout.ts";
import { Pivots } from "./pivots.ts";
import { type Embedding, type IndexedForm, type Plan, reducedCostsAt, ShortEquations } from "./side.ts";

export function planPrimalSide(form: IndexedForm): Plan {
  const { row, column, rows, columns } = form;
  const pivots = new Pivots(form);
  // A free unknown that remains is an equation among the y_i.
  const short = new ShortEquations(columns.length);
  for (let k = 0; k < row.length; k++) {
    const j = column[k];
    if (row[k] === OBJECTIVE || j === CONSTANT) continue;
    if (columns.kindOf(j) === "free" && pivots.termOf(j) < 0) short.addTerm(j);
  }
  const cost = rows.length - rows.count("free") - pivots.count - short.count;
  return { cost, build: () => embed(form, pivots) };
}

/** The cones that are not their own duals. */
const DUALS: Partial<Record<ConeKind, ConeKind>> = {
  free: "zero",
  zero: "free",
  exponential: "dual-exponential",
  "dual-exponential": "exponential",
  power: "dual-power",
  "dual-power": "power",
};

function dualCone(cone: Cone): Cone {
  const kind = DUALS[cone.kind];
  return kind ? { ...cone, kind } : cone;
}

/** The unknowns' cones, where those that a row defines are fixed at zero. */
function remainingUnknowns({ columns }: IndexedForm, pivots: Pivots): Cone[] {
  return columns.cones.flatMap((cone, k) => {
    if (cone.kind !== "free" || pivots.count === 0) return [cone];
    const runs: { kind: "free" | "zero"; size: number }[] = [];
    for (let j = columns.starts[k]; j < columns.starts[k + 1]; j++) {
      const kind = pivots.termOf(j) < 0 ? "free" : "zero";
      if (runs.at(-1)?.kind === kind) runs[runs.length - 1].size++;
      else runs.push({ kind, size: 1 });
    }
    return runs;
  });
}

function isPowerOfTwo(value: number): boolean {
  return Math.abs(value) === 2 ** Math.round(Math.log2(Math.abs(value)));
}

function embed(form: IndexedForm, pivots: Pivots): Embedding {
  const { row, column, value, rows, sign } = form;
  const n = form.columns.length;
  const layout = new Layout([...remainingUnknowns(form, pivots), ...form.constraints].map(dualCone));
  const assembly = new Assembly(rows.length - pivots.count, layout, value.length);
  const matrixOf = new Int32Array(rows.length);
  const addScalar = (matrix: number, scalar: number, a: number): void =>
    assembly.addToMatrix(matrix, scalar, (matrix === 0 ? sign * a : a) / layout.scalars.weight(scalar));
  const addConstant = (matrix: number, h: number): void =>
    matrix === 0 ? assembly.addToConstant(h) : assembly.addToB(matrix, -h);

  for (let r = 0, matrix = 0; r < rows.length; r++) {
    if (pivots.defines(r)) continue;
    matrixOf[r] = ++matrix;
    addScalar(matrix, n + r, -1);
  }
  for (let k = 0; k < value.length; k++) {
    if (row[k] !== OBJECTIVE && pivots.defines(row[k])) continue;
    const matrix = row[k] === OBJECTIVE ? 0 : matrixOf[row[k]];
    const term = column[k] === CONSTANT ? -1 : pivots.termOf(column[k]);
    if (column[k] === CONSTANT) addConstant(matrix, value[k]);
    else if (term < 0) addScalar(matrix, column[k], value[k]);
    else {
      const [ratio, h] = [value[k] / value[term], pivots.constantOf(row[term])];
      addScalar(matrix, n + row[term], ratio);
      if (h !== 0) addConstant(matrix, -ratio * h);
      assembly.exact &&= isPowerOfTwo(value[term]) && (h === 0 || isPowerOfTwo(h) || isPowerOfTwo(ratio));
    }
  }
  return {
    problem: assembly.build(sign),
    constant: assembly.constant,
    exact: assembly.exact,
    recover: (solution, isRay) => recover(form, pivots, layout, matrixOf, solution, isRay),
  };
}

function recover(
  form: IndexedForm,
  pivots: Pivots,
  layout: Layout,
  matrixOf: Int32Array,
  { X, y }: Solution,
  isRay: boolean,
): ReturnType<Embedding["recover"]> {
  const { row, value, rows, columns } = form;
  const multipliers = new Float64Array(rows.length).map((_, r) =>
    matrixOf[r] > 0 ? y[matrixOf[r] - 1] / rows.weight(r) : 0,
  );
  // A defining row's multiplier is whatever leaves its unknown no reduced cost.
  const costs = reducedCostsAt(form, multipliers, isRay);
  const values = new Float64Array(columns.length).map((_, j) => {
    const term = pivots.termOf(j);
    if (term < 0) return layout.adjoint(X, j);
    const r = row[term];
    multipliers[r] = costs[j] / value[term] / rows.weight(r);
    return (layout.adjoint(X, columns.length + r) - (isRay ? 0 : pivots.constantOf(r))) / value[term];
  });
  return { values, multipliers };
}
