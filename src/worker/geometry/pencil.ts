import { addScaled, combination, largestMagnitude, type Vector } from "../../linalg/vector.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { storedLength } from "../../problem/shapes.ts";
import { diagonal, type Layout, rowsOf } from "./blocks.ts";

/** S(x) = base + Σ x_k·terms[k], in the user's variables x = objectiveSign·y. Its set is where S(x) ⪰ 0. */
export interface Pencil {
  readonly layout: Layout;
  readonly base: Vector;
  readonly terms: readonly Vector[];
  readonly identity: Vector;
  /** The size at which each variable starts to matter. "Far" and "thin" are relative to it. */
  readonly reach: Vector;
  /** A diagonal matrix with the size of each row, for variables of that size. */
  readonly unit: Vector;
}

/** Adds the block's part of C, A₁, …, A_m to `matrices`, from `at` on. */
function scatter(block: Block, matrices: readonly Vector[], at: number): void {
  const { order: n, matrix, row, column, value } = block;
  const step = block.kind === "diagonal" ? 0 : n;
  value.forEach((entry, e) => {
    matrices[matrix[e]][at + row[e] * step + column[e]] = entry;
    matrices[matrix[e]][at + column[e] * step + row[e]] = entry;
  });
  for (const { matrix: k, scale, vector } of block.rankOne) {
    for (let i = 0; i < n; i++) addScaled(matrices[k].subarray(at + i * n), scale * vector[i], vector);
  }
}

/** A variable's reach is the median, over the rows, of the value at which its term is as large as the base. */
function sizesOf(layout: Layout, base: Vector, terms: readonly Vector[]): Pick<Pencil, "reach" | "unit"> {
  const [baseRows, ...termRows] = [base, ...terms].map((A) => rowsOf(layout, A).map(largestMagnitude));
  const reach = Float64Array.from(termRows, (rows) => {
    const ratios = rows.map((size, i) => baseRows[i] / size).filter((ratio) => ratio > 0 && ratio < Infinity);
    return ratios.sort((p, q) => p - q)[(ratios.length - 1) >> 1] ?? 1;
  });
  const sizeOf = (i: number): number =>
    Math.max(baseRows[i], ...termRows.map((rows, k) => rows[i] * reach[k]));
  return { reach, unit: diagonal(layout, (i) => sizeOf(i) || 1) };
}

export function pencilOf({ b, blocks, objectiveSign }: Problem): Pencil {
  const length = blocks.reduce((sum, block) => sum + storedLength(block), 0);
  const matrices = Array.from({ length: b.length + 1 }, () => new Float64Array(length));
  const layout: Layout[number][] = [];
  let at = 0;
  for (const block of blocks) {
    scatter(block, matrices, at);
    const n = block.kind === "diagonal" ? 1 : block.order;
    for (const end = at + storedLength(block); at < end; at += n * n) layout.push({ n, at });
  }
  const [base, ...constraints] = matrices;
  const terms = constraints.map((A) => A.map((entry) => -objectiveSign * entry));
  return { layout, base, terms, identity: diagonal(layout, () => 1), ...sizesOf(layout, base, terms) };
}

export function matrixAt({ base, terms }: Pick<Pencil, "base" | "terms">, x: ArrayLike<number>): Vector {
  const S = base.slice();
  for (const [k, term] of terms.entries()) addScaled(S, x[k], term);
  return S;
}

/** The pencil in the variables `axes` alone, with the others held at their values in x. */
export function sliced(pencil: Pencil, axes: readonly number[], x: Vector): Pencil {
  const held = x.map((value, k) => (axes.includes(k) ? 0 : value));
  return {
    ...pencil,
    base: matrixAt(pencil, held),
    terms: axes.map((k) => pencil.terms[k]),
    reach: Float64Array.from(axes, (k) => pencil.reach[k]),
  };
}

/** S(x) + amount·direction. */
export function shifted(pencil: Pencil, amount: number, direction: Vector): Pencil {
  return { ...pencil, base: combination(1, pencil.base, amount, direction) };
}

/** Each block as a pencil of its own. */
export function blocksOf({ layout, base, terms, identity, reach, unit }: Pencil): Pencil[] {
  return layout.map(({ n, at }) => {
    const part = (A: Vector): Vector => A.subarray(at, at + n * n);
    return {
      layout: [{ n, at: 0 }],
      base: part(base),
      terms: terms.map(part),
      identity: part(identity),
      reach,
      unit: part(unit),
    };
  });
}
