import fc from "fast-check";
import { expect, test } from "vitest";
import { BlockBuilder } from "../../src/problem/builder.ts";
import { checkProblem } from "../../src/problem/validate.ts";
import { entriesFor, shapes } from "../support/arbitraries.ts";

const key = (block, matrix, i, j) => [block, matrix, Math.min(i, j), Math.max(i, j)].join(" ");

test("blocks are sorted, with repeats added up and zeros dropped, whatever the order of entry", () => {
  const inputs = shapes.chain((blocks) =>
    fc.tuple(fc.constant(blocks), entriesFor(blocks, 2, fc.integer({ min: -2, max: 2 })), fc.boolean()),
  );
  fc.assert(
    fc.property(inputs, ([blocks, entries, presorted]) => {
      if (presorted) entries.sort((p, q) => p[1] - q[1] || p[0] - q[0] || p[2] - q[2] || p[3] - q[3]);
      const builder = new BlockBuilder(blocks, 1);
      const sums = new Map();
      for (const entry of entries) {
        builder.add(...entry);
        sums.set(key(...entry), (sums.get(key(...entry)) ?? 0) + entry[4]);
      }
      const built = builder.build();
      checkProblem({ b: new Float64Array(2), blocks: built, objectiveSign: 1 });
      const found = built.flatMap(({ matrix, row, column, value }, block) =>
        Array.from(value, (x, k) => [key(block, matrix[k], row[k], column[k]), x]),
      );
      expect(new Map(found)).toEqual(new Map([...sums].filter(([, sum]) => sum !== 0)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a merge sees repeats in the order of entry, with their origin and triangle", () => {
  const builder = new BlockBuilder([{ kind: "semidefinite", order: 2 }]);
  builder.add(0, 1, 1, 0, 5, 0);
  builder.add(0, 0, 0, 0, 1, 1);
  builder.add(0, 1, 0, 1, 7, 2);
  const seen = [];
  const [block] = builder.build((repeats) => seen.push(...repeats));
  expect(seen).toEqual([
    { value: 5, mirrored: true, origin: 0 },
    { value: 7, mirrored: false, origin: 2 },
  ]);
  expect([...block.value]).toEqual([1, 2]);
});
