import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decompress } from "../../../src/formats/gzip.ts";
import { readSdpa } from "../../../src/formats/sdpa/read.ts";
import { writeSdpa } from "../../../src/formats/sdpa/write.ts";
import { decodeText } from "../../../src/formats/text.ts";
import { InputError } from "../../../src/problem/errors.ts";
import { checkProblem } from "../../../src/problem/validate.ts";
import { problems } from "../../support/arbitraries.ts";
import { caseBytes, expectedCases, thrownBy } from "../../support/cases.ts";

const cleanText = decodeText(caseBytes("sdpa/clean.dat-s"));
const clean = readSdpa(cleanText).problem;
const HEADER = "1\n1\n2\n1\n";

describe("ordinary files", () => {
  test("F₀ is negated, and indices count from 0", () => {
    const { problem, description } = readSdpa("1\n2\n2 -1\n4\n0 1 1 2 3\n1 2 1 1 5\n");
    expect([...problem.b, problem.objectiveSign]).toEqual([4, -1]);
    const flat = problem.blocks.map((k) => [k.kind, k.order, ...k.matrix, ...k.row, ...k.column, ...k.value]);
    expect(flat).toEqual([
      ["semidefinite", 2, 0, 0, 1, -3],
      ["diagonal", 1, 1, 0, 0, 5],
    ]);
    expect(description).toBe("SDPA sparse format: 1 constraint, 2 blocks (order 2, diagonal 1), 2 entries");
  });

  const otherProblems = /empty-block|one-block-per|no-constraints|repeated/;
  const dialects = expectedCases().filter(
    ({ file }) => file.startsWith("sdpa/") && !otherProblems.test(file),
  );
  test.each(dialects.map(({ file, message }) => [file, message]))(
    "%s is the clean problem",
    async (file, message) => {
      const { problem, warnings } = readSdpa(await decompress(caseBytes(file)));
      expect(problem).toEqual(clean);
      expect(warnings).toEqual(message === "-" ? [] : [expect.stringMatching(new RegExp(message, "i"))]);
    },
  );

  test.each([
    ["CR line ends", cleanText.replaceAll("\n", "\r")],
    ["semicolons", cleanText.replaceAll(" ", ";")],
    ["a spreadsheet's padding", cleanText.replaceAll(" ", ",").replace(/^(\d)$/gm, "$1,,,,")],
    ["entries in braces", cleanText.replace(/^(\d \d \d \d .*)$/gm, "{$1}")],
    ["block sizes on two lines", cleanText.replace("3 -2", "3\n-2")],
    ["a DOS end-of-file mark", `${cleanText}\x1a`],
    ["explicit zeros", `${cleanText}3 1 3 3 0\n`],
    ["a dense file without braces", decodeText(caseBytes("sdpa/dense.dat")).replace(/[{},]/g, " ")],
  ])("%s changes nothing", (_, text) => {
    expect(readSdpa(text).problem).toEqual(clean);
  });

  test.each(["\n", "\r\n", "\r"])("lines that end in %j are counted across a large file", (end) => {
    const entries = Array.from({ length: 30_000 }, (_, k) => `1 1 ${k + 1} ${k + 1} ${k + 0.5}${end}`).join(
      "",
    );
    for (let padding = 0; padding < 22; padding++) {
      const text = `1${end}1${end}-30000${end}1${end}${" ".repeat(padding)}${entries}`;
      expect(readSdpa(text).problem.blocks[0].value.findIndex((value, k) => value !== k + 0.5)).toBe(-1);
      expect(thrownBy(() => readSdpa(`${text}1 1 9000 9000 1`))).toMatchObject({
        line: 30_005,
        otherLine: 9004,
      });
    }
  });

  test("a file that lost its end gets a warning", () => {
    expect(readSdpa(cleanText.slice(0, cleanText.indexOf("2 1 1 1 -3"))).warnings).toEqual([
      expect.stringMatching(/Matrices 2 to 3 .* cut short/),
    ]);
  });

  test("an objective that swallowed an entry gets a warning", () => {
    const { warnings } = readSdpa("7\n1\n2\n1 1\n0 1 1 1 3\n7 1 1 1 1\n");
    expect(warnings).toEqual([expect.stringMatching(/Line 5 .* looks like an entry/)]);
  });
});

describe("repeats", () => {
  const entryOf = (entries, duplicates) =>
    readSdpa(HEADER + entries, { duplicates }).problem.blocks[0].value[0];

  test.each([
    ["1 1 1 2 3\n1 1 1 2 3\n", 6, 3],
    ["1 1 1 2 3\n1 1 2 1 4\n", 7, 4],
    ["1 1 1 1 3\n1 1 1 1 0\n", 3, undefined],
    ["1 1 1 2 3\n1 1 2 1 3\n1 1 1 2 4\n1 1 2 1 4\n", 7, 4],
  ])("%j is refused, unless it is settled", (entries, sum, last) => {
    expect(thrownBy(() => entryOf(entries))).toMatchObject({ kind: "repeated-entry", otherLine: 5 });
    expect([entryOf(entries, "sum"), entryOf(entries, "last")]).toEqual([sum, last]);
  });

  test("mirror images stay one entry under -duplicates sum", () => {
    expect(entryOf("1 1 1 2 3\n1 1 2 1 3\n", "sum")).toBe(3);
  });
});

describe("refusals", () => {
  test.each([
    ["", "incomplete", undefined, undefined],
    ["1\n1\n", "incomplete", 2, undefined],
    ["My model\n1\n", "title", 1, "My model"],
    ["1 1\n2\n", "header", 1, "1"],
    ["1\n0\n", "header", 2, "0"],
    ["1\n1\n2.5\n", "header", 3, "2.5"],
    ["1\n1\n2 2\n1\n", "header", 3, "2 2"],
    ["1\n1\n200000\n", "limit", 3, undefined],
    ["1\n2\n-9000000 -9000000\n", "limit", 3, undefined],
    ["1\n1\n2\n1 2\n", "objective-length", 4, "1 2"],
    ["2\n1\n2\n1\n0 1 1 1 1\n", "objective-length", 4, "1"],
    ["2\n1\n2\n1 x\n", "number", 4, "x"],
    ["1\n1\n2\n1e999\n", "number", 4, "1e999"],
    [`${HEADER}1 1 1 1 1e999\n`, "number", 5, "1e999"],
    [`${HEADER}1 1 1 1 1/2\n`, "number", 5, "1/2"],
    [`${HEADER}1 1 1 1 2*3\n`, "number", 5, "2*3"],
    [`${HEADER}1 1 1.5 1 1\n`, "number", 5, "1.5"],
    [`${HEADER}1 1 1 1 2,5\n`, "decimal-comma", 5, "2,5"],
    [`${HEADER}1 1 1 1 1\n1 1 2 2 1 7\n`, "entry-length", 6, "7"],
    [`${HEADER}1 1 1 1 1\n1 1 2 2.5\n`, "entry-length", 6, "1 1 2 2.5"],
    [`${HEADER}1 1 1 1 1\n1 1 2 2 \n`, "entry-length", 6, "1 1 2 2"],
    [`${HEADER}4294967297 1 1 1 1\n`, "matrix-range", 5, "4294967297"],
    [`${HEADER}1 2 1 1 1\n`, "block-range", 5, "2"],
    [`${HEADER}1 0 1 1 1\n`, "block-range", 5, "0"],
    [`${HEADER}1 1 0 1 1\n`, "zero-based", 5, "0"],
    [`${HEADER}1 1 1 -1 1\n`, "index-range", 5, "-1"],
    ["1\n1\n-2\n1\n1 1 1 2 1\n", "off-diagonal", 5, "1 2"],
    [`${HEADER}{{1,2},{3,4}}\n{{1,0},{0,1}}\n`, "dense", 5, "3"],
    [`${HEADER}{{1,2},{2,4}}\n{{1,0}\n`, "dense", 6, undefined],
  ])("%j: %s", (text, kind, line, marked) => {
    const error = thrownBy(() => readSdpa(text));
    expect(error).toMatchObject({ kind, line });
    expect(error.span && text.split("\n")[line - 1].slice(error.span.start, error.span.end)).toBe(marked);
  });
});

describe("properties", () => {
  test("writing and then reading changes nothing", () => {
    fc.assert(
      fc.property(
        problems,
        fc.string({ unit: fc.constantFrom("1", " ", "\n", "\r", "é") }),
        (problem, comment) => {
          expect(readSdpa(writeSdpa(problem, comment)).problem).toEqual(problem);
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  test("the order of the entries does not matter", () => {
    const lines = cleanText.trim().split("\n");
    const orders = fc.shuffledSubarray(lines.slice(4), { minLength: lines.length - 4 });
    fc.assert(
      fc.property(orders, fc.nat(lines.length - 4), (shuffled, kept) => {
        const moved = shuffled.slice(kept);
        const text = [...lines.filter((line) => !moved.includes(line)), ...moved, ""].join("\n");
        expect(readSdpa(text).problem).toEqual(clean);
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  test("rank-one terms are written as the entries that they stand for", () => {
    const { problem } = readSdpa(`${HEADER}0 1 1 2 1\n`);
    const rankOne = [{ matrix: 0, scale: 2, vector: Float64Array.of(1, 3) }];
    const text = writeSdpa({ ...problem, blocks: [{ ...problem.blocks[0], rankOne }] });
    expect(text).toBe(`${HEADER}0 1 1 1 -2\n0 1 1 2 -5\n0 1 2 2 -18\n`);
  });

  const pieces = [
    "",
    " ",
    "\n",
    "\r",
    "0",
    "1",
    "9999999999",
    "-",
    "+",
    ".",
    "e",
    "e400",
    ",",
    "{",
    "*",
    "=",
    "−",
    "\0",
  ];
  const mutants = fc
    .tuple(
      fc.constantFrom("clean.dat-s", "dense.dat", "labelled-header.dat-s", "both-triangles.dat-s"),
      fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...pieces)), { minLength: 1, maxLength: 3 }),
    )
    .map(([name, edits]) =>
      edits.reduce(
        (text, [at, cut, piece]) =>
          text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut),
        decodeText(caseBytes(`sdpa/${name}`)),
      ),
    );

  function outcome(text) {
    try {
      const { problem } = readSdpa(text);
      checkProblem(problem);
      return problem;
    } catch (error) {
      if (error instanceof InputError && !/^Block \d+[:,]/.test(error.message)) return { line: error.line };
      throw error;
    }
  }

  test("a mutated file gives a sound problem or our own error, the same by the fast path and the slow", () => {
    fc.assert(
      fc.property(mutants, (text) => {
        // A no-break space at the end of a line keeps it from the byte scanner.
        expect(outcome(text)).toEqual(
          outcome(text.replace(/[\r\n]+/g, text.includes("\0") ? "$&" : "\u00a0$&")),
        );
      }),
      { seed: 2, numRuns: 4000 },
    );
  });
});

test.each([
  ["an identity", (i, j) => Number(i === j)],
  ["all ones, whose rows are valid entries", () => 1],
])("a dense block of order 5 without braces is read, when F₀ is %s", (_, entry) => {
  const rows = (value) => [0, 1, 2, 3, 4].map((i) => [0, 1, 2, 3, 4].map((j) => value(i, j)).join(" "));
  const [first, second] = [rows(entry), rows((i, j) => i + j)];
  const bare = readSdpa(["1", "1", "5", "1", ...first, ...second].join("\n"));
  expect(bare.problem).toEqual(readSdpa(`1\n1\n5\n1\n{{${first}}}\n{{${second}}}`).problem);
  expect(bare.warnings.join()).toMatch(/dense.*line \d+ is no entry/);
});

describe("a sparse file with a fault, whose numbers would fill the dense matrices,", () => {
  test.each([
    ["its last entry is cut off", `${HEADER}1 1 1 1 1\n1 1 2\n`, 6],
    ["its first entry is cut off", `${HEADER}1 1 1\n1 1 1 1 2\n`, 5],
    ["an entry is broken in two", "1\n1\n-5\n1\n1 1 1 1 1\n1 1 2\n2 1\n", 6],
    ["it has decimal commas", "2\n1\n-4\n1 1\n1 1 1 1 0,5\n2 1 2 2 1,5\n", 5],
    ["its entries are in braces", `${HEADER}{1,1,1,1,1}\n{1,1,2}\n`, 6],
    ["its lines are rows, but not symmetric", `1\n1\n5\n1\n${"1 1 1 2 3\n".repeat(9)}1 1 6 6 1\n`, 14],
  ])("is refused at the faulty line when %s", (_, text, line) => {
    const error = thrownBy(() => readSdpa(text));
    expect(error.line).toBe(line);
    expect(error.kind).not.toBe("dense");
  });

  test("is never read as dense without a word", () => {
    const entry = fc.tuple(fc.nat(1), fc.constant(1), fc.constantFrom(1, 2), fc.constantFrom(1, 2));
    const files = fc.tuple(
      fc.array(entry, { minLength: 2, maxLength: 6 }),
      fc.nat(),
      fc.constantFrom(1, 2, 3, 4, 6, 7),
    );
    fc.assert(
      fc.property(files, ([entries, at, kept]) => {
        const lines = entries.map(([matrix, block, i, value]) => [matrix, block, i, i, value]);
        lines[at % lines.length] = [...lines[at % lines.length], 1, 1].slice(0, kept);
        const count = lines.flat().length;
        fc.pre(count % 2 === 0);
        const text = `1\n1\n${-count / 2}\n1\n${lines.map((line) => line.join(" ")).join("\n")}\n`;
        try {
          return readSdpa(text).warnings.length > 0;
        } catch (error) {
          return error instanceof InputError;
        }
      }),
      { seed: 4, numRuns: 300 },
    );
  });
});

test("a dense file whose lines are wrapped anywhere is read, if they are no entries", () => {
  expect(readSdpa(`${HEADER}1.5 2 2 3 4\n5 5 6\n`).problem).toEqual(
    readSdpa(`${HEADER}{{1.5,2},{2,3}}\n{{4,5},{5,6}}\n`).problem,
  );
});

test.each(["*INTEGER", "*INTEGER*", "*INTEGERS*", "* Integers *"])(
  "the section %s is skipped with a warning",
  (mark) => {
    expect(readSdpa(`1\n1\n1\n1\n1 1 1 1 1\n${mark}\n*1\n`).warnings.join()).toMatch(/line 6.*relaxation/);
  },
);
