export { addDenseRowsColumns, spreadRows } from "./dense-rows";
export { correctSecondOrder, scaleSecondOrder, stepWithinSecondOrder } from "./nesterov-todd";
export {
  applySecondOrder,
  factorSecondOrder,
  largestSecondOrderRatio,
  splitSecondOrderHessian,
} from "./second-order";
