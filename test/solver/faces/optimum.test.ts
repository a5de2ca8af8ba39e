import { describe, expect, test } from "vitest";
import { expectOptimal, expectValue } from "../judge.ts";
import { forSeeds, solve, toProblem } from "../planted.ts";
import {
  constantRowsOfS,
  emptyRows,
  printed,
  repeatedOnX,
  repeatedOnY,
  rotated,
  zeroRowsOfX,
} from "./plant.ts";

/** Solves the model with its rows and constraints permuted, and then also rescaled. */
const whenHidden = (plant, check, rowDecades = 1) =>
  forSeeds(15, async (planter) => {
    const model = plant(planter);
    for (const variant of [planter.disguised(model, 0), planter.disguised(model, 2, rowDecades)])
      await check(variant, await solve(toProblem(variant)));
  });

const optimalWith = (note) => (model, result) => {
  expectOptimal(model, result);
  expect(result.notes.join()).toMatch(note);
};

describe("rows of X that must be zero", () => {
  test("are found in one step", () =>
    whenHidden((planter) => zeroRowsOfX(planter, 1, true), optimalWith("Found 2 rows of X")));

  test.each([2, 3])("leave the planted value after a chain of %i steps", (steps) =>
    whenHidden((planter) => zeroRowsOfX(planter, steps, true), expectValue),
  );

  test.each([1, 2, 4])("leave the planted value where no y attains it, after %i steps", (steps) =>
    whenHidden((planter) => zeroRowsOfX(planter, steps, false), expectValue),
  );
});

describe("rows of S that must be zero", () => {
  test.each([1, 2])("are found from %i zeros on the diagonal", (count) =>
    whenHidden(
      (planter) => constantRowsOfS(planter, Array(count).fill(0)),
      optimalWith(/rows? of S that must be zero/),
    ),
  );

  test.each([[[1, 0]], [[2, 1, 0]], [[1, 0, 0]]])(
    "are found from a constant submatrix with the eigenvalues %j",
    (eigenvalues) =>
      whenHidden(
        (planter) => {
          const model = constantRowsOfS(planter, eigenvalues);
          return rotated(planter, model, model.sizes[0] - eigenvalues.length);
        },
        optimalWith(/rows? of S that must be zero/),
      ),
  );

  test("leave the planted value when a rotation hides them", () =>
    whenHidden((planter) => rotated(planter, constantRowsOfS(planter, [0])), expectValue));
});

describe("vectors that every S annihilates", () => {
  test("do no harm as empty rows", () => whenHidden((planter) => emptyRows(planter, 2), expectOptimal));

  test.each([1, 3])("are found when a rotation hides %i of them", (count) =>
    whenHidden((planter) => rotated(planter, emptyRows(planter, count)), optimalWith(`Dropped ${count} row`)),
  );
});

describe.each([
  ["X", repeatedOnX],
  ["y", repeatedOnY],
])("a redundant equation on %s", (_, plant) => {
  const warning = /taken for rounding/;

  test("needs no warning if it is exact", () =>
    whenHidden(
      (planter) => plant(planter, 0),
      (model, result) => {
        expectOptimal(model, result);
        expect(result.warnings.join()).not.toMatch(warning);
      },
    ));

  // Ten digits may leave less than is worth a warning. Rows keep their scale, so that paired ones stay exact opposites.
  test.each([
    [8, 28],
    [10, 10],
  ])("is taken for one when printed to %i digits", async (digits, leastWarned) => {
    let warned = 0;
    await whenHidden(
      (planter) => printed(plant(planter, 0), digits),
      (model, result) => {
        expectOptimal(model, result);
        if (warning.test(result.warnings.join())) warned++;
      },
      0,
    );
    expect(warned).toBeGreaterThanOrEqual(leastWarned);
  });
});
