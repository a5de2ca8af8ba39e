import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { quickFixes } from "../../src/app/editor/quick-fixes.ts";
import { explain } from "../../src/app/editor/sdpa/explain.ts";
import { readSdpa } from "../../src/formats/sdpa/read.ts";
import { faultOf } from "../../src/worker/calls.ts";

const TEXT = '"A title\n3 = mDIM\n2\n{4, -2}\n1 2\n7.5\n3 1 1 4 -0.5\n0 2 2 2 1 * a remark\n';

function fixesOf(text: string) {
  try {
    readSdpa(text);
  } catch (error) {
    return quickFixes({ mode: "sdpa", text }, faultOf(error));
  }
  throw new Error("The text has no fault.");
}

describe("hover", () => {
  it.each([
    [1, 2, undefined],
    [2, 0, "m = 3"],
    [3, 0, "2 blocks"],
    [4, 1, "Block 1 is of order 4"],
    [4, 5, "Block 2 is diagonal, of order 2"],
    [6, 1, "c₃ = 7.5"],
    [7, 3, "F₃, block 1, row 1, column 4 is -0.5"],
    [8, 0, "F₀, block 2, row 2, column 2 is 1"],
  ])("at line %i, column %i reads %s", (line, column, heading) => {
    expect(explain(TEXT, TEXT.split("\n")[line - 1], line, column)[0]).toBe(heading);
  });
});

describe("quick fixes", () => {
  it.each([
    ["My title\n1\n1\n1\n1\n", "* My title\n1\n1\n1\n1\n"],
    ["1\n1\n2\n1,5\n1 1 1 2 -2,5e3\n1,1,2,2,4\n", "1\n1\n2\n1.5\n1 1 1 2 -2.5e3\n1,1,2,2,4\n"],
    ["1\n1\n10\n1\n1 1 0 9 0\n1 1 9 9 2 * last\n", "1\n1\n10\n1\n1 1 1 10 0\n1 1 10 10 2 * last\n"],
    ["1\n2\n(3, -2)\n1\n1 2 1 2 1\n", "1\n2\n(3, 2)\n1\n1 2 1 2 1\n"],
    ["1\n2\n3\n-2\n1\n1 2 5 5 1\n", "1\n2\n3\n-5\n1\n1 2 5 5 1\n"],
    ["1\n1\n2\n1\n1 1 1 1 1\n1 1 2\n", "1\n1\n2\n1\n1 1 1 1 1\n* 1 1 2\n"],
  ])("mend %j", (faulty, mended) => {
    expect(fixesOf(faulty)[0].change()).toEqual({ text: mended });
    expect(() => readSdpa(mended)).not.toThrow();
  });

  it("turn a file with decimal commas and a zero-based file into the same problem", () => {
    const [first, second] = ["decimal-commas", "zero-based"].map((name) => {
      const text = readFileSync(new URL(`../fixtures/cases/refused/${name}.dat-s`, import.meta.url), "utf8");
      return readSdpa(fixesOf(text)[0].change().text).problem;
    });
    expect(first).toEqual(second);
  });

  it("offer both rules for a repeated entry", () => {
    const changes = fixesOf("1\n1\n1\n1\n1 1 1 1 1\n1 1 1 1 2\n").map((fix) => fix.change());
    expect(changes).toEqual([{ duplicates: "sum" }, { duplicates: "last" }]);
  });
});
