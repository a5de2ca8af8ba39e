/** The part of a problem that the Matrices view has room for, as Σ x_k F_k − F₀ ⪰ 0 in the user's variables. */
import { symmetricEigenvalues } from "../linalg/eigen.ts";
import { addScaled, dot } from "../linalg/vector.ts";
import { countBelow, entryRanges } from "../problem/entries.ts";
import type { Block, BlockShape, Problem } from "../problem/problem.ts";

const MOST = { blocks: 6, terms: 5, rows: 6, inequalities: 10, costs: 8 };
/** Above this order, the least eigenvalue would hold up the scrubber. */
const EIGENVALUE_ORDER = 100;

/** Where an entry stands. Matrix 0 is F₀, and the rest count from 0. */
export interface Position {
  readonly matrix: number;
  readonly block: number;
  readonly row: number;
  readonly column: number;
}

/** The shown entries, by rows. Of a diagonal block, a single column. */
export type Grid = readonly (readonly number[])[];

export interface TypesetBlock extends BlockShape {
  readonly index: number;
  /** Its place among the blocks that have rows. Terms and costs have one likewise, so that gaps can be told. */
  readonly place: number;
  /** The rows shown, which are also the columns. */
  readonly rows: readonly number[];
  /** The matrices shown, out of the `termCount` after F₀ that have an entry in this block. */
  readonly terms: readonly { readonly matrix: number; readonly place: number; readonly grid: Grid }[];
  readonly termCount: number;
  readonly constant: Grid;
  /** S(x), if a point was given. A least eigenvalue that is within rounding of 0 is 0. */
  readonly slack?: { readonly grid: Grid; readonly least?: number };
}

export interface Typeset {
  /** The costs shown, out of those that are not zero. */
  readonly costs: readonly { readonly variable: number; readonly place: number; readonly value: number }[];
  readonly blocks: readonly TypesetBlock[];
  /** c'x, if a point was given. */
  readonly objective?: number;
}

/** All of 0…count − 1 if there is room. If not, the first few, the last and those wanted, in order. */
function elided(count: number, room: number, wanted: readonly number[] = []): number[] {
  if (count <= room) return [...Array(count).keys()];
  const kept = new Set([...wanted.filter((index) => index >= 0 && index < count), count - 1]);
  for (let index = 0; kept.size < room - 1; index++) kept.add(index);
  return [...kept].sort((p, q) => p - q);
}

/** Σ weight(k)·(matrix k of the block), on the given rows and columns: over all k, or `only` one. */
function gridOf(
  block: Block,
  rows: readonly number[],
  weight: (matrix: number) => number,
  only?: number,
): Grid {
  const { kind, matrix, row, column, value } = block;
  const grid = rows.map(() => new Float64Array(kind === "diagonal" ? 1 : rows.length));
  const place = new Int32Array(block.order).fill(-1);
  for (const [k, index] of rows.entries()) place[index] = k;
  const [from, to] =
    only === undefined ? [0, value.length] : [only, only + 1].map((k) => countBelow(matrix, k));
  for (let e = from; e < to; e++) {
    const [i, j] = [place[row[e]], place[column[e]]];
    if (i < 0 || j < 0) continue;
    grid[i][kind === "diagonal" ? 0 : j] += weight(matrix[e]) * value[e];
    if (i !== j) grid[j][i] = grid[i][j];
  }
  for (const term of block.rankOne.filter(({ matrix: k }) => k === (only ?? k))) {
    const part = Float64Array.from(rows, (index) => term.vector[index]);
    for (const [i, line] of grid.entries()) addScaled(line, weight(term.matrix) * term.scale * part[i], part);
  }
  return grid.map((line) => Array.from(line));
}

/** How far rounding may move each row of S, in proportion to the terms that are summed there. */
function roundingOf({ order, matrix, row, column, value, rankOne }: Block, y: Float64Array): Float64Array {
  const size = y.reduce((most, entry) => Math.max(most, Math.abs(entry)), 1);
  const sums = new Float64Array(order);
  value.forEach((entry, e) => {
    for (const i of [row[e], column[e]]) sums[i] += Math.abs(entry) * (matrix[e] === 0 ? 1 : size);
  });
  for (const { scale, vector } of rankOne)
    addScaled(
      sums,
      Math.abs(scale) * size,
      vector.map((v) => v * v),
    );
  return sums.map((sum) => Number.EPSILON * sum);
}

/** S = C − Σ y_k A_k. */
function slackOf(block: Block, rows: readonly number[], y: Float64Array): TypesetBlock["slack"] {
  const { kind, order } = block;
  const weight = (k: number): number => (k === 0 ? 1 : -y[k - 1]);
  const grid = gridOf(block, rows, weight);
  if (order > (kind === "diagonal" ? EIGENVALUE_ORDER ** 2 : EIGENVALUE_ORDER)) return { grid };
  const whole = Float64Array.from(gridOf(block, [...Array(order).keys()], weight).flat());
  const noise = roundingOf(block, y);
  const cleared = (value: number, error: number): number => (Math.abs(value) <= error ? 0 : value);
  if (kind === "diagonal")
    return { grid, least: whole.map((value, i) => cleared(value, noise[i])).sort()[0] };
  return { grid, least: cleared(symmetricEigenvalues(whole, order)[0], order * Math.max(...noise)) };
}

function typesetBlock(
  problem: Problem,
  index: number,
  wanted?: Position,
  y?: Float64Array,
): Omit<TypesetBlock, "place"> {
  const block = problem.blocks[index];
  const { kind, order } = block;
  const rows = elided(
    order,
    kind === "diagonal" ? MOST.inequalities : MOST.rows,
    wanted && [wanted.row, wanted.column],
  );
  const named = [...entryRanges(block), ...block.rankOne, ...(wanted ? [wanted] : [])];
  const present = [...new Set(named.map(({ matrix }) => matrix))].filter((k) => k > 0).sort((p, q) => p - q);
  const terms = elided(present.length, MOST.terms, wanted && [present.indexOf(wanted.matrix)]).map(
    (place) => ({
      matrix: present[place],
      place,
      grid: gridOf(block, rows, () => -problem.objectiveSign, present[place]),
    }),
  );
  const constant = gridOf(block, rows, () => -1, 0);
  return {
    kind,
    order,
    index,
    rows,
    terms,
    termCount: present.length,
    constant,
    slack: y && slackOf(block, rows, y),
  };
}

/** What is elided never includes the entry that is `wanted`. */
export function typeset(problem: Problem, wanted?: Position, y?: Float64Array): Typeset {
  const { b, blocks } = problem;
  const costly = [...b.keys()].filter((k) => b[k] !== 0);
  const filled = [...blocks.keys()].filter((k) => blocks[k].order > 0);
  return {
    costs: elided(costly.length, MOST.costs).map((place) => ({
      variable: costly[place],
      place,
      value: b[costly[place]],
    })),
    blocks: elided(filled.length, MOST.blocks, wanted && [filled.indexOf(wanted.block)]).map((place) => ({
      ...typesetBlock(problem, filled[place], filled[place] === wanted?.block ? wanted : undefined, y),
      place,
    })),
    objective: y && problem.objectiveSign * dot(b, y),
  };
}
