import { describe, expect, test } from "vitest";
import { readSdpa } from "../../../src/formats/sdpa/read.ts";
import { writeSdpa } from "../../../src/formats/sdpa/write.ts";
import { readSolution } from "../../../src/formats/solution/read.ts";
import { streamSolution } from "../../../src/formats/solution/write.ts";
import { concatenate } from "../../../src/formats/text.ts";
import { cycle, torus } from "../../../src/graph/generators.ts";
import { relax } from "../../../src/graph/relaxations.ts";
import { maxCut, Solver } from "../../../src/library/index.ts";
import { nodeHost } from "../../../src/node/host.ts";
import { reportFactored } from "../../../src/solver/run/report-factored.ts";
import { startRun } from "../../../src/solver/run/run.ts";
import { solve } from "../planted.ts";
import { descend, expectAgreement, seededGraph } from "./support.ts";

const LOW_RANK = { method: "low-rank" };
const small = relax(seededGraph(1, { order: 100 }), "maxcut");
const large = relax(seededGraph(1, { order: 600 }), "maxcut");
const methodsOf = ({ history }) => [...new Set(history.map(({ method }) => method))];
const sdpa = (...lines) => readSdpa(lines.join("\n")).problem;

describe("the choice of method", () => {
  test("auto keeps dual scaling for a small problem, and for a start that the user gives", async () => {
    expect(methodsOf(await solve(small))).toEqual(["dual-scaling"]);
    expect(methodsOf(await solve(large))).toEqual(["low-rank"]);
    expect(methodsOf(await solve(large, { r0: 100, maxIterations: 0 }))).toEqual(["dual-scaling"]);
  });

  test("auto takes low rank where dense matrices would not fit", async () => {
    const result = await solve(large, { r0: 100 }, { ...nodeHost, availableMemory: 2e7 });
    expect([result.status, methodsOf(result)]).toEqual(["optimal", ["low-rank"]]);
  });

  test("dual scaling takes over from its y where it is slow", async () => {
    const [order, weak] = [520, 1e-4];
    const { graph } = cycle(order);
    const weight = graph.weight.map((_, k) => (k % 2 ? weak : 1));
    const result = await solve(relax({ ...graph, weight }, "bisection"), { gapTolerance: 1e-8 });
    const eigenvalue =
      1 +
      weak -
      Math.hypot(1 + weak * Math.cos((4 * Math.PI) / order), weak * Math.sin((4 * Math.PI) / order));
    const first = result.history.findIndex(({ method }) => method === "dual-scaling");
    expect(result.history[first].event).toMatch(/dual scaling starts from its y/);
    expect(result.history[first].dual).toBeCloseTo(result.history[first - 1].dual, 6);
    expect(result.objective).toBeCloseTo((order * eigenvalue) / 4, 7);
  });

  test.each([
    [["1", "1", "2", "1", "1 1 1 2 1"], /constraint 1 neither fixes nor bounds/],
    [["1", "1", "2", "1", "1 1 1 1 1"], /entry 2 of block 1 is in no constraint/],
    [["2", "1", "1", "1 1", "1 1 1 1 1", "2 1 1 1 1"], /entry 1 of block 1 is in more than one/],
    [["1", "1", "1", "-1", "1 1 1 1 1"], /constraint 1 neither/],
    [["1", "1", "2", "1", "0 1 1 2 1", "1 1 1 1 1", "1 1 2 2 1"], /constraint 1 neither/],
    [["2", "1", "1", "1 0", "1 1 1 1 1"], /constraint 2 neither/],
  ])("it is refused, with the reason, where it does not apply: %j", async (lines, reason) => {
    await expect(solve(sdpa(...lines), LOW_RANK)).rejects.toThrow(reason);
  });

  test("a bisection is recognised in SDPA's form, where ee' is spelt out", async () => {
    await expectAgreement(readSdpa(writeSdpa(relax(seededGraph(3, { order: 40 }), "bisection"))).problem);
  });

  test("a balance that no X meets is not called optimal", async () => {
    const problem = relax(cycle(6).graph, "bisection");
    problem.b[6] = 40;
    expect((await solve(problem, LOW_RANK)).status).not.toBe("optimal");
  });
});

describe.each(["maxcut", "bisection"])("the user's controls, in %s", (kind) => {
  const problem = relax(seededGraph(2, { order: 100 }), kind);

  test("a small trust radius takes longer, and no step leaves it", async () => {
    const [free, capped] = [
      await solve(problem, LOW_RANK),
      await solve(problem, { ...LOW_RANK, trustRadius: 0.05 }),
    ];
    expect(capped.status).toBe("optimal");
    expect(capped.iterations).toBeGreaterThan(free.iterations + 10);
    expect(Math.max(...capped.history.map(({ step }) => step))).toBeLessThanOrEqual(1);
  });

  test.each([1e-3, 1e-9])("a tolerance of %s is met, also if it is set in mid-run", async (gapTolerance) => {
    const run = await startRun(problem, { ...LOW_RANK, gapTolerance: 1e-6 }, nodeHost);
    run.step();
    run.adjust({ gapTolerance });
    while (run.step());
    const { status, dimacs } = run.finish();
    run.dispose();
    expect(status).toBe("optimal");
    expect(Math.abs(dimacs[4])).toBeLessThan(gapTolerance);
    expect(Math.abs(dimacs[4])).toBeGreaterThan(gapTolerance / 100);
  });

  test("a dual bound stops it at a y that is proved to be above it", async () => {
    const dualBound = (await solve(problem)).dualObjective - 1;
    const { status, provenBound } = await solve(problem, { ...LOW_RANK, dualBound });
    expect(status).toBe("dual-bound");
    expect(problem.objectiveSign * provenBound).toBeGreaterThan(dualBound);
  });
});

describe("the result", () => {
  test("is the same on any number of threads", async () => {
    const problem = relax(seededGraph(1, { order: 5000, degree: 3 }), "maxcut");
    const host = { ...nodeHost, cores: 2 };
    const [one, two] = [
      await solve(problem, { threads: 1 }, host),
      await solve(problem, { threads: 2 }, host),
    ];
    expect([one.threads, two.threads]).toEqual([1, 2]);
    expect(two.y).toEqual(one.y);
  });

  test("gives the same solution file from V as from X, which can be copied and replaced", async () => {
    const result = await solve(small, LOW_RANK);
    const chunks = [];
    streamSolution(small.blocks, result, (chunk) => chunks.push(chunk.slice()), { V: result.V });
    const { X, S } = structuredClone(result);
    expect(readSolution(concatenate(chunks), small)).toMatchObject({ X, S });
    expect(Object.assign(result, { X: [] }).X).toEqual([]);
  });

  test("says that the bound is unproved, and is not optimal, if the factor does not fit", async () => {
    const problem = relax(seededGraph(1, { order: 1000, degree: 20 }), "maxcut");
    const { context, point, status } = await descend(problem, {}, 4e6);
    expect(reportFactored(context, point, status)).toMatchObject({
      status: "reduced-accuracy",
      provenBound: null,
      warnings: [expect.stringMatching(/bound is unproved/)],
    });
  });

  test("of a Solver keeps to setWantX", async () => {
    const solver = new Solver(2, [1, 1]).setObjective([2, 3]).setOptions(LOW_RANK).setWantX(0, false);
    const { X } = await solver.setSingleton(0, 1, 0, 1).setSingleton(1, 2, 0, 1).solve();
    expect([X[0].length, X[1][0]]).toEqual([0, expect.closeTo(3, 12)]);
  });
});

describe("above the limit of dense matrices", () => {
  const { graph } = torus(116, 116);

  test("a cut has V and a proven bound, and no X", async () => {
    const { status, X, S, V, provenBound, rounded } = await maxCut(graph);
    expect([status, X, S, V[0].length % 116 ** 2]).toEqual(["optimal", [], [], 0]);
    expect(provenBound / (2 * 116 ** 2)).toBeCloseTo(1, 6);
    expect(rounded).toMatchObject({ value: 2 * 116 ** 2, optimal: true });
  });

  test("other methods and other problems are refused", async () => {
    await expect(maxCut(graph, { method: "dual-scaling" })).rejects.toThrow(/limit of 13000.*automatic/);
    await expect(solve(sdpa("1", "1", "13001", "1", "1 1 1 2 1"))).rejects.toThrow(
      /limit of 13000.*neither fixes/,
    );
    expect(() => relax(graph, "theta")).toThrow(/limit of 13000/);
    expect(() => writeSdpa(relax(graph, "bisection"))).toThrow(/limit of 13000/);
  });
});
