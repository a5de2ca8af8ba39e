// The (x₀, x₁) with x₀ ≥ ‖x₁‖. With J = Diag(1, −I) and det x = x'Jx, the barrier is f = −½ ln det x. The cone is
// its own dual, and the scaling is Nesterov and Todd's.
import type { Engine } from "../linalg/engine.ts";
import type { Vector } from "../linalg/vector.ts";
import { type ConeShape, type Hessian, type Pair, type Scaling, startsOf, type VectorCone } from "./cone.ts";

/** x₁'y₁, for the cone whose rows are from…to. */
function tailProduct(x: Vector, y: Vector, from: number, to: number): number {
  let sum = 0;
  for (let i = from + 1; i < to; i++) sum += x[i] * y[i];
  return sum;
}

function violation(shape: ConeShape, s: Vector): number {
  const starts = startsOf(shape);
  let worst = 0;
  for (let k = 1; k < starts.length; k++)
    worst = Math.max(worst, Math.sqrt(tailProduct(s, s, starts[k - 1], starts[k])) - s[starts[k - 1]]);
  return worst;
}

function longestStep(
  shape: ConeShape,
  point: Pair,
  direction: Pair,
  limit: number,
  { arena, kernels }: Engine,
): number {
  return arena.withAddresses([point.x, direction.x, point.s, direction.s], (x, dx, s, ds) => {
    const starts = arena.integersFrom(startsOf(shape));
    const cones = [starts.length - 1, starts.byteOffset] as const;
    return kernels.stepWithinSecondOrder(
      ...cones,
      s,
      ds,
      kernels.stepWithinSecondOrder(...cones, x, dx, limit),
    );
  });
}

/** Its formulas are in kernels/assembly/cones/vector/nesterov-todd.ts. */
class NesterovTodd implements Scaling {
  squaredNorm = 0;
  private readonly engine: Engine;
  private readonly hessian: Hessian;
  private readonly state: readonly [
    cones: number,
    starts: number,
    w: number,
    lambda: number,
    scalars: number,
  ];

  constructor(shape: ConeShape, hessian: Hessian, engine: Engine) {
    const { arena } = engine;
    const starts = arena.integersFrom(startsOf(shape));
    const [w, lambda, scalars] = [shape.order, shape.order, 3 * starts.length].map((length) =>
      arena.allocate(8 * length),
    );
    this.engine = engine;
    this.hessian = hessian;
    this.state = [starts.length - 1, starts.byteOffset, w, lambda, scalars];
  }

  update(point: Pair): boolean {
    const { arena, kernels } = this.engine;
    const { diagonal, terms } = this.hessian;
    this.squaredNorm = arena.withAddresses([point.x, point.s, diagonal, ...terms], (x, s, d, u, v) =>
      kernels.scaleSecondOrder(...this.state, x, s, d, u, v),
    );
    return this.squaredNorm >= 0;
  }

  corrector(point: Pair, target: number, predictor: Pair, result: Vector): void {
    const { arena, kernels } = this.engine;
    arena.withAddresses([point.x, point.s, predictor.x, predictor.s, result], (x, s, dx, ds, d) =>
      kernels.correctSecondOrder(...this.state, target, x, s, dx, ds, d),
    );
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
  longestStep,
  scaling: (shape, hessian, engine) => new NesterovTodd(shape, hessian, engine),
  provenViolation,
};
