const METHODS = ["dual-scaling", "primal-dual", "low-rank", "splitting"] as const;
export type MethodName = (typeof METHODS)[number];

export interface Options {
  readonly method: "auto" | MethodName;
  readonly gapTolerance: number;
  readonly trustRadius: number;
  readonly r0: number;
  readonly maxIterations: number;
  readonly infeasibilityTolerance: number;
  readonly stepTolerance: number;
  readonly dualBound: number;
  readonly matrixFreeSize: number;
  readonly threads: number;
  readonly timeLimit: number;
}

export type NumericOption = Exclude<keyof Options, "method">;

interface OptionSpec {
  /** The guide's name, which is also the command-line flag. */
  readonly flag: string;
  readonly label: string;
  readonly meaning: string;
  /** The default in words, where its value would mislead. */
  readonly defaultMeans?: string;
}

interface ChoiceSpec<Choice> extends OptionSpec {
  readonly default: Choice;
  readonly choices: readonly Choice[];
}

interface NumberSpec extends OptionSpec {
  readonly default: number;
  readonly min: number;
  readonly max: number;
  readonly integer?: boolean;
  /** The useful part of the range, for a logarithmic slider. */
  readonly slider?: readonly [number, number];
}

/** The one definition of each option. Flags, help text, sliders and validation all derive from it. */
export const OPTIONS: Readonly<
  Record<NumericOption, NumberSpec> & { method: ChoiceSpec<Options["method"]> }
> = {
  method: {
    flag: "method",
    label: "Method",
    meaning:
      "With auto, dual scaling goes first unless another is cheaper, and a second takes over if the first falls short",
    default: "auto",
    choices: ["auto", ...METHODS],
  },
  gapTolerance: {
    flag: "gaptol",
    label: "Tolerance",
    meaning: "Stop when the duality gap is this small, relative to the objective",
    default: 1e-7,
    min: 1e-16,
    max: 1,
    slider: [1e-10, 1e-1],
  },
  trustRadius: {
    flag: "maxtrustradius",
    label: "Trust radius",
    meaning: "The longest step, in the local norm: smaller is steadier but slower",
    default: 100,
    min: 1e-3,
    max: Infinity,
    slider: [0.1, 100],
  },
  r0: {
    flag: "r0",
    label: "r0",
    meaning: "The multiple of the identity added to the first S to make it positive definite",
    default: -1,
    defaultMeans: "auto",
    min: -Infinity,
    max: 1e100,
    slider: [1e-1, 1e12],
  },
  maxIterations: {
    flag: "maxit",
    label: "Iteration limit",
    meaning: "Stop after this many iterations, over all methods",
    default: 500,
    min: 0,
    max: 1e9,
    integer: true,
  },
  infeasibilityTolerance: {
    flag: "inftol",
    label: "Infeasibility tolerance",
    meaning: "The largest r, relative to C, at which y counts as feasible",
    default: 1e-8,
    min: 0,
    max: 1,
  },
  stepTolerance: {
    flag: "steptol",
    label: "Step tolerance",
    meaning: "Give up after several steps shorter than this",
    default: 1e-2,
    min: 0,
    max: 1,
  },
  dualBound: {
    flag: "dual_bound",
    label: "Dual bound",
    meaning: "Stop at a feasible y whose b'y is above this",
    default: Infinity,
    defaultMeans: "none",
    min: -Infinity,
    max: Infinity,
  },
  matrixFreeSize: {
    flag: "matrixfreesize",
    label: "Matrix-free size",
    meaning: "With more constraints than this, never form the Schur matrix",
    default: -1,
    defaultMeans: "auto",
    min: -1,
    max: 1e9,
    integer: true,
  },
  threads: {
    flag: "threads",
    label: "Threads",
    meaning: "How many threads to use at most",
    default: 0,
    defaultMeans: "all cores",
    min: 0,
    max: 1024,
    integer: true,
  },
  timeLimit: {
    flag: "timelimit",
    label: "Time limit",
    meaning: "Stop after this many seconds",
    default: Infinity,
    defaultMeans: "none",
    min: 0,
    max: Infinity,
  },
};

export const OPTION_NAMES = Object.keys(OPTIONS) as readonly (keyof Options)[];

/** What is wrong with a value, worded to follow the option's name; undefined if nothing is. */
export function optionFault(name: keyof Options, value: unknown): string | undefined {
  if (name === "method") {
    const { choices } = OPTIONS[name];
    return choices.some((choice) => choice === value) ? undefined : `must be one of ${choices.join(", ")}`;
  }
  const { min, max, integer } = OPTIONS[name];
  if (typeof value !== "number" || Number.isNaN(value)) return "must be a number";
  if (integer && !Number.isInteger(value)) return "must be a whole number";
  if (value < min) return `must be at least ${min}`;
  if (value > max) return `must be at most ${max}`;
  return undefined;
}

/** Fills in the defaults. Throws a RangeError for a value out of range. */
export function resolveOptions(given: Partial<Options> = {}): Options {
  const options = {} as Record<keyof Options, unknown>;
  for (const name of OPTION_NAMES) {
    options[name] = given[name] ?? OPTIONS[name].default;
    const fault = optionFault(name, options[name]);
    if (fault) throw new RangeError(`The option ${name} ${fault}, but it is ${String(given[name])}.`);
  }
  return options as Options;
}

/**
 * The largest DIMACS error of an optimal result. The tolerance is for a method's own gap, and the errors measured
 * afterwards may be larger: by a hundred times at a tight tolerance, and by twice at a loose one.
 */
export function errorAllowed({ gapTolerance }: Options): number {
  return Math.min(Math.max(100 * gapTolerance, 1e-8), Math.max(1e-5, 2 * gapTolerance));
}

/** The error above which another method is tried, even on a result that is optimal. */
export function errorSought(options: Options): number {
  return Math.min(10 * options.gapTolerance, errorAllowed(options));
}
