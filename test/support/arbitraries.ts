import fc from "fast-check";
import { BlockBuilder } from "../../src/problem/builder.ts";

export const finiteDouble = fc
  .oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: -2000, max: 2000 }).map((k) => k / 100),
  )
  .map((value) => value + 0);

export const shapes = fc.array(
  fc
    .record({ kind: fc.constantFrom("semidefinite", "diagonal"), order: fc.integer({ min: 0, max: 12 }) })
    .map(({ kind, order }) => ({ kind: order > 0 ? kind : "semidefinite", order })),
  { minLength: 1, maxLength: 4 },
);

/** Entries [block, matrix, i, j, value] that fit the shapes, in any order, with repeats. */
export function entriesFor(blocks, m, value = finiteDouble) {
  return fc
    .array(fc.tuple(fc.nat(blocks.length - 1), fc.nat(m), fc.nat(11), fc.nat(11), value), {
      maxLength: 60,
      size: "max",
    })
    .map((entries) =>
      entries
        .filter(([block]) => blocks[block].order > 0)
        .map(([block, matrix, i, j, x]) => {
          const { kind, order } = blocks[block];
          return [block, matrix, i % order, (kind === "diagonal" ? i : j) % order, x];
        }),
    );
}

export const problems = fc.tuple(shapes, fc.array(finiteDouble, { maxLength: 6 })).chain(([blocks, b]) =>
  entriesFor(blocks, b.length).map((entries) => {
    const builder = new BlockBuilder(blocks);
    for (const entry of entries) builder.add(...entry);
    return { b: Float64Array.from(b), blocks: builder.build(([first]) => first.value), objectiveSign: -1 };
  }),
);
