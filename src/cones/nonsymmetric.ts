// A cone of three numbers that is not symmetric, from a barrier of its dual. The scaling and the corrector are those
// of Dahl and Andersen, "A primal-dual interior-point algorithm for nonsymmetric exponential-cone optimization" (2022).
import type { Vector } from "../linalg/vector.ts";
import type { ConeShape, Hessian, Pair, Scaling, VectorCone } from "./cone.ts";
import { cross, dotTriples, loadTriple, setTriple, type Triple, TripleFactor, triple } from "./triple.ts";

/** Whether a point is interior. The last argument, here and below, is the cone's parameter. */
type Membership = (a: number, b: number, c: number, alpha: number) => boolean;

/** A cone K, and a barrier f of degree 3 for K*. */
export interface TripleBarrier {
  readonly name: string;
  readonly contains: Membership;
  readonly dualContains: Membership;
  center(alpha: number): readonly [number, number, number];
  /** Writes −∇f(x) and ∇²f(x). */
  derivatives(x: Triple, shadow: Triple, hessian: TripleFactor, alpha: number): void;
  /** Writes ∇³f(x)[p, q]. */
  thirdDerivative(x: Triple, p: Triple, q: Triple, out: Triple, alpha: number): void;
  /** Writes the x with −∇f(x) = s. */
  conjugate(s: Triple, x: Triple, alpha: number): void;
  /** Overwrites v, which is in neither K nor −K*, with the nearest point of K. */
  project(v: Triple, alpha: number): void;
}

/** Nearer to the central path than this, x and its shadow are too alike for two secant equations. */
const CENTRAL = 1e-7;

/** A step is found to this share of itself. */
const STEP_PRECISION = 0.01;
const SHORTEST_STEP = 1e-12;

/** The point of [low, high] at which `isAbove` turns true, to the last digit. */
export function bisect(low: number, high: number, isAbove: (t: number) => boolean): number {
  let [below, above] = [low, high];
  for (let k = 0; k < 200; k++) {
    const middle = (below + above) / 2;
    if (!(middle > below && middle < above)) break;
    if (isAbove(middle)) above = middle;
    else below = middle;
  }
  return above;
}

function violationOf(barrier: TripleBarrier, contains: Membership, shape: ConeShape, s: Vector): number {
  let worst = 0;
  for (let i = 0; i < shape.order; i += 3) {
    const alpha = shape.parameters?.[i / 3] ?? 0;
    const size = Math.abs(s[i]) + Math.abs(s[i + 1]) + Math.abs(s[i + 2]);
    if (size === 0 || contains(s[i], s[i + 1], s[i + 2], alpha)) continue;
    const [a, b, c] = barrier.center(alpha);
    const suffices = (t: number): boolean =>
      contains(s[i] + t * a, s[i + 1] + t * b, s[i + 2] + t * c, alpha);
    // The ball of radius 1/8 about the center lies in the cone.
    if (!suffices(worst)) worst = bisect(worst, 8 * size, suffices);
  }
  return worst;
}

function stepWithin(contains: Membership, shape: ConeShape, x: Vector, d: Vector, limit: number): number {
  const { order, parameters } = shape;
  const allows = (i: number, t: number): boolean =>
    contains(x[i] + t * d[i], x[i + 1] + t * d[i + 1], x[i + 2] + t * d[i + 2], parameters?.[i / 3] ?? 0);
  let step = limit;
  for (let i = 0; i < order; i += 3) {
    let beyond = step;
    for (let shrink = 0.9; !allows(i, step); shrink *= shrink) {
      if (step < SHORTEST_STEP) return 0;
      beyond = step;
      step *= shrink;
    }
    while (beyond - step > STEP_PRECISION * step) {
      const middle = Math.sqrt(step * beyond);
      if (allows(i, middle)) step = middle;
      else beyond = middle;
    }
  }
  return step;
}

/**
 * With the shadows s̃ = −∇f(x) and x̃, for which −∇f(x̃) = s, H is the BFGS update of μ∇²f(x) that has Hx = s and
 * Hx̃ = s̃. Here μ = x's/3 is the cone's own. With δx = x − μx̃, δs = s − μs̃ and a normal to x and x̃, that is
 *
 *     H = ss'/x's + δs·δs'/δx'δs + μ·aa'/a'(∇²f)⁻¹a
 */
class SecantScaling implements Scaling {
  squaredNorm = 0;
  private readonly barrier: TripleBarrier;
  private readonly shape: ConeShape;
  private readonly terms: readonly Vector[];
  private readonly factor = new TripleFactor();
  private readonly x = triple();
  private readonly s = triple();
  private readonly shadow = triple();
  private readonly p = triple();
  private readonly q = triple();

  constructor(barrier: TripleBarrier, shape: ConeShape, { terms }: Hessian) {
    this.barrier = barrier;
    this.shape = shape;
    this.terms = terms;
  }

  update(point: Pair): boolean {
    const { barrier, shape, x, s, p } = this;
    this.squaredNorm = 0;
    for (let i = 0; i < shape.order; i += 3) {
      const alpha = this.moveTo(point, i);
      if (!barrier.contains(s[0], s[1], s[2], alpha) || !barrier.dualContains(x[0], x[1], x[2], alpha))
        return false;
      this.factor.forward(loadTriple(p, s, 0));
      this.squaredNorm += dotTriples(p, p);
      this.writeHessian(i, alpha);
    }
    return true;
  }

  /** The second-order term is −½∇³f(x)[Δx, (∇²f)⁻¹Δs]. */
  corrector(point: Pair, target: number, predictor: Pair, d: Vector): void {
    const { barrier, shape, factor, x, s, shadow, p, q } = this;
    for (let i = 0; i < shape.order; i += 3) {
      const alpha = this.moveTo(point, i);
      for (let j = 0; j < 3; j++) d[i + j] = s[j] - target * shadow[j];
      factor.backward(factor.forward(loadTriple(q, predictor.s, i)));
      barrier.thirdDerivative(x, loadTriple(p, predictor.x, i), q, shadow, alpha);
      for (let j = 0; j < 3; j++) d[i + j] -= shadow[j] / 2;
    }
  }

  /** Loads the cone that starts at row i, with its derivatives, and gives its parameter. */
  private moveTo(point: Pair, i: number): number {
    const alpha = this.shape.parameters?.[i / 3] ?? 0;
    loadTriple(this.s, point.s, i);
    this.barrier.derivatives(loadTriple(this.x, point.x, i), this.shadow, this.factor, alpha);
    return alpha;
  }

  private writeHessian(i: number, alpha: number): void {
    const { factor, x, s, shadow, p, q } = this;
    const mu = dotTriples(x, s) / 3;
    this.barrier.conjugate(s, p, alpha);
    const dx = setTriple(p, x[0] - mu * p[0], x[1] - mu * p[1], x[2] - mu * p[2]);
    const ds = setTriple(q, s[0] - mu * shadow[0], s[1] - mu * shadow[1], s[2] - mu * shadow[2]);
    const curvature = dotTriples(dx, ds);
    if (!(curvature > CENTRAL * mu)) {
      for (let k = 0; k < 3; k++) this.writeTerm(k, i, mu, factor.rows[k]);
      return;
    }
    this.writeTerm(0, i, 1 / (3 * mu), s);
    this.writeTerm(1, i, 1 / curvature, ds);
    const normal = cross(q, x, dx);
    const whitened = factor.forward(loadTriple(p, normal, 0));
    this.writeTerm(2, i, mu / dotTriples(whitened, whitened), normal);
  }

  /** weight·vv'. */
  private writeTerm(k: number, i: number, weight: number, v: Triple): void {
    const root = Math.sqrt(weight);
    for (let j = 0; j < 3; j++) this.terms[k][i + j] = root * v[j];
  }
}

function project(barrier: TripleBarrier, { order, parameters }: ConeShape, v: Vector): void {
  for (let i = 0; i < order; i += 3) {
    const alpha = parameters?.[i / 3] ?? 0;
    if (barrier.dualContains(-v[i], -v[i + 1], -v[i + 2], alpha)) v.fill(0, i, i + 3);
    else if (!barrier.contains(v[i], v[i + 1], v[i + 2], alpha)) barrier.project(v.subarray(i, i + 3), alpha);
  }
}

export function nonsymmetricCone(barrier: TripleBarrier): VectorCone {
  const { name, contains, dualContains } = barrier;
  return {
    name,
    storage: "vector",
    isSymmetric: false,
    termSigns: [1, 1, 1],
    degree: ({ order }) => order,
    center({ order, parameters }, e) {
      for (let i = 0; i < order; i += 3) e.set(barrier.center(parameters?.[i / 3] ?? 0), i);
    },
    violation: (shape, s) => violationOf(barrier, contains, shape, s),
    dualViolation: (shape, x) => violationOf(barrier, dualContains, shape, x),
    project: (shape, v) => project(barrier, shape, v),
    longestStep: (shape, { x, s }, { x: dx, s: ds }, limit) =>
      stepWithin(contains, shape, s, ds, stepWithin(dualContains, shape, x, dx, limit)),
    scaling: (shape, hessian) => new SecantScaling(barrier, shape, hessian),
  };
}
