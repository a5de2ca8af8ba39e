import fc from "fast-check";
import { expect, it } from "vitest";
import { withRole } from "../../src/app/table/ColumnTable.tsx";
import { inPageWords } from "../../src/app/table/words.ts";
import { readGraph } from "../../src/formats/graph/read.ts";

it("any choice of a column's role leaves two ends, and no column with two roles", () => {
  const choice = fc.tuple(fc.nat(4), fc.constantFrom("source", "target", "weight", undefined));
  const property = fc.property(fc.integer({ min: 2, max: 5 }), fc.array(choice), (width, choices) => {
    let columns = { source: 0, target: 1 };
    for (const [k, role] of choices) {
      columns = withRole(columns, k % width, role, width);
      const used = [columns.source, columns.target, columns.weight ?? []].flat();
      expect(new Set(used.filter((column) => column < width)).size).toBe(used.length);
      if (role && role !== "weight") expect(columns[role]).toBe(k % width);
    }
  });
  fc.assert(property, { seed: 1 });
});

it.each(["V1,V2\n1,2\n2,3\n", "0 1 1\n1 0 1\n1 1 0\n", "a b {'cost': 2}\nb c {'cost': 3}\n"])(
  "a note on a guess names no flag in the page: %j",
  (text) => {
    const notes = readGraph(text).notes.join(" ");
    expect(notes).toContain("use -");
    expect(inPageWords(notes)).toMatch(/^[^#]*, use “Read as…”\.$/);
  },
);
