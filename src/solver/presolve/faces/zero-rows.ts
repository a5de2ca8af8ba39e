// Rows of S that must be zero. Where a principal submatrix of S is constant and has a null vector v, v'Sv = 0 for
// every y, and a semidefinite S needs Sv = 0. Those equations take the place of one of v's rows. The simplest case is
// a diagonal entry that is always zero.
import { eliminateSymmetric, nullVector } from "../../../linalg/pivoted.ts";
import { BlockBuilder } from "../../../problem/builder.ts";
import { plural } from "../../../problem/describe.ts";
import { countBelow } from "../../../problem/entries.ts";
import type { Block, BlockMatrix, Problem } from "../../../problem/problem.ts";
import { isMatrix, zeroMatrix } from "../../../problem/shapes.ts";
import { mergeUnlessCancelled } from "../cancellation.ts";
import { type Reduction, unchanged } from "../reduction.ts";
import { countRows, deleteRows } from "../rows.ts";

const LARGEST_CONSTANT_PART = 200;

/** At a unit diagonal, pivots and entries of null vectors below this are rounding. */
const NEGLIGIBLE = 1e-12;

interface ForcedRow {
  /** The row that goes. */
  readonly row: number;
  /** The constant submatrix's rows, in which Sv is zero anyway. */
  readonly within: ReadonlySet<number>;
  readonly v: ReadonlyMap<number, number>;
}

/** For each of some rows, the others among them that it shares an entry with, and that entry. */
function linksAmong(
  rows: ReadonlyMap<number, unknown>,
  { row, column, value }: Block,
  from: number,
  to: number,
): Map<number, Map<number, number>> {
  const links = new Map([...rows.keys()].map((i) => [i, new Map<number, number>()]));
  for (let e = from; e < to; e++) {
    if (!links.has(row[e]) || !links.has(column[e])) continue;
    links.get(row[e])?.set(column[e], value[e]);
    links.get(column[e])?.set(row[e], value[e]);
  }
  return links;
}

/** The diagonal entries of S that do not depend on y. */
function constantDiagonal({ order, matrix, row, column, value, rankOne }: Block): Map<number, number> {
  const diagonal = new Float64Array(order);
  for (let e = 0; e < value.length; e++)
    if (row[e] === column[e]) diagonal[row[e]] = matrix[e] === 0 ? value[e] : Number.NaN;
  const constant = new Map<number, number>();
  for (let i = 0; i < order && rankOne.length === 0; i++) if (diagonal[i] >= 0) constant.set(i, diagonal[i]);
  return constant;
}

function nullVectorsOf(
  within: Set<number>,
  entry: (i: number, j: number) => number,
  rounding: number,
): ForcedRow[] {
  const rows = [...within];
  const n = rows.length;
  const matrix = new Float64Array(n * n).map((_, e) => entry(rows[e % n], rows[Math.floor(e / n)]));
  const sizes = Float64Array.from(rows, (i) => entry(i, i));
  const elimination = eliminateSymmetric(matrix, [...rows.keys()], sizes, NEGLIGIBLE);
  if (elimination.remainder > rounding) return [];
  return elimination.rest.map((k) => {
    const entries = [...nullVector(elimination, n, k).entries()];
    const kept = entries.filter(
      ([i, value]) => Math.abs(value) * Math.sqrt(sizes[i] / sizes[k]) > NEGLIGIBLE,
    );
    return { row: rows[k], within, v: new Map(kept.map(([i, value]) => [rows[i], value])) };
  });
}

/** Constant submatrices are grown greedily, along the entries of C. */
function forcedRows(block: Block, rounding: number): ForcedRow[] {
  const diagonal = constantDiagonal(block);
  if (diagonal.size === 0) return [];
  const zeros = [...diagonal.keys()].filter((i) => diagonal.get(i) === 0);
  const forced = zeros.map((row): ForcedRow => ({ row, within: new Set([row]), v: new Map([[row, 1]]) }));
  for (const row of zeros) diagonal.delete(row);
  const firstConstraint = countBelow(block.matrix, 1);
  const constant = linksAmong(diagonal, block, 0, firstConstraint);
  const unused = new Map([...constant].filter(([, links]) => links.size > 1));
  if (unused.size === 0) return forced;
  const varying = linksAmong(unused, block, firstConstraint, block.value.length);
  for (const first of unused.keys()) {
    const within = new Set([first]);
    for (const i of within) {
      unused.delete(i);
      for (const j of constant.get(i)?.keys() ?? []) {
        const fits = unused.has(j) && !within.has(j) && within.size < LARGEST_CONSTANT_PART;
        if (fits && ![...within].some((k) => varying.get(j)?.has(k))) within.add(j);
      }
    }
    forced.push(...nullVectorsOf(within, (i, j) => constant.get(i)?.get(j) ?? 0, rounding));
  }
  return forced;
}

/** (Sv)_j = 0. */
interface RowEquation {
  readonly block: number;
  readonly v: ForcedRow["v"];
  readonly j: number;
}

/** The equations, and their block. */
function equationsOf(blocks: readonly Block[], forced: readonly ForcedRow[][]): [RowEquation[], Block] {
  const equations: RowEquation[] = [];
  const builder = new BlockBuilder([{ kind: "zero", order: 0 }]);
  blocks.forEach(({ order, matrix, row, column, value }, block) => {
    if (forced[block].length === 0) return;
    const vectorsAt = Array.from({ length: order }, (): [ForcedRow, numbers: Map<number, number>][] => []);
    for (const each of forced[block]) {
      const numbers = new Map<number, number>();
      for (const i of each.v.keys()) vectorsAt[i].push([each, numbers]);
    }
    const add = (e: number, i: number, j: number): void => {
      for (const [{ v, within }, numbers] of vectorsAt[i]) {
        if (within.has(j)) continue;
        const number = numbers.get(j) ?? equations.push({ block, v, j }) - 1;
        numbers.set(j, number);
        builder.add(0, matrix[e], number, number, (v.get(i) ?? 0) * value[e]);
      }
    };
    for (let e = 0; e < value.length; e++) {
      add(e, row[e], column[e]);
      if (row[e] !== column[e]) add(e, column[e], row[e]);
    }
  });
  return [equations, { ...builder.build(mergeUnlessCancelled)[0], order: equations.length }];
}

/** Σ vv'. */
function stepOf(blocks: readonly Block[], forced: readonly ForcedRow[][]): BlockMatrix {
  const Z = zeroMatrix(blocks);
  blocks.forEach(({ order }, k) => {
    for (const { v } of forced[k])
      for (const [i, a] of v) for (const [j, b] of v) Z[k][i * order + j] += a * b;
  });
  return Z;
}

/** X comes back with the equations' multipliers in the rows that went. `Faces.lift` makes it semidefinite again. */
export function dropZeroRowsOfS(problem: Problem, rounding: number): Reduction {
  const { blocks } = problem;
  const forced = blocks.map((block) => (isMatrix(block) ? forcedRows(block, rounding) : []));
  if (forced.every(({ length }) => length === 0)) return unchanged(problem);
  const rows = forced.map((found) => new Set(found.map(({ row }) => row)));
  const [equations, block] = equationsOf(blocks, forced);
  const deletion = deleteRows(problem, rows);
  return {
    ...unchanged({ ...problem, blocks: [...deletion.problem.blocks, block] }),
    notes: [`Found ${plural(countRows(rows), "row")} of S that must be zero, and took them as equations.`],
    steps: [{ X: stepOf(blocks, forced) }],
    restoreX(reduced, isRay) {
      const X = deletion.restoreX(reduced.slice(0, -1), isRay);
      const x = reduced[blocks.length];
      equations.forEach(({ block, v, j }, number) => {
        const { order } = blocks[block];
        for (const [i, entry] of v) {
          X[block][i * order + j] += (entry * x[number]) / 2;
          X[block][j * order + i] = X[block][i * order + j];
        }
      });
      return X;
    },
  };
}
