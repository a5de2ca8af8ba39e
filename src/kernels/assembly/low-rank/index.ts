export { measureRows, narrowRows, subtractRowProducts, widenRows } from "./measure";
export { advanceRows, combineRows, curveRows, retractRows, turnRows } from "./newton";
export { sweepRows } from "./sweep";
