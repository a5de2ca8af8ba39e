import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readProblem } from "../../src/formats/read-problem.ts";
import { runProgram, startProgram } from "../support/programs.ts";
import { modelPath, modelText } from "./support.ts";

const rows = modelText("notation.tsv")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"));
const run = (input, ...flags) => runProgram("dsdp4", ["-", "-printyes", "0", ...flags], { input });

test.concurrent.for(rows.map((row) => row.slice(1)))(
  "%s",
  async ([file, , statuses, objective, , message]) => {
    const path = modelPath(file.replace("notation/", ""));
    const { code, stdout, stderr } = await runProgram("dsdp4", [path, "-json"]);
    if (statuses === "refused") {
      expect([code, stderr.replace(path, "FILE")]).toEqual([65, expect.stringMatching(message)]);
      return;
    }
    const json = JSON.parse(stdout);
    expect(statuses.split("|")).toContain(json.status);
    expect(json.outcome).toBe(objective === "-" ? "infeasible" : "optimal");
    if (objective === "-") return;
    const [value, tolerance = 1e-6] = objective.split("~").map(Number);
    expect(Math.abs(json.objective - value)).toBeLessThanOrEqual(tolerance * (1 + Math.abs(value)));
  },
);

const MODEL =
  "variable P(2,2) symmetric\nvariable x(2)\nminimize trace(P) + 10\nP ⪰ [2 -1; -1 3]\nx == [4; 5]\ny: x(1) <= 6";

test("the summary leads with the variables and constraints", async () => {
  const { code, stdout } = await run(MODEL, "-gaptol", "1e-9");
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Outcome +optimal\nObjective +1[45][.\d]*\n/m);
  expect(stdout).toMatch(/^P +\[ 2 {2}-1\]\n +\[-1 {3}3\]\nx +\[4 {2}5\]'\n/m);
  expect(stdout).toMatch(/^Line 4 +P ⪰ \[2 -1; -1 3\] +\(active\)\n.*\nLine 6 +y: x\(1\) <= 6 +\(slack 2\)/m);
});

test("the JSON has them too, from a gzipped file in UTF-16", async () => {
  const json = JSON.parse((await run(gzipSync(Buffer.from(`\ufeff${MODEL}`, "utf16le")), "-json")).stdout);
  expect(json.variables.P[0]).toEqual([expect.closeTo(2, 5), expect.closeTo(-1, 5)]);
  expect(json.constraints[2]).toMatchObject({
    line: 6,
    name: "y",
    active: false,
    slack: expect.closeTo(2, 5),
  });
});

test("an infeasible model names its lines, even where its goal has a ray", async () => {
  const { stdout } = await run("variables x y\nminimize x\ny >= 1\ny <= 0");
  expect(stdout).toMatch(/^Outcome +infeasible.*\nConflict +lines 3, 4 cannot all hold\nLine 3 +y >= 1/m);
});

test("the summary, the JSON and the exit code are about the model as written", async () => {
  const [strict, plain] = await Promise.all([
    run("variable x\nx > 0\nx <= 0"),
    run("variable x(2)\nminimize norm(x)\nsum(x) == 2", "-json"),
  ]);
  expect([strict.code, strict.stdout]).toEqual([2, expect.stringMatching(/^Outcome +infeasible.*strictly/m)]);
  const { objective, objectiveMargin, worstViolation } = JSON.parse(plain.stdout);
  expect(Math.abs(objective - Math.SQRT2)).toBeLessThanOrEqual(objectiveMargin + 1e-15);
  expect(Math.max(objectiveMargin, worstViolation.relative)).toBeLessThan(1e-5);
});

test("Ctrl+C ends the search for a feasible point that follows a ray", async () => {
  // Presolve finds the ray at once. Left to itself, the search would take seconds to prove the model infeasible.
  const input = `variables t x(3000)
    minimize t
    0 <= x <= 1
    -0.5 <= x(3:end) - x(2:end-1) + x(1:end-2) <= 0.5
    sum(x) >= 3001`;
  const { child, done } = startProgram("dsdp4", ["-"], { input });
  child.stdout.once("data", () => child.kill("SIGINT"));
  expect((await done).stdout).toMatch(/^Outcome +unbounded/m);
});

test("the SDPA file that a model became has the same optimum, as its comment says", async () => {
  const { stdout: sdpa } = await run(MODEL, "-nosolve", "-write-sdpa", "-");
  const [, sign, constant] = /optimal (-?)c'x \+ \((.*)\)/.exec(sdpa);
  const { objective } = JSON.parse((await run(sdpa, "-json")).stdout);
  expect((sign ? -objective : objective) + Number(constant)).toBeCloseTo(15, 5);
  await expect(readProblem(MODEL)).rejects.toThrow(/solveModel/);
});
