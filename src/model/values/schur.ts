// The Schur form A = ZTZ' of a square matrix, with T upper triangular and Z unitary, in complex arithmetic.

import { Fault } from "../errors.ts";
import { spend } from "../limits.ts";
import { identity } from "./arithmetic.ts";
import { complex, imaginaryPart, type Numeric, type Pair, realPart } from "./complex.ts";
import { fromDense, toDense } from "./entries.ts";
import { divided, modulus, multiplied, plus, root } from "./pairs.ts";

/** A dense square matrix that is changed in place. */
export class ComplexSquare {
  readonly n: number;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(z: Numeric) {
    this.n = z.rows;
    this.re = toDense(realPart(z));
    this.im = toDense(imaginaryPart(z));
  }

  get value(): Numeric {
    return complex(fromDense(this.n, this.n, this.re), fromDense(this.n, this.n, this.im));
  }

  at(i: number, j: number): Pair {
    return [this.re[i + this.n * j], this.im[i + this.n * j]];
  }

  set(i: number, j: number, [re, im]: Pair): void {
    this.re[i + this.n * j] = re;
    this.im[i + this.n * j] = im;
  }

  /** (u, v) ← (cu + sv, cv − s̄u) for the rows or columns that start at `u` and `v`. */
  rotate(u: number, v: number, stride: number, c: number, [x, y]: Pair): void {
    const { re, im, n } = this;
    for (let k = 0, p = u, q = v; k < n; k++, p += stride, q += stride) {
      const [a, b, e, f] = [re[p], im[p], re[q], im[q]];
      re[p] = c * a + x * e - y * f;
      im[p] = c * b + x * f + y * e;
      re[q] = c * e - x * a - y * b;
      im[q] = c * f - x * b + y * a;
    }
  }
}

export interface SchurForm {
  readonly t: ComplexSquare;
  readonly z: ComplexSquare;
}

/** The similarity by the rotation of rows k and k + 1 that takes (a, b) to (r, 0). */
function turn({ t, z }: SchurForm, k: number, a: Pair, b: Pair): void {
  if (modulus(b) === 0) return;
  const { n } = t;
  const [size, length] = [modulus(a), Math.hypot(...a, ...b)];
  const s = multiplied(size === 0 ? [1, 0] : [a[0] / size, a[1] / size], [b[0] / length, -b[1] / length]);
  spend(2 + n / 4);
  t.rotate(k, k + 1, n, size / length, s);
  for (const each of [t, z]) each.rotate(n * k, n * (k + 1), 1, size / length, [s[0], -s[1]]);
}

/** The eigenvalue of the last 2×2 block that is nearer to its last entry. */
function wilkinsonShift(t: ComplexSquare, k: number): Pair {
  const half = multiplied(plus(t.at(k - 1, k - 1), t.at(k, k), -1), [0.5, 0]);
  const coupling = multiplied(t.at(k - 1, k), t.at(k, k - 1));
  const radius = root(plus(multiplied(half, half), coupling));
  const larger = plus(half, radius, half[0] * radius[0] + half[1] * radius[1] < 0 ? -1 : 1);
  return modulus(larger) === 0 ? t.at(k, k) : plus(t.at(k, k), divided(coupling, larger), -1);
}

/** Rotations make the matrix Hessenberg, and the shifted QR iteration makes it triangular. */
export function schurForm(a: Numeric): SchurForm {
  const n = a.rows;
  const form = { t: new ComplexSquare(a), z: new ComplexSquare(identity(n)) };
  const { t } = form;
  const annihilate = (i: number, j: number): void => {
    turn(form, i - 1, t.at(i - 1, j), t.at(i, j));
    t.set(i, j, [0, 0]);
  };
  for (let j = 0; j < n - 2; j++) for (let i = n - 1; i > j + 1; i--) annihilate(i, j);
  const isCoupled = (k: number): boolean =>
    modulus(t.at(k, k - 1)) > Number.EPSILON * (modulus(t.at(k, k)) + modulus(t.at(k - 1, k - 1)));
  for (let last = n - 1, sweeps = 1; last > 0; sweeps++) {
    let first = last;
    while (first > 0 && isCoupled(first)) first--;
    if (first > 0) t.set(first, first - 1, [0, 0]);
    if (first === last) {
      [last, sweeps] = [last - 1, 0];
      continue;
    }
    if (sweeps > 300) throw new Fault("The eigenvalues of this matrix could not be found.");
    // A shift that is out of line now and then breaks the cycles that a permutation would cause.
    const kick = sweeps % 10 === 0 ? modulus(t.at(last, last - 1)) : 0;
    const shift = plus(wilkinsonShift(t, last), [kick, kick / 2]);
    turn(form, first, plus(t.at(first, first), shift, -1), t.at(first + 1, first));
    for (let k = first + 1; k < last; k++) annihilate(k + 1, k - 1);
  }
  return form;
}

/** The eigenvectors of the triangular T, as the columns of a triangular matrix. */
export function triangularEigenvectors(t: ComplexSquare, tiny: number): Numeric {
  const x = new ComplexSquare(identity(t.n));
  spend(t.n ** 3 / 6);
  for (let j = 0; j < t.n; j++) {
    for (let i = j - 1; i >= 0; i--) {
      let sum: Pair = [0, 0];
      for (let k = i + 1; k <= j; k++) sum = plus(sum, multiplied(t.at(i, k), x.at(k, j)));
      const gap = plus(t.at(j, j), t.at(i, i), -1);
      x.set(i, j, divided(sum, modulus(gap) > tiny ? gap : [tiny, 0]));
    }
  }
  return x.value;
}

/** The Y with TY + YT' + C = 0, by Bartels and Stewart. Undefined if two eigenvalues mirror each other. */
export function triangularLyapunov(t: ComplexSquare, c: Numeric, tiny: number): Numeric | undefined {
  const y = new ComplexSquare(c);
  const conjugate = ([re, im]: Pair): Pair => [re, -im];
  spend(t.n ** 3);
  for (let j = t.n - 1; j >= 0; j--) {
    for (let i = t.n - 1; i >= 0; i--) {
      let sum = y.at(i, j);
      for (let k = i + 1; k < t.n; k++) sum = plus(sum, multiplied(t.at(i, k), y.at(k, j)));
      for (let k = j + 1; k < t.n; k++) sum = plus(sum, multiplied(y.at(i, k), conjugate(t.at(j, k))));
      const pivot = plus(t.at(i, i), conjugate(t.at(j, j)));
      if (!(modulus(pivot) > tiny)) return undefined;
      y.set(i, j, divided([-sum[0], -sum[1]], pivot));
    }
  }
  return y.value;
}
