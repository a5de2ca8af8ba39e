// The (u, v, x) with 2uv ≥ ‖x‖² and u, v ≥ 0, which is its own dual. For any k > 0 the map
// (u, v) → (u/k + kv, u/k − kv)/√2 takes it to the second-order cone. With k = √(u/v), nothing cancels in that, however
// far apart u and v are: a sum of squares of 10¹⁸ is bounded as accurately as one of 1.
import type { Engine } from "../linalg/engine.ts";
import type { Vector } from "../linalg/vector.ts";
import { type ConeShape, type Hessian, type Pair, type Scaling, startsOf, type VectorCone } from "./cone.ts";
import { secondOrder } from "./second-order.ts";

/** The k of each cone, at an interior s. That of x is its reciprocal. */
function balanceOf(starts: Int32Array, s: Vector): Vector {
  const k = new Float64Array(starts.length - 1);
  for (let c = 0; c < k.length; c++) k[c] = Math.sqrt(s[starts[c]] / s[starts[c] + 1]);
  return k;
}

/** Writes the image of an s, or with `isDual` that of an x. Without k, the map is a reflection, and its own inverse. */
function rotate(starts: Int32Array, out: Vector, given: Vector, k?: Vector, isDual = false): Vector {
  out.set(given);
  for (let c = 0; c + 1 < starts.length; c++) {
    const factor = k ? (isDual ? k[c] : 1 / k[c]) : 1;
    const u = given[starts[c]] * factor;
    const v = given[starts[c] + 1] / factor;
    out[starts[c]] = Math.SQRT1_2 * (u + v);
    out[starts[c] + 1] = Math.SQRT1_2 * (u - v);
  }
  return out;
}

/** Overwrites the image of an s with s. */
function unrotate(starts: Int32Array, s: Vector, k: Vector): void {
  for (let c = 0; c < k.length; c++) {
    const i = starts[c];
    const sum = s[i] + s[i + 1];
    s[i + 1] = (Math.SQRT1_2 * (s[i] - s[i + 1])) / k[c];
    s[i] = Math.SQRT1_2 * sum * k[c];
  }
}

function rotatePair(starts: Int32Array, { x, s }: Pair, k: Vector): Pair {
  const [dual, primal] = [new Float64Array(x.length), new Float64Array(x.length)];
  return { x: rotate(starts, dual, x, k, true), s: rotate(starts, primal, s, k) };
}

/** The least eigenvalue of [u w; w v], with w² = ‖x‖²/2, is its determinant over the greater one. */
function violation(shape: ConeShape, s: Vector): number {
  const starts = startsOf(shape);
  let worst = 0;
  for (let c = 1; c < starts.length; c++) {
    const u = s[starts[c - 1]];
    const v = s[starts[c - 1] + 1];
    let squares = 0;
    for (let i = starts[c - 1] + 2; i < starts[c]; i++) squares += (s[i] * s[i]) / 2;
    const radius = Math.sqrt(((u - v) * (u - v)) / 4 + squares);
    const mean = (u + v) / 2;
    worst = Math.max(worst, Math.SQRT2 * (mean > 0 ? (squares - u * v) / (mean + radius) : radius - mean));
  }
  return worst;
}

class RotatedScaling implements Scaling {
  private readonly starts: Int32Array;
  private readonly hessian: Hessian;
  private readonly inner: Scaling;
  private k: Vector = new Float64Array();
  private image: Pair = { x: this.k, s: this.k };

  constructor(shape: ConeShape, hessian: Hessian, engine: Engine) {
    this.starts = startsOf(shape);
    this.hessian = hessian;
    this.inner = secondOrder.scaling(shape, hessian, engine);
  }

  get squaredNorm(): number {
    return this.inner.squaredNorm;
  }

  update(point: Pair): boolean {
    const { starts } = this;
    const { diagonal, terms } = this.hessian;
    const k = balanceOf(starts, point.s);
    this.k = k;
    this.image = rotatePair(starts, point, k);
    if (!this.inner.update(this.image)) return false;
    for (const term of terms) unrotate(starts, term, k);
    for (let c = 0; c < k.length; c++) {
      diagonal[starts[c]] *= k[c] * k[c];
      diagonal[starts[c] + 1] /= k[c] * k[c];
    }
    return true;
  }

  corrector({ s }: Pair, target: number, predictor: Pair, d: Vector): void {
    const { starts, k, image } = this;
    const point = { x: image.x, s: rotate(starts, new Float64Array(s.length), s, k) };
    this.inner.corrector(point, target, rotatePair(starts, predictor, k), d);
    unrotate(starts, d, k);
  }
}

function isSurelyInside(shape: ConeShape, s: Vector, errors: Vector): boolean {
  const starts = startsOf(shape);
  for (let c = 1; c < starts.length; c++) {
    const from = starts[c - 1];
    let tail = 0;
    for (let i = from + 2; i < starts[c]; i++) tail = Math.hypot(tail, Math.abs(s[i]) + errors[i]);
    const mean = Math.sqrt(2 * (s[from] - errors[from])) * Math.sqrt(s[from + 1] - errors[from + 1]);
    if (!(tail * (1 + 4 * (starts[c] - from + 4) * Number.EPSILON) <= mean)) return false;
  }
  return true;
}

export const rotated: VectorCone = {
  ...secondOrder,
  name: "rotated second-order",
  hasReciprocalRows: true,
  center(shape, e) {
    for (const from of startsOf(shape).subarray(0, -1)) e.fill(Math.SQRT1_2, from, from + 2);
  },
  violation,
  dualViolation: violation,
  project(shape, v) {
    const image = rotate(startsOf(shape), new Float64Array(v.length), v);
    secondOrder.project(shape, image);
    rotate(startsOf(shape), v, image);
  },
  longestStep(shape, point, direction, limit, engine) {
    const starts = startsOf(shape);
    const k = balanceOf(starts, point.s);
    return secondOrder.longestStep(
      shape,
      rotatePair(starts, point, k),
      rotatePair(starts, direction, k),
      limit,
      engine,
    );
  },
  scaling: (shape, hessian, engine) => new RotatedScaling(shape, hessian, engine),
  provenViolation: (shape, s, errors) => (isSurelyInside(shape, s, errors) ? 0 : Infinity),
};
