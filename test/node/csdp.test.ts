import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLEAN_OPTIMUM, casePath, ROOT } from "../support/cases.ts";
import { isInstalled, scratchFolder, start } from "../support/programs.ts";

const CLEAN = casePath("sdpa/clean.dat-s");
const hasCsdp = await isInstalled("csdp", "coinor-csdp");

function csdp(words, parameters = undefined, cwd = scratchFolder()) {
  if (parameters) writeFileSync(join(cwd, "param.csdp"), parameters);
  return start(join(ROOT, "dist/csdp/csdp"), words, { cwd }).done;
}

/** The lines from the verdict on, with each number reduced to its layout. */
const closing = (stdout) =>
  stdout
    .slice(stdout.search(/Success|Maximum/))
    .replace(/-?\d\.(\d+)e[-+]\d\d/g, (_, digits) => `%.${digits.length}e`);

test.runIf(hasCsdp).each([
  ["sdpa/clean.dat-s", "", 0],
  ["numerics/objective-unbounded.dat-s", "", 1],
  ["numerics/inequalities-contradict.dat-s", "", 2],
  ["sdpa/clean.dat-s", "maxiter=2\n", 4],
])("it ends %s with %j as CSDP does", async (file, parameters, code) => {
  const cwd = scratchFolder();
  const ours = await csdp([casePath(file)], parameters, cwd);
  const theirs = await start("csdp", [casePath(file)], { cwd }).done;
  expect([ours.code, theirs.code]).toEqual([code, code]);
  expect(closing(ours.stdout)).toBe(closing(theirs.stdout));
});

test("it gives CSDP's objectives and solution file, and starts from that file", async () => {
  const cwd = scratchFolder();
  const { stdout } = await csdp([CLEAN, "out"], undefined, cwd);
  for (const side of ["Primal", "Dual"]) {
    expect(Number(stdout.match(`${side} objective value: (\\S+)`)[1])).toBeCloseTo(CLEAN_OPTIMUM, 5);
  }
  expect(readFileSync(join(cwd, "out"), "utf8")).toMatch(/^2\.825\S+ -1\.431\S+ 2\.308\S+ \n1 1 1 1 2\.74/);
  const again = await csdp([CLEAN, "out", "out"], undefined, cwd);
  expect(again.code).toBe(0);
  expect(again.stdout).toMatch(/Iter: {2}0 .*Dobj: -2\.776/);
});

test("an objective that is too long, as Coq writes it, is cut with a warning", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "in"), '""\n1\n1\n1\n0.3e1 0.1e1 0.1e1\n0 1 1 1 0.2e1\n1 1 1 1 0.1e1\n');
  const { stdout, stderr } = await csdp(["in"], undefined, cwd);
  expect(Number(stdout.match(/Dual objective value: (\S+)/)[1])).toBeCloseTo(6, 6);
  expect([stdout, stderr]).toEqual([expect.stringMatching(/line 5 has 2 numbers too many/), ""]);
});

test("param.csdp sets the tolerance and the printing, and a faulty line is named", async () => {
  const iterations = async (parameters) => (await csdp([CLEAN], parameters)).stdout.match(/Iter/g).length;
  expect(await iterations("objtol=1.0e-2\n")).toBeLessThan(await iterations("axtol=1.0e-8\nmaxiter=100\n"));
  expect(await csdp([CLEAN], "printlevel=0")).toMatchObject({ code: 0, stdout: "", stderr: "" });
  const { code, stdout, stderr } = await csdp([CLEAN], "printlevel=1\nfastmode=1\nobjtoll=1\nmaxiter=-4");
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/\nparam.csdp:3: .*objtoll.*\nparam.csdp:4: .*at least 0\.\n/);
});

test("a proof in steps is not passed off as a ray", async () => {
  const cwd = scratchFolder();
  // X₁₁ = 0 and 2X₁₂ = 2. The second equation fails only once the first has emptied row 1.
  writeFileSync(join(cwd, "in"), "2\n1\n2\n0 2\n1 1 1 1 1\n2 1 1 2 1\n");
  const { code, stdout } = await csdp(["in", "out"], undefined, cwd);
  expect([code, closing(stdout)]).toEqual([1, expect.stringMatching(/primal infeasible\nNo ray .* 2 steps/)]);
  expect(stdout).not.toContain("Certificate");
  const [x, ...entries] = readFileSync(join(cwd, "out"), "utf8").trim().split("\n");
  expect(Number(x.split(" ")[1])).toBeCloseTo(-0.5, 12);
  expect(entries).toContainEqual(expect.stringMatching(/^1 1 1 2 -5e-01$/));
});

test.each([
  [[], 200, /Usage/],
  [["missing"], 201, /missing: Cannot read it/],
  [[casePath("graphs/petersen.rudy")], 201, /petersen.rudy:1: /],
  [[CLEAN, "out", "missing"], 202, /missing: Cannot read it/],
  [[CLEAN, "no/out"], 204, /no\/out: Cannot write it: [^.]*\.\n$/],
])("%j fails with CSDP's code %d", async (words, expected, message) => {
  const { code, stdout, stderr } = await csdp(words);
  expect(code).toBe(expected);
  expect(stdout + stderr).toMatch(message);
});
