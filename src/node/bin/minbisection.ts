import { runGraphProgram } from "../cli/tasks/graph-program.ts";

runGraphProgram(
  "minbisection",
  "bisection",
  "Finds a small bisection of a graph, and proves a bound on the minimum bisection.",
);
