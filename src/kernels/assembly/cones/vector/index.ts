export { addDenseRowsColumns, spreadRows } from "./dense-rows";
export {
  applySecondOrder,
  factorSecondOrder,
  largestSecondOrderRatio,
  splitSecondOrderHessian,
} from "./second-order";
