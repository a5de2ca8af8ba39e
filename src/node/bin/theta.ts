import { runGraphProgram } from "../cli/tasks/graph-program.ts";

runGraphProgram(
  "theta",
  "theta",
  "Computes the Lovász theta number of a graph, and finds a large independent set.",
);
