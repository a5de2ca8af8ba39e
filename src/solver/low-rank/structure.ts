// Recognises the problems that the method takes. Rows are counted through all blocks.

import type { Vector } from "../../linalg/vector.ts";
import { countBelow, entryRanges } from "../../problem/entries.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { rankOneSupport } from "../barrier/structure.ts";

/** weight·X_row,row = b, to which a slack adds slackWeight·X_slack,slack. The weights have b's sign. */
export interface DiagonalConstraint {
  /** Its index in b. */
  readonly index: number;
  row: number;
  weight: number;
  /** A row that nothing else involves but the diagonal of C; −1 if there is none. */
  slack: number;
  slackWeight: number;
}

/** scale·vector'·X·vector = b, where b/scale ≥ 0. */
export interface Balance {
  readonly index: number;
  readonly scale: number;
  readonly vector: Vector;
}

export interface DiagonalForm {
  readonly problem: Problem;
  /** Each block's first row, and then the number of rows. */
  readonly offsets: readonly number[];
  /** Every row is in exactly one. */
  readonly constraints: readonly DiagonalConstraint[];
  readonly balance: Balance | undefined;
}

/** Why a problem is not of the form. */
class Mismatch extends Error {}

/** The form of the problem, or a clause that says why it has none. */
export function diagonalForm(problem: Problem): DiagonalForm | string {
  try {
    const offsets = [0];
    for (const { order } of problem.blocks) offsets.push(offsets[offsets.length - 1] + order);
    const { diagonals, balance } = sortConstraints(problem, offsets);
    const constraints = diagonals.filter((constraint) => constraint !== undefined);
    const form = { problem, offsets, constraints, balance };
    checkRows(form);
    chooseSlacks(form);
    return form;
  } catch (error) {
    if (error instanceof Mismatch) return error.message;
    throw error;
  }
}

function otherKind(matrix: number): Mismatch {
  return new Mismatch(`constraint ${matrix} neither fixes nor bounds a diagonal entry`);
}

function sortConstraints({ b, blocks }: Problem, offsets: readonly number[]) {
  const diagonals: (DiagonalConstraint | undefined)[] = new Array(b.length).fill(undefined);
  let balance: Balance | undefined;
  const addBalance = (matrix: number, scale: number, part: Vector, offset: number): void => {
    if (matrix === 0) throw new Mismatch("the objective has a dense rank-one term");
    if (balance || !(b[matrix - 1] / scale >= 0) || part.every((entry) => entry === 0))
      throw otherKind(matrix);
    balance = { index: matrix - 1, scale, vector: new Float64Array(offsets[blocks.length]) };
    balance.vector.set(part, offset);
  };
  const addDiagonal = (matrix: number, row: number, weight: number): void => {
    const known = diagonals[matrix - 1];
    if (!(b[matrix - 1] / weight > 0) || (known && known.slack >= 0)) throw otherKind(matrix);
    if (known) [known.slack, known.slackWeight] = [row, weight];
    else diagonals[matrix - 1] = { index: matrix - 1, row, weight, slack: -1, slackWeight: 0 };
  };
  blocks.forEach((block, k) => {
    const { row, column, value } = block;
    for (const { matrix, scale, vector } of block.rankOne) addBalance(matrix, scale, vector, offsets[k]);
    for (const { matrix, from, to } of entryRanges(block)) {
      if (matrix === 0) continue;
      if (to - from > 2) addBalance(matrix, value[from], rankOneVector(block, from, to), offsets[k]);
      for (let e = from; e < to && to - from <= 2; e++) {
        if (row[e] !== column[e]) throw otherKind(matrix);
        addDiagonal(matrix, offsets[k] + row[e], value[e]);
      }
    }
  });
  const odd = diagonals.findIndex((constraint, i) => (constraint === undefined) !== (i === balance?.index));
  if (odd >= 0) throw otherKind(odd + 1);
  return { diagonals, balance };
}

/** The a for which the matrix in these entries is its first entry times aa'. */
function rankOneVector(block: Block, from: number, to: number): Vector {
  const support = rankOneSupport(block, from, to);
  if (support === 0) throw otherKind(block.matrix[from]);
  const vector = new Float64Array(block.order);
  for (let e = from; e < from + support; e++) vector[block.column[e]] = block.value[e] / block.value[from];
  return vector;
}

function checkRows({ offsets, constraints }: DiagonalForm): void {
  const uses = new Int32Array(offsets[offsets.length - 1]);
  for (const { row, slack } of constraints) {
    uses[row]++;
    if (slack >= 0) uses[slack]++;
  }
  if (uses.length === 0) throw new Mismatch("there is no diagonal");
  const odd = uses.findIndex((count) => count !== 1);
  if (odd < 0) return;
  const block = countBelow(offsets, odd + 1);
  const entry = `diagonal entry ${odd - offsets[block - 1] + 1} of block ${block}`;
  throw new Mismatch(`${entry} is in ${uses[odd] === 0 ? "no constraint" : "more than one constraint"}`);
}

/** Of the two rows of a constraint, the slack is one that is joined to no other. */
function chooseSlacks({ problem, offsets, constraints, balance }: DiagonalForm): void {
  const joined = new Uint8Array(offsets[problem.blocks.length]).map((_, i) => (balance?.vector[i] ? 1 : 0));
  problem.blocks.forEach(({ matrix, row, column }, k) => {
    for (let e = 0; matrix[e] === 0; e++) {
      if (row[e] !== column[e]) joined[offsets[k] + row[e]] = joined[offsets[k] + column[e]] = 1;
    }
  });
  for (const constraint of constraints) {
    const { index, row, weight, slack, slackWeight } = constraint;
    if (slack < 0 || !joined[slack]) continue;
    if (joined[row]) throw otherKind(index + 1);
    Object.assign(constraint, { row: slack, weight: slackWeight, slack: row, slackWeight: weight });
  }
}
