// Equations among the y_i: s = 0. The dual cone is everything, so x is free, and there is no barrier.
import { largestMagnitude } from "../linalg/vector.ts";
import type { VectorCone } from "./cone.ts";

export const zero: VectorCone = {
  name: "zero",
  storage: "vector",
  isSymmetric: true,
  termSigns: [],
  degree: () => 0,
  center() {},
  violation: (_, s) => largestMagnitude(s),
  dualViolation: () => 0,
  project(_, v) {
    v.fill(0);
  },
  longestStep: (_shape, _point, _direction, limit) => limit,
  // H and d stay zero.
  scaling: () => ({
    squaredNorm: 0,
    update: () => true,
    corrector: (_point, _target, _predictor, d) => void d.fill(0),
  }),
  provenViolation: (_, s, errors) => (largestMagnitude(s) + largestMagnitude(errors) === 0 ? 0 : Infinity),
};
