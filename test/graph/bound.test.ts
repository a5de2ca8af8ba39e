import fc from "fast-check";
import { expect, it } from "vitest";
import { judge, reachOf } from "../../src/graph/bound.ts";
import { makeGraph } from "../../src/graph/graph.ts";
import { relax } from "../../src/graph/relaxations.ts";
import { accurateSum } from "../../src/linalg/sums.ts";
import { formatBound } from "../../src/problem/describe.ts";
import { SEEDED } from "./support.ts";

const moderate = fc
  .double({ min: 1e-12, max: 1e12, noNaN: true })
  .chain((size) => fc.constantFrom(size, -size));
/** Exact for every double in that range. */
const exactly = (value) => BigInt(value * 2 ** 200);

it("prints a bound rounded outward, by at most a unit of its last digit", () => {
  fc.assert(
    fc.property(moderate, fc.integer({ min: 2, max: 12 }), (bound, digits) => {
      const [upper, lower] = [1, -1].map((sense) => Number(formatBound(bound, sense, digits)));
      expect(upper).toBeGreaterThanOrEqual(bound);
      expect(lower).toBeLessThanOrEqual(bound);
      expect(upper - lower).toBeLessThanOrEqual(2.001 * Math.abs(bound) * 10 ** (1 - digits));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
  expect(formatBound(12.50000003, 1)).toBe("12.500001");
  expect(formatBound(4.999999999, -1)).toBe("4.9999999");
  expect(formatBound(4, 1)).toBe("4");
});

it.each([
  ["maxcut", [1, 1, 3], 12, 12.999, true],
  ["maxcut", [1, 1, 3], 12, 13, false],
  ["maxcut", [2, 4, -6], 12, 13.9, true],
  ["maxcut", [2.5, 1], 12, 12.6, false],
  ["maxcut", [0.1, 0.7], 0.7, 0.79, true],
  ["maxcut", [0.1, 0.7], 0.7, 0.1 + 0.7, false],
  ["maxcut", [Math.PI, 1], Math.PI, Math.PI + 1e-9, false],
  ["maxcut", [], 0, 1e-8, true],
  ["bisection", [1], 5, 4.001, true],
  ["bisection", [1], 5, 4, false],
  ["theta", [0.5], 9, 9.99999, true],
  ["theta", [7], 9, 10, false],
])(
  "%s with weights %j: a value of %d and a bound of %d prove optimality: %s",
  (kind, weights, value, bound, optimal) => {
    expect(judge(kind, value, reachOf(kind, new Float64Array(weights), bound)).optimal).toBe(optimal);
  },
);

it("says which values remain possible", () => {
  const { statement } = judge("bisection", 20, reachOf("bisection", new Float64Array([2]), 14.2));
  expect(statement).toMatch(/minimum lies between 16 and 20/);
});

it("never rounds C's diagonal to the side that would weaken the proof", () => {
  fc.assert(
    fc.property(
      fc.array(moderate, { minLength: 2, maxLength: 9 }),
      fc.constantFrom("maxcut", "bisection"),
      (weights, kind) => {
        const star = makeGraph(
          weights.length + 1,
          weights.map((weight, k) => [0, k + 1, weight]),
        );
        const {
          blocks: [{ column, value }],
          objectiveSign,
        } = relax(star, kind);
        const exact = weights.reduce((sum, weight) => sum + exactly((objectiveSign * weight) / 4), 0n);
        expect(column[0] === 0 ? exactly(value[0]) : 0n).toBeLessThanOrEqual(exact);
      },
    ),
    { ...SEEDED, numRuns: 500 },
  );
});

it("adds ten weights of 0.1 up to 1", () => {
  expect(accurateSum(Array(10).fill(0.1))).toBe(1);
});

it("refuses a complement with too many constraints before building it", () => {
  expect(() => relax(makeGraph(12_000, []), "clique")).toThrow(/over the limit/);
});
