import { expect, test } from "vitest";
import { seededRandom } from "../../src/linalg/random.ts";
import { errorOf, solved } from "./support.ts";

/** Each is convex in the vector x, beside the same function in elementary terms, for data. */
const FUNCTIONS = [
  ["sum(exp(x))", "sum(2.718281828459045.^x)"],
  ["exp(norm(x - g))", "exp(sqrt(sum((x - g).^2)))"],
  ["sum(0.5.^x) + 3^x(1)", "sum(exp(-log(2)*x)) + exp(log(3)*x(1))"],
  ["-sum_log(x) - log10(min(x))", "-log(x(1)*x(2)*x(3)) - log(min(x))/log(10)"],
  ["-sum(entr([x; 0]))", "x'*log(x)"],
  ["sum(rel_entr(x, g))", "x'*log(x./g)"],
  ["sum(rel_entr([g(1:2); 0], sqrt(x)))", "g(1:2)'*log(g(1:2)./sqrt(x(1:2)))"],
  ["sum(kl_div(x, flipud(x) + g))", "sum(x.*log(x./(flipud(x) + g)) - x + flipud(x) + g)"],
  ["sum(log_sum_exp([x, g - x], 2))", "sum(log(exp(x) + exp(g - x)))"],
  ["log_sum_exp([x.^2, -x], 'all')", "log(sum(exp(x.^2) + exp(-x)))"],
  ["sum(log(2 + 3*exp(g - x)))", "sum(log(2 + 3*exp(g - x)))"],
  ["-log_det(diag(x) + g*g')", "-log(det(diag(x) + g*g'))"],
  ["sum(x.^[3; -2; 1.5])", "x(1)^3 + 1/x(2)^2 + x(3)^1.5"],
  ["sum((x - g).^4) - sum(x.^0.3)", "sum((x - g).^4) - sum(x.^0.3)"],
  ["sum(pow_p(x, [-1; -0.5; 2])) - pow_p(min(x), 1)", "1/x(1) + 1/sqrt(x(2)) + x(3)^2 - min(x)"],
  ["sum(pow_abs(x - g, 2.5))", "sum(abs(x - g).^2.5)"],
  ["sum(pow_pos(1 - g.*x, 3))", "sum(max(1 - g.*x, 0).^3)"],
  ["norm(x - g, 1.5) + norm(x, 7)^3", "sum(abs(x - g).^1.5)^(2/3) + sum(x.^7)^(3/7)"],
  ["quad_form(x - g, [1 -1 0; -1 2 -1; 0 -1 1])", "sum(diff(x - g).^2)"],
];

test.each(FUNCTIONS)(
  "the minimum of %s is its value there, and no sample is lower",
  async (f, elementary) => {
    const random = seededRandom(f.length);
    const vector = () => [0, 1, 2].map(() => 0.5 + random());
    const shares = Array.from({ length: 50 }, vector).map((v) =>
      v.map((each) => (3 * each) / (v[0] + v[1] + v[2])),
    );
    const { outcome, objective, values } = await solved(
      `cvx_begin
      variable x(3)
      named = ${f};
      minimize named + c'*x/4
      x >= 0.1; sum(x) == 3
    cvx_end
    best = x; sampled = Inf;
    for k = 0:50
      if k > 0, x = best + (P(k,:)' - best)/k; end
      value = ${elementary} + c'*x/4;
      if k == 0, there = value; reported = named + c'*x/4; else, sampled = min(sampled, value); end
    end`,
      { g: vector(), c: vector(), P: shares },
    );
    expect(outcome).toBe("optimal");
    expect(values.there).toBeCloseTo(objective, 5);
    expect(values.reported).toBeCloseTo(values.there, 10);
    expect(values.sampled).toBeGreaterThan(objective - 1e-6);
  },
);

test("the exponential set has a slack and a multiplier", async () => {
  const { objective, constraints } = await solved(
    "variable z(2)\nminimize sum(z)\n{[1; 0], 2, z} == exponential(2)\nexponential == {0, 1, z(1)}",
  );
  const root = Math.exp(0.5);
  expect(objective).toBeCloseTo(2 * root + 2, 5);
  expect(constraints).toMatchObject([
    { active: true, slack: expect.closeTo(0, 5), multiplier: { rows: 3, columns: 2 } },
    { active: false, slack: expect.closeTo(2 * root - 1, 5) },
  ]);
  expect([...constraints[0].multiplier.values]).toEqual(
    [-root, -root / 2, 1, -1, -1, 1].map((value) => expect.closeTo(value, 3)),
  );
});

test.each([
  ["variable x(2) nonnegative\nminimize sum(x.^3)", true],
  ["variable x\nminimize (2 - x)^-1\nx <= 2", true],
  ["variable X(2,2) semidefinite\nminimize trace(X)^3", true],
  ["variable X(2,2) semidefinite\nminimize X(1,2)^3", false],
  ["variable x\nminimize (2 - x)^-2\nx <= 3", false],
  ["variables x y\nminimize x^3\nx + y >= 0", false],
])("in %j, that the base cannot be negative is %s", (text, isKnown) => {
  expect(errorOf(text)?.message).toEqual(isKnown ? undefined : expect.stringMatching(/no bound/));
});
