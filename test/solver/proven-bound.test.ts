import { expect, test } from "vitest";
import { provenLowerBound } from "../../src/solver/verify/proven-bound.ts";
import { withEngine } from "../linalg/reference.ts";
import { cycleEdges, maxCut, theta } from "./families.ts";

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
