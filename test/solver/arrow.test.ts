import { expect, test } from "vitest";
import { identities, Planter, solve, toProblem } from "./planted.ts";

function arrow(n, hub, entry) {
  const block = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    block[hub * n + i] = block[i * n + hub] = entry(i, hub);
    block[i * n + i] = entry(i, i);
  }
  return [block];
}

const problemOf = (n, matrices, b = matrices.slice(1).map(() => 0)) => toProblem({ sizes: [n], b, matrices });

test("a linear function is greatest over a ball at the norm of its coefficients", async () => {
  const [n, hub] = [30, 11];
  const rows = Array.from({ length: n }, (_, i) => i).filter((i) => i !== hub);
  const b = rows.map(new Planter(1).signed);
  const A = rows.map((row) => arrow(n, hub, (i, j) => Number(i === row && j === hub)));
  const result = await solve(problemOf(n, [identities([n]), ...A], b));
  expect(result.status).toBe("optimal");
  expect(result.dualObjective).toBeCloseTo(Math.hypot(...b), 5);
});
