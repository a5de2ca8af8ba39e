import { describe, expect, test } from "vitest";
import { readSdpa } from "../../src/formats/sdpa/read.ts";
import { randomGraph } from "../../src/graph/generators.ts";
import { relax } from "../../src/graph/relaxations.ts";
import { nodeHost } from "../../src/node/host.ts";
import { InputError } from "../../src/problem/errors.ts";
import { StartError } from "../../src/solver/dual-scaling/start.ts";
import { startRun } from "../../src/solver/run/run.ts";
import { cycleEdges, hubEdges, liftedTheta, lyapunov, maxCut, randomEdges } from "./families.ts";
import { solve } from "./planted.ts";

const cut = maxCut(30, randomEdges(30, 90));
const sdpa = (...lines) => readSdpa(lines.join("\n")).problem;

describe("the user's controls", () => {
  test("the trust radius caps every step, and a small one takes longer", async () => {
    const [free, capped] = [await solve(cut), await solve(cut, { trustRadius: 0.5 })];
    expect(capped.status).toBe("optimal");
    expect(capped.iterations).toBeGreaterThan(1.5 * free.iterations);
    for (const { step, centrality } of capped.history)
      expect(step * centrality).toBeLessThanOrEqual(0.5 + 1e-12);
  });

  test("steps that a tiny trust radius keeps short are not taken for a stall", async () => {
    const { status, history } = await solve(cut, { trustRadius: 1e-3, maxIterations: 60 });
    expect([status, history.filter(({ event }) => event)]).toEqual(["iteration-limit", []]);
  });

  test("a given r0 and y0 are the start", async () => {
    const y0 = new Float64Array(30).fill(-0.125);
    const { history, status } = await solve(cut, { r0: 777, y0 });
    expect(history[0]).toMatchObject({ infeasibility: 777, dual: -3.75 });
    expect(status).toBe("optimal");
  });

  test("an r0 that is too small is refused, with one that works", async () => {
    const error = await solve(cut, { r0: 0.01 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(StartError);
    expect((await solve(cut, { r0: Number(/Try ([\d.]+\d|\d)/.exec(error.message)[1]) })).status).toBe(
      "optimal",
    );
  });

  test.each([1e-2, 1e-5, 1e-9])("a tolerance of %d stops at the first gap below it", async (gapTolerance) => {
    const { history, status, dimacs } = await solve(cut, { gapTolerance });
    expect(status).toBe("optimal");
    expect(history.map(({ gap }) => gap <= gapTolerance).indexOf(true)).toBe(history.length - 1);
    expect(Math.abs(dimacs[4])).toBeLessThan(gapTolerance);
  });

  test("a tolerance changed in mid-run takes effect", async () => {
    const run = await startRun(cut, {}, nodeHost);
    run.step();
    run.adjust({ gapTolerance: 1e-2 });
    while (run.step());
    expect(run.finish().history.at(-1).gap).toBeGreaterThan(1e-6);
    run.dispose();
  });
});

describe("a run that ends early returns its best point", () => {
  test.each([
    ["iteration-limit", { maxIterations: 2 }],
    ["iteration-limit", { maxIterations: 0 }],
    ["time-limit", { timeLimit: 0 }],
    ["dual-bound", { dualBound: -80 }],
  ])("%s with %j", async (status, options) => {
    const [result, best] = [await solve(cut, options), await solve(cut)];
    expect(result.status).toBe(status);
    expect(result.iterations).toBeLessThanOrEqual(options.maxIterations ?? best.iterations - 1);
    expect(result.provenBound).toBeGreaterThan(best.objective);
  });

  test("when it is stopped", async () => {
    const run = await startRun(cut, {}, nodeHost);
    const records = [run.step(), run.step(), run.step()];
    expect(run.finish()).toMatchObject({ status: "stopped", iterations: 2, history: records });
    expect(run.step()).toBeUndefined();
    run.dispose();
  });
});

describe("hard problems", () => {
  test("a tolerance out of reach is handed over, then reported with advice that works", async () => {
    const problem = lyapunov(12);
    const result = await solve(problem, { gapTolerance: 1e-16, method: "dual-scaling" });
    expect(result.status).toBe("reduced-accuracy");
    expect(result.history.every(({ method }) => method === "dual-scaling")).toBe(true);
    const { options } = result.advice.find((advice) => advice.options?.gapTolerance);
    expect((await solve(problem, options)).status).toBe("optimal");

    const { history, dimacs } = await solve(problem, { gapTolerance: 1e-16 });
    const first = history.findIndex(({ method }) => method === "primal-dual");
    expect(history[first].event).toMatch(/primal-dual method.*double-double/);
    expect(history.slice(first).every(({ method }) => method === "primal-dual")).toBe(true);
    expect(Math.max(...dimacs.map(Math.abs))).toBeLessThan(1e-14);
  });

  test.each([1e2, 1e4, 1e5])(
    "x·1 ≥ %d² is solved, and not called infeasible for lying beyond the box",
    async (t) => {
      const result = await solve(sdpa("1", "1", "2", "1", `0 1 1 2 ${t}`, "0 1 2 2 -1", "1 1 1 1 1"));
      expect(result.status).toBe("optimal");
      expect(result.objective / t ** 2).toBeCloseTo(1, 5);
    },
  );

  test.each([
    ["10⁻¹²·x ≥ 1 with x ≥ 0", ["1", "1", "-2", "1", "0 1 1 1 1", "1 1 1 1 1e-12", "1 1 2 2 1"], 1e12],
    [
      "10⁻¹²·x ≥ −1 with x ≤ 1",
      ["1", "1", "-2", "1", "0 1 1 1 -1", "0 1 2 2 -1", "1 1 1 1 1e-12", "1 1 2 2 -1"],
      -1e12,
    ],
  ])("%s is feasible and bounded, though a ray nearly says otherwise", async (_, lines, optimum) => {
    const result = await solve(sdpa(...lines));
    expect(result.status).toBe("optimal");
    expect(result.objective / optimum).toBeCloseTo(1, 5);
  });

  test("a bisection, whose X has no interior, takes hardly longer than the max cut of its graph", async () => {
    const { graph } = randomGraph(120, 0.1, 1);
    const [bisection, maximum] = [
      await solve(relax(graph, "bisection")),
      await solve(relax(graph, "maxcut")),
    ];
    expect(bisection.status).toBe("optimal");
    expect(bisection.iterations).toBeLessThanOrEqual(maximum.iterations + 4);
  });

  const gap = sdpa("2", "1", "3", "1 0", "0 1 3 3 -1", "1 1 1 2 1", "1 1 3 3 1", "2 1 2 2 1");

  test("a duality gap is never called optimal, and is called ill-posed", async () => {
    const result = await solve(gap);
    expect(result.status).toMatch(/reduced-accuracy|small-steps/);
    expect(result.warnings.join()).toMatch(/ill-posed/);
    expect(result.advice.filter(({ options }) => options?.gapTolerance)).toEqual([]);
  });

  test("a limit that ends the run early gives no such warning", async () => {
    expect(await solve(gap, { maxIterations: 3 })).toMatchObject({ status: "iteration-limit", warnings: [] });
  });
});

test.each([1, 2, 4])(
  "dual scaling alone recovers when μ outruns the path, on %i threads",
  async (threads) => {
    const problem = liftedTheta(200, hubEdges(200, 4, 3));
    expect((await solve(problem, { method: "dual-scaling", threads })).status).toBe("optimal");
  },
);

test("a problem beyond the memory is refused with what it needs, and the next solve works", async () => {
  const error = await solve(
    maxCut(3000, cycleEdges(3000)),
    { method: "dual-scaling" },
    { ...nodeHost, availableMemory: 1e8 },
  ).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/needs at least \d+ MB of memory, and 100 MB is available/);
  expect((await solve(cut)).status).toBe("optimal");
});
