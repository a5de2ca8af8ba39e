// Each equation among the y_i is used to substitute one of them away. Its multiplier is a free primal variable.
import type { Vector } from "../../../linalg/vector.ts";
import { BlockBuilder } from "../../../problem/builder.ts";
import { plural } from "../../../problem/describe.ts";
import type { Block, Problem } from "../../../problem/problem.ts";
import { entryCounts, frobeniusNorms, innerProducts } from "../../data.ts";
import { roundingWarnings, sumUnlessCancelled } from "../cancellation.ts";
import { type Reduction, unchanged } from "../reduction.ts";
import { Elimination, type Equation } from "./elimination.ts";
import { substitute } from "./substitution.ts";

/** Substitution may multiply the entries by this, beyond an allowance. Past that, the equations stay. */
const GREATEST_FILL = 20;
const FILL_ALLOWANCE = 2e6;

function equationsOf({ order, matrix, row, value }: Block): Equation[] {
  const equations = Array.from({ length: order }, (): Equation => new Map());
  for (let e = 0; e < value.length; e++) equations[row[e]].set(matrix[e], value[e]);
  return equations;
}

/** After substitution one of each pair is a negative constant, from which the iteration finds the certificate. */
function asInequalities(equations: readonly Equation[]): Block {
  const builder = new BlockBuilder([{ kind: "diagonal", order: 2 * equations.length }]);
  for (const [k, equation] of equations.entries()) {
    for (const [matrix, a] of equation)
      for (const side of [0, 1]) builder.add(0, matrix, 2 * k + side, 2 * k + side, side ? -a : a);
  }
  return builder.build()[0];
}

/** The problem must have at most one block of equations. Those that contradict the others take its place. */
export function eliminateEquations(problem: Problem, rounding: number): Reduction {
  const { b, blocks } = problem;
  const own = blocks.findIndex(({ kind }) => kind === "zero");
  if (own < 0) return unchanged(problem);
  const equations = equationsOf(blocks[own]);

  const entries = entryCounts(problem);
  const budget = FILL_ALLOWANCE + GREATEST_FILL * entries.reduce((sum, count) => sum + count, 0);
  const elimination = new Elimination(frobeniusNorms(problem), entries);
  const rows = { independent: [] as number[], contradictory: [] as number[], redundant: [] as number[] };
  for (const [i, equation] of equations.entries()) {
    if (elimination.size > budget) return unchanged(problem);
    rows[elimination.add(equation, rounding)].push(i);
  }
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
      blocks: substitute(
        blocks.with(own, asInequalities(rows.contradictory.map((i) => equations[i]))),
        solved,
        target,
      ),
      objectiveSign: 1,
    }),
    notes:
      solved.size > 0
        ? [`Eliminated ${solved.size} of the y_i by ${plural(equations.length, "equation")}.`]
        : [],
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
    restoreX(reduced, isRay) {
      const x = new Float64Array(equations.length);
      for (const [k, i] of rows.contradictory.entries()) x[i] = reduced[own][2 * k] - reduced[own][2 * k + 1];
      const X = reduced.with(own, x);
      const residual = innerProducts(problem, X).map(
        (product, k) => (isRay || k === 0 ? 0 : b[k - 1]) - product,
      );
      for (const [k, multiplier] of elimination.multipliers(residual).entries())
        x[rows.independent[k]] = multiplier;
      return X;
    },
  };
}
