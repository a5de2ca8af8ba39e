// Modelling tools state an entrywise bound on a symmetric matrix twice, for (i, j) and for (j, i). Each repeat costs
// a row of M or a unit of the barrier's degree. One inequality is kept, and its multiplier is shared evenly among its
// repeats, which keeps an interior point interior.

import { plural } from "../../../problem/describe.ts";
import { entryRanges } from "../../../problem/entries.ts";
import type { Block, Problem } from "../../../problem/problem.ts";
import { columnStep } from "../../../problem/shapes.ts";
import { findMultiples, type Multiple, type Nonzeros, rowsOf } from "../multiples.ts";
import { followedBy, type Reduction, unchanged } from "../reduction.ts";
import { deleteRows } from "../rows.ts";
import { keepConstraints } from "../select.ts";

/** Overwrites the multipliers, of which the repeats' are zero. */
function shareOut(multipliers: Float64Array, repeats: readonly Multiple[]): Float64Array {
  const copies = new Uint32Array(multipliers.length).fill(1);
  for (const { first } of repeats) copies[first]++;
  for (let k = 0; k < copies.length; k++) multipliers[k] /= copies[k];
  for (const { index, first, ratio } of repeats) multipliers[index] = multipliers[first] / ratio;
  return multipliers;
}

function deleteScalars(problem: Problem, rows: readonly number[]): Reduction {
  const { blocks } = problem;
  return {
    ...deleteRows(problem, Array(blocks.length).fill(new Set()).with(-1, new Set(rows))),
    notes: [`Merged ${plural(rows.length, "repeated inequality", "repeated inequalities")}.`],
  };
}

/** Inequalities in y: rows of the diagonal block, which must be the last block. */
export function mergeRepeatedRows(problem: Problem): Reduction {
  const last = problem.blocks.at(-1);
  const repeats =
    last?.kind === "diagonal" ? findMultiples(rowsOf(last)).filter(({ ratio }) => ratio > 0) : [];
  if (repeats.length === 0) return unchanged(problem);
  const deletion = deleteScalars(
    problem,
    repeats.map(({ index }) => index),
  );
  return {
    ...deletion,
    restoreX(X, isRay) {
      const whole = deletion.restoreX(X, isRay);
      shareOut(whole[whole.length - 1], repeats);
      return whole;
    },
  };
}

/** For each constraint, the entry of the diagonal block that is its slack, alone in its row, or else −1. */
function slackEntries({ order, matrix, row }: Block, m: number): Int32Array {
  const uses = new Uint32Array(order);
  const slack = new Int32Array(m).fill(-1);
  for (let e = 0; e < row.length; e++) uses[row[e]]++;
  for (let e = 0; e < row.length; e++) if (uses[row[e]] === 1 && matrix[e] > 0) slack[matrix[e] - 1] = e;
  return slack;
}

/** Each constraint that has a slack, as the vector of b_i and the rest of A_i. */
function inequalitiesOf({ b, blocks }: Problem, slack: Int32Array): Nonzeros {
  const [vector, place, value]: number[][] = [[], [], []];
  const add = (i: number, at: number, entry: number): void => {
    vector.push(i);
    place.push(at);
    value.push(entry);
  };
  for (let i = 0; i < b.length; i++) if (slack[i] >= 0 && b[i] !== 0) add(i, 0, b[i]);
  let offset = 1;
  for (const block of blocks) {
    const { order, row, column } = block;
    const step = columnStep(block);
    for (const { matrix, from, to } of entryRanges(block)) {
      if (!(slack[matrix - 1] >= 0)) continue;
      for (let e = from; e < to; e++)
        if (block !== blocks.at(-1) || e !== slack[matrix - 1])
          add(matrix - 1, offset + row[e] * step + column[e], block.value[e]);
    }
    offset += order * Math.max(1, step);
  }
  return { count: b.length, vector, place, value };
}

/** Inequalities in X: constraints A_i•X + a·x = b_i whose slack x appears nowhere else. */
export function mergeRepeatedConstraints(problem: Problem): Reduction {
  const { b, blocks } = problem;
  const last = blocks.at(-1);
  if (last?.kind !== "diagonal") return unchanged(problem);
  const slack = slackEntries(last, b.length);
  for (const { rankOne } of blocks) for (const { matrix } of rankOne) if (matrix > 0) slack[matrix - 1] = -1;
  const rowOf = (i: number): number => last.row[slack[i]];
  const slackRatio = ({ index, first, ratio }: Multiple): number =>
    (ratio * last.value[slack[first]]) / last.value[slack[index]];
  const repeats = findMultiples(inequalitiesOf(problem, slack)).filter(
    (multiple) => slackRatio(multiple) > 0,
  );
  if (repeats.length === 0) return unchanged(problem);

  const dropped = new Set(repeats.map(({ index }) => index));
  const kept = keepConstraints(
    problem,
    [...b.keys()].filter((i) => !dropped.has(i)),
  );
  const merged = followedBy(kept, (next) => deleteScalars(next, [...dropped].map(rowOf)));
  return {
    ...merged,
    reduceY(y) {
      const gathered = y.slice();
      for (const { index, first, ratio } of repeats) gathered[first] += ratio * y[index];
      return merged.reduceY(gathered);
    },
    restoreY: (y, isRay) => shareOut(merged.restoreY(y, isRay), repeats),
    restoreX(X, isRay) {
      const whole = merged.restoreX(X, isRay);
      const x = whole[whole.length - 1];
      for (const repeat of repeats) x[rowOf(repeat.index)] = slackRatio(repeat) * x[rowOf(repeat.first)];
      return whole;
    },
  };
}
