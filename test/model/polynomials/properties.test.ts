import { expect, test } from "vitest";
import { seededRandom } from "../../../src/linalg/random.ts";
import { indeterminate, monomialsUpTo, multiplied } from "../../../src/model/polynomials/algebra/monomial.ts";
import { rationalOf, toNumber } from "../../../src/model/polynomials/algebra/rational.ts";
import { atomsOf } from "../../../src/model/polynomials/minimum/moments.ts";
import {
  aroundHalfPolytope,
  withoutZeroDiagonal,
} from "../../../src/model/polynomials/squares/newton-polytope.ts";
import { expectCertificate, expectSame, solved } from "./support.ts";

const NAMES = ["x", "y", "z"];
const SEEDS = [...Array(12).keys()];
const monomialText = (monomial) =>
  ["1", ...Array.from(monomial, (each) => NAMES[each.charCodeAt(0)])].join("*");
const all = (n, degree) => monomialsUpTo([...Array(n).keys()], degree);

/** Its coefficients are tenths, from −2 to 2, and some are 0. */
function randomPolynomial(random, n, degree) {
  const terms = all(n, degree).flatMap((each) =>
    random() < 0.7 ? `(${Math.round(40 * random() - 20)}/10)*${monomialText(each)}` : [],
  );
  return `(${[...terms, "0"].join(" + ")})`;
}

function randomSquares(random, n, degree, count) {
  return Array.from({ length: count }, () => `${randomPolynomial(random, n, degree)}^2`).join(" + ");
}

const definite = (n, degree) =>
  all(n, degree)
    .map((each) => `(${monomialText(each)})^2`)
    .join(" + ");
const functionOf = (text) => new Function(...NAMES, `return ${text.replaceAll("^", "**")}`);

test.each(SEEDS)("squares plus a small definite form get an exact certificate (seed %i)", async (seed) => {
  const [n, degree] = [1 + (seed % 3), seed % 3 === 2 ? 2 : 2 + (seed % 2)];
  const p = `${randomSquares(seededRandom(seed), n, degree, 1 + (seed % 4))} + (${definite(n, degree)})/10000`;
  const { identities } = expectCertificate(await solved(`indeterminates x y z\nsos(${p})`, { exact: true }));
  expectSame(identities[0].left, p);
});

test.each(SEEDS)("a polynomial that is negative somewhere gets none (seed %i)", async (seed) => {
  const random = seededRandom(seed);
  const [a, b] = [0, 1].map(() => Math.round(20 * random() - 10) / 10);
  const vanishing = () =>
    `((x - ${a})*${randomPolynomial(random, 2, 1)} + (y - ${b})*${randomPolynomial(random, 2, 1)})^2`;
  const p = `${vanishing()} + ${vanishing()} + ${vanishing()} - 1e-${2 + 2 * seed}`;
  const { polynomials } = await solved(`indeterminates x y\nsos(${p})`, { exact: true });
  expect(polynomials.certificate).toEqual({ text: null, reason: expect.any(String) });
});

test.each(SEEDS)("a global minimum is attained, and above no sampled value (seed %i)", async (seed) => {
  const random = seededRandom(seed);
  const n = 1 + (seed % 3);
  const names = NAMES.slice(0, n);
  const isConstrained = seed % 2 === 1;
  const f = isConstrained
    ? randomPolynomial(random, n, 4)
    : `${randomPolynomial(random, n, 3)} + ${names.map((each) => `${each}^4`).join(" + ")}`;
  const region = isConstrained
    ? [`4 - ${names.map((each) => `${each}^2`).join(" - ")}`, `2.1 + ${randomPolynomial(random, n, 2)}`]
    : [];
  const text = [`indeterminates ${names.join(" ")}`, `minimize ${f}`, ...region.map((g) => `${g} >= 0`)].join(
    "\n",
  );
  const { outcome, objective, variables } = await solved(text);
  const [value, limits] = [functionOf(f), region.map(functionOf)];
  const best = names.map((name) => variables[name]);
  expect(outcome).toBe("optimal");
  expect(value(...best)).toBeCloseTo(objective, 9);
  for (const g of limits) expect(g(...best)).toBeGreaterThan(-1e-9);
  const samples = Array.from({ length: 20_000 }, () => names.map(() => 6 * random() - 3)).filter((point) =>
    limits.every((g) => g(...point) >= 0),
  );
  expect(samples.length).toBeGreaterThan(100);
  expect(Math.min(...samples.map((point) => value(...point)))).toBeGreaterThan(objective - 1e-9);
});

test("the basis keeps every monomial of a square, and nothing outside half the Newton polytope", () => {
  const random = seededRandom(1);
  const exponents = (monomial) => [0, 1, 2].map((index) => monomial.split(indeterminate(index)).length - 1);
  for (let round = 0; round < 100; round++) {
    const used = ["", ...all(3, 5).filter(() => random() < 0.08)].slice(round % 2);
    const support = [...new Set(used.flatMap((a) => used.map((b) => multiplied(a, b))))];
    if (support.length === 0) continue;
    const basis = withoutZeroDiagonal(aroundHalfPolytope(support), new Set(support));
    expect(basis).toEqual(expect.arrayContaining(used));
    for (let k = 0; k < 20; k++) {
      const direction = [0, 1, 2].map(() => Math.round(20 * random() - 10));
      const extent = (monomials) =>
        Math.max(
          ...monomials.map((each) => exponents(each).reduce((sum, e, i) => sum + e * direction[i], 0)),
        );
      expect(2 * extent(basis)).toBe(extent(support));
    }
  }
});

test("the points of a measure come back from its moments", () => {
  const random = seededRandom(2);
  for (let count = 1; count <= 6; count++) {
    const points = Array.from({ length: count }, () => [2 * random() - 1, 2 * random() - 1]).sort(
      (a, b) => a[0] - b[0],
    );
    const moments = (monomial) =>
      points.reduce(
        (sum, point) =>
          sum + Array.from(monomial).reduce((value, each) => value * point[each.charCodeAt(0)], 1 / count),
        0,
      );
    const found = atomsOf(moments, all(2, 3), [0, 1], 1e-8).sort((a, b) => a[0] - b[0]);
    expect(found.map((point) => [...point])).toEqual(
      points.map((point) => point.map((each) => expect.closeTo(each, 6))),
    );
  }
});

test.each([
  [2.1, 21n, 10n],
  [-1e-7, -1n, 10_000_000n],
  [1 / 3, 1n, 3n],
  [0.1 * 3, 3n, 10n],
  [0.333333333333333, 333333333333333n, 10n ** 15n],
  [1.5e30, 15n * 10n ** 29n, 1n],
])("%f means %i/%i", (value, numerator, denominator) => {
  expect(rationalOf(value)).toEqual({ numerator, denominator });
  expect(
    toNumber({ numerator: numerator * 7n ** 400n, denominator: denominator * 7n ** 400n }) / value,
  ).toBeCloseTo(1, 14);
});

test("any statement about polynomials gives a located error, or an answer that is plain data", async () => {
  const random = seededRandom(5);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const leaves = [
    "x",
    "y",
    "x",
    "y",
    "[x y]",
    "[x; 1]",
    "[1 x; x 2]",
    "x - x",
    "0",
    "2",
    "-0.5",
    "[]",
    "Inf",
    "1e200",
    "1i",
    "'a'",
    "{x}",
  ];
  const expression = (depth, own) => {
    if (depth === 0) return `(${pick([...leaves, ...own])})`;
    const [a, b] = [expression(depth - 1, own), expression(Math.floor(random() * depth), own)];
    const call = `${pick(["diff", "jacobian", "hessian", "kron", "dot", "monomials"])}(${a}, ${b})`;
    return pick([
      `(${a} ${pick(["+", "+", "-", "*", "*", ".*", "/", "^"])} ${b})`,
      `${a}^2`,
      `(${a} + x^2)`,
      `[${a} ${b}]`,
      call,
      `subs(${a}, x, ${b})`,
      `${pick(["sum", "det", "prod"])}(${a})`,
    ]);
  };
  let answers = 0;
  for (let round = 0; round < 200; round++) {
    const own = round % 2 ? ["t", "V"] : [];
    const [a, b] = [2, 1].map((depth) => expression(pick([depth, depth - 1]), own));
    const line = pick([
      `sos(${a})`,
      `sos(${a}, ${b})`,
      `sos(${a}, [], ${b})`,
      `minimize ${a}`,
      `maximize ${a}\n${b} >= 0`,
      `${a} == ${b}`,
    ]);
    const text = `indeterminates x y\n${own.length ? "variable t\nvariable V polynomial(x, 0:2)\n" : ""}${line}`;
    const answer = await solved(text, { exact: true }).catch((error) => {
      expect([error.name, error.line > 0], `${text}\n${error.stack}`).toEqual(["InputError", true]);
    });
    if (!answer?.polynomials) continue;
    answers++;
    expect(JSON.stringify(answer.polynomials), text).not.toMatch(/NaN|Infinity|undefined/);
  }
  expect(answers).toBeGreaterThan(20);
});
