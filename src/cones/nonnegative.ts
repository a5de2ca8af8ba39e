// Linear inequalities, which are SDPA's diagonal blocks. The cone is its own dual, and f = −Σ ln x_i.
import type { Vector } from "../linalg/vector.ts";
import type { ConeShape, Pair, Scaling, VectorCone } from "./cone.ts";

function violation(_: ConeShape, s: Vector): number {
  let worst = 0;
  for (let i = 0; i < s.length; i++) worst = Math.max(worst, -s[i]);
  return worst;
}

function stepWithin(x: Vector, dx: Vector, limit: number): number {
  let step = limit;
  for (let i = 0; i < x.length; i++) if (x[i] + step * dx[i] < 0) step = -x[i] / dx[i];
  return step;
}

class DiagonalScaling implements Scaling {
  squaredNorm = 0;
  private readonly diagonal: Vector;

  constructor(diagonal: Vector) {
    this.diagonal = diagonal;
  }

  update({ x, s }: Pair): boolean {
    const { diagonal } = this;
    let squares = 0;
    for (let i = 0; i < x.length; i++) {
      if (!(x[i] > 0 && s[i] > 0)) return false;
      diagonal[i] = s[i] / x[i];
      squares += x[i] * s[i] * x[i] * s[i];
    }
    this.squaredNorm = squares;
    return true;
  }

  corrector({ x, s }: Pair, target: number, { x: dx, s: ds }: Pair, d: Vector): void {
    for (let i = 0; i < x.length; i++) d[i] = s[i] + (dx[i] * ds[i] - target) / x[i];
  }
}

export const nonnegative: VectorCone = {
  name: "nonnegative",
  storage: "vector",
  isSymmetric: true,
  termSigns: [],
  degree: ({ order }) => order,
  center(_, e) {
    e.fill(1);
  },
  violation,
  dualViolation: violation,
  project(_, v) {
    for (let i = 0; i < v.length; i++) v[i] = Math.max(0, v[i]);
  },
  longestStep: (_, { x, s }, { x: dx, s: ds }, limit) => stepWithin(s, ds, stepWithin(x, dx, limit)),
  scaling: (_, { diagonal }) => new DiagonalScaling(diagonal),
  provenViolation: (_, s, errors) =>
    errors.reduce((most, error, i) => Math.max(most, (error - s[i]) * (1 + Number.EPSILON)), 0),
};
