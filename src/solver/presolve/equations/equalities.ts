// Modelling tools write a'y = c as the two inequalities a'y ≤ c and −a'y ≤ −c, which leaves the dual without
// an interior. Each such equation is used to substitute one y_i away; its multiplier is a free primal variable.
import type { Vector } from "../../../linalg/vector.ts";
import { plural } from "../../../problem/describe.ts";
import type { Block, Problem } from "../../../problem/problem.ts";
import { entryCounts, frobeniusNorms, innerProducts } from "../../data.ts";
import { roundingWarnings, sumUnlessCancelled } from "../cancellation.ts";
import { findMultiples, rowsOf } from "../multiples.ts";
import { type Reduction, unchanged } from "../reduction.ts";
import { Elimination, type Equation } from "./elimination.ts";
import { substitute } from "./substitution.ts";

/** Substitution may multiply the entries by this, beyond an allowance. Past that, the pairs stay. */
const GREATEST_FILL = 20;
const FILL_ALLOWANCE = 2e6;

/** Inequality `opposite` is −ratio times inequality `row`. */
interface Pair {
  readonly row: number;
  readonly opposite: number;
  readonly ratio: number;
  readonly equation: Equation;
}

function findPairs(block: Block): Pair[] {
  const { matrix, row, value } = block;
  const opposed = findMultiples(rowsOf(block)).filter(({ ratio }) => ratio < 0);
  const equations = new Map(opposed.map(({ first }): [number, Equation] => [first, new Map()]));
  for (let e = 0; e < value.length && opposed.length > 0; e++)
    equations.get(row[e])?.set(matrix[e], value[e]);
  return opposed.map(({ index, first, ratio }) => ({
    row: first,
    opposite: index,
    ratio: -ratio,
    equation: equations.get(first) ?? new Map(),
  }));
}

/** The problem must have at most one diagonal block, as its last. The pairs' rows are left there, empty. */
export function eliminateEqualities(problem: Problem, rounding: number): Reduction {
  const { b, blocks } = problem;
  const last = blocks.at(-1);
  const pairs = last?.kind === "diagonal" ? findPairs(last) : [];
  if (pairs.length === 0) return unchanged(problem);

  const entries = entryCounts(problem);
  const budget = FILL_ALLOWANCE + GREATEST_FILL * entries.reduce((sum, count) => sum + count, 0);
  const elimination = new Elimination(frobeniusNorms(problem), entries);
  const independent: Pair[] = [];
  const used = new Set<number>();
  for (const pair of pairs) {
    if (elimination.size > budget) return unchanged(problem);
    // A contradictory pair stays, as a constant that is negative, and the iteration finds the certificate.
    const outcome = elimination.add(pair.equation, rounding);
    if (outcome === "independent") independent.push(pair);
    if (outcome !== "contradictory") used.add(pair.row).add(pair.opposite);
  }
  if (used.size === 0) return unchanged(problem);
  const solved = elimination.solved();
  if ([...solved].reduce((sum, [p, { size }]) => sum + entries[p] * size, 0) > budget)
    return unchanged(problem);

  const remaining = [...b.keys()].filter((i) => !solved.has(i + 1));
  const target = new Int32Array(b.length + 1);
  for (const [k, i] of remaining.entries()) target[i + 1] = k + 1;
  const costs = [[0], ...Array.from(b, (cost) => [cost])];
  for (const [p, equation] of solved) for (const [k, a] of equation) costs[k].push(-a * b[p - 1]);
  const pivots = [...solved].map(([p, equation]) => ({
    p,
    keys: [...equation.keys()],
    values: [...equation.values()],
  }));

  return {
    ...unchanged({
      b: Float64Array.from(remaining, (i) => sumUnlessCancelled(costs[i + 1])),
      blocks: substitute(blocks, solved, target, used),
      objectiveSign: 1,
    }),
    notes: [
      `Found ${plural(pairs.length, "equation")} written as two inequalities, and eliminated ${solved.size} of the y_i.`,
    ],
    warnings: roundingWarnings("equations in y", elimination.remainder),
    offset: -sumUnlessCancelled(costs[0]),
    reduceY: (y) => Float64Array.from(remaining, (i) => y[i]),
    restoreY(y, isRay): Vector {
      const whole = new Float64Array(b.length);
      for (let k = 0; k < remaining.length; k++) whole[remaining[k]] = y[k];
      for (const { p, keys, values } of pivots) {
        for (let t = 0; t < keys.length; t++)
          whole[p - 1] += keys[t] > 0 ? -values[t] * whole[keys[t] - 1] : isRay ? 0 : values[t];
      }
      return whole;
    },
    restoreX(X, isRay) {
      const residual = innerProducts(problem, X).map(
        (product, k) => (isRay || k === 0 ? 0 : b[k - 1]) - product,
      );
      const x = X[blocks.length - 1].slice();
      elimination.multipliers(residual).forEach((multiplier, k) => {
        const { row, opposite, ratio } = independent[k];
        if (multiplier > 0) x[row] += multiplier;
        else x[opposite] -= multiplier / ratio;
      });
      return X.with(-1, x);
    },
  };
}
