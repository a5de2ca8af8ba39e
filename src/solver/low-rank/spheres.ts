// The problem as the iteration sees it: minimise Σ w_pq·v_p·v_q over unit vectors, with Σ a_p·v_p of a given length.
//
// A row with X_ii = d is √d times one unit vector. A row with X_ii ≤ d is √d times the mean of two, since those
// means fill the ball. One is enough if raising X_ii alone costs nothing, because the bound is then met.

import { dot, largestMagnitude, type Vector } from "../../linalg/vector.ts";
import type { BlockFactor } from "../../problem/factor.ts";
import type { DiagonalConstraint, DiagonalForm } from "./structure.ts";

/** The positions and values of one triangle of a symmetric matrix, off its diagonal. */
export interface Couplings {
  readonly from: number[];
  readonly to: number[];
  readonly weight: number[];
}

export class Spheres {
  readonly count: number;
  readonly couplings: Couplings = { from: [], to: [], weight: [] };
  /** C•X = offset + unit·Σ w_pq·v_p·v_q, over both triangles. */
  readonly offset: number;
  readonly unit: number;
  /** With Σ a_p² = count. */
  readonly balance: { readonly a: Vector; readonly length: number } | undefined;
  /** An upper bound on tr X. */
  readonly trace: number;
  private readonly form: DiagonalForm;
  /** Row i of the user's V is share[i] times the sum of the vectors first[i]…first[i + 1] − 1. */
  private readonly first: Int32Array;
  private readonly share: Vector;
  /** The diagonal of C, where a slack's cost has been moved to the row that it bounds. */
  private readonly cost: Vector;
  /** The user's vector'·V is this times Σ a_p·v_p. */
  private readonly balanceUnit: number = 1;

  constructor(form: DiagonalForm) {
    const { problem, constraints, balance } = form;
    const { b } = problem;
    this.form = form;
    const cost = diagonalOfObjective(form);
    const first = new Int32Array(cost.length + 1);
    const share = new Float64Array(cost.length);
    let [offset, trace] = [0, 0];
    for (const { index, row, weight, slack, slackWeight } of constraints) {
      const d = b[index] / weight;
      if (slack >= 0) {
        cost[row] -= (cost[slack] * weight) / slackWeight;
        offset += (cost[slack] * b[index]) / slackWeight;
      }
      const vectors = slack >= 0 && (cost[row] > 0 || balance?.vector[row]) ? 2 : 1;
      first[row + 1] = vectors;
      share[row] = Math.sqrt(d) / vectors;
      offset += (cost[row] * d) / vectors;
      trace += slack >= 0 ? Math.max(d, b[index] / slackWeight) : d;
    }
    for (let i = 0; i < cost.length; i++) first[i + 1] += first[i];
    [this.cost, this.first, this.share, this.offset] = [cost, first, share, offset];
    this.count = first[cost.length];
    this.trace = trace * (1 + (b.length + 2) * Number.EPSILON);
    this.unit = this.collectCouplings();
    if (!balance) return;
    const a = new Float64Array(this.count);
    for (let i = 0; i < cost.length; i++) a.fill(share[i] * balance.vector[i], first[i], first[i + 1]);
    const unit = Math.sqrt(dot(a, a) / this.count);
    this.balanceUnit = unit;
    this.balance = {
      a: a.map((entry) => entry / unit),
      length: Math.sqrt(b[balance.index] / balance.scale) / unit,
    };
  }

  /** The error in the user's balance constraint, relative as in the first DIMACS error, if |Σ a_p·v_p|² is off by this. */
  balanceError(excess: number): number {
    const { problem, balance } = this.form;
    return (
      Math.abs(excess * (balance?.scale ?? 0) * this.balanceUnit ** 2) / (1 + largestMagnitude(problem.b))
    );
  }

  /** The user's y for the slack W − Diag(λ) + shift·I + t·aa'. */
  y(lambda: Vector, shift: number, t: number): Vector {
    const { cost, first, unit } = this;
    const { problem, constraints, balance } = this.form;
    const y = new Float64Array(problem.b.length);
    for (const { index, row, weight, slack, slackWeight } of constraints) {
      const vectors = first[row + 1] - first[row];
      let sum = 0;
      for (let p = first[row]; p < first[row + 1]; p++) sum += lambda[p] - shift;
      y[index] = (unit * sum) / problem.b[index] + cost[row] / (vectors * weight);
      if (slack >= 0) y[index] += cost[slack] / slackWeight;
    }
    if (balance) y[balance.index] = (-t * unit) / (balance.scale * this.balanceUnit ** 2);
    return y;
  }

  /** The user's V, from the vectors. */
  factor(rank: number, vectorOf: (p: number) => Vector): BlockFactor {
    const { problem, offsets, constraints } = this.form;
    const rows = new Float64Array(this.cost.length * rank);
    for (const constraint of constraints) this.placeRows(constraint, rows, rank, vectorOf);
    return problem.blocks.map(({ order }, block) => {
      const V = new Float64Array(order * rank);
      for (let i = 0, at = offsets[block] * rank; i < order; i++) {
        for (let k = 0; k < rank; k++) V[k * order + i] = rows[at++];
      }
      return V;
    });
  }

  private placeRows(
    { index, row, weight, slack, slackWeight }: DiagonalConstraint,
    rows: Vector,
    rank: number,
    vectorOf: (p: number) => Vector,
  ): void {
    const { first, share } = this;
    const sum = rows.subarray(row * rank, (row + 1) * rank);
    for (let p = first[row]; p < first[row + 1]; p++) {
      const vector = vectorOf(p);
      for (let k = 0; k < rank; k++) sum[k] += share[row] * vector[k];
    }
    if (first[row + 1] - first[row] < 2) return;
    const rest = (this.form.problem.b[index] - weight * dot(sum, sum)) / slackWeight;
    rows[slack * rank] = Math.sqrt(Math.max(0, rest));
  }

  /** Fills in the couplings, scaled so that the largest is 1. Returns the scale. */
  private collectCouplings(): number {
    const { first, share, cost } = this;
    const { from, to, weight } = this.couplings;
    const couple = (i: number, j: number, value: number): void => {
      for (let p = first[i]; p < first[i + 1]; p++) {
        for (let q = Math.max(first[j], p + 1); q < first[j + 1]; q++) {
          from.push(p);
          to.push(q);
          weight.push(value * share[i] * share[j]);
        }
      }
    };
    this.form.problem.blocks.forEach(({ matrix, row, column, value }, k) => {
      const offset = this.form.offsets[k];
      for (let e = 0; matrix[e] === 0; e++) {
        if (row[e] !== column[e]) couple(offset + row[e], offset + column[e], value[e]);
      }
    });
    for (let i = 0; i < cost.length; i++) if (cost[i] !== 0) couple(i, i, cost[i]);
    const unit = weight.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
    for (let e = 0; e < weight.length; e++) weight[e] /= unit;
    return unit;
  }
}

function diagonalOfObjective({ problem, offsets }: DiagonalForm): Vector {
  const diagonal = new Float64Array(offsets[problem.blocks.length]);
  problem.blocks.forEach(({ matrix, row, column, value }, k) => {
    for (let e = 0; matrix[e] === 0; e++) if (row[e] === column[e]) diagonal[offsets[k] + row[e]] = value[e];
  });
  return diagonal;
}
