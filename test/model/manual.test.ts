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

const TABLES = { convex: "### Convex", concave: "### Concave", polynomial: "### Polynomials" };
const LISTS = {
  structure: "Structures of an unknown",
  affine: "Affine",
  constant: "For data only",
  command: "Printing, drawing and files",
};

const LIMIT_WORDS = {
  characters: "Characters of text",
  entries: "Rows × columns of one matrix",
  terms: "Nonzero terms of one matrix",
  unknowns: "Scalar unknowns",
  nesting: "Depth of brackets, loops and calls",
  passes: "Passes of loops between solves",
  steps: "Terms computed between solves",
  solves: "Solves",
  members: "Members of a cell array",
  indeterminates: "Indeterminates",
  degree: "Degree of a polynomial",
  monomials: "Its monomials",
  gram: "Order of a Gram matrix",
};

test("the manual's tables are those of the code", async () => {
  const table = (heading, top, rows) =>
    [heading, "", `| ${top} |`, "|---|---|", ...rows.map((row) => `| ${row} |`), ""].join("\n");
  const words = Object.entries(TABLES).map(([kind, heading]) =>
    table(
      heading,
      "Form | Meaning",
      WORDS.filter((word) => word.kind === kind).map(
        ({ usage, help }) => `\`${usage}\` | ${help.replaceAll("*", "\\*")}`,
      ),
    ),
  );
  const lists = Object.entries(LISTS).map(([kind, title]) => {
    const names = WORDS.filter((word) => word.kind === kind).map(({ name }) => `\`${name}\``);
    return `**${title}:** ${names.join(" ")}\n`.replace(/(.{100,}?) /g, "$1\n");
  });
  const limits = Object.entries(MODEL_LIMITS).map(
    ([name, limit]) => `${LIMIT_WORDS[name]} | ${grouped(limit)}`,
  );
  const written = manual.slice(0, manual.indexOf("-->") + 3);
  await expect(
    [`${written}\n`, ...lists, ...words, table("## Limits", "What | At most", limits)].join("\n"),
  ).toMatchFileSnapshot(PATH);
});
