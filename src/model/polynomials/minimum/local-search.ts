// A local minimum of a polynomial on a region, by Newton's method on an augmented Lagrangian.

import { addScaled, combination, dot, largestMagnitude, norm, type Vector } from "../../../linalg/vector.ts";
import { largestCoefficient, type Polynomial, roundedTerms } from "../algebra/polynomial.ts";
import type { Region } from "../squares/scaling.ts";

/** A point is feasible if it misses no constraint by more than this share of that constraint's terms, or of 1. */
const FEASIBLE = 1e-11;

/** A polynomial in double precision, scaled to coefficients of at most 1, as a function of a vector. */
class Smooth {
  /** What it is divided by. */
  readonly size: number;
  private readonly terms: { readonly coefficient: number; readonly factors: readonly number[] }[];

  constructor(p: Polynomial, positions: ReadonlyMap<number, number>) {
    this.size = largestCoefficient(p) || 1;
    this.terms = roundedTerms(p).map(([monomial, value]) => ({
      coefficient: value / this.size,
      factors: monomial.split("").map((each) => positions.get(each.charCodeAt(0)) ?? 0),
    }));
  }

  /** The value, or the sum of the terms' sizes. */
  at(x: Vector, bySize = false): number {
    let sum = 0;
    for (const { coefficient, factors } of this.terms) {
      let value = coefficient;
      for (const i of factors) value *= x[i];
      sum += bySize ? Math.abs(value) : value;
    }
    return sum;
  }

  /** Returns the gradient, and adds `weight` times the Hessian. */
  differentiate(x: Vector, weight: number, hessian: Float64Array): Vector {
    const n = x.length;
    const gradient = new Float64Array(n);
    const after: number[] = [];
    for (const { coefficient, factors } of this.terms) {
      const { length } = factors;
      after[length] = 1;
      for (let k = length - 1; k >= 0; k--) after[k] = after[k + 1] * x[factors[k]];
      for (let k = 0, before = coefficient; k < length; before *= x[factors[k++]]) {
        gradient[factors[k]] += before * after[k + 1];
        for (let l = k + 1, between = weight * before; l < length; between *= x[factors[l++]]) {
          hessian[factors[k] * n + factors[l]] += between * after[l + 1];
          hessian[factors[l] * n + factors[k]] += between * after[l + 1];
        }
      }
    }
    return gradient;
  }
}

/** Solves (H + shift·I)d = −g, unless that matrix is not positive definite. */
function newtonStep(hessian: Float64Array, shift: number, gradient: Vector): Vector | undefined {
  const n = gradient.length;
  const [a, d] = [hessian.slice(), gradient.map((each) => -each)];
  for (let k = 0; k < n; k++) {
    a[k * n + k] += shift;
    if (!(a[k * n + k] > 0)) return undefined;
    for (let i = k + 1; i < n; i++) {
      const multiple = a[k * n + i] / a[k * n + k];
      for (let j = i; j < n; j++) a[i * n + j] -= multiple * a[k * n + j];
      d[i] -= multiple * d[k];
    }
  }
  for (let k = n - 1; k >= 0; k--)
    d[k] = (d[k] - dot(a.subarray(k * n + k + 1, (k + 1) * n), d.subarray(k + 1))) / a[k * n + k];
  return d;
}

interface Found {
  readonly x: Vector;
  /** Of the inequalities, and then of the equations. */
  readonly multipliers: number[];
}

export class LocalSearch {
  private readonly goal: Smooth;
  private readonly constraints: readonly Smooth[];
  private readonly inequalities: number;
  private multipliers: number[] = [];
  private penalties: number[] = [];

  /** A point has an entry for each of `indeterminates`. */
  constructor(goal: Polynomial, { inequalities, equations }: Region, indeterminates: readonly number[]) {
    const positions = new Map(indeterminates.map((index, k) => [index, k]));
    this.goal = new Smooth(goal, positions);
    this.constraints = [...inequalities, ...equations].map((each) => new Smooth(each, positions));
    this.inequalities = inequalities.length;
  }

  /** A feasible point, if there is one to be had from this start. */
  from(start: Vector): Found | undefined {
    const isFeasible = this.constraints.every((c, i) => i < this.inequalities && c.at(start) > 0);
    return (
      this.minimum(start) ??
      (isFeasible ? { x: start, multipliers: this.constraints.map(() => 0) } : undefined)
    );
  }

  private minimum(start: Vector): Found | undefined {
    const unused = new Float64Array(start.length ** 2);
    this.multipliers = this.constraints.map(() => 0);
    // By its slope, each constraint is weighed as a distance.
    this.penalties = this.constraints.map(
      (c) => 1000 / Math.max(norm(c.differentiate(start, 0, unused)), 1e-3) ** 2,
    );
    let [x, earlier] = [start, Infinity];
    for (let round = 0; round < 25; round++) {
      x = this.descend(x);
      if (!x.every(Number.isFinite)) return undefined;
      const next = this.multipliersAt(x);
      // A miss counts for more where the goal gains much from it, as at a cusp.
      const errors = this.constraints.map((c, i) => {
        const miss = Math.abs(next[i] - this.multipliers[i]) / this.penalties[i];
        return (
          miss *
          Math.max(
            1 / Math.max(c.at(x, true), 1),
            Math.abs(next[i]) / 100 / Math.max(this.goal.at(x, true), 1),
          )
        );
      });
      const error = errors.reduce((a, b) => Math.max(a, b), 0);
      const isSlow = error > earlier / 10;
      if (error <= (isSlow ? FEASIBLE : 1e-15))
        return { x, multipliers: next.map((each, i) => (each * this.goal.size) / this.constraints[i].size) };
      this.multipliers = next;
      if (isSlow) this.penalties = this.penalties.map((each) => 10 * each);
      earlier = error;
    }
    return undefined;
  }

  /** λ − ρc(x), which for an inequality is cut off at 0. */
  private multipliersAt(x: Vector): number[] {
    return this.constraints.map((c, i) =>
      Math.max(this.multipliers[i] - this.penalties[i] * c.at(x), i < this.inequalities ? 0 : -Infinity),
    );
  }

  /** f + ‖λ − ρc‖²/2ρ. */
  private merit(x: Vector): number {
    return this.multipliersAt(x).reduce(
      (sum, each, i) => sum + (each * each) / (2 * this.penalties[i]),
      this.goal.at(x),
    );
  }

  private derivatives(x: Vector): [gradient: Vector, hessian: Float64Array] {
    const n = x.length;
    const hessian = new Float64Array(n * n);
    const gradient = this.goal.differentiate(x, 1, hessian);
    for (const [i, multiplier] of this.multipliersAt(x).entries()) {
      if (multiplier === 0 && i < this.inequalities) continue;
      const normal = this.constraints[i].differentiate(x, -multiplier, hessian);
      addScaled(gradient, -multiplier, normal);
      for (let j = 0; j < n; j++)
        addScaled(hessian.subarray(j * n, (j + 1) * n), this.penalties[i] * normal[j], normal);
    }
    return [gradient, hessian];
  }

  /** The Hessian is shifted until its step is short and lowers the merit, or leaves it within its rounding. */
  private descend(start: Vector): Vector {
    let [x, merit, shift] = [start, this.merit(start), 0];
    for (let iteration = 0; iteration < 100; iteration++) {
      const [gradient, hessian] = this.derivatives(x);
      const noise = 4 * Number.EPSILON * (this.goal.at(x, true) + Math.abs(merit));
      const reach = (1 + largestMagnitude(x)) / 2;
      const least = 1e-12 * largestMagnitude(hessian) || 1e-6;
      for (let tries = 0; ; tries++, shift = Math.max(8 * shift, least)) {
        if (tries === 40) return x;
        const step = newtonStep(hessian, shift, gradient);
        const next = step && largestMagnitude(step) <= reach ? combination(1, x, 1, step) : undefined;
        const value = next ? this.merit(next) : Infinity;
        if (!next || !(value <= merit + noise) || value === -Infinity) continue;
        if (value >= merit - noise && shift <= least) return next;
        [x, merit, shift] = [next, value, shift > least ? shift / 16 : 0];
        break;
      }
    }
    return x;
  }
}
