import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/library/index.ts";
import { LIMITS } from "../../src/problem/limits.ts";
import { OPTIONS } from "../../src/solver/options.ts";
import { ROOT } from "../support/cases.ts";
import { start } from "../support/programs.ts";

const manual = readFileSync(join(ROOT, "docs/library.md"), "utf8");
const examples = manual.match(/(?<=^```js\n).*?(?=^```)/gms);

test.each(examples.map((source, k) => [k + 1, source]))(
  "example %i prints what it says",
  async (_, input) => {
    const env = { ...process.env, FORCE_COLOR: "0" };
    const { code, stdout, stderr } = await start(process.execPath, ["--input-type=module"], {
      cwd: ROOT,
      input,
      env,
    }).done;
    expect(code, stderr).toBe(0);
    expect(stdout.trim().split("\n")).toEqual(input.match(/(?<=\/\/ → ).*/g));
  },
);

test("the exports, which must stay supported, are these, and the manual has them all", () => {
  const names =
    "InputError Solver decompress dimacsErrors dsdp graphFromEdges lovaszTheta maxCut minBisection " +
    "readGraph readProblem readSdpa readSolution solve solveModel writeGraph writeSdpa writeSolution";
  expect(Object.keys(library).sort()).toEqual(names.split(" "));
  const methods = Object.getOwnPropertyNames(library.Solver.prototype).filter(
    (name) => name !== "constructor",
  );
  expect([...names.split(" "), ...methods].filter((name) => !manual.includes(name))).toEqual([]);
});

test("the manual's defaults are the solver's", () => {
  for (const [name, { flag, default: value, defaultMeans }] of Object.entries(OPTIONS)) {
    expect(manual).toContain(`| \`${name}\` | \`${flag}\` | ${defaultMeans ?? value} |`);
  }
});

test("the format's page has the true limits, and an example that solves", async () => {
  const page = readFileSync(join(ROOT, "docs/sdpa-format.md"), "utf8");
  const { fileBytes, ...counts } = LIMITS;
  const limits = [
    `${fileBytes / 1e9} GB`,
    ...Object.values(counts).map((count) => count.toLocaleString("en")),
  ];
  expect(limits.filter((limit) => !page.includes(`| ${limit} |`))).toEqual([]);
  const { problem } = library.readSdpa(page.split("```")[1]);
  expect((await library.solve(problem)).objective).toBeCloseTo(2.5, 5);
});
