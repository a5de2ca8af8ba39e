import { runGraphProgram } from "../cli/graph-program.ts";

runGraphProgram(
  "theta",
  "theta",
  "Computes the Lovász theta number of a graph, and finds a large independent set.",
);
