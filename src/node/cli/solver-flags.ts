import { DUPLICATE_RULES } from "../../formats/duplicates.ts";
import { OPTION_NAMES, OPTIONS, type Options, optionFault } from "../../solver/options.ts";
import { isStandardOutput } from "./files.ts";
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

/** Why -save-factor does not go with the other flags; undefined if it does. */
export function factorFault(given: Arguments): string | undefined {
  const path = given.get(SAVE_FACTOR);
  if (path === undefined) return undefined;
  const { method = "auto" } = namedOptions(given);
  const others = [given.get(SAVE), given.get(WRITE_SDPA)];
  if (method !== "auto" && method !== "low-rank")
    return `With -method ${method} there is no V for -save-factor.`;
  if (given.get(NO_SOLVE)) return "With -nosolve there is no V for -save-factor.";
  if (isStandardOutput(path) && (given.get(JSON_OUTPUT) || others.some(isStandardOutput)))
    return "Only one of -json, -save, -save-factor and -write-sdpa can have standard output.";
  return others.includes(path) ? "-save-factor names the same file as -save or -write-sdpa." : undefined;
}

function namedOptions(given: Arguments): Partial<Options> {
  const entries = OPTION_FLAGS.map(([name, flag]) => [name, given.get<unknown>(flag)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Only the options that were given. */
export function givenOptions(given: Arguments): Partial<Options> {
  const options = namedOptions(given);
  return given.get(SAVE_FACTOR) === undefined ? options : { ...options, method: "low-rank" };
}
