// The module's exports. A kernel whose first argument is `task` does one independent share of a job.

export { multiplySlotsByDense, sampleProduct } from "./cones/congruence";
export { addDiagonalSchurColumns, addSchurColumns } from "./cones/schur";
export {
  addSmallSchurColumns,
  combineSmall,
  dotSmall,
  factorSmall,
  invertSmall,
  largestSmallRatio,
  sandwichSmall,
} from "./cones/small-blocks";
export { addSlots, combineVectors, dotVectors, placeSlots, sampleOuter, sampleSlots } from "./cones/sparse";
export { factorCorner, factorSlab, updateStrip } from "./dense/cholesky";
export { subtractSquareProduct } from "./dense/multiply";
export { backwardColumns, forwardRows, solveCorner } from "./dense/substitution";
export {
  addOuterProduct,
  clearColumns,
  copyScaled,
  gather,
  mixTriangles,
  multiplySymmetric,
} from "./dense/symmetric";
export { divideSlab, divideSlabByTranspose, invertCorner, invertPanels, invertSlab } from "./factor/inverse";
export { largestEigenvalue } from "./factor/lanczos";
export {
  determinant,
  factorSupernodes,
  mapRows,
  solveSupernodes,
  updateSupernode,
} from "./factor/supernodal";
export { enterThread } from "./scratch";
export { applySecants } from "./secant";
export { clear, copy, dotProduct } from "./vector";
