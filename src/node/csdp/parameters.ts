import { parseNumber } from "../../formats/lines.ts";
import { quote } from "../../formats/text.ts";
import { type NumericOption, OPTIONS, type Options, optionFault } from "../../solver/options.ts";

export const PARAMETER_FILE = "param.csdp";

const OPTION_OF = new Map<string, NumericOption>([
  ["objtol", "gapTolerance"],
  ["atytol", "infeasibilityTolerance"],
  ["maxiter", "maxIterations"],
]);

/** These steer parts of CSDP's own method that have no counterpart here. */
const UNUSED =
  /^(axtol|[pd]inftol|(min|max)stepfrac|minstep[pd]|usexzgap|tweakgap|affine|perturbobj|fastmode)$/;

const CSDP_TOLERANCE = 1e-8;
const CSDP_ITERATIONS = 100;

export interface Parameters {
  readonly options: Partial<Options>;
  readonly quiet: boolean;
  /** The lines that were skipped, and why. */
  readonly warnings: readonly string[];
}

/** Reads lines of "name=value". As in CSDP, a faulty line is skipped with a warning. */
export function readParameters(text: string): Parameters {
  const options: Partial<Record<NumericOption, number>> = {
    gapTolerance: CSDP_TOLERANCE,
  };
  const warnings: string[] = [];
  let quiet = false;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const [, name = "", field = ""] = /^\s*(\w+)\s*=\s*(\S+)/.exec(line) ?? [];
    const [option, value] = [OPTION_OF.get(name), parseNumber(field)];
    const fault = option && optionFault(option, value);
    if (option && !fault) options[option] = value;
    else if (name === "printlevel" && Number.isInteger(value)) quiet = value <= 0;
    else if (!UNUSED.test(name)) {
      const cause = fault ? `${name} ${fault}` : "it sets no parameter of CSDP";
      warnings.push(`${PARAMETER_FILE}:${index + 1}: warning: ${quote(line.trim())} is skipped: ${cause}.`);
    }
  }
  // Callers write out CSDP's default limit to mean "enough", but dual scaling takes more and cheaper iterations.
  if (options.maxIterations !== undefined && options.maxIterations >= CSDP_ITERATIONS) {
    options.maxIterations = Math.max(options.maxIterations, OPTIONS.maxIterations.default);
  }
  return { options, quiet, warnings };
}
