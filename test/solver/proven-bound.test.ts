import { expect, test } from "vitest";
import { BlockBuilder } from "../../src/problem/builder.ts";
import { provenLowerBound } from "../../src/solver/verify/proven-bound.ts";
import { withEngine } from "../linalg/reference.ts";
import { exact, isAtMost, negated, sum, times } from "../support/rational.ts";
import { cycleEdges, maxCut, theta } from "./families.ts";
import { Planter } from "./planted.ts";

// Both optima are integers, met by a y that doubles hold exactly, at which S is singular.
const cases = [
  [
    "the max cut of an even cycle",
    maxCut(200, cycleEdges(200)),
    200,
    (t) => new Float64Array(200).fill(-t),
    -200,
  ],
  ["theta of a graph without edges", theta(50, []), 1, (t) => Float64Array.of(-50 * t), -50],
];

test.each(cases)(
  "%s: a y that is infeasible by one rounding proves nothing",
  (_, problem, _trace, y, optimum) =>
    withEngine(1, (engine) => {
      for (const t of [0.5, 1 - 1e-9, 1 - 2 ** -52])
        expect(provenLowerBound(engine, problem, y(t))).toBeUndefined();
      const bound = provenLowerBound(engine, problem, y(1 + 1e-9));
      expect(bound).toBeLessThan(optimum * (1 + 1e-9));
      expect(bound / optimum).toBeCloseTo(1, 8);
    }),
);

test.each(cases)(
  "%s: with a bound on the trace, every y proves a bound",
  (_, problem, traceBound, y, optimum) =>
    withEngine(1, (engine) => {
      for (const t of [0, 0.5, 1 - 1e-9, 1 - 2 ** -52, 1]) {
        const bound = provenLowerBound(engine, { ...problem, traceBound }, y(t));
        expect(bound).toBeLessThanOrEqual(optimum);
        expect(bound / optimum).toBeCloseTo(1, 2);
      }
    }),
);

// S = c·I − y·scale·vv' is semidefinite just when c ≥ y·scale·v'v. Each factor has a size of its own, so that a partial
// product may underflow or overflow while the whole does not.
test("a bound holds in exact arithmetic, whatever the scales within a rank-one term", () =>
  withEngine(1, (engine) => {
    const planter = new Planter(18);
    let proved = 0;
    for (let trial = 0; trial < 2000; trial++) {
      const powers = [300, 300, 200].map((most) => most * planter.signed());
      const power = powers[0] + powers[1] + 2 * powers[2];
      if (Math.abs(power) > 250) continue;
      const order = 1 + planter.below(3);
      const sign = planter.below(2) ? 1 : -1;
      const [y, scale] = [10 ** powers[0], sign * 10 ** powers[1]];
      const vector = Float64Array.from({ length: order }, () => planter.signed() * 10 ** powers[2]);
      const c = sign * 10 ** (power + planter.signed());
      const builder = new BlockBuilder([{ kind: "semidefinite", order }]);
      for (let i = 0; i < order; i++) builder.add(0, 0, i, i, c);
      builder.addRankOne(0, { matrix: 1, scale, vector });
      const traceBound = planter.below(2) ? 1 : undefined;
      const problem = { b: Float64Array.of(0), blocks: builder.build(), objectiveSign: 1, traceBound };
      const bound = provenLowerBound(engine, problem, Float64Array.of(y));
      if (bound === undefined) continue;
      proved++;
      // With b = 0, what the bound claims is that no eigenvalue of S lies below it, or below 0 without a trace.
      const term = times(exact(y), exact(scale), sum([...vector].map((v) => times(exact(v), exact(v)))));
      const eigenvalues = [sum([exact(c), negated(term)]), ...(order > 1 ? [exact(c)] : [])];
      for (const value of eigenvalues)
        expect(isAtMost(exact(traceBound ? bound : 0), value), `trial ${trial}`).toBe(true);
    }
    expect(proved).toBeGreaterThan(300);
  }));
