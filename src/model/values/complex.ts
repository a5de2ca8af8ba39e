// A complex matrix is two real ones, so that real models pay nothing.

import { spend } from "../limits.ts";
import { type Affine, type Shape, Terms } from "./affine.ts";
import { add, alike, join, scale, stack, subtract, transpose } from "./arithmetic.ts";
import { fromDense, moved, toDense, zeros } from "./entries.ts";
import { noteRounding } from "./rounding.ts";

/** Its imaginary part is never all zero. */
export interface Complex extends Shape {
  readonly kind: "complex";
  readonly re: Affine;
  readonly im: Affine;
}

export type Numeric = Affine | Complex;

/** One complex number. */
export type Pair = readonly [re: number, im: number];

/** One part of an entry that is this small beside the other is what rounding left of zero. */
const ROUNDING = 1e-13;

export function complex(re: Affine, im: Affine): Numeric {
  return im.factor.length === 0 ? re : { kind: "complex", rows: re.rows, columns: re.columns, re, im };
}

export const realPart = (z: Numeric): Affine => (z.kind === "real" ? z : z.re);
export const imaginaryPart = (z: Numeric): Affine => (z.kind === "real" ? zeros(z.rows, z.columns) : z.im);
export const conjugate = (z: Numeric): Numeric => (z.kind === "real" ? z : complex(z.re, scale(z.im, -1)));

export function byParts(z: Numeric, map: (part: Affine) => Affine): Numeric {
  return z.kind === "real" ? map(z) : complex(map(z.re), map(z.im));
}

export const adjoint = (z: Numeric): Numeric => conjugate(byParts(z, transpose));

/** a + sign·b. */
export function sumOf(a: Numeric, b: Numeric, sign = 1): Numeric {
  const re = add(realPart(a), realPart(b), sign);
  if (a.kind === "real" && b.kind === "real") return re;
  return complex(re, add(imaginaryPart(a), imaginaryPart(b), sign));
}

/** Extends a product of real matrices. */
export function productOf(a: Numeric, b: Numeric, times: (a: Affine, b: Affine) => Affine): Numeric {
  if (a.kind === "real") return byParts(b, (part) => times(a, part));
  if (b.kind === "real") return byParts(a, (part) => times(part, b));
  return complex(subtract(times(a.re, b.re), times(a.im, b.im)), add(times(a.re, b.im), times(a.im, b.re)));
}

/** [A −B; B A], which adds, multiplies and inverts as A + iB does, and has its singular values twice. */
export function embedded(z: Numeric): Affine {
  const [a, b] = [realPart(z), imaginaryPart(z)];
  return stack(join([a, scale(b, -1)], true), join([b, a], true));
}

export function block(a: Affine, top: number, left: number, rows: number, columns: number): Affine {
  const isInside = (i: number, j: number): boolean => i >= 0 && i < rows && j >= 0 && j < columns;
  return moved(a, rows, columns, (i, j) => (isInside(i - top, j - left) ? i - top + rows * (j - left) : -1));
}

/** A + iB, for the [A −B; B A] that is nearest to `e`. */
export function unembedded(e: Affine): Numeric {
  const [m, n] = [e.rows / 2, e.columns / 2];
  const quarter = (i: number, j: number): Affine => block(e, i * m, j * n, m, n);
  return complex(
    scale(add(quarter(0, 0), quarter(1, 1)), 0.5),
    scale(subtract(quarter(1, 0), quarter(0, 1)), 0.5),
  );
}

/** A function of matrices that is built from sums, products and inverses, on complex data too. */
export function throughEmbedding(z: Numeric, f: (a: Affine) => Affine): Numeric {
  return z.kind === "real" ? f(z) : unembedded(f(embedded(z)));
}

/** A term's entry, and whether it is that entry's constant. */
const keyOf = ({ entry, unknown }: Affine, k: number): number => 2 * entry[k] + Number(unknown[k] === 0);

function largestTerms(a: Affine): Map<number, number> {
  const largest = new Map<number, number>();
  for (let k = 0; k < a.factor.length; k++)
    largest.set(keyOf(a, k), Math.max(largest.get(keyOf(a, k)) ?? 0, Math.abs(a.factor[k])));
  return largest;
}

/**
 * Without the part of an entry that is mere rounding beside its other part, as in tr(AX) for Hermitian A and X.
 * Constants are compared with constants only, so that a large one hides no unknown.
 */
export function cleaned(z: Numeric): Numeric {
  if (z.kind === "real") return z;
  const [re, im] = [z.re, z.im].map(largestTerms);
  const kept = (part: Affine, own: Map<number, number>, other: Map<number, number>): Affine => {
    const terms = new Terms(part.factor.length);
    part.entry.forEach((entry, k) => {
      const isRounding = (own.get(keyOf(part, k)) ?? 0) / (other.get(keyOf(part, k)) ?? 0) <= ROUNDING;
      if (isRounding) noteRounding();
      else terms.add(entry, part.unknown[k], part.factor[k]);
    });
    return terms.finish(z.rows, z.columns);
  };
  return complex(kept(z.re, re, im), kept(z.im, im, re));
}

export function pairsOf(z: Numeric): Pair[] {
  // A pair is an object, and costs many terms.
  spend(16 * z.rows * z.columns);
  const im = toDense(imaginaryPart(z));
  return Array.from(toDense(realPart(z)), (re, k) => [re, im[k]]);
}

export function fromPairs(rows: number, columns: number, pairs: readonly Pair[]): Numeric {
  const part = (k: number): Affine =>
    fromDense(
      rows,
      columns,
      pairs.map((pair) => pair[k]),
    );
  return complex(part(0), part(1));
}

/** Applies `f` to each entry of complex data. */
export const mapPairs = (z: Numeric, f: (entry: Pair) => Pair): Numeric =>
  fromPairs(z.rows, z.columns, pairsOf(z).map(f));

export function combinePairs(a: Numeric, b: Numeric, f: (a: Pair, b: Pair) => Pair): Numeric {
  const [re, im] = [realPart, imaginaryPart].map((part) => alike(part(a), part(b)));
  const [left, right] = [0, 1].map((k) => pairsOf(complex(re[k], im[k])));
  return fromPairs(
    re[0].rows,
    re[0].columns,
    left.map((entry, k) => f(entry, right[k])),
  );
}
