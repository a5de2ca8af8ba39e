import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { recognise } from "../../src/formats/detect.ts";
import { caseBytes, casePath } from "../support/cases.ts";
import { runProgram } from "../support/programs.ts";

const SDPA = "2\n1\n2\n1 1\n0 1 1 2 3\n1 1 1 1 1\n2 1 2 2 1\n";
const MODEL = "variable x\nminimize x\nx >= 2\n";
const EDGES = "1 2\n2 3\n3 1\n";

it.each([
  `c = 2;\n${"disp('a, b');\nfprintf('%d [', c);\n".repeat(30)}cvx_begin\ncvx_end`,
  "function y = twice(x)\n  y = 2*x;\nend",
  "k = 0;\nwhile k < 3\n  c{k+1} = 1 + 2i;\n  k = k + 1;\nend\nhold on",
  "indeterminates x y\nsos(x^4*y^2 + 1)",
  "P = sdpvar(2,2);\noptimize([P >= 0], trace(P))",
  "Here is the model, as you asked:\n\n```matlab\n>> cvx_begin\n>> variable x\n>> cvx_end\n```\nHope it helps",
  `A = [\n${"1 2\n".repeat(40_000)}];`,
])("a script is a model, whether or not it can be parsed (%#)", (text) => {
  expect(recognise(text)).toBe("model");
});

it("a table is a graph, though its rows begin with numbers or hold a model's words", () => {
  const texts = [
    ...readdirSync(casePath("tables")).map((name) => caseBytes(`tables/${name}`)),
    '1 "a" "b"\n2 "b" "c"\n3 "c" "d"\n4 "d" "a"\n',
    "ID\tA\tB\tkm\tYear\n1\tAda\tBo\t6\t\n2\tBo\tCy\t4\t2020\n3\tCy\tDi\t1\t2021\n4\tDi\tBo\t2\t2021\n",
    "variable constant\nconstant function\nminimize variable\n",
  ];
  expect(new Set(texts.map((text) => recognise(text)))).toEqual(new Set(["graph"]));
});

it.each([
  ["", "a.model", "model"],
  ["", "A.CBF.gz", "cbf"],
  ["", "a.txt", "sdpa"],
  [SDPA.replace("2\n1\n", "2 1\n"), "a.dat-s", "sdpa"],
  [SDPA, "a.csv", "sdpa"],
  [SDPA, "a.m", "sdpa"],
  [MODEL, "a.dat-s", "model"],
  [EDGES, "a.m", "graph"],
])("the name settles only what the content leaves open: %j in %s", (text, name, kind) => {
  expect(recognise(text, { name })).toBe(kind);
});

it.each([
  ["1", "model", "model"],
  ["1\n2\n", "model", "model"],
  ["some words", "model", "model"],
  ["x = 1", "sdpa", "sdpa"],
  ["0 1 1 2 3\n", "sdpa", "sdpa"],
  [SDPA, "model", "sdpa"],
  [MODEL, "sdpa", "model"],
  ["VER\n3\n", "model", "cbf"],
])("%j, pasted into the editor for %s, is %s", (text, expected, kind) => {
  expect(recognise(text, { expected })).toBe(kind);
});

it.each([
  ["model", "", /model/],
  ["cbf", "", /empty.*CBF/],
  ["sdpa", MODEL, /number of constraints/],
])("dsdp4 -format %s gives %j to that reader", async (format, input, message) => {
  const { code, stderr } = await runProgram("dsdp4", ["-", "-format", format], { input });
  expect([code, stderr]).toEqual([65, expect.stringMatching(message)]);
});
