// How far numbers lie within a cone, or outside it, relative to the terms that make them up.

import type { ConeKind } from "../../conic/form.ts";
import { symmetricEigenvalues } from "../../linalg/eigen.ts";
import { largestMagnitude, norm } from "../../linalg/vector.ts";

/** Above this order the whole spectrum would take about as long as the solve. */
export const LARGEST_SPECTRUM = 300;

/** Negative outside the cone. */
export interface Slack {
  readonly relative: number;
  /** In the constraint's own units. */
  absolute(): number;
  /** The entry that has it, or the first of its cone. */
  readonly at: number;
}

export interface Member {
  readonly kind: ConeKind;
  readonly exponent?: number;
  /** A matrix has all n² entries. A cone of three scalars may stand for several, one after another. */
  readonly values: Float64Array;
  readonly sizes: Float64Array;
}

const ratio = (slack: number, size: number): number =>
  slack === 0 || !Number.isFinite(slack) ? slack : slack / size;

/** The least over the entries or the eigenvalues. Beyond `largestOrder`, that of a matrix is an upper estimate. */
export function leastSlack(member: Member, largestOrder = LARGEST_SPECTRUM): Slack {
  const { kind, values, sizes, exponent = 0.5 } = member;
  switch (kind) {
    case "free":
      return { relative: Infinity, absolute: () => Infinity, at: 0 };
    case "zero":
      return least(member, 1, (k) => -Math.abs(values[k]));
    case "nonnegative":
      return least(member, 1, (k) => values[k]);
    case "nonpositive":
      return least(member, 1, (k) => -values[k]);
    case "second-order":
      return least(member, values.length, () => values[0] - norm(values.subarray(1)));
    case "rotated":
      return matrixSlack(asMatrix(values), asMatrix(sizes), 2);
    case "semidefinite":
      return matrixSlack(values, sizes, largestOrder);
    case "exponential":
      return least(member, 3, (k) => exponentialSlack(values[k], values[k + 1], values[k + 2]));
    case "dual-exponential":
      return least(member, 3, (k) => exponentialSlack(values[k] - values[k + 1], -values[k], values[k + 2]));
    case "power":
      return least(member, 3, (k) => powerSlack(values[k], values[k + 1], values[k + 2], exponent));
    case "dual-power":
      return least(member, 3, (k) =>
        powerSlack(values[k] / exponent, values[k + 1] / (1 - exponent), values[k + 2], exponent),
      );
  }
}

/** Over cones of one `length`, whose entries share their units. */
function least({ sizes }: Member, length: number, slackAt: (first: number) => number): Slack {
  let [relative, at] = [Infinity, 0];
  for (let k = 0; k < sizes.length; k += length) {
    const each = ratio(slackAt(k), length === 1 ? sizes[k] : largestMagnitude(sizes.subarray(k, k + length)));
    if (each < relative) [relative, at] = [each, k];
  }
  return { relative, at, absolute: () => slackAt(at) };
}

/** z − y·exp(x/y). Near y = 0 that is unstable, and the face x ≤ 0, y = 0, z ≥ 0 is nearer. */
export function exponentialSlack(x: number, y: number, z: number): number {
  return Math.max(y > 0 ? z - y * Math.exp(x / y) : -Infinity, Math.min(-x, -Math.abs(y), z));
}

/** By the one of x, y and z that needs to move least. */
function powerSlack(x: number, y: number, z: number, alpha: number): number {
  const [u, v, w] = [Math.max(x, 0), Math.max(y, 0), Math.abs(z)];
  const needed = (other: number, own: number): number =>
    w === 0 ? 0 : (w / other ** (1 - own)) ** (1 / own);
  const slacks = [u ** alpha * v ** (1 - alpha) - w, u - needed(v, alpha), v - needed(u, 1 - alpha)];
  return Math.min(x, y, Math.max(...slacks));
}

/** 2uv ≥ ‖x‖² says that [u ‖x‖; ‖x‖ 2v] is semidefinite. */
function asMatrix(rotated: Float64Array): Float64Array {
  const length = norm(rotated.subarray(2));
  return Float64Array.of(rotated[0], length, length, 2 * rotated[1]);
}

/** The least eigenvalue of D⁻¹SD⁻¹, so that one large row hides nothing. */
function matrixSlack(s: Float64Array, sizes: Float64Array, largestOrder: number): Slack {
  const n = Math.sqrt(s.length);
  const d = rowSizes(sizes, n);
  const scaled = s.map((value, k) => ratio(value, d[k % n] * d[Math.floor(k / n)]));
  const leastOf = (a: Float64Array): number =>
    n > 2 && n <= largestOrder ? symmetricEigenvalues(a, n)[0] : leastOverPairs(a, n);
  return { relative: leastOf(scaled), absolute: () => leastOf(s), at: 0 };
}

/** The roots of the diagonal's sizes. Where an entry's size exceeds dᵢdⱼ, the smaller of the two gives way. */
function rowSizes(sizes: Float64Array, n: number): Float64Array {
  const d = new Float64Array(n).map((_, i) => Math.sqrt(sizes[i * (n + 1)]));
  const order = [...d.keys()].sort((i, j) => d[j] - d[i]);
  for (const [k, i] of order.entries()) {
    if (d[i] === 0) d[i] = Math.sqrt(largestMagnitude(sizes.subarray(n * i, n * (i + 1))));
    for (let later = k + 1; later < n && d[i] > 0; later++) {
      const j = order[later];
      d[j] = Math.max(d[j], sizes[j + n * i] / d[i]);
    }
  }
  return d;
}

/** The least eigenvalue of the principal submatrices of orders 1 and 2. */
function leastOverPairs(a: Float64Array, n: number): number {
  let found = Infinity;
  for (let j = 0; j < n; j++) {
    const q = a[j * (n + 1)];
    found = Math.min(found, q);
    for (let i = 0; i < j; i++) {
      const p = a[i * (n + 1)];
      if (a[i + n * j] !== 0) found = Math.min(found, (p + q - Math.hypot(p - q, 2 * a[i + n * j])) / 2);
    }
  }
  return found;
}
