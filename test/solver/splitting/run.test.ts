import { describe, expect, test } from "vitest";
import { worstError } from "../../../src/solver/result.ts";
import { cycleEdges, randomEdges, theta } from "../families.ts";
import { expectNoX, expectNoY, expectOptimal } from "../judge.ts";
import { forSeeds, solve, toProblem } from "../planted.ts";
import { deletionEdges, nearestCorrelation, plantedCones } from "./support.ts";

const split = (problem, settings = {}) => solve(problem, { method: "splitting", ...settings });
const methodsOf = ({ history }) => [...new Set(history.map(({ method }) => method))];

describe("the splitting method", () => {
  test("finds planted optima", () =>
    forSeeds(25, async (planter) => {
      const model = planter.solvable();
      expectOptimal(model, await split(toProblem(model)));
    }));

  test("finds them whatever the scale of the rows and constraints", () =>
    forSeeds(25, async (planter) => {
      const model = planter.disguised(planter.solvable(), 3, 1);
      expectOptimal(model, await split(toProblem(model)));
    }));

  test("finds them in large and small blocks together", () =>
    forSeeds(2, async (planter) => {
      const sizes = [27, 3, -9, 33, 2];
      const model = planter.solvable(sizes, planter.constraints(sizes, 60));
      expectOptimal(model, await split(toProblem(model)));
    }));

  test("finds them over every kind of vector cone", () =>
    forSeeds(15, async (planter) => {
      const { problem, optimum } = plantedCones(planter);
      const result = await split(problem);
      expect([result.status, ...methodsOf(result)]).toEqual(["optimal", "splitting"]);
      expect(result.objective).toBeCloseTo(optimum, 5);
    }));

  test("gives a ray where no X exists", () =>
    forSeeds(20, async (planter) => {
      const model = planter.primalInfeasible();
      expectNoX(model, await split(toProblem(model)));
    }));

  test("gives a ray where no y exists", () =>
    forSeeds(20, async (planter) => {
      const model = planter.dualInfeasible();
      expectNoY(model, await split(toProblem(model)));
    }));

  test("proves a bound on theta of an odd cycle, also when it is stopped early", async () => {
    const n = 31;
    const exact = (n * Math.cos(Math.PI / n)) / (1 + Math.cos(Math.PI / n));
    const problem = { ...theta(n, cycleEdges(n)), traceBound: 1 };
    const [whole, early] = [await split(problem), await split(problem, { maxIterations: 1 })];
    expect([whole.status, early.status]).toEqual(["optimal", "iteration-limit"]);
    expect(Math.min(whole.provenBound, early.provenBound)).toBeGreaterThanOrEqual(exact);
    expect(whole.provenBound).toBeLessThan(exact * (1 + 1e-6));
  });

  test("proves one too where only the constraints fix the trace", async () => {
    const { provenBound, objective } = await split(theta(40, randomEdges(40, 400)));
    expect(provenBound).toBeGreaterThan(objective);
    expect(provenBound).toBeLessThan(objective * (1 + 1e-6));
  });

  test("meets a tighter tolerance", async () => {
    const result = await split(theta(40, randomEdges(40, 400)), { gapTolerance: 1e-10 });
    expect(result.status).toBe("optimal");
    expect(worstError(result.dimacs)).toBeLessThan(1e-9);
  });

  test("agrees with dual scaling on the nearest correlation matrix", async () => {
    const problem = nearestCorrelation(20);
    const [ours, theirs] = [await split(problem), await solve(problem, { method: "dual-scaling" })];
    expect(ours.status).toBe("optimal");
    expect(ours.objective).toBeCloseTo(theirs.objective, 5);
  });
});

describe("the automatic choice", () => {
  test("splits theta of a dense graph, with one result on any number of threads", async () => {
    const problem = theta(150, randomEdges(150, 6000));
    const [one, three] = [await solve(problem, { threads: 1 }), await solve(problem, { threads: 3 })];
    expect([one.status, ...methodsOf(one), three.threads]).toEqual(["optimal", "splitting", 3]);
    expect(three.y).toEqual(one.y);
  });

  test("hands a degenerate problem over to dual scaling", async () => {
    const result = await solve(theta(128, deletionEdges(7)), { gapTolerance: 1e-6 });
    expect([result.status, ...methodsOf(result).slice(0, 2)]).toEqual([
      "optimal",
      "splitting",
      "dual-scaling",
    ]);
    expect(result.history.find(({ event }) => event).event).toMatch(/^Splitting was too slow/);
  });

  test("keeps dual scaling for a small problem", async () => {
    expect(methodsOf(await solve(theta(30, randomEdges(30, 200))))).toEqual(["dual-scaling"]);
  });
});
