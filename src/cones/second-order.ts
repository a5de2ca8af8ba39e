// The (x₀, x₁) with x₀ ≥ ‖x₁‖. With J = Diag(1, −I) and det x = x'Jx, the barrier is f = −½ ln det x. The cone is
// its own dual, and the scaling is Nesterov and Todd's.
import type { Vector } from "../linalg/vector.ts";
import { type ConeShape, type Hessian, type Pair, type Scaling, startsOf, type VectorCone } from "./cone.ts";

/** x₁'y₁, for the cone whose rows are from…to. */
function tailProduct(x: Vector, y: Vector, from: number, to: number): number {
  let sum = 0;
  for (let i = from + 1; i < to; i++) sum += x[i] * y[i];
  return sum;
}

/** √det x. It is not positive unless x is interior. */
function rootOfDeterminant(x: Vector, from: number, to: number): number {
  const tail = Math.sqrt(tailProduct(x, x, from, to));
  return Math.sqrt(x[from] - tail) * Math.sqrt(x[from] + tail);
}

function violation(shape: ConeShape, s: Vector): number {
  const starts = startsOf(shape);
  let worst = 0;
  for (let k = 1; k < starts.length; k++)
    worst = Math.max(worst, Math.sqrt(tailProduct(s, s, starts[k - 1], starts[k])) - s[starts[k - 1]]);
  return worst;
}

/** The rotation and stretch that take x to e take d to some ρ. The boundary is then 1/(‖ρ₁‖ − ρ₀) away. */
function stepWithin(starts: Int32Array, x: Vector, d: Vector, limit: number): number {
  let step = limit;
  for (let k = 1; k < starts.length; k++) {
    const from = starts[k - 1];
    const to = starts[k];
    let squares = 0;
    for (let i = from + 1; i < to; i++) squares += (x[i] + step * d[i]) * (x[i] + step * d[i]);
    const head = x[from] + step * d[from];
    if (head > 0 && head * head > squares) continue;
    const root = rootOfDeterminant(x, from, to);
    const rho = (x[from] * d[from] - tailProduct(x, d, from, to)) / root;
    const share = (rho + d[from]) / (x[from] + root);
    squares = 0;
    for (let i = from + 1; i < to; i++) squares += (d[i] - share * x[i]) * (d[i] - share * x[i]);
    const excess = Math.sqrt(squares) - rho;
    if (excess * step > root) step = root / excess;
  }
  return step;
}

/** H = W², where W = η[w₀ w₁'; w₁ I + w₁w₁'/(1 + w₀)] and det w = 1, is such that Wx = W⁻¹s = λ. */
class NesterovTodd implements Scaling {
  squaredNorm = 0;
  private readonly starts: Int32Array;
  private readonly hessian: Hessian;
  private readonly w: Vector;
  private readonly lambda: Vector;
  /** For each cone: η, det x, and det λ. */
  private readonly eta: Vector;
  private readonly determinant: Vector;
  private readonly scaledDeterminant: Vector;

  constructor(shape: ConeShape, hessian: Hessian) {
    this.starts = startsOf(shape);
    this.hessian = hessian;
    this.w = new Float64Array(shape.order);
    this.lambda = new Float64Array(shape.order);
    this.eta = new Float64Array(this.starts.length);
    this.determinant = new Float64Array(this.starts.length);
    this.scaledDeterminant = new Float64Array(this.starts.length);
  }

  update({ x, s }: Pair): boolean {
    this.squaredNorm = 0;
    for (let k = 1; k < this.starts.length; k++) if (!this.updateCone(k, x, s)) return false;
    return true;
  }

  corrector({ x, s }: Pair, target: number, predictor: Pair, d: Vector): void {
    const { starts, determinant } = this;
    for (let k = 1; k < starts.length; k++) {
      const from = starts[k - 1];
      const weight = target / determinant[k];
      this.secondOrderTerm(k, predictor.x, predictor.s, d);
      d[from] += s[from] - weight * x[from];
      for (let i = from + 1; i < starts[k]; i++) d[i] += s[i] + weight * x[i];
    }
  }

  private updateCone(k: number, x: Vector, s: Vector): boolean {
    const { starts, w, lambda } = this;
    const from = starts[k - 1];
    const to = starts[k];
    const rootX = rootOfDeterminant(x, from, to);
    const rootS = rootOfDeterminant(s, from, to);
    if (!(rootX > 0 && rootS > 0)) return false;
    const x0 = x[from] / rootX;
    const s0 = s[from] / rootS;
    const gamma = Math.sqrt((1 + Math.max(1, x0 * s0 + tailProduct(x, s, from, to) / (rootX * rootS))) / 2);
    const size = Math.sqrt(rootX * rootS);
    const ofS = (size * (gamma + x0)) / (x0 + s0 + 2 * gamma) / rootS;
    const ofX = (size * (gamma + s0)) / (x0 + s0 + 2 * gamma) / rootX;
    const sToW = 0.5 / (gamma * rootS);
    const xToW = 0.5 / (gamma * rootX);
    for (let i = from + 1; i < to; i++) {
      w[i] = sToW * s[i] - xToW * x[i];
      lambda[i] = ofS * s[i] + ofX * x[i];
    }
    const squares = tailProduct(w, w, from, to);
    w[from] = Math.sqrt(1 + squares);
    lambda[from] = size * gamma;
    this.eta[k] = Math.sqrt(rootS / rootX);
    this.determinant[k] = rootX * rootX;
    this.scaledDeterminant[k] = rootX * rootS;
    this.squaredNorm += (2 * (2 * gamma * gamma - 1) ** 2 - 1) * (rootX * rootS) ** 2;
    this.writeHessian(from, to, this.eta[k], Math.sqrt(squares));
    return true;
  }

  /** H/η² has the eigenvalues (w₀ ± ‖w₁‖)² along (1, ±w₁/‖w₁‖), and is the identity elsewhere. */
  private writeHessian(from: number, to: number, eta: number, tail: number): void {
    const { w } = this;
    const { diagonal, terms } = this.hessian;
    const u = terms[0];
    const v = terms[1];
    const stretch = w[from] + tail;
    u[from] = eta * Math.sqrt(tail * stretch);
    v[from] = u[from] / stretch;
    diagonal[from] = eta * eta;
    const ofU = tail > 0 ? u[from] / tail : 0;
    const ofV = -ofU / stretch;
    for (let i = from + 1; i < to; i++) {
      diagonal[i] = eta * eta;
      u[i] = ofU * w[i];
      v[i] = ofV * w[i];
    }
  }

  /** Writes W(λ \ (p ∘ q)), with p = WΔx and q = W⁻¹Δs. The product ∘ is Jordan's, and \ undoes it. */
  private secondOrderTerm(k: number, dx: Vector, ds: Vector, d: Vector): void {
    const { starts, w, lambda } = this;
    const from = starts[k - 1];
    const to = starts[k];
    const wx = tailProduct(w, dx, from, to);
    const ws = tailProduct(w, ds, from, to);
    const p0 = w[from] * dx[from] + wx;
    const q0 = w[from] * ds[from] - ws;
    const pShare = dx[from] + wx / (1 + w[from]);
    const qShare = ws / (1 + w[from]) - ds[from];
    let product = p0 * q0;
    for (let i = from + 1; i < to; i++) {
      const p = dx[i] + pShare * w[i];
      const q = ds[i] + qShare * w[i];
      product += p * q;
      d[i] = p0 * q + q0 * p;
    }
    const head = (lambda[from] * product - tailProduct(lambda, d, from, to)) / this.scaledDeterminant[k];
    for (let i = from + 1; i < to; i++) d[i] = (d[i] - head * lambda[i]) / lambda[from];
    const wd = tailProduct(w, d, from, to);
    const share = head + wd / (1 + w[from]);
    d[from] = this.eta[k] * (w[from] * head + wd);
    for (let i = from + 1; i < to; i++) d[i] = this.eta[k] * (d[i] + share * w[i]);
  }
}

function project(shape: ConeShape, v: Vector): void {
  const starts = startsOf(shape);
  for (let k = 1; k < starts.length; k++) {
    const from = starts[k - 1];
    const tail = Math.sqrt(tailProduct(v, v, from, starts[k]));
    if (tail <= v[from]) continue;
    v[from] = Math.max(0, (v[from] + tail) / 2);
    for (let i = from + 1; i < starts[k]; i++) v[i] *= tail && v[from] / tail;
  }
}

function provenViolation(shape: ConeShape, s: Vector, errors: Vector): number {
  const starts = startsOf(shape);
  let worst = 0;
  for (let k = 1; k < starts.length; k++) {
    const from = starts[k - 1];
    let tail = 0;
    for (let i = from + 1; i < starts[k]; i++) tail = Math.hypot(tail, Math.abs(s[i]) + errors[i]);
    const roundings = 4 * (starts[k] - from + 2) * Number.EPSILON;
    worst = Math.max(worst, ((tail + errors[from]) * (1 + roundings) - s[from]) * (1 + Number.EPSILON));
  }
  return worst;
}

export const secondOrder: VectorCone = {
  name: "second-order",
  storage: "vector",
  isSymmetric: true,
  termSigns: [1, -1],
  degree: (shape) => startsOf(shape).length - 1,
  center(shape, e) {
    const starts = startsOf(shape);
    for (let k = 1; k < starts.length; k++) e[starts[k - 1]] = 1;
  },
  violation,
  dualViolation: violation,
  project,
  longestStep: (shape, { x, s }, { x: dx, s: ds }, limit) =>
    stepWithin(startsOf(shape), s, ds, stepWithin(startsOf(shape), x, dx, limit)),
  scaling: (shape, hessian) => new NesterovTodd(shape, hessian),
  provenViolation,
};
