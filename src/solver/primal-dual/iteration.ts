// The infeasible primal-dual method, with the HKM direction and Mehrotra's corrector. With the residuals
// e = b − A(X) and R = C − A'y − S, with W = S⁻¹ and μ = X•S/N, a step towards the centre at σμ is
//
//     ΔS = R − A'Δy,    ΔX = sym((σμI − G − X·ΔS)·W) − X,    with Δy such that A(ΔX) = e
//
// The predictor has σ = 0 and G = 0. The corrector has G = ΔX·ΔS, from the predictor.
import type { Vector } from "../../linalg/vector.ts";
import type { Problem } from "../../problem/problem.ts";
import { combineMatrices, frobeniusNorms, slackWeights } from "../data.ts";
import type { Algebra, Numbers } from "./algebra.ts";
import type { Constraints } from "./constraints.ts";
import type { NewtonSolver } from "./newton.ts";

/** The start lies this many times further out than the data suggest, so that it dominates the solution. */
const START_DISTANCE = 100;

/** A step goes this share of the way to the boundary: the first after a short step, the second after a full one. */
const FRACTION = { least: 0.9, most: 0.98 };

const MOST_REFINEMENTS = 4;

/** A direction may leave this share of e, or of what would be negligible in it. */
const RESIDUAL_SHARE = 0.01;

/** Sizes at the current point. */
export interface Measures {
  /** C•X, b'y and X•S. */
  readonly primal: number;
  readonly dual: number;
  readonly complementarity: number;
  /** ‖e‖ and ‖R‖. */
  readonly primalResidual: number;
  readonly dualResidual: number;
}

export class PrimalDual {
  readonly X: Numbers;
  readonly y: Numbers;
  /** N, the sum of the blocks' orders. */
  private readonly order: number;
  measures: Measures;
  /** The shorter of the last step's two lengths. */
  step = 0;
  /** Whether a full step in y has been taken, after which R is only rounding. */
  private isDualFeasible = false;
  /** Whether X·S = μI. Then the step aims at feasibility alone, and gives the very X that dual scaling meant. */
  private isOnPath = false;
  private readonly algebra: Algebra;
  private readonly constraints: Constraints;
  private readonly newton: NewtonSolver;
  private readonly vectors: Record<"b" | "e" | "dy" | "h", Numbers>;
  private readonly matrices: Record<"C" | "S" | "W" | "R" | "dX" | "dS" | "T" | "P", Numbers>;

  constructor(
    algebra: Algebra,
    constraints: Constraints,
    newton: NewtonSolver,
    problem: Problem,
    y0: Vector,
  ) {
    const { b, blocks } = problem;
    const weights = slackWeights(new Float64Array(b.length));
    const C = algebra.from(blocks.map((block) => combineMatrices(block, weights)));
    const [X, S, W, R, dX, dS, T, P] = Array.from({ length: 8 }, () => algebra.matrix());
    const [e, dy, h] = Array.from({ length: 3 }, () => algebra.vector(b.length));
    this.algebra = algebra;
    this.constraints = constraints;
    this.newton = newton;
    this.vectors = { b: algebra.from([b]), e, dy, h };
    this.matrices = { C, S, W, R, dX, dS, T, P };
    this.order = blocks.reduce((sum, { order }) => sum + order, 0);

    const norms = frobeniusNorms(problem);
    const xSize = b.reduce((most, cost, i) => Math.max(most, (1 + Math.abs(cost)) / (1 + norms[i + 1])), 0.5);
    const sSize = 1 + norms.reduce((most, size) => Math.max(most, size));
    this.X = algebra.set(X, START_DISTANCE * this.order * xSize, algebra.identity);
    this.y = algebra.from([y0]);
    algebra.set(S, (START_DISTANCE * sSize) / Math.sqrt(this.order), algebra.identity);
    this.measures = this.measure();
  }

  get mu(): number {
    return this.measures.complementarity / this.order;
  }

  /**
   * Moves to y and X = μ·S⁻¹, which lacks only feasibility to be on the central path. An S that was definite only
   * thanks to rounding gets the least multiple of I that makes it so.
   */
  moveToPath(y: Vector, mu: number): void {
    const { algebra, constraints } = this;
    const { C, S, W } = this.matrices;
    constraints.addCombination(algebra.set(S, 1, C), -1, algebra.set(this.y, 1, algebra.from([y])));
    this.isDualFeasible = this.isOnPath = true;
    for (let shift = Number.EPSILON; !algebra.invert(W, S) && shift < Infinity; shift *= 4) {
      algebra.add(S, shift, algebra.identity);
      this.isDualFeasible = false;
    }
    algebra.set(this.X, mu, W);
    this.measures = this.measure();
  }

  /** One iteration, in which a residual e below `negligible` needs no attention. False on breakdown. */
  iterate(negligible: number): boolean {
    const { algebra, X, y } = this;
    const { S, W, dX, dS, T } = this.matrices;
    if (!algebra.invert(W, S) || !this.newton.update(X, W)) return false;

    if (this.isOnPath) algebra.set(T, this.mu, algebra.identity);
    else this.predict(T);
    this.isOnPath = false;
    this.findDirection(T, RESIDUAL_SHARE * Math.max(negligible, this.measures.primalResidual));

    const [alpha, beta] = this.stepLengths();
    this.step = Math.min(alpha, beta);
    if (!(this.step > 0)) return false;
    algebra.add(X, alpha, dX);
    algebra.add(y, beta, this.vectors.dy);
    algebra.add(S, beta, dS);
    this.isDualFeasible ||= beta === 1;
    this.measures = this.measure();
    return true;
  }

  private measure(): Measures {
    const { algebra, constraints, X, y } = this;
    const { b, e } = this.vectors;
    const { C, S, R } = this.matrices;
    constraints.addProducts(algebra.set(e, 1, b), -1, X);
    constraints.addCombination(algebra.add(algebra.set(R, 1, C), -1, S), -1, y);
    return {
      primal: algebra.dot(C, X),
      dual: algebra.dot(b, y),
      complementarity: algebra.dot(X, S),
      primalResidual: algebra.norm(e),
      dualResidual: this.isDualFeasible ? 0 : algebra.norm(R),
    };
  }

  /**
   * The step for T = σμI − G, which it overwrites. From Δy = 0, each round solves M·h = e − A(ΔX) and adds h to Δy.
   * The rounds after the first mend what rounding did to M, until the residual is `enough` or no longer halves.
   */
  private findDirection(T: Numbers, enough: number): void {
    const { algebra, constraints, X } = this;
    const { e, dy, h } = this.vectors;
    const { W, R, dX, dS, P } = this.matrices;
    algebra.clear(dy);
    algebra.subtractProduct(T, X, algebra.set(dS, 1, R));
    algebra.addSymmetricProduct(algebra.set(dX, -1, X), 1, T, W);
    for (let round = 0, before = Infinity; round <= MOST_REFINEMENTS; round++) {
      const residual = algebra.norm(constraints.addProducts(algebra.set(h, 1, e), -1, dX));
      if (round > 0 && !(residual > enough && residual < before / 2)) return;
      before = residual;
      this.newton.solve(h);
      algebra.add(dy, 1, h);
      algebra.add(dS, -1, constraints.addCombination(algebra.clear(P), 1, h));
      algebra.addSymmetricProduct(dX, -1, algebra.subtractProduct(algebra.clear(T), X, P), W);
    }
  }

  /** Writes the corrector's T = σμI − G. */
  private predict(T: Numbers): void {
    const { algebra } = this;
    this.findDirection(algebra.clear(T), Infinity);
    algebra.subtractProduct(
      algebra.set(T, this.centring() * this.mu, algebra.identity),
      this.matrices.dX,
      this.matrices.dS,
    );
  }

  /** σ, from the share of X•S that the predictor would leave. The longer its steps, the more it is trusted. */
  private centring(): number {
    const { algebra, X } = this;
    const { S, dX, dS } = this.matrices;
    const [alpha, beta] = algebra.longestSteps(1, [X, dX], [S, dS]);
    const change =
      alpha * algebra.dot(dX, S) + beta * algebra.dot(X, dS) + alpha * beta * algebra.dot(dX, dS);
    const share = Math.max(0, 1 + change / this.measures.complementarity);
    return Math.min(1, share ** Math.max(1, 3 * Math.min(alpha, beta) ** 2));
  }

  /** For X, and for y and S. */
  private stepLengths(): number[] {
    const { S, dX, dS } = this.matrices;
    const longest = this.algebra.longestSteps(1 / FRACTION.least, [this.X, dX], [S, dS]);
    const fraction = FRACTION.least + (FRACTION.most - FRACTION.least) * Math.min(1, ...longest);
    return longest.map((step) => Math.min(1, fraction * step));
  }
}
