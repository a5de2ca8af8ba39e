import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { objectiveText, proofText, resultText, statusText } from "../../src/library/report/status-text.ts";
import { marginOf } from "../../src/solver/run/report.ts";

function figures(objective, gap, more = {}) {
  const point = {
    objective,
    dualObjective: objective,
    primalObjective: objective + gap,
    dimacs: [0, 0, 0, 0, 0, 0],
  };
  const result = { status: "optimal", caveat: null, certificateError: null, ...point, ...more };
  return {
    ...result,
    objectiveMargin: result.certificateError === null ? marginOf(result, result.caveat) : null,
  };
}

describe("the objective as text", () => {
  test.each([
    [-5.99999942, 6e-7, "-6.00000"],
    [-5.99999998, 3e-7, "-6.000000"],
    [9.9999996, 5e-7, "10.0000"],
    [12345678, 20, "1.23457e7"],
    [3.005e-8, 4e-8, "0 ± 8e-8"],
    [2.5, 0.25, "2.5 ± 0.3"],
    [0, 0, "0"],
  ])("%d with a gap of %d is %s", (value, gap, text) =>
    expect(objectiveText(figures(value, gap))).toBe(text),
  );

  test("holds for every value that the gap allows, and gives up at most two digits for that", () =>
    fc.assert(
      fc.property(
        fc.integer({ min: -1e9, max: 1e9 }),
        fc.integer({ min: -20, max: 12 }),
        fc.nat(1000),
        (n, power, k) => {
          const result = figures((n || 1) * 10 ** power, Math.abs(n || 1) * 10 ** (power + 1 - k / 100));
          const gap = result.primalObjective - result.dualObjective;
          const [shown, margin] = objectiveText(result).split(" ± ");
          const [, decimals = "", exponent = 0] = /^-?\d+(?:\.(\d+))?(?:e(.+))?$/.exec(shown);
          const allowed = margin ? Number(margin) : 0.6 * 10 ** (exponent - decimals.length);
          expect(Math.abs(shown - result.objective) + gap).toBeLessThanOrEqual(allowed * (1 + 1e-5));
          expect(allowed).toBeLessThan(600 * gap);
        },
      ),
      { seed: 13, numRuns: 2000 },
    ));

  test("counts X•S as a gap, unless the point could not be lifted", () => {
    const dimacs = [0, 0, 0, 0, 0, 1e-4];
    expect(objectiveText(figures(1, 1e-8, { dimacs }))).toBe("1.000");
    const unreached = { dimacs, status: "reduced-accuracy", caveat: "out-of-reach" };
    expect(objectiveText(figures(1, 2e-8, unreached))).toBe("1.0000000");
  });

  test("can be given in other terms", () => expect(objectiveText(figures(1, 2e-4), 99)).toBe("99.000"));

  test("is withheld for a ray, and for a point that is no solution", () => {
    expect(objectiveText(figures(1, 0, { status: "dual-infeasible", certificateError: 0 }))).toBeUndefined();
    for (const status of ["small-steps", "stopped", "iteration-limit", "time-limit"])
      expect(objectiveText(figures(1, 0, { status, dimacs: [2e-3, 0, 0, 0, 0, 0] }))).toBeUndefined();
    expect(objectiveText(figures(1, 2e-4, { status: "stopped", dimacs: [9e-4, 0, 0, 0, 0, 0] }))).toBe(
      "1.000",
    );
  });
});

const onX = [
  {
    y: [[1, -1]],
    rows: [
      [1, 1],
      [1, 3],
      [2, 2],
    ],
  },
  {
    y: [
      [2, 1],
      [4, 1],
    ],
    rows: [],
  },
];
const onS = [
  { X: [[1, 2, 2, 1]], rows: [[1, 2]] },
  { X: [[1, 1, 2, -0.5]], rows: [] },
];

describe("a result in words", () => {
  test("is its status, where there is no more to say", () =>
    expect(resultText({ status: "optimal", caveat: null, proof: null })).toEqual(statusText("optimal")));

  test.each([
    ["out-of-reach", "Optimum out of reach"],
    ["duality-gap", "Possible duality gap"],
    ["neither-feasible", "Infeasible on both sides"],
  ])("puts the caveat %s first", (caveat, title) =>
    expect(resultText({ status: "reduced-accuracy", caveat, proof: null }).title).toBe(title),
  );

  test.each(["sdpa", "guide"])("claims no ray and no unboundedness from a proof, in %s terms", (terms) => {
    for (const [status, proof] of [
      ["primal-infeasible", onX],
      ["dual-infeasible", onS],
    ]) {
      const { sentence } = resultText({ status, caveat: null, proof }, terms);
      expect(sentence).toMatch(/No ray shows it, but a checked proof in 2 steps does\.$/);
      expect(sentence).not.toMatch(/unbounded|undefined/);
      expect(sentence.includes("Fᵢ")).toBe(terms === "sdpa");
    }
  });
});

describe("a proof in words", () => {
  test("has a sentence for each step", () => {
    expect(proofText({ proof: null })).toEqual([]);
    expect(proofText({ proof: onX })).toEqual([
      "Constraint 1 can be met only if X is zero in rows 1 and 3 of block 1; row 2 of block 2.",
      "With that, constraints 2 and 4 cannot be met by a semidefinite X.",
    ]);
    expect(proofText({ proof: onS }, "guide")).toEqual([
      "S is semidefinite only if it is singular, which removes row 2 of block 1.",
      "With that, the rest of S cannot be semidefinite.",
    ]);
  });

  test("cuts long lists short", () => {
    const many = (entry) => Array.from({ length: 9 }, (_, k) => entry(k + 1));
    const [text] = proofText({ proof: [{ y: many((k) => [k, 1]), rows: many((k) => [k, 1]) }, onX[1]] });
    expect(text).toBe(
      "Constraints 1, 2, 3, 4, 5 and 4 more can be met only if X is zero in 9 rows in blocks 1, 2, 3, 4, 5 and 4 more.",
    );
  });
});
