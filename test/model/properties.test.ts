import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { MODEL_EXAMPLES } from "../../src/app/examples/model-examples.ts";
import { seededRandom } from "../../src/linalg/random.ts";
import { forMatlab } from "../../src/model/answer/matrix-text.ts";
import { applyFix } from "../../src/model/errors.ts";
import { inspectModel } from "../../src/model/script.ts";
import { isConstant } from "../../src/model/values/affine.ts";
import { toDense } from "../../src/model/values/entries.ts";
import { WORDS } from "../../src/model/vocabulary.ts";
import { Generator, PRELUDE } from "./generator.ts";
import { modelPath, modelText, scopeOf, shell, solved } from "./support.ts";

const DECLARATIONS =
  "variable X(3,3); variable S(3,3) symmetric; variable T(3,3) toeplitz; variable D(3,3) diagonal";
const UNKNOWNS = ["X", "S", "T", "D"];

const literal = (matrix, point) => forMatlab({ ...matrix, values: toDense(matrix, point) });

test("an affine expression at a point equals the same text with that point as data", () => {
  const generator = new Generator(
    7,
    (m, n, { random }) => `${UNKNOWNS[Math.floor(4 * random())]}(1:${m}, ${4 - n}:3)`,
  );
  let varying = 0;
  for (let round = 0; round < 500; round++) {
    const text = generator.any(4);
    const scope = scopeOf(`${PRELUDE} ${DECLARATIONS}\nr = ${text}`);
    const point = Float64Array.from({ length: 30 }, (_, k) => (k === 0 ? 1 : 4 * generator.random() - 2));
    const data = UNKNOWNS.map((name) => `${name} = ${literal(scope.matrix(name), point)}`).join("\n");
    const [found, wanted] = [scope.matrix("r"), scopeOf(`${PRELUDE} ${data}\nr = ${text}`).matrix("r")];
    expect([found.rows, found.columns], text).toEqual([wanted.rows, wanted.columns]);
    const size = Math.max(1, ...found.factor.map(Math.abs));
    const errors = toDense(found, point).map((value, k) => Math.abs(value - toDense(wanted)[k]));
    expect(Math.max(...errors), text).toBeLessThan(1e-11 * size);
    varying += Number(!isConstant(found));
  }
  expect(varying).toBeGreaterThan(400);
});

/** Each is convex in the 3×3 unknown X, where S = X + X' and x = X(:,1). */
const PENALTIES = [
  "norm(X - G)",
  "norm(S - G - G')",
  "norm(X - G, 'fro')",
  "norm(S - G, 'fro')",
  "norm(X - G, 1)",
  "norm(X - G, Inf)",
  "norm(x - g)",
  "norm(x - g, 1)",
  "norm(x' - g', Inf)",
  "norm_nuc(X(1:2, :) - G(1:2, :))",
  "sigma_max(X(:, 1:2) - 1)",
  "sum(norms(X - G, 2, 2))",
  "lambda_max(S)",
  "-lambda_min(S)",
  "lambda_sum_largest(S + G + G', 2)",
  "sum_largest(x - g, 2)",
  "sum(sum_square(X - G))",
  "quad_form(x - g, G'*G)",
  "-quad_form(x - 1, -g*g')",
  "quad_over_lin(x - g, 2 + X(2,2))",
  "sum(huber(3*x - g, 0.5))",
  "sum(square_pos(g - x))",
  "sum((x - g).^2)",
  "norm(x - g)^2",
  "max(abs(x - g))",
  "sum(max(X - G))",
  "-sum(min(x, g))",
  "sum(inv_pos(x + 2))",
  "-sum(sqrt(x + 2))",
  "-geo_mean(X(1:5) + 2)",
  "-geo_mean(x + 2)",
  "-det_rootn(S + 7*eye(3))",
  "trace_inv(S + 7*eye(3))",
  "matrix_frac(g + x, S + 7*eye(3))",
  "norm([norm(x - g); abs(X(2,2))])",
  "inv_pos(min(x) + 2)",
];

test.each(PENALTIES)(
  "with %s, both sides give one optimum, which is the function's value there",
  async (penalty) => {
    const random = seededRandom(PENALTIES.indexOf(penalty));
    const matrix = () => [0, 1, 2].map(() => [0, 1, 2].map(() => 2 * random() - 1));
    const data = { G: matrix(), C: matrix(), g: matrix()[0] };
    const goal = `${penalty} + trace(C*X)/4`;
    const text = `variable X(3,3)\nS = X + X'; x = X(:,1)\nminimize ${goal}\n-1 <= X(:) <= 1\nsum(X(:)) == 0.5\ncvx_end\nr = ${goal}`;
    const [primal, dual] = [await solved(text, data, "primal"), await solved(text, data, "dual")];
    for (const { outcome, objective, values } of [primal, dual]) {
      expect(outcome).toBe("optimal");
      expect(Math.abs(objective - dual.objective)).toBeLessThan(1e-5 * (1 + Math.abs(objective)));
      expect(Math.abs(objective - values.r)).toBeLessThan(1e-5 * (1 + Math.abs(objective)));
    }
    expect([primal.model.side, dual.model.side]).toEqual(["primal", "dual"]);
  },
);

const PIECES = [
  ..."()[]{}'\"*+-/\\^:;,=<>~&|.%\n ⪰0129",
  ...[
    "...",
    "==",
    ".*",
    "end",
    "1e9",
    "Inf",
    "[]",
    "(:)",
    "-1",
    "constructor",
    "__proto__",
    "toString",
    "\ud800",
  ],
  ...WORDS.map(({ name }) => ` ${name} `),
  ...WORDS.map(({ name }) => `${name}(`),
];

function mutated(text, random) {
  const below = (count) => Math.floor(random() * count);
  const tokens = text.match(/\w+|[^\w]/gu);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const piece = [[], [PIECES[below(PIECES.length)]], [PIECES[below(45)]], [tokens[below(tokens.length)]]][
      below(4)
    ];
    tokens.splice(below(tokens.length), below(3), ...piece);
  }
  return tokens.join("");
}

test("a mutated model gives a located error or an answer, and so does each fix of it", async () => {
  const files = readdirSync(modelPath("")).filter(
    (name) => name.endsWith(".model") && name !== "odd-cycle.model",
  );
  const texts = [...files.map(modelText), ...MODEL_EXAMPLES.map(({ text }) => text)];
  const random = seededRandom(11);
  const counts = { errors: 0, answers: 0 };
  for (let round = 0; round < 4000; round++) {
    const text = mutated(texts[round % texts.length], random);
    const { error, model, script } = inspectModel(text);
    if (error) {
      counts.errors++;
      expect(error.span.end, text).toBeLessThanOrEqual(text.split("\n")[error.line - 1].length);
      expect(error.message, text).not.toMatch(/undefined|\[object|NaN×/);
      for (const fix of error.fixes) inspectModel(applyFix(text, fix));
    } else if (round % 10 === 0 && model.problem.b.length < 100) {
      counts.answers++;
      const answer = await script.run({ ...shell(), shouldStop: () => true });
      expect(
        structuredClone(answer).variables.every(({ values }) => values.every(Number.isFinite)),
        text,
      ).toBe(true);
    }
  }
  expect(counts.errors).toBeGreaterThan(2000);
  expect(counts.answers).toBeGreaterThan(50);
});

test("every function, on any inputs, gives a value or a located error", () => {
  const inputs = [
    "[]",
    "0",
    "-1",
    "2",
    "0.5",
    "Inf",
    "1e9",
    "'fro'",
    "{1}",
    "v",
    "v'",
    "A",
    "R",
    "zeros(0,3)",
    "X",
    "S",
    "X(:,1)",
    "X(1)",
    "norm(X)",
    "NaN",
    "1i*A",
    "X + 1i*S",
    "ones(2, 2, 2)",
    "struct('a', 1)",
    "@(t) t",
  ];
  const generator = new Generator(3);
  for (const { name } of WORDS.filter(({ kind }) => kind !== "keyword" && kind !== "structure")) {
    for (let round = 0; round < 30; round++) {
      const given = Array.from({ length: generator.pick([1, 1, 2, 2, 2, 3]) }, () => generator.pick(inputs));
      const text = `${PRELUDE} ${DECLARATIONS}\nr = ${name}(${given.join(", ")})\nr(:) <= X(1)\nX(1) >= 0`;
      const { error, model } = inspectModel(text);
      expect(model ? 2 : error.line, text).toBeGreaterThan(1);
    }
  }
});
