// The functions of polynomials, and what functions of numbers mean for them.

import { Fault } from "../../errors.ts";
import { type Call, overloads, type Row } from "../../functions/call.ts";
import { checkLimit, spend } from "../../limits.ts";
import { isScalar, isVector, sizeOf } from "../../values/affine.ts";
import { toDense } from "../../values/entries.ts";
import type { Value } from "../../values/value.ts";
import { countOfDegree, type Monomial, monomialsUpTo } from "../algebra/monomial.ts";
import { eachPart, fixed, fixedPart, hasUnknowns, type Parametric } from "../algebra/parametric.ts";
import { derivative, substitution, term, UNIT } from "../algebra/polynomial.ts";
import { type Polynomials, polynomials, simplest } from "../matrix.ts";
import { demandSquares } from "./constraints.ts";
import { indicesOf } from "./indeterminates.ts";
import { added, multiplied, polynomialsOf, subtracted } from "./operators.ts";

const input = ({ inputs }: Call, k = 0): Polynomials => polynomialsOf(inputs[k].value, inputs[k].place);
const indices = (call: Call, k: number): number[] => indicesOf(input(call, k), call.inputs[k].place);
const partial = (p: Parametric, index: number): Parametric => eachPart(p, (part) => derivative(part, index));
const single = (p: Parametric): Polynomials => polynomials({ rows: 1, columns: 1 }, () => p);

/** Those in the indeterminates of input 1 with the degrees of input 2, ascending. */
export function monomialsOf(call: Call): Monomial[] {
  const x = indices(call, 0).sort((a, b) => a - b);
  const degrees = new Set(toDense(call.data(1)));
  if (![...degrees].every((each) => Number.isInteger(each) && each >= 0))
    throw call.fault(1, "has the degrees, which are whole numbers such as 0:4.");
  const most = [...degrees].reduce((a, b) => Math.max(a, b), 0);
  checkLimit("degree", most, "This has degree #");
  checkLimit("monomials", countOfDegree(x.length + 1, most), `Up to degree ${most} there are # monomials`);
  return monomialsUpTo(x, most).filter(({ length }) => degrees.has(length));
}

function monomials(call: Call): Polynomials {
  const all = monomialsOf(call);
  return polynomials({ rows: all.length, columns: 1 }, (k) => fixed(term(all[k])));
}

function jacobian(call: Call): Polynomials {
  const [{ entries }, x] = [input(call), indices(call, 1)];
  if (!isVector(input(call))) throw call.fault(0, "must be one polynomial, or a vector of them.");
  const rows = entries.length;
  return polynomials({ rows, columns: x.length }, (k) => partial(entries[k % rows], x[Math.floor(k / rows)]));
}

function hessian(call: Call): Polynomials {
  const [p, x] = [input(call), indices(call, 1)];
  if (!isScalar(p)) throw call.fault(0, "must be one polynomial.");
  const gradient = x.map((index) => partial(p.entries[0], index));
  const n = x.length;
  return polynomials({ rows: n, columns: n }, (k) => partial(gradient[k % n], x[Math.floor(k / n)]));
}

function subs(call: Call): Value {
  const [p, x, { entries }] = [input(call), indices(call, 1), input(call, 2)];
  if (entries.length !== x.length && entries.length !== 1)
    throw call.fault(2, `must have ${x.length} entries, or one.`);
  if (entries.some(hasUnknowns)) throw call.fault(2, "must not depend on the unknowns.");
  const change = substitution(new Map(x.map((index, k) => [index, fixedPart(entries[k % entries.length])])));
  return simplest(polynomials(p, (k) => eachPart(p.entries[k], change)));
}

function sos(call: Call): Value[] {
  if (call.outputs > 0) throw new Fault("sos(p) is a constraint, so it stands on a line of its own.");
  const [inequalities, equations] = [1, 2].map((k) => {
    const { entries } = call.has(k) ? input(call, k) : { entries: [] };
    if (entries.some(hasUnknowns))
      throw call.fault(k, "gives a region, which must not depend on the unknowns.");
    return entries.map(fixedPart);
  });
  demandSquares(call, input(call), { inequalities, equations });
  return [];
}

export const POLYNOMIAL: readonly Row[] = [
  {
    usage: "sos(p, g?, h?, degree?)",
    help: "Demands that p be a sum of squares, or p = s₀ + Σ sᵢgᵢ + Σ tⱼhⱼ: then p ≥ 0 wherever g ≥ 0 and h = 0.",
    apply: sos,
  },
  {
    usage: "jacobian(p, x)",
    help: "A row of derivatives for each p. One derivative is diff(p, x).",
    apply: jacobian,
  },
  { usage: "hessian(p, x)", help: "The matrix of second derivatives.", apply: hessian },
  { usage: "subs(p, x, v)", help: "p with the numbers or polynomials v in place of x.", apply: subs },
  { usage: "monomials(x, degrees)", help: "The column of all monomials of those degrees.", apply: monomials },
];

function diff(call: Call): Polynomials {
  const p = input(call);
  if (!call.has(1)) throw new Fault("Say which derivative, as in diff(p, x).");
  const [index, other] = indices(call, 1);
  if (index === undefined || other !== undefined)
    throw call.fault(1, "must be one indeterminate. For several, there is jacobian.");
  const order = call.whole(2, 1);
  if (order < 0) throw call.fault(2, "cannot be negative.");
  return polynomials(p, (k) => {
    let entry = p.entries[k];
    for (let left = order; left > 0 && entry.size > 0; left--) entry = partial(entry, index);
    return entry;
  });
}

export const DERIVATIVE: Row = { usage: "diff(p, x?, k?)", help: "The k-th derivative.", apply: diff };

/** Whether a call of diff means that, and not the differences of neighbours. */
export function isDerivative({ name, values: [p, x] }: Call): boolean {
  return name === "diff" && (x ? x.kind === "polynomial" : p?.kind === "polynomial" && isScalar(p));
}

function kron(call: Call): Polynomials {
  const [a, b] = [input(call), input(call, 1)];
  const rows = a.rows * b.rows;
  return polynomials({ rows, columns: a.columns * b.columns }, (k) => {
    const [i, j] = [k % rows, Math.floor(k / rows)];
    const outer = a.entries[Math.floor(i / b.rows) + a.rows * Math.floor(j / b.columns)];
    return multiplied(outer, b.entries[(i % b.rows) + b.rows * (j % b.columns)]);
  });
}

function vector(call: Call, k = 0): readonly Parametric[] {
  if (isVector(input(call, k)) && sizeOf(input(call, k)) === sizeOf(input(call)))
    return input(call, k).entries;
  throw call.fault(
    k,
    k === 0 ? "must be a vector, where it has polynomials." : "must be a vector as long as the first.",
  );
}

const dot = (a: readonly Parametric[], b: readonly Parametric[]): Polynomials =>
  single(added(a.map((each, k) => multiplied(each, b[k]))));

/** By expansion along the first of the columns that these rows are left with. */
function minor(a: Polynomials, rows: readonly number[]): Parametric {
  spend(40 * rows.length);
  if (rows.length === 0) return fixed(UNIT);
  return rows.reduceRight<Parametric>((rest, i, k) => {
    const entry = a.entries[i + a.rows * (a.rows - rows.length)];
    return subtracted(entry.size > 0 ? multiplied(entry, minor(a, rows.toSpliced(k, 1))) : entry, rest);
  }, new Map());
}

function det(call: Call): Polynomials {
  const a = input(call);
  if (a.rows !== a.columns) throw call.fault(0, "must be square.");
  return single(minor(a, [...Array(a.rows).keys()]));
}

/** For a call with a polynomial among its inputs. Where one gives nothing, the function has its usual meaning. */
export const ON_POLYNOMIALS = overloads({
  kron,
  det,
  dot: (call) => (call.has(2) ? undefined : dot(vector(call), vector(call, 1))),
  sum_square: (call) => (call.has(1) ? undefined : dot(vector(call), vector(call))),
  prod: (call) => (call.has(1) ? undefined : single(vector(call).reduce(multiplied, fixed(UNIT)))),
});
