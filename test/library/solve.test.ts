import { expect, onTestFinished, test, vi } from "vitest";
import {
  decompress,
  dimacsErrors,
  graphFromEdges,
  lovaszTheta,
  maxCut,
  readGraph,
  readSdpa,
  solve,
  writeGraph,
} from "../../src/library/index.ts";
import { CLEAN_OPTIMUM, caseBytes, ROOT } from "../support/cases.ts";
import { ringProblem, start } from "../support/programs.ts";

const { problem } = readSdpa(caseBytes("sdpa/clean.dat-s").buffer);

test("solve reports each iteration, and its errors can be measured again", async () => {
  const seen = [];
  const result = await solve(problem, { onIteration: (record) => seen.push(record) });
  expect(result.objective).toBeCloseTo(CLEAN_OPTIMUM, 4);
  expect(seen).toEqual(result.history);
  expect(Math.max(...(await dimacsErrors(problem, result)).map(Math.abs))).toBeLessThan(1e-6);
  expect((await dimacsErrors(problem, { ...result, y: [0, 0, 0] }))[2]).toBeGreaterThan(0.01);
});

test("a gzipped download is read from its ArrayBuffer", async () => {
  expect(readSdpa(await decompress(caseBytes("sdpa/gzipped.dat-s.gz").buffer)).problem).toEqual(problem);
});

test("it prints only when asked, and leaves X out when asked", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  expect((await solve(problem, { wantX: false })).X).toEqual([]);
  expect(log).not.toHaveBeenCalled();
  const { iterations } = await solve(problem, { print: true });
  expect(log).toHaveBeenCalledTimes(iterations + 1);
});

test("a timer can abort a solve", async () => {
  const result = await solve(readSdpa(ringProblem(700)).problem, {
    method: "dual-scaling",
    signal: AbortSignal.timeout(1),
  });
  expect(result.status).toBe("stopped");
});

test("two solves at once take turns, and do not disturb each other", async () => {
  const problems = [500, 450].map((n) => readSdpa(ringProblem(n)).problem);
  const turns = [];
  const together = await Promise.all(
    problems.map((p, k) =>
      solve(p, { method: "dual-scaling", threads: 1, onIteration: () => turns.push(k) }),
    ),
  );
  expect(turns.join("")).toMatch(/01+0|10+1/);
  for (const [k, p] of problems.entries())
    expect((await solve(p, { method: "dual-scaling", threads: 1 })).y).toEqual(together[k].y);
});

test("a process exits by itself after a threaded solve, also one whose callback threw", async () => {
  const input = `
    import { readSdpa, solve } from "sdp-workbench";
    const { problem } = readSdpa(${JSON.stringify(ringProblem(900))});
    const fail = ({ iteration }) => { if (iteration === 3) throw new Error("mine"); };
    console.log(await solve(problem, { threads: 2, onIteration: fail }).catch((error) => error.message));
    const { status, threads } = await solve(problem, { threads: 2 });
    console.log(status, String(threads));`;
  const { done } = start(process.execPath, ["--input-type=module"], { cwd: ROOT, input, timeout: 50_000 });
  expect(await done).toMatchObject({ code: 0, stdout: "mine\noptimal 2\n" });
});

const withBlock = (changes) => ({
  ...problem,
  blocks: [{ ...problem.blocks[0], ...changes }, problem.blocks[1]],
});

test.each([
  [{ problem }, {}, /Expected a Problem/],
  [withBlock({ order: 2 }), {}, /Block 0, constraint 0: entry \(0, 2\) is outside/],
  [
    withBlock({ value: problem.blocks[0].value.map(() => Number.NaN) }),
    {},
    /Block 0, constraint 0: .* is NaN/,
  ],
  [problem, { gaptol: 1e-3 }, /no option "gaptol".*gapTolerance/],
  [problem, { gapTolerance: -1 }, /gapTolerance must be at least/],
  [problem, { y0: [1, 2] }, /y0 has length 2, but it must have length 3/],
])("a mistake is named (%#)", async (given, options, message) => {
  await expect(solve(given, options)).rejects.toThrow(message);
});

test("graphs keep their labels, and an edge in both directions counts once", async () => {
  const edges = [
    [10, 20, 2],
    [20, 10, 2],
    [20, 30],
    [30, 10],
  ];
  const { rounded } = await maxCut(readGraph(writeGraph(edges)).graph);
  expect(rounded.value).toBe(3);
  expect([[10], [10, 30]]).toContainEqual(rounded.vertices);
  expect((await lovaszTheta(edges, { complement: true })).rounded).toEqual({
    value: 3,
    vertices: [10, 20, 30],
    optimal: true,
  });
});

test.each([
  [[[1, 1]], /loop/],
  [
    [
      [1, 2, 1],
      [2, 1, 5],
    ],
    /two weights, 1 and 5/,
  ],
  [[[1, 2, Number.NaN]], /needs a weight/],
  [[[1]], /not by undefined/],
])("the edges %j are refused", (edges, message) => {
  expect(() => graphFromEdges(edges)).toThrow(message);
});
