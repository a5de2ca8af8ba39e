// The kernels of the searches for a best cut or set. They are a module of their own, which no other solve loads.

export { enterThread } from "../assembly/scratch";
export { clear } from "../assembly/vector";
export { annealChain } from "./anneal";
export { walkCliques } from "./clique";
export { listInequalities } from "./cuts/inequalities";
export { placeNode } from "./cuts/node";
export { choosePair, enterNode, tightenNode } from "./cuts/rounds";
