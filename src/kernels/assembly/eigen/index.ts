// The symmetric eigenproblem: reduction to tridiagonal form, divide and conquer, and back-transformation.
// linalg/eigen.ts drives the stages.

export { deflateMerge } from "./deflation";
export { correctMergeWeights, formMergedVectors, solveLeaf, solveMergeRoots } from "./merge";
export { formProjection, projectSmallBlocks, unpackBlock, weighEigenvectors } from "./projection";
export { tridiagonalEigenvalues } from "./qr";
export { transformBack } from "./reflect";
export { beginReduction, finishReduction, nextReflector, updateAndMultiply } from "./tridiagonal";
export { eigenMatrixOffset, eigenStride, eigenUnit } from "./workspace";
