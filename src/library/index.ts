/** The package's public face. Whatever is exported here stays supported. */
export type { FileAnswer } from "../formats/problem-file.ts";
export type { SdpaFile } from "../formats/sdpa/read.ts";
export type { Graph } from "../graph/graph.ts";
export type { ModelData } from "../model/data.ts";
export { InputError } from "../problem/errors.ts";
export type { SdpaBlock as Block, SdpaProblem as Problem, Solution } from "../problem/problem.ts";
export type { DimacsErrors, Iteration, Result, Status } from "../solver/result.ts";
export { type DsdpBlock, type DsdpOptions, type DsdpResult, dsdp } from "./dsdp.ts";
export {
  decompress,
  dimacsErrors,
  type GraphFile,
  readGraph,
  readProblem,
  readSdpa,
  readSolution,
  writeGraph,
  writeSdpa,
  writeSolution,
} from "./files.ts";
export {
  type GraphOptions,
  type GraphResult,
  graphFromEdges,
  type LabelledEdge,
  lovaszTheta,
  maxCut,
  minBisection,
} from "./graphs.ts";
export { type ModelOptions, type ModelResult, solveModel } from "./model.ts";
export type { ProblemFile } from "./problem-file.ts";
export { type SolveOptions, solve } from "./solve.ts";
export { Solver, type SolverResult } from "./solver.ts";
