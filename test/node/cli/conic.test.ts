import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readMat } from "../../../src/formats/mat/read.ts";
import { jsonPieces } from "../../../src/node/cli/system/json.ts";
import { fixture, fixturePath, near, SEDUMI_X, SEDUMI_Y } from "../../formats/conic/support.ts";
import { runProgram, scratchFolder } from "../../support/programs.ts";

const dsdp4 = (words, input) => runProgram("dsdp4", words, { input });
const json = async (words, input) => JSON.parse((await dsdp4([...words, "-json"], input)).stdout);

test("a gzipped SeDuMi file on standard input gets its x and y, in the JSON and in a .mat file", async () => {
  const path = join(scratchFolder(), "answer.MAT");
  const report = await json(["-", "-save", path], gzipSync(fixture("octave-v7.mat")));
  expect(report).toMatchObject({
    outcome: "optimal",
    objective: expect.closeTo(8, 5),
    x: SEDUMI_X,
    y: SEDUMI_Y,
  });
  const saved = report.x.map(() => 0);
  readMat(readFileSync(path))
    .get("x")
    .matrix()
    .forEach((i, _, value) => void saved.splice(i, 1, value));
  expect(saved).toEqual(report.x);
});

test("a CBF file's summary leads with its own terms, and its JSON has the matrices", async () => {
  const { stdout } = await dsdp4([fixturePath("cones.cbf"), "-printyes", "0"]);
  expect(stdout.trim()).toMatch(/^Outcome +optimal\nObjective +(11|10\.9999)/);
  const { X, Y } = await json([fixturePath("cones.cbf")]);
  expect([X, Y]).toEqual([[[near([1, 1]), near([1, 1])]], [[near([0.5, -0.5]), near([-0.5, 0.5])]]]);
});

test("-write-sdpa converts, and says how the optimum carries over", async () => {
  const { stdout } = await dsdp4([fixturePath("cones.cbf"), "-nosolve", "-write-sdpa", "-"]);
  const [, minus, constant] = stdout.match(/^\* .* optimal (-?)c'x \+ \((.*)\)\.$/m);
  const { objective } = await json(["-"], stdout);
  expect((minus ? -objective : objective) + Number(constant)).toBeCloseTo(11, 5);
});

test("any other name saves the converted problem's solution, which -y0 takes", async () => {
  const [file, path] = [fixturePath("octave-v7.mat"), join(scratchFolder(), "solution")];
  expect((await dsdp4([file, "-save", path])).stderr).toContain("-save NAME.mat");
  expect((await json([file, "-y0", path])).objective).toBeCloseTo(8, 5);
});

test.each([
  ["optimal", "optimal", "1\n1\n-1\n1\n1 1 1 1 1\n"],
  ["unbounded", "primal-infeasible", "1\n1\n-1\n-1\n1 1 1 1 1\n"],
  ["infeasible", "dual-infeasible", "1\n1\n-2\n1\n0 1 1 1 1\n1 1 1 1 1\n1 1 2 2 -1\n"],
])("an SDPA file that is %s has the status %s", async (outcome, status, text) => {
  expect(await json(["-"], text)).toMatchObject({ outcome, status });
});

test("JSON in pieces is JSON.stringify's", () => {
  const long = Array.from({ length: 40_000 }, (_, k) => k / 7);
  const rest = { none: undefined, list: [undefined, Number.NaN, { 'a"': null }, []], text: "\n" };
  const pieces = jsonPieces({ long: Float64Array.from(long), empty: new Float64Array(0), ...rest });
  expect([...pieces].join("")).toBe(JSON.stringify({ long, empty: [], ...rest }));
});
