import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dimacsErrors, readSdpa, readSolution } from "../../../src/library/index.ts";
import { casePath } from "../../support/cases.ts";
import { ringProblem, runProgram, scratchFolder } from "../../support/programs.ts";

test("-save-factor writes version 1, with the x of -save and a V whose product is its X", async () => {
  const [cwd, input] = [scratchFolder(), ringProblem(40)];
  const { code } = await runProgram("dsdp4", ["-", "-save", "whole", "-save-factor", "V"], { cwd, input });
  const { problem } = readSdpa(input);
  const solution = readSolution(problem, readFileSync(join(cwd, "whole")));
  const [version, shape, x, ...lines] = readFileSync(join(cwd, "V"), "utf8").trimEnd().split("\n");
  const V = lines.map((line) => line.split(" ").map(Number));
  expect([code, version]).toEqual([0, "# SDP Workbench factor, version 1: X = VV'"]);
  expect(shape).toBe(`# columns ${V[0].length} blocks 40`);
  expect(x).toBe(`# x ${solution.y.map((entry) => -entry).join(" ")}`);
  const product = V.flatMap((u) => V.map((v) => u.reduce((sum, entry, k) => sum + entry * v[k], 0)));
  expect([...solution.X[0]]).toEqual(product.map((entry) => expect.closeTo(entry, 12)));
  expect(Math.max(...(await dimacsErrors(problem, solution)).map(Math.abs))).toBeLessThan(1e-7);
});

test("above the dense limit, -save is refused before the solve, and -save-factor works", async () => {
  const [cwd, input] = [scratchFolder(), "13001 2\n1 2 1\n2 13001 1\n"];
  const refusal = { code: 65, stdout: "", stderr: expect.stringMatching(/limit of 13000.*-save-factor/) };
  expect(await runProgram("maxcut", ["-", "-save", "whole"], { cwd, input })).toMatchObject(refusal);
  expect(existsSync(join(cwd, "whole"))).toBe(false);
  const { stdout } = await runProgram("maxcut", ["-", "-save-factor", "V", "-json"], { cwd, input });
  expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", rounded: { value: 2, optimal: true } });
  expect(readFileSync(join(cwd, "V"), "utf8").trimEnd().split("\n")).toHaveLength(3 + 13001);
});

test.each([
  [["-save-factor", "V"], 65, /low-rank method needs constraints that fix or bound/],
  [["-save-factor", "V", "-method", "dual-scaling"], 64, /no V/],
  [["-save-factor", "V", "-nosolve"], 64, /no V/],
  [["-save-factor", "V", "-save", "V"], 64, /same file/],
  [["-save-factor", "-", "-json"], 64, /standard output/],
])("%j is refused", async (flags, code, reason) => {
  const outcome = await runProgram("dsdp4", [casePath("sdpa/clean.dat-s"), ...flags], {
    cwd: scratchFolder(),
  });
  expect(outcome).toMatchObject({ code, stderr: expect.stringMatching(reason) });
});
