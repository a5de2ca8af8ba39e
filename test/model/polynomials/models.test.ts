import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { POLYNOMIAL_EXAMPLES } from "../../../src/app/examples/polynomial-examples.ts";
import { inspectModel } from "../../../src/model/script.ts";
import { ROOT } from "../../support/cases.ts";
import { expectCertificate, expectSame, solved } from "./support.ts";

const CAMEL = "4*x^2 - 2.1*x^4 + x^6/3 + x*y - 4*y^2 + 4*y^4";
const MOTZKIN = "x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1";
const LEAST = -1.031628453489877;

const model = (text) => `indeterminates x y\n${text.replaceAll(" | ", "\n")}`;
const example = (id) => POLYNOMIAL_EXAMPLES.find((each) => each.id === id).text;
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

test.each([
  ["(x + y)^3", "x^3 + 3*x^2*y + 3*x*y^2 + y^3"],
  ["diff(x^3*y/3, x, 2) + diff(7, y)", "2*x*y"],
  ["jacobian([x*y; x^2], [x y])*[1; 2]", "[y + 2*x; 2*x]"],
  ["hessian(x^2*y, [x; y])", "[2*y 2*x; 2*x 0]"],
  ["subs(x^2 - y, [x y], [y + 1, x])", "y^2 + 2*y + 1 - x"],
  ["det([x 1 0; y x 1; 2 y x])", "x^3 - 2*x*y + 2"],
  ["[x 1; 0 y]^2", "[x^2, x + y; 0, y^2]"],
  ["sum(x.^(0:2)) + trace([x y]'*[x y]) + prod([x y 2])", "1 + x + 2*x^2 + y^2 + 2*x*y"],
  ["kron([1 x], [y; 2])", "[y x*y; 2 2*x]"],
  ["diff(monomials([y x], [0 2]))", "[x^2 - 1; x*y - x^2; y^2 - x*y]"],
  ["dot([1 2], [x; y]) + sum_square([x 1])", "x + 2*y + x^2 + 1"],
  ["0.1*3*x^5 - 0.3*x^5 + (x/3)*3", "x"],
])("%s is %s", async (left, right) => {
  const { polynomials } = await solved(model(`variable t | t == 1 | r = t*((${left}) - (${right})) + t`));
  expect(new Set(polynomials.named[0].entries.flat())).toEqual(new Set(["1"]));
});

test.each([
  [`minimize ${CAMEL}`, LEAST],
  [`maximize 1000 - (${CAMEL})`, 1000 - LEAST],
  [`minimize 1e-9*(${CAMEL})`, 1e-9 * LEAST],
  [`minimize subs(${CAMEL}, [x y], [x y]/100 - 50) | 4700 <= [x y] <= 5300`, LEAST],
  [`minimize ${MOTZKIN}`, 0],
  ["minimize (x - 1000)^2 + (y + x)^4 + 1", 1],
  ["minimize (x^2 + y^2 - 1)^2 + 2", 2],
  ["minimize -x^2 - y^2 + x | -1 <= [x y] <= 2", -6],
  ["minimize (x^2 + y - 11)^2 + (x + y^2 - 7)^2", 0],
  [
    "maximize x + y | y <= 2*x^2*(x - 2)^2 + 2 | y <= 4*(x - 1)^2*(x - 3)^2 | 0 <= x <= 3 | 0 <= y <= 4",
    5.50801327,
  ],
  ["minimize x^3 + y | x*y == 1 | x^2 + y^2 == 17/4", -8.5],
  ["maximize x*y^2 | x^2 + y^2 == 3", 2],
  ["minimize x + y | x*y >= 4 | x >= 0 | y >= 0", 4],
])("%s has the global optimum %f", async (text, optimum) => {
  const { outcome, objective, polynomials } = await solved(model(text));
  const size = Math.abs(optimum) || 1;
  expect([outcome, objective / size]).toEqual(["optimal", expect.closeTo(optimum / size, 8)]);
  expect((polynomials.minimum.upper - polynomials.minimum.lower) / size).toBeLessThan(1e-5);
});

test("the camel has two minimisers, and an exact bound just below them", async () => {
  const answer = await solved(example("camel"), { exact: true });
  const { points } = answer.polynomials.minimum;
  expect(points.toSorted((a, b) => a[0] - b[0])).toEqual([
    near([-0.089842, 0.712656]),
    near([0.089842, -0.712656]),
  ]);
  const {
    identities,
    bound: { value: objective },
    text,
  } = expectCertificate(answer);
  expect(answer.bound).toEqual({ kind: "lower", value: objective });
  expect([objective < LEAST, objective > LEAST - 1e-5]).toEqual([true, true]);
  expectSame(identities[0].left, `${CAMEL.replace("2.1", "21/10")} - (${/>= (\S+)/.exec(text)[1]})`);
  expect((await solved(`${example("camel")}x >= 1`)).objective).toBeCloseTo(-0.2154638, 6);
});

test("a minimum has multipliers, and gives its point to the indeterminates of its own problem only", async () => {
  const text =
    "indeterminates x\nfor k = 1:2\ncvx_begin\nindeterminates y\nmaximize x + k*y\nc: x^2 + y^2 <= 5\ncvx_end\nend\nr = subs(x*y, x, 10)";
  const { variables, derived } = await solved(text);
  expect([variables.x, variables.y, derived.r, (await solved(`${text} + c`)).derived.r]).toEqual(
    near([1, 2, 20, 20.5]),
  );
});

test.each([
  ["minimize x^3 + y^2", "unbounded"],
  ["minimize x^2 - 1e-12*x^4", "unbounded"],
  ["minimize x*y | x >= 1", "unbounded"],
  ["minimize x | x^2 + y^2 <= 1 | x*y >= 1", "infeasible"],
  ["x^2 + y^2 == 1 | y == x^3", "optimal"],
  ["minimize x^4 - x^2*y + (y - x^2)^2 - x^4*0.5 | y == x^2", "unknown"],
  ["sos(x)", "infeasible"],
  ["sos(1e9*x^4 + y^2 - 1)", "infeasible"],
  ["sos(x^2 + y^4 - 1e-12)", "infeasible"],
  ["sos(x - x)", "optimal"],
  ["sos([1 + x^2, x*y; x*y, 1 + y^2])", "optimal"],
  ["sos([1, x; x, 1])", "infeasible"],
  ["sos([1, x; x, 1], 1 - x^2)", "optimal"],
  ["sos(x*y, [x y])", "infeasible"],
  ["sos(2 - x - y, [], [x^2 - 1, y^2 - 1])", "optimal"],
])("%s is %s", async (text, outcome) => expect((await solved(model(text))).outcome).toBe(outcome));

test("the result is that of the last relaxation", async () => {
  const { outcome, result, solves, polynomials } = await solved(model(`minimize ${MOTZKIN}`));
  expect([outcome, result.status, solves.map(({ status }) => status)]).toEqual([
    "optimal",
    "optimal",
    ["optimal"],
  ]);
  expect(polynomials.minimum).toMatchObject({ degree: 8, points: { length: 4 } });
});

test("a strict inequality on indeterminates is its closure, with a warning", async () => {
  expect(await solved(model("minimize x^2 | x > 1"))).toMatchObject({
    objective: 1,
    warnings: [expect.stringMatching(/border/)],
  });
});

test("Motzkin's polynomial is no sum of squares, and is not called negative", async () => {
  const { outcome, polynomials } = await solved(example("motzkin").replace("(1 + x^2 + y^2)*", ""));
  expect([outcome, polynomials.meaning]).toEqual([
    "infeasible",
    expect.stringMatching(/does not mean .* negative/),
  ]);
});

test.each([
  ["with real zeros", example("motzkin"), false],
  ["with an unknown polynomial", example("nonlinear-lyapunov"), false],
  [
    "on a region far from the origin",
    model("variable t | maximize t | sos(x*y - t, 100 - (x - 50)^2 - y^2)"),
    true,
  ],
  ["with equations", model("minimize x*y + x | x^2 == 1 | y^2 == 4"), true],
  ["of a matrix", model("variable t | minimize t | sos([t + x^2, x + 1; x + 1, 3])"), false],
  [
    "with a Gram matrix of order 21",
    "indeterminates x(5)\nminimize (x'*x)^2 + sin(1:56)*monomials(x, 0:3)",
    false,
  ],
  ["with a multiplier", model(`minimize ${MOTZKIN}`), false],
])("a certificate %s is exact", async (_, text, hasRegion) => {
  const answer = await solved(text, { exact: true });
  const { bound } = expectCertificate(answer, hasRegion);
  expect(Math.abs((bound?.value ?? 0) - answer.objective)).toBeLessThan(
    1e-5 * (1 + Math.abs(answer.objective)),
  );
});

test("the nonlinear system has no quadratic Lyapunov function", async () => {
  expect((await solved(example("nonlinear-lyapunov").replace("2:4", "2"))).outcome).toBe("infeasible");
});

test("an equation with unknowns matches coefficients, and the solution can be used", async () => {
  const { polynomials, derived, output } = await solved(
    model(
      "cvx_begin | variable q polynomial(x, 0:2) | q*(x - 1) == x^3 - 1 | cvx_end | r = subs(q, x, 2); disp([q y])",
    ),
  );
  expect(polynomials.named).toMatchObject([
    { name: "q", entries: [[expect.stringMatching(/x\^2 \+ .*x \+ /)]] },
  ]);
  expect([derived.r, output]).toEqual([expect.closeTo(7, 5), "x^2 + x + 1,  y\n"]);
});

test("symmetry and the Newton polytope leave small blocks", () => {
  const orders = (text) =>
    inspectModel(text)
      .model.problem.blocks.filter(({ kind }) => kind === "semidefinite")
      .map(({ order }) => order)
      .sort();
  expect(orders(model(`variable t | maximize t | sos(${CAMEL} - t)`))).toEqual([3, 4]);
  expect(orders("indeterminates x(12)\np = prod(x)\nsos(p^4 + p + 1)")).toEqual([3]);
});

test.each([
  ["sos(x^2.5)", "x^2.5", /not a polynomial/],
  ["sos(1/x)", "1/x", /not a polynomial/],
  ["sos(2^x)", "2^x", /not a polynomial/],
  ["minimize sin(x)", "x", /polynomial/],
  ["variables a b; sos((a*x)*(b*x))", "(a*x)*(b*x)", /product of unknowns/],
  ["variable a; sos(abs(a)*x^2)", "abs(a)", /must be affine/],
  ["variable a; x^2 + a >= 1", "x^2 + a >= 1", /sum of squares/],
  ["variable a; sos(x - a); x >= 0", "x >= 0", /give the region to sos/],
  ["variable a; minimize a*x", "a*x", /unknowns/],
  ["variable a; sos(x, a - x)", "a - x", /region/],
  ["sos([1 x; y 1])", "[1 x; y 1]", /symmetric/],
  ["sos(x^4, 1 - x^2, [], 2)", "2", /at least 3/],
  ["r = sos(x^2)", "sos(x^2)", /line of its own/],
  ["sos(diff(x^2, 2*x))", "2*x", /must be an indeterminate/],
  ["sos(x^1e9)", "x^1e9", /degree 1,000,000,000/],
  ["indeterminates z(20); sos((1 + sum(z))^20)", "(1 + sum(z))^20", /137,846,528,820 monomials/],
  ["indeterminates z(10); sos(1 + sum(z.^20))", "sos(1 + sum(z.^20))", /order up to 184,756.*of memory/],
  ["indeterminates z(10); minimize sum(z.^20)", "minimize sum(z.^20)", /order up to 184,756/],
])("%s is refused at %s", (line, marked, message) => {
  const { error } = inspectModel(model(line));
  expect([error.line, line.slice(error.span.start, error.span.end), error.message]).toEqual([
    2,
    marked,
    expect.stringMatching(message),
  ]);
});

test("the manual's examples have the answers that it states", async () => {
  const examples = readFileSync(join(ROOT, "docs/polynomials.md"), "utf8").match(
    /(?<=^```matlab\n).*?(?=^```)/gms,
  );
  expect(examples).toHaveLength(2);
  for (const text of examples) {
    const stated = Number(/→ objective = (\S+)/.exec(text)[1]);
    expect(await solved(text)).toMatchObject({ outcome: "optimal", objective: expect.closeTo(stated, 4) });
  }
});
