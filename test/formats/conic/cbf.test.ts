import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recognise } from "../../../src/formats/detect.ts";
import { ROOT } from "../../support/cases.ts";
import { fixture, near, refusal, solved } from "./support.ts";

const cbf = (text) => `VER|3|OBJSENSE|MIN|${text}`.replaceAll("|", "\n");

/** Minimise t subject to [t a; a t] ⪰ 0, where the given lines set a. */
const withEntries = (...lines) =>
  cbf(
    `VAR|1 1|F 1|PSDCON|1|2|OBJACOORD|1|0 1|HCOORD|2|0 0 0 0 1|0 0 1 1 1|DCOORD|${lines.length}|${lines.join("|")}`,
  );

test("every cone and coordinate is read, and answered in the file's sense with its constant", async () => {
  const { format, outcome, objective, constant, x, y, X, Y } = await solved(fixture("cones.cbf"));
  expect([format, outcome, objective, constant]).toEqual(["cbf", "optimal", expect.closeTo(11, 5), 20]);
  expect([x, y, ...X, ...Y].map((values) => [...values])).toEqual([
    near([5, 3, 4, 2, 1, -1, 0, 0]),
    near([0.6, 0.8, 1, 2, -2, 1, -1, 0]),
    near([1, 1, 1, 1]),
    near([0.5, -0.5, -0.5, 0.5]),
  ]);
});

test("the manual's example has the optimum that it says, with any line ends", async () => {
  const example = readFileSync(join(ROOT, "docs/conic-formats.md"), "utf8").match(/^VER\n[^`]*/m)[0];
  for (const end of ["\n", "\r\n", " \r"]) {
    expect((await solved(`\uFEFF${example.replaceAll("\n", end)}`)).objective).toBeCloseTo(2, 5);
  }
});

test("an entry counts once in either triangle or both, and a repeat needs a rule", async () => {
  for (const lines of [["0 1 0 3"], ["0 0 1 3"], ["0 1 0 3", "0 0 1 3"]]) {
    expect((await solved(withEntries(...lines))).objective).toBeCloseTo(3, 5);
  }
  const repeated = withEntries("0 1 0 3", "0 1 0 4");
  expect((await refusal(repeated)).message).toMatch(/Lines 20 and 21 give the same position/);
  expect((await solved(repeated, { duplicates: "sum" })).objective).toBeCloseTo(7, 5);
  expect((await solved(repeated, { duplicates: "last" })).objective).toBeCloseTo(4, 5);
});

test("what is dropped is told", async () => {
  const { objective, warnings } = await solved(
    `${withEntries("0 1 0 0.5")}\nINT\n1\n0\nPSDCONRANK1\n1\n0\nCHANGE\nOBJSENSE\nMAX`,
  );
  expect(objective).toBeCloseTo(0.5, 5);
  expect(warnings.join("\n")).toMatch(/line 21.*relaxation.*integer.*\n.*rank-one.*\n.*CHANGE/);
});

test.each([
  ["VAR|4 1|EXP 4", 7, /EXP has 3 entries, not 4/],
  ["POWCONES|1 2|2|1|-1", 9, /positive/],
  ["POWCONES|1 3|2|1|1", 6, /declares 3 parameters, but its cones have 2/],
  ["POWCONES|1 2|2|1|1|VAR|3 1|@0:POW* 3", 12, /No POW\*CONES section above/],
  ["POWCONES|1 2|2|1|1|CON|1 1|@0:POW 1", 12, /2 parameters/],
  ["POWCONES|1 2|2|1e20|1|CON|3 1|@0:POW 3", 12, /too far apart/],
  ["CON|3 1|SVECPSD 3", 7, /cone "SVECPSD"/],
  ["VAR|3 1|F 2", 6, /declares 3 scalars, but its cones hold 2/],
  ["VAR|1 1|QR 1", 7, /at least 2/],
  ["VAR|2 1|F 2|OBJACOORD|1|2 1", 10, /no variable 2: VAR numbers them 0 to 1/],
  ["BCOORD|1|0 1", 7, /no CON section/],
  ["PSDVAR|1|2|OBJFCOORD|1|0 2 0 1", 10, /no row 2/],
  ["VAR|2 1|F 2|OBJACOORD|1|0 1|1 1", 11, /Check the count that heads OBJACOORD/],
  ["VAR|2 1|F 2|OBJACOORD|2|0 1", 10, /"variable value" here, but the file ends/],
  ["OBJBCOORD|1e999", 6, /finite number/],
  ["OBJSENSE|MAX", 5, /already given, at line 3/],
  ["QCOORD|0", 5, /not a keyword/],
  ["PSDVAR|1|900000000", 7, /over the limit/],
  ["VAR|9000000000 1|F 9000000000", 7, /limit/],
  ["PSDCON|900000000000|2", 7, /the file ends/],
  ["ACOORD|40000000", 6, /the file ends/],
  ["VAR|150000000 1|L+ 150000000", undefined, /limit/],
])("%s is refused at its line", async (text, line, message) => {
  expect(await refusal(cbf(text))).toMatchObject({ line, message: expect.stringMatching(message) });
});

test.each([
  '<?xml version="1.0"?>\n<graphml>\n<graph>\n<data key="d0">\n1\n2\n</data>',
  "graph [\n  directed 0\n  node [\n    id 0\n  ]\n]",
  "graph G {\n1;\n2;\n3;\n1 -- 2;\n}",
  "// made by a script\n/* of ours */\nstrict digraph\n{\n  1\n  2\n}",
])("%j is a graph", (text) => expect(recognise(text)).toBe("graph"));

test("an SDPA file may have a title about a graph", () => {
  expect(recognise("graph partitioning\n1\n1\n2\n{1}\n1 1 1 1 1\n")).toBe("sdpa");
});
