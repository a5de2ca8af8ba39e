import { expect, test } from "vitest";
import { solve, toProblem } from "./planted.ts";
import { faultOf, rotatedProblem, STATUSES } from "./rotated-basis.ts";

const PROBLEMS = 200;

test("no status, objective or bound is wrong in an ill-conditioned basis, and few runs fall short", async () => {
  let short = 0;
  for (let seed = 0; seed < PROBLEMS; seed++) {
    const status = STATUSES[Math.max(0, (seed % 4) - 1)];
    const { model, optimum } = rotatedProblem(seed, status);
    const result = await solve(toProblem(model));
    expect(faultOf(result, status, optimum), `seed ${seed}`).toBeUndefined();
    short += Number(!STATUSES.includes(result.status));
  }
  expect(short).toBeLessThan(0.05 * PROBLEMS);
});
