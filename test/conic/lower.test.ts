import { describe, expect, test } from "vitest";
import { ConicBuilder } from "../../src/conic/builder.ts";
import { CONSTANT, OBJECTIVE, packedIndex } from "../../src/conic/form.ts";
import { lower } from "../../src/conic/lower.ts";
import { solve } from "../solver/planted.ts";
import { expectCertified, plantedForm } from "./planted.ts";

const SIDES = ["primal", "dual"];

async function answer(form, side) {
  const lowered = lower(form, side);
  return lowered.answer(await solve(lowered.problem));
}

function formOf(sense, unknowns, constraints, terms) {
  const builder = new ConicBuilder();
  for (const [kind, size] of unknowns) builder.addUnknowns({ kind, size });
  for (const [kind, size] of constraints) builder.addConstraint({ kind, size });
  for (const term of terms) builder.add(...term);
  return builder.build(sense);
}

test("either side gives the same optimum, with unknowns and multipliers that prove it", async () => {
  for (let seed = 0; seed < 150; seed++) {
    const form = plantedForm(seed);
    const answers = [await answer(form, "primal"), await answer(form, "dual")];
    for (const one of answers) {
      expect(one.outcome, `seed ${seed}`).toBe("optimal");
      expectCertified(form, one);
    }
    const [{ objective }, other] = answers;
    expect(Math.abs(objective - other.objective)).toBeLessThan(1e-5 * (1 + Math.abs(objective)));
  }
});

describe.each(SIDES)("on the %s side", (side) => {
  test("an infeasible form gets the multipliers that conflict", async () => {
    // (t, x) in a cone, with t ≤ 1 and x ≥ 2.
    const form = formOf(
      "maximize",
      [
        ["second-order", 2],
        ["free", 1],
      ],
      [["nonnegative", 3]],
      [
        [0, 0, -1],
        [0, CONSTANT, 1],
        [1, 2, 3],
        [1, CONSTANT, -6],
        [2, 1, 1],
        [2, 2, -1],
        [OBJECTIVE, 0, 1],
      ],
    );
    const found = await answer(form, side);
    expect(found).toMatchObject({ outcome: "infeasible", hasRay: true, objective: null, bound: null });
    expectCertified(form, found);
  });

  test("an unbounded form gets a direction", async () => {
    const form = formOf(
      "maximize",
      [["free", 2]],
      [["semidefinite", 2]],
      [
        [0, 0, 2],
        [0, CONSTANT, 5],
        [1, 1, 1],
        [2, 0, 1],
        [OBJECTIVE, 1, 1],
      ],
    );
    const found = await answer(form, side);
    expect(found.outcome).toBe("unbounded");
    expectCertified(form, found);
  });

  test.each([
    ["minimize", 1],
    ["maximize", -1],
  ])("a proven bound is on the side it names (%s)", async (sense, sign) => {
    // The optimum of x₀ + 2x₁ + ½ over x ≥ 0, x₀ + x₁ ≥ 3 is 3½.
    const form = formOf(
      sense,
      [["nonnegative", 2]],
      [["nonnegative", 1]],
      [
        [0, 0, 1],
        [0, 1, 1],
        [0, CONSTANT, -3],
        [OBJECTIVE, 0, sign],
        [OBJECTIVE, 1, 2 * sign],
        [OBJECTIVE, CONSTANT, sign / 2],
      ],
    );
    const { bound } = await answer(form, side);
    expect(bound.value).toBeCloseTo(3.5 * sign, 4);
    expect(bound.kind).toBe(bound.value < 3.5 * sign ? "lower" : "upper");
  });

  test("a form without constraints, or without unknowns, is solved", async () => {
    const constant = [OBJECTIVE, CONSTANT, 7];
    for (const form of [
      formOf("minimize", [["nonnegative", 1]], [], [[OBJECTIVE, 0, 1], constant]),
      formOf("minimize", [["free", 1]], [], [constant]),
      formOf("minimize", [], [["nonnegative", 1]], [[0, CONSTANT, 1], constant]),
      formOf("minimize", [], [], [constant]),
    ])
      expect((await answer(form, side)).objective).toBeCloseTo(7, 5);
  });
});

test("no bound is claimed once a coefficient has been rounded", async () => {
  const form = formOf(
    "minimize",
    [["free", 1]],
    [["nonnegative", 1]],
    [
      [0, 0, 3],
      [0, CONSTANT, -1],
      [OBJECTIVE, 0, 1],
    ],
  );
  expect((await answer(form, "primal")).bound).toBeNull();
  expect((await answer(form, "dual")).bound.value).toBeGreaterThan(1 / 3);
});

test("infeasibility without a ray says nothing of the other side", async () => {
  const form = formOf(
    "minimize",
    [["nonnegative", 1]],
    [["zero", 1]],
    [
      [0, 0, 1],
      [0, CONSTANT, 1],
    ],
  );
  for (const [side, outcome] of [
    ["primal", "infeasible"],
    ["dual", "unknown"],
  ]) {
    const lowered = lower(form, side);
    const result = await solve(lowered.problem);
    const X = result.X.map((block) => block.map(() => 0));
    const proved = {
      ...result,
      status: "primal-infeasible",
      proof: [{ y: [[1, 1]], rows: [] }],
      y: result.y.map(() => 0),
      X,
    };
    expect(lowered.answer(proved)).toMatchObject({ outcome, hasRay: false });
  }
});

describe("the cheaper side", () => {
  const n = 200;
  const scalars = packedIndex(0, n);
  const unitDiagonal = Array.from({ length: n }, (_, i) => [
    [i, packedIndex(i, i), 1],
    [i, CONSTANT, -1],
  ]).flat();
  const identity = Array.from({ length: scalars }, (_, k) => [n + k, k, 1]);

  test.each([
    ["a semidefinite X", [["semidefinite", n]], [["zero", n]], unitDiagonal],
    [
      "a symmetric X ⪰ 0",
      [["free", scalars]],
      [
        ["zero", n],
        ["semidefinite", n],
      ],
      [...unitDiagonal, ...identity],
    ],
  ])("of diag(X) = 1 for %s has one constraint a row", (_, unknowns, constraints, terms) => {
    const { problem } = lower(formOf("minimize", unknowns, constraints, terms));
    expect(problem.b.length).toBe(n);
    expect(problem.blocks.map(({ order, value }) => [order, value.length])).toEqual([[n, n]]);
  });

  test("of a large, sparse matrix inequality has one constraint an unknown", () => {
    const last = packedIndex(9999, 9999);
    const { problem, side } = lower(
      formOf(
        "minimize",
        [["free", 2]],
        [["semidefinite", 10_000]],
        [
          [0, 0, 1],
          [last, 1, 1],
        ],
      ),
    );
    expect([side, problem.b.length, ...problem.blocks[0].row]).toEqual(["dual", 2, 0, 9999]);
  });
});
