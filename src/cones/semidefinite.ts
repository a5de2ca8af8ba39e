// Symmetric matrices with no negative eigenvalue, stored whole. The cone is its own dual, and f = −ln det X.
import { Definiteness } from "../linalg/definiteness.ts";
import type { Engine } from "../linalg/engine.ts";
import type { Vector } from "../linalg/vector.ts";
import type { ConeShape, MatrixCone } from "./cone.ts";

function violation({ order }: ConeShape, matrix: Vector, engine: Engine): number {
  if (order < 2) return Math.max(0, -(matrix[0] ?? 0));
  return engine.arena.scoped(() => Definiteness.ofMatrix(engine, matrix, order).negativity());
}

export const semidefinite: MatrixCone = {
  name: "semidefinite",
  storage: "matrix",
  degree: ({ order }) => order,
  center({ order }, e) {
    for (let i = 0; i < order; i++) e[i * (order + 1)] = 1;
  },
  violation,
  dualViolation: violation,
};
