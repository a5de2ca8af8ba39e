import { describe, expect, test } from "vitest";
import { readCbf } from "../../src/formats/cbf/read.ts";
import { compileModel, inspectModel, Script } from "../../src/model/script.ts";
import { solve } from "../solver/planted.ts";
import { errorOf, shell, solved } from "./support.ts";

const lines = (text) => text.replaceAll(" | ", "\n");
const answer = (text, side = undefined) => solved(lines(text), {}, side);
const warningsOf = (text) =>
  inspectModel(lines(text)).warnings.map(({ line, message }) => `${line}: ${message}`);

/** The answer if the solver vouched for these values of the unknowns, and for this objective. */
async function vouchedFor(text, values, objective = undefined) {
  const forged = async ({ problem, constant }) => {
    const result = await solve(problem);
    const y = result.y.map((each, k) => (k < values.length ? problem.objectiveSign * values[k] : each));
    return { ...result, y, ...(objective !== undefined && { objective: objective - constant }) };
  };
  return new Script(`${lines(text)}\ncvx_end\ndisp(cvx_status)`, { side: "dual" }).run({
    ...shell(),
    solve: forged,
  });
}

describe("a point is judged by the model's own lines", () => {
  test.each([
    ["variables x y | y <= 1e10 | x >= 1 | x <= 3", [0.5, 0], 3, 0.5],
    ["variables x y | 1e-9*x + 1e-9*y == 2e-9 | y <= 1e9", [1, 0.5], 2, 0.5e-9],
    // All the terms of the last line are tiny, but it decides the one before.
    ["variables x y | x >= 1 | x <= 1e9*y | y <= 1e-3*x | 1e4*y <= 1e-4", [1, 2e-8], 5, 1e-4],
    ["variables x y | x + y == 1 | x >= 0 | y >= 0", [-0.25, 1.25], 3, 0.25],
    ["variable x(2) | x >= 0 | norm(x) <= 4", [3, 4], 3, 1],
    ["variables t u | t == 1e10 | [t 0 0; 0 u 1; 0 1 u] >> 0", [1e10, 0.5], 3, 0.5],
    ["variables x y | x + y == 1 | sqrt(x) >= -1", [-1, 2], 3, 1],
    ["variables x y z | {x, y, z} == exponential(1) | y == 1", [1, 1, 0.5], 2, 1],
  ])("%s is not met by %j", async (text, values, line, amount) => {
    const found = await vouchedFor(text, values);
    expect(found).toMatchObject({ outcome: "unknown", objectiveMargin: null, output: "Failed\n" });
    expect([found.worstViolation.line, found.worstViolation.amount / amount]).toEqual([
      line,
      expect.closeTo(1, 4),
    ]);
    expect(found.warnings).toMatchObject([{ line, message: expect.stringMatching(/misses this by/) }]);
  });

  test.each([1e-9, 1, 1e9])(
    "where its terms vanish, a line has the size of its unknowns elsewhere: %d",
    async (unit) => {
      const text = `variables x y | x + y == ${unit} | x >= 0 | y >= 0`;
      const { outcome, worstViolation } = await vouchedFor(text, [-1e-8 * unit, unit + 1e-8 * unit]);
      expect([outcome, worstViolation.line, worstViolation.relative / 5e-9]).toEqual([
        "optimal",
        3,
        expect.closeTo(1, 4),
      ]);
    },
  );

  test.each([
    ["variables x y | x + y == 1 | x == sin(pi)", [1e-12, 1 - 1e-12]],
    ["variables x y | maximize y | x + y == 1 | x >= 1e-9", [5e-10, 1 - 5e-10]],
    ["variable x(2) | norm(x - [3; 4]) <= 1e-4", [3, 4 + 1.01e-4]],
  ])("%s is met by %j, to a tolerance", async (text, values) => {
    const found = await vouchedFor(text, values);
    expect(found).toMatchObject({ outcome: "optimal", warnings: [] });
    expect(found.worstViolation.amount).toBeGreaterThan(0);
  });

  test("the goal has the true values of its functions", async () => {
    const text = "variable x(2) | minimize norm(x) | x(1) >= 3";
    expect(await vouchedFor(text, [3, 4])).toMatchObject({
      outcome: "unknown",
      objective: 5,
      warnings: [{ line: 2, message: expect.stringMatching(/the goal is 5, but .* 3\./) }],
    });
    const near = await vouchedFor(text, [3.0001, 0]);
    expect([near.outcome, near.objectiveMargin]).toEqual(["optimal", expect.closeTo(1e-4, 5)]);
  });

  test.each(["primal", "dual"])("without a goal the objective is 0, on the %s side", async (side) => {
    const found = await answer("variable X(3,3) semidefinite | trace(X) == 7 | X(1,2) >= 1", side);
    expect(found).toMatchObject({ outcome: "optimal", objective: 0, objectiveMargin: 0, bound: null });
  });

  test("a conic file names its row", async () => {
    const text =
      "VER\n1\nOBJSENSE\nMIN\nVAR\n1 1\nF 1\nCON\n3 1\nL+ 3\nOBJACOORD\n1\n0 1\n" +
      "ACOORD\n3\n0 0 -1\n1 0 1\n2 0 1\nBCOORD\n3\n0 1e9\n1 -2\n2 5\n";
    const file = readCbf(text);
    const result = await solve(file.problem);
    expect(file.answer(result).worstViolation.relative).toBeLessThan(1e-6);
    const y = result.y.map((each) => Math.sign(each));
    expect(file.answer({ ...result, y }).worstViolation).toEqual({
      kind: "constraint",
      row: 1,
      amount: 1,
      relative: 1 / 3,
    });
  });
});

describe("a strict inequality is strict", () => {
  const lyapunov = (A, rest = "< 0 | P > 0") =>
    `A = ${A} | cvx_begin sdp | variable P(2,2) symmetric | A'*P + P*A ${rest} | cvx_end`;

  test.each([
    [lyapunov("[1 4; 0 2]"), [4, 5]],
    [lyapunov("[1 4; 0 -2]"), [4, 5]],
    [lyapunov("[0 1; -1 0]"), [4]],
    [lyapunov("[0.5 0; 1 -1]", "<= -eps*eye(2) | P >= eps*eye(2) | trace(P) == 1"), [4, 5]],
    [lyapunov("[0.5 0; 1 -1]", "+ 1e-12*eye(2) <= 0 | P - 1e-12*eye(2) >= 0"), [4, 5]],
    ["variables x y | x > 0 | y <= 5 | x <= 0", [2, 4]],
    ["variables x y | minimize x | x > 1 | x <= 1e5*y | y <= 1e-5", [3, 4, 5]],
    ["variables x y | minimize x | y > 1 | y <= 1", [3, 4]],
    ["variable x(2) | norm(x) < 5 | x == [3; 4]", [2, 3]],
    ["variable x | x >= 1 | 0*x > 0", [3]],
  ])("%s is infeasible", async (text, conflict) => {
    expect(await answer(text)).toMatchObject({ outcome: "infeasible", objective: null, conflict });
  });

  test("Lyapunov's strict inequalities hold exactly if the system is stable, in any units", async () => {
    for (let seed = 1; seed <= 8; seed++) {
      const pole = (seed % 2 ? 1 : -1) * 10 ** -(seed % 3);
      const text = `rng(${seed}); T = diag(10.^(2*rand(3, 1)))*orth(randn(3)); B = triu(randn(3), 1) + diag([${pole} -1 -2])
        A = 10^(12*rand - 6)*T*B/T | cvx_begin sdp | variable P(3,3) symmetric | A'*P + P*A < 0 | P > 0 | cvx_end
        if strcmp(cvx_status, 'Solved'), proves = double(min(eig(P)) > 0 && max(eig(A'*P + P*A)) < 0); end`;
      const { outcome, values } = await answer(text);
      expect([seed, outcome, values.proves]).toEqual(
        pole < 0 ? [seed, "optimal", 1] : [seed, "infeasible", undefined],
      );
    }
  });

  test("the answer says that equality is what is left", async () => {
    const { warnings } = await answer("variable x | x <= 0 | x > 0");
    expect(warnings).toMatchObject([{ line: 3, message: expect.stringMatching(/only with equality/) }]);
  });

  test("without a goal, the point has a margin even if the solver's had none", async () => {
    const text = "variables x y | x > 0 | y > x | x + y <= 1";
    const found = await vouchedFor(text, [0, 0]);
    expect(found).toMatchObject({ outcome: "optimal", objective: 0, warnings: [] });
    expect(found.constraints.map(({ slack }) => slack > 0.1)).toEqual([true, true, false]);
  });

  test("a goal keeps its infimum", async () => {
    const found = await vouchedFor("variable x | minimize x | x > 1", [1]);
    expect(found).toMatchObject({ outcome: "optimal", objective: expect.closeTo(1, 5), warnings: [] });
  });

  test("a margin that cannot be settled is not claimed", async () => {
    const script = new Script("variable x\nx > 0\nx <= 0");
    const stopped = async (problem) => ({ ...(await solve(problem)), status: "stopped" });
    expect(await script.run({ ...shell(), check: stopped })).toMatchObject({
      outcome: "unknown",
      warnings: [{ line: 2, message: expect.stringMatching(/not settled/) }],
    });
  });

  test("a bisection finds the rate, with at most one further solve in a pass", async () => {
    const text = `A = [-1 4; 0 -2]; lo = 0; hi = 1.7;
      for k = 1:8
        rate = (lo + hi)/2;
        cvx_begin sdp quiet
          variable P(2,2) symmetric
          A'*P + P*A + 2*rate*P < 0; P > 0
        cvx_end
        if strcmp(cvx_status, 'Solved'), lo = rate; else hi = rate; end
      end
      fprintf('%d', lo < 1 && hi > 1 && hi - lo < 0.01)`;
    let checks = 0;
    const found = await new Script(text).run({ ...shell(), check: (problem) => ++checks && solve(problem) });
    expect(found.output).toBe("1");
    expect(checks).toBeLessThan(8);
  });
});

describe.each(["primal", "dual"])("a conflict on the %s side", (side) => {
  test.each([
    ["variables x y z | x <= 1e5*y | x >= 1 | y <= 0 | z <= 100", [[2, 3, 4]]],
    [
      "variables x y | x >= 2 | x <= 1 | y >= x | y <= 0",
      [
        [2, 3],
        [2, 4, 5],
      ],
    ],
    [
      "variable x | x >= 3 | x >= 2 | x <= 1",
      [
        [2, 4],
        [3, 4],
      ],
    ],
    ["variable x(2) | r = norm(x) | r <= 1 | x(1) >= 2", [[3, 4]]],
    ["variable x | minimize x + 0*inv_pos(x) | x <= -1", [[2, 3]]],
  ])("of %s has each line that is needed, and no other", async (text, conflicts) => {
    const { conflict, constraints } = await answer(text, side);
    expect(conflicts).toContainEqual(conflict);
    const others = constraints.filter(({ line }) => !conflict.includes(line));
    expect(others.flatMap(({ multiplier }) => [...multiplier.values]).filter(Boolean)).toEqual([]);
  });
});

describe("a bound is for the text", () => {
  const model = (goal, line = "") => `variable x(2) | minimize ${goal} | 1 <= x <= 5 | ${line}`;

  test.each([
    [model("0.1*x(1) + 0.7*x(2)"), 0.8],
    [model("sum(x)/4", "3*x(1) - 0.5 >= x(2)"), 0.5],
    [model("sum(x)", "x <= [Inf; 3] + 1"), 2],
    [model("norm(x, 1)"), 2],
  ])("%s has one", async (text, optimum) => {
    const { bound } = await answer(text, "dual");
    expect(bound).toEqual({ kind: "upper", value: expect.closeTo(optimum, 4) });
    expect(bound.value).toBeGreaterThanOrEqual(optimum);
  });

  test.each([
    model("x(1) + 1e-20*x(1)"),
    model("(x(1) + 1e17 + 1) - 1e17"),
    model("0.1*(3*x(1))"),
    model("sum(x)/3"),
    model("sum(x./[3; 7])"),
    model("sum([2 1; 1 2]\\x)"),
    model("quad_form(x, [2 1; 1 2])"),
    model("x'*(2*x)"),
    model("sum(x)", "norm(ones(60, 2)*x - (1:60)') <= 1e3"),
    model("sum(x)", "[x(1) 0.1 + 0.2; 0.3 x(2)] >> 0"),
  ])("%s was rounded, and has none", async (text) => {
    expect(await answer(text, "dual")).toMatchObject({ outcome: "optimal", bound: null });
  });
});

describe("one large entry hides nothing", () => {
  test.each(["1e10", "1e20"])("beside %s", (large) => {
    const refusal = (text) => errorOf(lines(`variable x(2) | ${text}`))?.message;
    expect(refusal(`[${large} 0 0; 0 x(1) 1; 0 0 x(1)] >> 0`)).toMatch(/\(2,3\) and \(3,2\) differ/);
    expect(refusal(`x(1)*[${large} 0 0; 0 1 1; 0 0 1] >> 0`)).toMatch(/symmetric/);
    expect(refusal(`minimize quad_form(x, [${large} 0; 0 -1])`)).toMatch(/both signs/);
    expect(refusal(`minimize quad_form(x, [${large} 1; 1 0])`)).toMatch(/both signs/);
    expect(refusal(`minimize quad_form([x; x(1)], blkdiag(${large}, [1 2; 2 1]))`)).toMatch(/both signs/);
    expect(refusal(`minimize x'*[${large} 0; 0 -1]*x`)).toMatch(/neither convex/);
  });

  test("what rounding leaves is neither asymmetric nor indefinite", () => {
    const text = `U = orth([eye(6, 1), sin((1:6)'*[1 2])]); N = eye(6) - U*diag([1 1 1]/3)*(3*U') | B = sin((1:30)'*(1:4))*diag(10.^(-3:0))
      variable x(6) | variable z(30) | variable P(6,6) symmetric | minimize quad_form(x, N) + quad_form(z, B*B') | N'*P*N + N >> 0`;
    expect(compileModel(lines(text)).warnings).toEqual([]);
  });

  test("a pivot that is small but no rounding is kept", () => {
    const { problem } = compileModel("variable x(2)\nminimize quad_form(x, [1 1; 1 1+2^-48])");
    expect(problem.blocks.flatMap(({ value }) => [...value].map(Math.abs))).toContain(2 ** -24);
  });

  test("a covariance that is indefinite only as printed is taken, with a warning", async () => {
    const text = (Q) => `variable w(3) nonnegative | minimize quad_form(w, ${Q}) | sum(w) == 1`;
    const printed = "[0.0178 0.0222 0.0044; 0.0222 0.0278 0.0056; 0.0044 0.0056 0.0011]";
    expect(warningsOf(text(printed))).toEqual([expect.stringMatching(/^2: .*printed digits/)]);
    expect(await answer(text(printed))).toMatchObject({
      outcome: "optimal",
      objective: expect.closeTo(0.0011, 4),
    });
    for (const Q of [
      "[1 0.9 0.9; 0.9 1 0.5; 0.9 0.5 1]",
      "[1 1.002 0; 1.002 1 0; 0 0 1]",
      "[100 101 0; 101 101 0; 0 0 1]",
    ])
      expect(errorOf(lines(text(Q))).message).toMatch(/both signs/);
  });
});

test.each([
  ["minimize x + 0*inv_pos(x)", 0],
  ["f = x - [0 0]*sqrt([x; x - 1]) | minimize f", 1],
  ["minimize x + dot([0 0], square(inv_pos([x x + 0.5])))", 0],
  ["minimize x + 0*trace_inv([x 1; 1 x])", 1],
  ["minimize x + 0*norm(x)", -1],
  ["unused = log(x) | minimize x", -1],
])("a term with the weight 0 keeps its domain: %s", async (goal, optimum) => {
  const found = await answer(`variable x | ${goal} | x >= -1`);
  expect(found).toMatchObject({ outcome: "optimal", objective: expect.closeTo(optimum, 4) });
});

test.each([
  ["symmetric | P >= eye(2)", true],
  ["symmetric | P >= 0", true],
  ["semidefinite | [1 2; 3 4]'*P + P*[1 2; 3 4] <= 0", true],
  ["semidefinite | P >= 0", false],
  ["symmetric | P <= 1", false],
  ["symmetric | P(:) >= 0", false],
  ["symmetric | abs(P) <= ones(2)", false],
  ["| P >= eye(2)", false],
])("without sdp, P %s draws a warning: %s", (rest, warns) => {
  const expected = warns ? [expect.stringMatching(/^3: .*cvx_begin sdp/)] : [];
  expect(warningsOf(`cvx_begin | variable P(2,2) ${rest} | cvx_end`)).toEqual(expected);
});
