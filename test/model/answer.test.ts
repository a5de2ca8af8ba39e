import { describe, expect, test } from "vitest";
import { solveModel } from "../../src/library/model.ts";
import { forMatlab, forNumPy } from "../../src/model/answer/matrix-text.ts";
import { compileModel, inspectModel, Script } from "../../src/model/script.ts";
import { toDense } from "../../src/model/values/entries.ts";
import { InputError } from "../../src/problem/errors.ts";
import { solve } from "../solver/planted.ts";
import { modelText, scopeOf, shell, solved } from "./support.ts";

const close = (value) => (Array.isArray(value) ? value.map(close) : expect.closeTo(value, 4));

describe.each(["primal", "dual"])("on the %s side", (side) => {
  const answer = (text) => solved(text, {}, side);
  const measures = ({ constraints }) =>
    constraints.map(({ slack, active, multiplier }) => [slack, active, [...multiplier.values]]);

  test("slacks, activity and multipliers are those of the textbook", async () => {
    const found = await answer(
      "variables x y\nmaximize 3*x + 5*y + 1\nx <= 4\n12 >= 2*y\n3*x + 2*y == 18\n[x y] <= [Inf 7]",
    );
    expect(found.objective).toBeCloseTo(37, 4);
    expect(measures(found)).toEqual([
      [close(2), false, close([0])],
      [close(0), true, close([1.5])],
      [close(0), true, close([1])],
      [close(1), false, close([0, 0])],
    ]);
  });

  test("a matrix inequality's multiplier is the projector on its null space", async () => {
    const found = await answer("variable t\nminimize t\n[2 1; 1 2] ⪯ t*eye(2)");
    expect(measures(found)).toEqual([[close(0), true, close([0.5, 0.5, 0.5, 0.5])]]);
  });

  test("entries that say the same share their multiplier", async () => {
    const found = await answer("variable X(2,2) symmetric\nminimize trace([1 3; 3 2]*X)\nX(:) >= 0");
    expect(measures(found)).toEqual([[close(0), true, close([1, 3, 3, 2])]]);
  });

  test("a convex function that nothing presses on has its true value", async () => {
    const found = await answer(
      "variable x(2)\nr = norm(x)\nunused = sum_square(x - 30)\nx == [3; 4]\nr <= 100",
    );
    expect([found.values.r, found.values.unused, found.constraints[1].slack]).toEqual(
      close([5, 27 ** 2 + 26 ** 2, 95]),
    );
  });

  test.each([
    ["variable x(2)\nvariable z\nminimize x(1)\nx >= 0\n0 <= z <= 1\nsum(x) <= -1\nx(2) <= 5", [4, 6]],
    [
      "variable X(4,4) semidefinite\nvariable z\ndiag(X) == 1\nabs(z) <= 1\nX(1,2) == 2\nX(3,4) == 0.5",
      [1, 3, 5],
    ],
    ["variable X(3,3) semidefinite\nX(1,2) == 2\nX(2,1) == 1\ntrace(X) == 9", [2, 3]],
    ["variable x(2)\nx >= 0\n[0 1]' .* x == 1", [3]],
    ["variable x\nmaximize sqrt(x)\nx <= -1", [2, 3]],
    // The goal alone would be unbounded.
    ["variables x y\nminimize x\ny >= 1\ny <= 0", [3, 4]],
    [modelText("unstable.model"), [3, 4]],
  ])("%j is infeasible because of the lines %j", async (text, conflict) => {
    expect(await answer(text)).toMatchObject({
      outcome: "infeasible",
      objective: null,
      variables: [],
      conflict,
    });
  });

  test("an unbounded model gives a direction", async () => {
    const { outcome, objective, values } = await answer(
      "variables x y\nmaximize x + 7\nx <= 2*y + 5\ny <= x/2",
    );
    expect([outcome, objective, values]).toEqual(["unbounded", null, { x: close(1), y: close(0.5) }]);
  });
});

test("a model is called unbounded with a warning if the search for a feasible point is cut short", async () => {
  const text = "variables x y\nminimize x\n[y 1; 1 y] >> 0\ny <= 3";
  const checked = (options) =>
    new Script(text).run({ ...shell(), check: (problem) => solve(problem, options) });
  expect(await checked({})).toMatchObject({ outcome: "unbounded", warnings: [] });
  expect(await checked({ maxIterations: 0 })).toMatchObject({
    outcome: "unbounded",
    warnings: [{ line: 2, message: expect.stringMatching(/infeasible instead/) }],
  });
});

test("the Schur matrix has a row for each equation on X, however X is made semidefinite", () => {
  expect(compileModel(modelText("odd-cycle.model")).problem.b).toHaveLength(201);
  for (const [lines, m] of [
    ["variable X(40,40) semidefinite", 40],
    ["variable X(40,40) symmetric; X == semidefinite(40)", 40],
    ["variable X(40,40) symmetric; variable x(40); 0 << [X x; x' 1]", 41],
  ]) {
    expect(compileModel(`${lines}\nminimize trace(ones(40)*X)\ndiag(X) == 1`).problem.b).toHaveLength(m);
  }
});

test("an expression that has no value at the solution is left out", async () => {
  const { values } = await solved("variable x; outside = trace_inv(x*ones(2)); inside = 2*x; x == 1");
  expect(values).toEqual({ x: close(1), inside: close(2) });
});

test("cost follows the nonzeros", () => {
  const text = "n = 10000; variable x(n); L = diff(eye(n)); minimize trace(L*diag(x)*L'); x >= 1";
  expect(compileModel(text).problem.blocks[0].value.length).toBeLessThanOrEqual(20_000);
  const filled = scopeOf("W = zeros(3000); for i = 1:20000, W(1 + mod(i, 3000), ceil(i/7)) = W(1) + i; end");
  expect(filled.matrix("W").factor).toHaveLength(20_000);
});

test.each([1, 1e3, 1e6])("least squares with residuals of %d is solved, in a short cone", async (size) => {
  const text = `A = rand(400, 6); b = ${size}*randn(400, 1); variable x(6); minimize sum_square(A*x - b)
    cvx_end; least = sum_square(A*(A\\b) - b)`;
  const { outcome, objective, values, model } = await solved(text);
  expect([outcome, objective / values.least]).toEqual(["optimal", close(1)]);
  expect(model.problem.blocks[0].order).toBeLessThan(10);
});

test("x = −y has the user's names, and their values", async () => {
  const { model, result, values } = await solved(
    "variable P(2,2) symmetric\nminimize trace(P)\nP ⪰ [1 2; 2 3]",
  );
  expect(model.namesOfY()).toEqual(["P(1,1)", "P(1,2)", "P(2,2)"]);
  expect([...result.y].map((y) => -y)).toEqual([values.P[0][0], values.P[0][1], values.P[1][1]]);
  expect(compileModel("variables idle x(2); minimize norm(x - 1)").namesOfY()).toEqual([
    "x(1)",
    "x(2)",
    "norm(x - 1)",
  ]);
  expect(compileModel(modelText("odd-cycle.model")).namesOfY()).toBeNull();
});

test("names have their shapes, as far as the text can be followed", () => {
  const { names, error } = inspectModel("n = 2\nvariable P(n,n) symmetric\nr = P*b\nminimize (", {
    data: { b: [1, 2] },
  });
  expect(error.line).toBe(4);
  expect(names).toEqual([
    { name: "b", role: "data", summary: "2×1 data", line: null },
    { name: "n", role: "data", summary: "the number 2", line: 1 },
    { name: "P", role: "unknown", summary: "2×2 unknown, symmetric", line: 2 },
    { name: "r", role: "expression", summary: "2×1 expression", line: 3 },
  ]);
});

test.each([
  ["skew_symmetric", [0, 1, 2, -1, 0, 3, -2, -3, 0]],
  ["symmetric toeplitz", [1, 2, 3, 2, 1, 2, 3, 2, 1]],
  ["tridiagonal symmetric", [1, 2, 0, 2, 3, 4, 0, 4, 5]],
  ["hankel", [1, 2, 3, 2, 3, 4, 3, 4, 5]],
  ["upper_triangular", [1, 0, 0, 2, 3, 0, 4, 5, 6]],
  ["diagonal semidefinite", [1, 0, 0, 0, 2, 0, 0, 0, 3]],
])("a %s unknown has its pattern", (words, pattern) => {
  const point = Float64Array.from({ length: 10 }, (_, k) => k);
  expect([...toDense(scopeOf(`variable X(3,3) ${words}`).matrix("X"), point)]).toEqual(pattern);
});

test("a CVX script runs whole, with its commands, labels and sequel", async () => {
  const { values, constraints, warnings } = await solved(`clear all; close all; clc\r
    fprintf(1, 'It''s (starting; now\\n');
    cvx_begin quiet
      cvx_precision high
      variable x(2) nonnegative
      dual variables y{2} z
      expression e(2)
      minimize( x(1) + 2*x(2) )
      subject to
        for i = 1:2
          e(i) = x(i) - i;
          y{i} : e(i) >= 0;
        end
        sum(x) <= 9 : z;
    cvx_end
    disp(['Optimal: ' num2str(cvx_optval)]);
    gap = cvx_optval - z
    x'*x
    chol([0 1; 1 0])
    never = 1`);
  expect(values).toEqual({ x: close([1, 2]), e: close([0, 0]), gap: close(5), "x'*x": close(5) });
  expect(constraints.map(({ line, name, pass }) => [line, name, pass])).toEqual([
    [5, null, ""],
    [12, "y{1}", "i = 1"],
    [12, "y{2}", "i = 2"],
    [14, "z", ""],
  ]);
  expect(warnings).toMatchObject([
    { line: 19, message: expect.stringMatching(/Nothing is computed from here on/) },
  ]);
});

test("a matrix is copied in full precision", () => {
  const matrix = { rows: 2, columns: 2, values: Float64Array.of(1 / 3, -2e-9, -4, 0) };
  expect(toDense(scopeOf(`M = ${forMatlab(matrix)}`).matrix("M"))).toEqual(matrix.values);
  expect(forNumPy(matrix)).toBe("np.array([[0.3333333333333333, -4],\n          [-2e-9, 0]])");
  const column = { ...matrix, rows: 4, columns: 1 };
  expect([forMatlab(column), forNumPy(column)]).toEqual([
    "[0.3333333333333333; -2e-9; -4; 0]",
    "np.array([0.3333333333333333, -2e-9, -4, 0])",
  ]);
});

describe("solveModel", () => {
  test("takes numbers, columns, matrices and lists, and gives values in the same forms", async () => {
    const text = "variables X(2,3) x(2) t\nX == L{2}*M; x == b; t == n";
    const M = [[1, 2, 3], Float64Array.of(4, 5, 6)];
    const { variables } = await solveModel(text, {
      n: 7,
      b: Int32Array.of(1, 2),
      M,
      L: [
        [[0]],
        [
          [0, 1],
          [1, 0],
        ],
      ],
    });
    expect(variables).toEqual({
      X: close([
        [4, 5, 6],
        [1, 2, 3],
      ]),
      x: close([1, 2]),
      t: close(7),
    });
  });

  test("the names of JavaScript's objects are like any other", async () => {
    const text = "variables constructor __proto__(2)\nconstructor == toString; __proto__ == 1";
    const { variables } = await solveModel(text, { toString: 2 });
    expect(Object.entries(variables)).toEqual([
      ["constructor", close(2)],
      ["__proto__", close([1, 1])],
    ]);
    await expect(solveModel("variable x; x == valueOf(1)")).rejects.toThrow(/valueOf is not defined/);
  });

  test("mistakes are named", async () => {
    const text = "variable x\nx >= A";
    await expect(solveModel(text)).rejects.toSatisfy(
      (error) => error instanceof InputError && error.line === 2,
    );
    await expect(solveModel(text, { A: [[1, 2], [3]] })).rejects.toThrow(/A\[1\] must be a row of 2/);
    await expect(solveModel(text, { A: [1, "2"] })).rejects.toThrow(/A\[1\] must be a number/);
    await expect(solveModel(text, { A: Number.NaN })).rejects.toThrow(/A must be a number, but it is NaN/);
    await expect(solveModel(text, { "A B": 1 })).rejects.toThrow(/not a name/);
    await expect(solveModel(text, [1])).rejects.toThrow(TypeError);
    await expect(solveModel(text, { A: 1 }, { gap: 1 })).rejects.toThrow(/no option "gap"/);
  });

  test("warnings have their lines", async () => {
    const { warnings } = await solveModel("variables x idle\nminimize x\nx > 1; 2 >= 1");
    expect(warnings).toEqual(
      [/^Line 3: This constraint has no unknowns/, /^Line 1: idle is in neither/].map((w) =>
        expect.stringMatching(w),
      ),
    );
  });
});
