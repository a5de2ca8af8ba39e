import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MODEL_EXAMPLES } from "../../src/app/examples/model-examples.ts";
import { recognise } from "../../src/formats/detect.ts";
import { applyFix } from "../../src/model/errors.ts";

import { casePath } from "../support/cases.ts";
import { errorOf, modelPath, modelText, solved } from "./support.ts";

const HEAD = "A = [0 1; -2 -3]; variable P(2,2) symmetric; variable G(2,2); variable x(2); variable t\n";

/** A second line, the part of it that is marked, the message, and the line after each fix. */
const MISTAKES = [
  ["P >= 0", ">=", /two meanings/, "P ⪰ 0", "P(:) >= 0"],
  ["A'*P + P*A <= -eye(2)", "<=", /two meanings/, "A'*P + P*A ⪯ -eye(2)", "vec(A'*P + P*A) <= vec(-eye(2))"],
  ["A'*P + A*P << 0", "A'*P + A*P << 0", /entries \(1,2\) and \(2,1\) differ/],
  ["P ⪯ t + 1", "t + 1", /only number/, "P ⪯ (t + 1)*eye(2)"],
  ["cvx_begin sdp; P >= 1", "1", /only number/, "cvx_begin sdp; P >= eye(2)", "cvx_begin sdp; P(:) >= 1"],
  ["x ⪰ 0", "x ⪰ 0", /needs square/, "x >= 0"],
  ["P == semidefinite(3)", "semidefinite(3)", /P is 2×2/],
  ["[norm(x) 0; 0 t] ⪰ 0", "norm(x)", /must be affine, but norm is convex/],
  ["minimize lambda_max(G)", "G", /symmetric.*\(1,2\) and \(2,1\)/],
  ["P*A*G == 0", "P*A*G", /product of unknowns.*Schur/],
  ["t*x(1) <= 1", "t*x(1)", /product of unknowns/],
  ["minimize trace(P*G)", "P*G", /product of unknowns/],
  ["P^2 == A", "P^2", /product of unknowns/],
  ["minimize 2/t", "2/t", /divides by an unknown/, "minimize 2*inv_pos(t)"],
  ["inv(P) ⪯ eye(2)", "P", /Schur complement/],
  ["minimize quad_form(x, [1 2; 2 1])", "[1 2; 2 1]", /neither convex nor concave/],
  ["maximize t + norm(x)", "norm(x)", /must be concave or affine, but norm is convex/],
  ["minimize -2*abs(t)", "abs(t)", /negative sign/],
  ["minimize lambda_min(P)", "lambda_min(P)", /lambda_min is concave/],
  ["norm(x) == 1", "norm(x)", /equation must be affine/],
  ["max(x) >= 1", "max(x)", /greater side/],
  ["1 <= norm(x) <= 2", "norm(x)", /greater side/],
  ["abs(norm(x) - 1) <= 1", "norm(x)", /may be negative/],
  ["max(min(x), 0) <= 1", "min(x)", /input of max must be convex/],
  ["inv_pos(abs(t)) <= 1", "abs(t)", /input of inv_pos must be concave/],
  ["minimize log_det(P)", "log_det(P)", /log_det is concave/],
  ["maximize log(abs(t))", "abs(t)", /input of log must be concave/],
  ["maximize log(1 + exp(t))", "log(1 + exp(t))", /log is convex/],
  ["minimize exp(log(t))", "log(t)", /input of exp must be convex/],
  ["minimize rel_entr(sqrt(t), 1)", "sqrt(t)", /input 1 of rel_entr must be affine/],
  [
    "minimize t^3; t >= -1",
    "t^3",
    /no bound/,
    "minimize pow_p(t, 3); t >= -1",
    "minimize pow_abs(t, 3); t >= -1",
  ],
  ["minimize t^t", "t^t", /positive data/],
  ["minimize pow_abs(t, 0.5)", "0.5", /at least 1/],
  ["{t, 1} == exponential", "{t, 1}", /three vectors/],
  ["minimize norm(x, 0.5)", "0.5", /at least 1/],
  ["minimize norm(P, 3)", "3", /1, 2, Inf or 'fro'/],
  ["variable z binary", "binary", /Integer/],
  ["variable Z(2) symmetric", "symmetric", /square/],
  ["variable Z(2,2) symetric", "symetric", /symmetric/, "variable Z(2,2) symmetric"],
  ["variable u v", "v", /variables/, "variables u v"],
  ["variable x", "x", /already declared, in line 1/],
  ["x == [1 2]", "x == [1 2]", /2×1 and \[1 2\] is 1×2/, "x == [1 2]'"],
  [
    "minimize [1; 2]*x",
    "[1; 2]*x",
    /do not fit/,
    "minimize [1; 2]'*x",
    "minimize [1; 2]*x'",
    "minimize [1; 2].*x",
  ],
  ["minimize P", "P", /one number/, "minimize trace(P)"],
  ["minimize trace([x x x])", "[x x x]", /square/],
  ["[P 0; 0 1] ⪰ 0", "0", /zeros\(m,n\)/],
  ["[1 -t; t 1 -t] ⪰ 0", "t 1 -t", /a -b is two entries/],
  ["x(0) == 1", "0", /from 1/],
  ["x[1] == 1", "[", /round brackets/],
  ["for i = 1:3, x(i) >= 0, end", "i", /no entry 3.*i = 3/],
  ["A(x + 1) == 0", "x + 1", /A\*\(…\)/],
  ["x(1) = 1", "=", /x is an unknown/, "x(1) == 1"],
  ["trace(P) = 1", "=", /"=="/, "trace(P) == 1"],
  ["t + x(1) = 1", "=", /"=="/, "t + x(1) == 1"],
  ["t ~= 1", "~=", /no convex/],
  ["t >= 0 & t <= 1", ">=", /statement of its own/],
  ["minimize t; maximize t", "maximize", /one goal/],
  ["minimize t >= 0", "t >= 0", /not a constraint/],
  ["t, x >= 0", "t", /relation of its own/],
  ["t == 1/0", "t == 1/0", /finite/],
  ["t/0 == 1", "t/0", /finite/],
  ["x == inv([1 2; 2 4])*x", "inv([1 2; 2 4])", /singular/],
  ["minimize sum_squares(x)", "sum_squares", /not defined/, "minimize sum_square(x)"],
  ["x1 >= 0", "x1", /not defined/, "x(1) >= 0"],
  ["p ⪰ 0", "p", /not defined/, "P ⪰ 0"],
  ["minimize kron(x)", "kron(x)", /kron\(A, X\)/],
  ["minimize (t + 1", "(", /not closed/, "minimize (t + 1)"],
  ["minimize t)", ")", /closes nothing/, "minimize t"],
  ["for i = 1:2", "for", /no "end"/, "for i = 1:2\nend"],
  ["while t > 0, end", ">", /statement of its own/],
  ["minimize x'*[1 2; 2 1]*x", "x'*[1 2; 2 1]*x", /neither convex nor concave/],
  ["t <= sqrt(-1)", "sqrt(-1)", /must be real/],
  ["cvx_begin gp", "gp", /Geometric/],
  ["x*ones(1e5, 1e5) == 0", "ones(1e5, 1e5)", /too large/],
  ["variable Z(5000,5000)", "variable Z(5000,5000)", /too large/],
  ["t*eye(14000) ⪰ 0", "t*eye(14000) ⪰ 0", /order 14000/],
  ["for i = 1:1e6, end", "for i = 1:1e6", /passes/],
  ["variable z(1e6); minimize sum(z.^2)", "z.^2", /steps/],
  ["variable Z(999,999); for i = 1:1e5, Z(:) >= 0, end", "Z(:) >= 0", /steps/],
  ["B = inv(eye(3000))", "inv(eye(3000))", /steps/],
  [`t == ${"(".repeat(5000)}1`, "(", /nested/],
  [`t == ${"-".repeat(5000)}1`, "-", /nested/],
  [`t == x${"'".repeat(5000)}`, "'", /nested/],
];

test.each(MISTAKES.map((row) => [row[0].slice(0, 50), ...row]))(
  "%s",
  (_, line, marked, message, ...fixed) => {
    const { line: number, span, message: found, fixes } = errorOf(HEAD + line);
    expect([number, line.slice(span.start, span.end)]).toEqual([2, marked]);
    expect(found).toMatch(message);
    expect(fixes.map((fix) => applyFix(HEAD + line, fix).slice(HEAD.length))).toEqual(fixed);
  },
);

test("a long sum is no nesting, and rounding is no asymmetry", () => {
  expect(errorOf(`variable t\nt == 0${" + 1".repeat(30_000)}`)).toBeUndefined();
  expect(errorOf("T = inv(rand(6)); variable P(6,6) symmetric; T'*P*T ⪰ inv(T'*T)")).toBeUndefined();
  expect(errorOf("variables a b\n[1e9*a, 1e-3*b; 0, a] ⪰ 0").message).toMatch(/symmetric/);
});

test.each([
  [2, "A = [-1 2; 0 -3]\nvariable P(2,2)\nmin tr(P)\ns.t. A^T P + PA < 0\n     P > I"],
  [
    0.03312,
    "S = [0.1 0.02 0; 0.02 0.2 0.01; 0 0.01 0.15]\nmu = [0.1, 0.2, 0.15]\nvariable w(3)\nminimize 1/2 w'*S*w\n" +
      "subject to\n  sum(w) = 1\n  mu'*w => 0.16\n  w >= 0",
  ],
  [36, "A product mix\nvariable x1 x2\nmaximise 3x1 + 5x2 subject to:\n x1 ≤ 4, 2x2 ≤ 12\n 3x1 + 2x2 =< 18"],
])("a textbook's problem, typed as printed, comes to %f by its first fixes", async (optimum, typed) => {
  let text = typed;
  for (let round = 0; round < 15 && errorOf(text); round++) text = applyFix(text, errorOf(text).fixes[0]);
  expect((await solved(text)).objective).toBeCloseTo(optimum, 4);
});

test("models are recognised, even faulty ones", () => {
  const files = readdirSync(modelPath("")).filter((name) => name.endsWith(".model"));
  const others = [
    `%{\n${"Some words\n".repeat(40)}%}\nvariable x`,
    "variable x",
    "n = 2; variable x(n); x >= 0",
    `A = [\n${"1 2 3\n".repeat(50_000)}]\nminimize x`,
  ];
  const texts = [...files.map(modelText), ...MODEL_EXAMPLES.map(({ text }) => text), ...others];
  expect(texts.filter((text) => recognise(text) !== "model")).toEqual([]);
});

test("no other file is taken for one, whatever its title or labels", () => {
  const files = readdirSync(casePath(""), { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const texts = [
    ...files.map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8")),
    "minimize the weight\n2 = mDIM\n1 = nBLOCK\n2\n1 1\n0 1 1 2 -1\n",
    '"variable x(2)\n* minimize x(1)\n* x >= 0\n* x <= 1\n1\n1\n1\n1\n',
    "# variable x\nVER\n3\nOBJSENSE\nMIN\n",
    "variable constant\nconstant function\nminimize variable\nfunction class\n",
    "",
  ];
  expect(texts.length).toBeGreaterThan(50);
  expect(texts.filter((text) => !text.includes("\0") && recognise(text) === "model")).toEqual([]);
});
