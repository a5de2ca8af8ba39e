// The module's exports. A kernel whose first argument is `task` does one independent share of a job.
export { factorCorner, factorSlab, updateStrip } from "./cholesky";
export { multiplySlotsByDense, sampleProduct } from "./congruence";
export { divideSlab, divideSlabByTranspose, invertCorner, invertPanels, invertSlab } from "./inverse";
export { largestEigenvalue } from "./lanczos";
export { subtractSquareProduct } from "./multiply";
export { minimumDegree } from "./ordering";
export { addDiagonalSchurColumns, addSchurColumns } from "./schur";
export { enterThread } from "./scratch";
export { applySecants } from "./secant";
export {
  addSmallSchurColumns,
  combineSmall,
  dotSmall,
  factorSmall,
  invertSmall,
  largestSmallRatio,
  sandwichSmall,
} from "./small-blocks";
export { addSlots, combineVectors, dotVectors, placeSlots, sampleOuter, sampleSlots } from "./sparse";
export { backwardColumns, forwardRows, solveCorner } from "./substitution";
export { determinant, factorSupernodes, mapRows, solveSupernodes, updateSupernode } from "./supernodal";
export {
  addOuterProduct,
  clearColumns,
  copyScaled,
  gather,
  mixTriangles,
  multiplySymmetric,
} from "./symmetric";
export { clear, copy, dotProduct } from "./vector";
