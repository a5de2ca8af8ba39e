export { buildGraph, delayRows, denseDegree } from "./graph";
export { linkUpdates, listRows, sortByRow, writePanels } from "./layout";
export { expandStarts } from "./lists";
export { orderByMinimumDegree } from "./minimum-degree";
export { countColumns, eliminationTree, groupColumns, postorder } from "./tree";
