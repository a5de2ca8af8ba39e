import { describe, expect, test } from "vitest";
import { readSdpa } from "../../../src/formats/sdpa/read.ts";
import { caseBytes } from "../../support/cases.ts";
import { expectNoX, expectNoY, expectOptimal, expectProof } from "../judge.ts";
import { forSeeds, solve, toProblem } from "../planted.ts";
import {
  beside,
  core,
  modelOf,
  noXWithoutRay,
  noYWithoutRay,
  repeatedOnX,
  repeatedOnY,
  withInequalities,
} from "./plant.ts";

describe.each([
  ["no X", "primal-infeasible", noXWithoutRay],
  ["no y, and no objective", "dual-infeasible", (planter, steps) => noYWithoutRay(planter, steps, 0)],
  ["no y, and an objective", "dual-infeasible", (planter, steps) => noYWithoutRay(planter, steps, 1)],
])("a problem with %s, that has no ray,", (_, status, plant) => {
  test.each([1, 2, 4])("gets a proof that can be replayed, from a chain of %i", (steps) =>
    forSeeds(4, async (planter) => {
      const alone = plant(planter, steps);
      const among = beside(modelOf(core(planter)), alone);
      for (const model of [alone, planter.disguised(among, 0), planter.disguised(among, 1, 0.5)]) {
        const result = await solve(toProblem(model));
        expectProof(model, result, status);
        expect(result.caveat).toBeNull();
      }
    }),
  );
});

test.each([
  ["X", repeatedOnX, expectNoX],
  ["y", repeatedOnY, expectNoY],
])("equations on %s that contradict each other are refuted", (_, plant, check) =>
  forSeeds(10, async (planter) => {
    for (const offset of [1, -1e-2, 1e-4]) {
      const model = planter.disguised(plant(planter, offset), 1);
      check(model, await solve(toProblem(model)));
    }
  }),
);

describe("a problem with neither side feasible", () => {
  test.each([
    ["rays", (planter) => beside(planter.primalInfeasible([3]), planter.dualInfeasible([3]))],
    ["no rays", (planter) => beside(noXWithoutRay(planter, 2), noYWithoutRay(planter, 2, 1))],
  ])("is called that, with %s", (_, plant) =>
    forSeeds(15, async (planter) => {
      const { status, caveat } = await solve(toProblem(planter.disguised(plant(planter), 1)));
      expect(status).toMatch(/infeasible/);
      expect(caveat).toBe("neither-feasible");
    }),
  );

  test.each(["primalInfeasible", "dualInfeasible"])("is not one that is only %s", (kind) =>
    forSeeds(15, async (planter) => {
      expect((await solve(toProblem(planter[kind]()))).caveat).toBeNull();
    }),
  );
});

describe.each([1e2, 1e4, 1e6, 1e8, 1e10, 1e12])("an irrelevant bound of %d", (bound) => {
  const bounded = (model) =>
    withInequalities(
      model,
      model.b.flatMap((_, i) =>
        [1, -1].map((sign) => [bound, ...model.b.map((_, j) => (i === j ? sign : 0))]),
      ),
    );

  test("leaves an optimum as it is", () =>
    forSeeds(5, async (planter) => {
      const model = bounded(modelOf(core(planter)));
      expectOptimal(model, await solve(toProblem(model)));
    }));

  test("hides no ray", () =>
    forSeeds(5, async (planter) => {
      const model = bounded(planter.dualInfeasible([4]));
      expectNoY(model, await solve(toProblem(model)));
    }));

  test("does not make an unstable system look stable", async () => {
    const text = new TextDecoder().decode(caseBytes("reports/big-bound.dat-s"));
    const { problem } = readSdpa(new TextEncoder().encode(text.replaceAll("-10000", `${-bound}`)));
    expect((await solve(problem)).status).toBe("dual-infeasible");
  });
});
