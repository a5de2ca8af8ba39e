import { describe, expect, test } from "vitest";
import { dimacsErrors } from "../../src/solver/verify/inspect.ts";
import { dimacsOf, expectNoX, expectNoY, expectOptimal } from "./judge.ts";
import { combine, forSeeds, identities, solve, toProblem } from "./planted.ts";

describe.each([
  ["an optimum", "solvable", expectOptimal],
  ["a ray y", "primalInfeasible", expectNoX],
  ["a ray X", "dualInfeasible", expectNoY],
])("a problem with %s planted", (_, kind, check) => {
  test("gets that answer, also when its constraints and rows are permuted and rescaled", () =>
    forSeeds(80, async (planter) => {
      const model = planter[kind]();
      for (const variant of [model, planter.disguised(model), planter.disguised(model, 4, 4)])
        check(variant, await solve(toProblem(variant)));
    }));
});

test("the errors that a result reports are its true ones, however early it stops", () =>
  forSeeds(40, async (planter) => {
    const model = planter.solvable();
    const result = await solve(toProblem(model), { maxIterations: planter.below(12) });
    const again = await dimacsErrors(toProblem(model), result);
    dimacsOf(model, result).forEach((error, k) => {
      expect(Math.abs(result.dimacs[k] - error)).toBeLessThan(1e-9 + 1e-6 * Math.abs(error));
      expect(Math.abs(again[k] - error)).toBeLessThan(1e-9 + 1e-6 * Math.abs(error));
    });
  }));

test("a proven bound is never above the optimum, and is close to it when there is an interior", async () => {
  let proved = 0;
  await forSeeds(40, async (planter) => {
    const model = planter.solvable();
    const { provenBound } = await solve(toProblem(model));
    if (provenBound === null) return;
    proved++;
    expect(provenBound).toBeLessThanOrEqual(model.optimum);
    expect(provenBound).toBeGreaterThan(model.optimum - 1e-3 * (1 + Math.abs(model.optimum)));
  });
  expect(proved).toBeGreaterThan(25);
});

test("a start from the solution of a nearby problem saves iterations", async () => {
  let [cold, warm] = [0, 0];
  await forSeeds(15, async (planter) => {
    const sizes = [12, -6];
    const model = planter.solvable(sizes, [identities(sizes), ...planter.constraints(sizes, 25)]);
    const [C, ...A] = model.matrices;
    const nearby = toProblem({ ...model, matrices: [combine([1, 1e-3], [C, planter.matrix(sizes)]), ...A] });
    const [fromScratch, fromY] = [
      await solve(nearby),
      await solve(nearby, { y0: (await solve(toProblem(model))).y }),
    ];
    expect(fromY.status).toBe("optimal");
    expect(fromY.objective).toBeCloseTo(fromScratch.objective, 4);
    cold += fromScratch.iterations;
    warm += fromY.iterations;
  });
  expect(warm).toBeLessThan(0.8 * cold);
});

test("data of any magnitude give a status and finite numbers", () =>
  forSeeds(60, async (planter) => {
    const model = planter.disguised(planter.solvable(), [30, 100, 150][planter.below(3)]);
    const result = await solve(toProblem(model));
    const numbers = [
      result.objective,
      ...result.dimacs,
      ...result.y,
      ...[result.X, result.S].flat().flatMap((block) => [...block]),
    ];
    expect(numbers.every(Number.isFinite)).toBe(true);
    expect(result.status).not.toMatch(/infeasible/);
    if (result.status === "optimal")
      expect(Math.abs(result.objective - model.optimum)).toBeLessThan(1e-5 * (1 + Math.abs(model.optimum)));
  }));
