import { runGraphProgram } from "../cli/tasks/graph-program.ts";

runGraphProgram("maxcut", "maxcut", "Finds a large cut in a graph, and proves a bound on the maximum cut.");
