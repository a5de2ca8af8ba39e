import { describe, expect, it, onTestFinished, vi } from "vitest";
import { cycle } from "../../src/graph/generators.ts";
import { nodeHost } from "../../src/node/host.ts";
import { createCalls, faultOf } from "../../src/worker/calls.ts";
import { PATTERN } from "../../src/worker/messages.ts";
import { heatMap } from "../../src/worker/pictures.ts";
import { hyperbola } from "../e2e/problems.ts";

const sdpa = (text: string | Blob) => ({ mode: "sdpa", text });

function worker() {
  const iterations = [];
  const calls = createCalls(
    nodeHost,
    (progress) => progress.type === "iteration" && iterations.push(progress.iteration.iteration),
  );
  return { calls, iterations };
}

describe("a worker", () => {
  it("makes one iteration for each step, however quickly they are asked for", async () => {
    const { calls, iterations } = worker();
    const answer = calls.solve(sdpa(hyperbola()), {}, "step");
    calls.setPace("step");
    calls.setPace("step");
    await expect.poll(() => iterations, { timeout: 30_000 }).toEqual([0, 1, 2, 3]);
    calls.setPace("stop");
    expect((await answer).result).toMatchObject({ status: "stopped", iterations: 3 });
  });

  it("does not count a pause against the time limit", async () => {
    const { calls, iterations } = worker();
    const answer = calls.solve(sdpa(hyperbola()), { timeLimit: 3600 }, "step");
    await expect.poll(() => iterations, { timeout: 30_000 }).toEqual([0, 1]);
    const now = performance.now.bind(performance);
    const aDayLater = vi.spyOn(performance, "now").mockImplementation(() => now() + 86_400_000);
    onTestFinished(() => aDayLater.mockRestore());
    calls.setPace("run");
    expect((await answer).result.status).toBe("optimal");
  });

  it("drops a paused run for a new one, whose solution it then gives", async () => {
    const { calls } = worker();
    const first = calls.solve(sdpa(hyperbola(1)), {}, "pause");
    const second = calls.solve(sdpa(new Blob([hyperbola(4)])), {}, "run");
    expect(await first).toBeUndefined();
    expect((await second).result.objective).toBeCloseTo(8, 5);
    const x = (await calls.solutionFile().text()).split("\n")[0].trim().split(" ").map(Number);
    expect(x).toEqual([expect.closeTo(4, 3), expect.closeTo(4, 3)]);
  });

  it("gives the factor of a low-rank run, whose rows are the vertices' vectors", async () => {
    const { calls } = worker();
    const source = { mode: "graph", kind: "maxcut", graph: cycle(5).graph };
    expect((await calls.solve(source, {}, "run")).hasFactor).toBe(false);
    expect(() => calls.factorFile()).toThrow(/low-rank/);

    expect((await calls.solve(source, { method: "low-rank" }, "run")).hasFactor).toBe(true);
    const [version, , , ...lines] = (await calls.factorFile().text()).trimEnd().split("\n");
    const V = lines.map((line) => line.split(" ").map(Number));
    const cosines = V.map((u, i) => u.reduce((sum, entry, k) => sum + entry * V[(i + 1) % 5][k], 0));
    expect(version).toBe("# SDP Workbench factor, version 1: X = VV'");
    expect(cosines).toEqual(Array(5).fill(expect.closeTo(Math.cos((4 * Math.PI) / 5), 3)));
  });

  it("names a fault's line, and advises no command-line flag", async () => {
    const fault = await worker()
      .calls.check(sdpa(`${hyperbola()}2 1 2 2 5\n`))
      .catch(faultOf);
    expect(fault).toMatchObject({ cause: "input", kind: "repeated-entry", line: 8, otherLine: 7 });
    expect(fault.message).not.toContain("-duplicates");
  });
});

describe("pictures", () => {
  it("show where each block has entries", async () => {
    const { block, objective, constraint } = PATTERN;
    const { picture } = await worker().calls.structure(
      sdpa("1\n2\n2 -1\n1\n0 1 1 2 1\n1 1 1 1 1\n0 2 1 1 1\n1 2 1 1 1\n"),
    );
    expect(Array.from(picture.cells)).toEqual([
      ...[block | constraint, block | objective, 0],
      ...[block | objective, block, 0],
      ...[0, 0, objective | constraint],
    ]);
  });

  it("keep the largest entry of a patch, with its sign", () => {
    const order = 400;
    const values = new Float64Array(order * order).fill(1);
    values[order * order - 1] = -7;
    const { size, cells } = heatMap(values, { kind: "semidefinite", order });
    expect([size < order, cells[0], cells.at(-1)]).toEqual([true, 1, -7]);
  });
});
