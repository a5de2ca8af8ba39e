import { FILE_KINDS, recognise } from "../../formats/detect.ts";
import { decodeText } from "../../formats/text.ts";
import { MODEL_LIMITS } from "../../model/limits.ts";
import { choiceFlag, switchFlag } from "../cli/flags.ts";
import { DUPLICATES } from "../cli/solver-flags.ts";
import { runSolverProgram } from "../cli/solver-program.ts";
import { problemTask } from "../cli/tasks/problem-task.ts";

const FORMAT = choiceFlag(
  "format",
  FILE_KINDS.filter((kind) => kind !== "graph"),
  "How to read the file (default: by its content and its name)",
);
const EXACT = switchFlag("exact", "Give a model's sums of squares a certificate in rationals");
/** At 4 bytes or fewer to a character, a model that is cut here is still over its limit, and is refused. */
const MODEL_BYTES = 4 * (MODEL_LIMITS.characters + 2);

runSolverProgram({
  name: "dsdp4",
  summary:
    "Solves a semidefinite program: a model in CVX's notation, or one in SDPA format (minimise c'x subject " +
    "to Σ x_i F_i − F_0 ⪰ 0), in a SeDuMi .mat file, or in CBF. For the last two, -save NAME.mat writes x and y for MATLAB.",
  flags: [FORMAT, EXACT],
  terms: "sdpa",
  async load(bytes, given) {
    const kind = given.get(FORMAT) ?? recognise(bytes, { name: given.operands[0] });
    if (kind !== "model") return problemTask(bytes, kind, given.get(DUPLICATES));
    const text = decodeText(bytes.subarray(0, MODEL_BYTES));
    return (await import("../cli/tasks/model-task.ts")).modelTask(
      text,
      given.get(EXACT) === true,
      given.operands[0],
    );
  },
});
