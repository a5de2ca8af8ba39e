import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { grouped, MODEL_LIMITS } from "../../src/model/limits.ts";
import { toDense } from "../../src/model/values/entries.ts";
import { WORDS } from "../../src/model/vocabulary.ts";
import { ROOT } from "../support/cases.ts";
import { scopeOf, solved } from "./support.ts";

const PATH = join(ROOT, "docs/models.md");
const manual = readFileSync(PATH, "utf8");

test.each(manual.match(/(?<=^```matlab\n).*?(?=^```)/gms).map((text, k) => [k + 1, text]))(
  "example %i has the answer that it states",
  async (_, text) => {
    const { outcome, variables, derived, warnings, model } = await solved(text);
    expect([outcome, warnings, model.warnings]).toEqual(["optimal", [], []]);
    const stated = scopeOf(text.match(/(?<=% → ).*/g).join("\n"));
    for (const name of stated.keys()) {
      const { values } = [...variables, ...derived].find((matrix) => matrix.name === name);
      expect([...values]).toEqual(
        Array.from(toDense(stated.matrix(name)), (value) => expect.closeTo(value, 4)),
      );
    }
  },
);

const HEADINGS = {
  affine: "### Affine",
  convex: "### Convex",
  concave: "### Concave",
  polynomial: "### Polynomials",
  constant: "### For data only",
  structure: "## Structures",
};

const LIMIT_WORDS = {
  characters: "Characters of text",
  entries: "Rows × columns of one matrix",
  terms: "Terms of one matrix: its nonzero constants, and coefficients of unknowns",
  unknowns: "Scalar unknowns",
  nesting: "Depth of brackets and loops",
  passes: "Passes through all loops together",
  steps: "Steps in all, where a step computes about one term",
  solves: "Solves",
  indeterminates: "Indeterminates",
  degree: "Degree of a polynomial",
  monomials: "Its monomials",
  gram: "Order of a Gram matrix",
};

test("the manual's tables are those of the code", async () => {
  const table = (heading, top, rows) =>
    [heading, "", `| ${top} |`, "|---|---|", ...rows.map((row) => `| ${row} |`), ""].join("\n");
  const words = Object.entries(HEADINGS).map(([kind, heading]) =>
    table(
      heading,
      "Form | Meaning",
      WORDS.filter((word) => word.kind === kind).map(
        ({ usage, help }) => `\`${usage}\` | ${help.replaceAll("*", "\\*")}`,
      ),
    ),
  );
  const limits = Object.entries(MODEL_LIMITS).map(
    ([name, limit]) => `${LIMIT_WORDS[name]} | ${grouped(limit)}`,
  );
  const written = manual.slice(0, manual.indexOf("-->") + 3);
  await expect(
    [`${written}\n`, ...words, table("## Limits", "What | At most", limits)].join("\n"),
  ).toMatchFileSnapshot(PATH);
});
