import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readProblem, solve } from "../../../src/library/index.ts";
import { ROOT } from "../../support/cases.ts";

export const fixturePath = (name) => join(ROOT, "test/fixtures/conic", name);

export const fixture = (name) => new Uint8Array(readFileSync(fixturePath(name)));

export const near = (values) => values.map((value) => expect.closeTo(value, 3));

/** The solution of every .mat fixture. */
export const SEDUMI_X = near([-1, 1, 0, 5, 3, 4, 2, 1, 2, 1, 1, 1, 1]);
export const SEDUMI_Y = near([1, 1, 0.6, 0.8, -2, 2, 1]);

export async function solved(contents, options) {
  const file = await readProblem(contents, options);
  return { ...file, ...file.answer(await solve(file.problem)) };
}

export const refusal = (contents) =>
  readProblem(contents).then(
    () => expect.unreachable("It was read."),
    (error) => {
      expect(error.name, error.stack).toBe("InputError");
      return error;
    },
  );
