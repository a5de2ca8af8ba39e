import { DUPLICATE_RULES } from "../../formats/duplicates.ts";
import { OPTION_NAMES, OPTIONS, type Options, optionFault } from "../../solver/options.ts";
import { type Arguments, choiceFlag, type Flag, numberFlag, switchFlag, textFlag } from "./flags.ts";

export const SAVE = textFlag(
  "save",
  "FILE",
  'Write the solution, in the layout of csdp, or for a conic file as NAME.mat; "-" is standard output',
);
export const SAVE_FACTOR = textFlag(
  "save-factor",
  "FILE",
  "Solve by the low-rank method, and write V, where X = VV', a row to a line",
);
export const Y0 = textFlag(
  "y0",
  "FILE",
  "Start from a bare vector y, or from a solution that -save or csdp wrote",
);
export const DUPLICATES = choiceFlag(
  "duplicates",
  DUPLICATE_RULES,
  "Add up what the file gives more than once, or keep the last (default: refuse)",
);
export const PRINT = choiceFlag(
  "printyes",
  ["0", "1"],
  "Whether to print a line for each iteration (default 1)",
);
export const WRITE_SDPA = textFlag("write-sdpa", "FILE", "Write the problem as a clean SDPA sparse file");
export const NO_SOLVE = switchFlag(
  "nosolve",
  "Only read the file, say what it holds, and do any -write-sdpa",
);
export const MPI = switchFlag(
  "mpi",
  "Solve as one rank of an MPI job; under mpirun this goes without saying",
);
export const LOG_SUMMARY = switchFlag("log_summary", "Report the time spent in each phase");
export const JSON_OUTPUT = switchFlag("json", "Print one JSON object in place of the log");

const OPTION_FLAGS = OPTION_NAMES.map((name) => {
  if (name === "method") {
    const { flag, meaning, choices } = OPTIONS[name];
    return [name, choiceFlag(flag, choices, `One of ${choices.join(", ")}. ${meaning}`, "NAME")] as const;
  }
  const { flag, meaning, integer, defaultMeans, default: value } = OPTIONS[name];
  const shown = defaultMeans ?? (value > 0 && value < 0.1 ? value.toExponential() : value);
  const help = `${meaning} (default ${shown})`;
  return [name, numberFlag(flag, integer ? "N" : "X", help, (given) => optionFault(name, given))] as const;
});

export const SOLVER_FLAGS: readonly Flag[] = [
  SAVE,
  SAVE_FACTOR,
  Y0,
  ...OPTION_FLAGS.map(([, flag]) => flag),
  MPI,
  DUPLICATES,
  WRITE_SDPA,
  NO_SOLVE,
  PRINT,
  LOG_SUMMARY,
  JSON_OUTPUT,
];

/** Only the options that were given, and the method that -save-factor implies. */
export function givenOptions(given: Arguments): Partial<Options> {
  const entries = OPTION_FLAGS.map(([name, flag]) => [name, given.get<unknown>(flag)]);
  const options: Partial<Options> = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  const implied = given.get(SAVE_FACTOR) !== undefined && (options.method ?? "auto") === "auto";
  return implied ? { ...options, method: "low-rank" } : options;
}
