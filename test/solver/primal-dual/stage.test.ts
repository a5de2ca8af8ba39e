import { describe, expect, test } from "vitest";
import { readSdpa } from "../../../src/formats/sdpa/read.ts";
import { nodeHost } from "../../../src/node/host.ts";
import { worstError } from "../../../src/solver/result.ts";
import { startRun } from "../../../src/solver/run/run.ts";
import { dimacsErrors } from "../../../src/solver/verify/inspect.ts";
import { caseBytes } from "../../support/cases.ts";
import { core, modelOf } from "../faces/plant.ts";
import { dimacsOf, expectNoX, expectNoY, expectOptimal } from "../judge.ts";
import { forSeeds, solve, toProblem } from "../planted.ts";

const method = "primal-dual";

test.each([
  ["an optimum", "solvable", expectOptimal],
  ["a ray y", "primalInfeasible", expectNoX],
  ["a ray X", "dualInfeasible", expectNoY],
])("the primal-dual method finds %s that was planted, on any scale", (_, kind, check) =>
  forSeeds(20, async (planter) => {
    const model = planter[kind]();
    for (const variant of [model, planter.disguised(model, 4, 2)])
      check(variant, await solve(toProblem(variant), { method }));
  }),
);

test("it reaches twelve digits, and no other method has a part in that", () =>
  forSeeds(15, async (planter) => {
    const model = modelOf(core(planter));
    const result = await solve(toProblem(model), { method, gapTolerance: 1e-12 });
    expect(result.status).toBe("optimal");
    expect(worstError(dimacsOf(model, result))).toBeLessThan(1e-11);
    expect(new Set(result.history.map((record) => record.method))).toEqual(new Set([method]));
  }));

describe("a run that dual scaling cannot finish", async () => {
  const { problem } = readSdpa(caseBytes("reports/sos-accuracy.dat-s"));
  const settings = { gapTolerance: 1e-10 };
  const { history } = await solve(problem, settings);
  const handover = history.findIndex((record) => record.method === method);

  test("says where the second stage begins, and counts on", () => {
    expect(handover).toBeGreaterThan(0);
    expect(history.length).toBeGreaterThan(handover + 5);
    expect(history[handover].event).toMatch(/the primal-dual method .* in double-double precision/);
    expect(history.slice(handover).every((record) => record.method === method)).toBe(true);
    expect(history.map(({ iteration }) => iteration)).toEqual([...history.keys()]);
  });

  /** Steps up to the given iteration, and then does as `interrupt` says. */
  async function interrupted(iteration, more, interrupt) {
    const run = await startRun(problem, { ...settings, ...more }, nodeHost);
    try {
      while (run.step().iteration < iteration);
      interrupt(run);
      return run.finish();
    } finally {
      run.dispose();
    }
  }

  const ways = {
    stopped: (iteration) => interrupted(iteration, {}, () => {}),
    "iteration-limit": (maxIterations) => solve(problem, { ...settings, maxIterations }),
    "time-limit"(iteration) {
      let now = 0;
      return interrupted(iteration, { timeLimit: 10, clock: () => now }, (run) => {
        now = 11;
        expect(run.step()).toBeUndefined();
      });
    },
  };

  test.each(Object.keys(ways))(
    "can end there as %s, and keeps the first stage's better point",
    async (status) => {
      const first = await solve(problem, { ...settings, method: "dual-scaling" });
      for (const iteration of [handover, handover + 1, handover + 4]) {
        const result = await ways[status](iteration);
        expect([result.status, result.iterations]).toEqual([status, iteration]);
        expect(worstError(result.dimacs)).toBeLessThanOrEqual(worstError(first.dimacs));
        expect(worstError(await dimacsErrors(problem, result)) / worstError(result.dimacs)).toBeCloseTo(1, 2);
      }
    },
  );
});
