import { modelText } from "../../formats/detect.ts";
import { DUPLICATES } from "../cli/solver-flags.ts";
import { runSolverProgram } from "../cli/solver-program.ts";
import { problemTask } from "../cli/tasks/problem-task.ts";

runSolverProgram({
  name: "dsdp4",
  summary:
    "Solves a semidefinite program: a model in CVX's notation, or one in SDPA format (minimise c'x subject " +
    "to Σ x_i F_i − F_0 ⪰ 0), in a SeDuMi .mat file, or in CBF. For the last two, -save NAME.mat writes x and y for MATLAB.",
  flags: [],
  terms: "sdpa",
  async load(bytes, given) {
    const text = modelText(bytes);
    if (text === undefined) return problemTask(bytes, given.get(DUPLICATES));
    return (await import("../cli/tasks/model-task.ts")).modelTask(text);
  },
});
