/** How far a slider acts on the methods that solve the problem on show. */
import type { MethodName, Options } from "../../solver/options.ts";
import { METHOD_NAMES } from "../charts/metrics.ts";
import { methodsOf } from "../charts/points.ts";
import type { Run } from "../store/runs.ts";
import type { SliderName } from "./option-text.ts";
import { SWEEP_VALUES } from "./slider-scale.ts";

export interface Reach {
  /** The option's meaning, cut down to fit under a slider. */
  readonly hint: string;
  readonly isLimited: boolean;
  /** None, if the option has no effect. */
  readonly sweep?: readonly number[];
}

const HINTS: Record<SliderName, string> = {
  trustRadius: "Smaller is steadier, but slower",
  r0: "How far inside the cone to start",
  gapTolerance: "The gap at which to stop",
};

/** No two unit vectors are further apart than 2. */
const LOW_RANK_RADIUS: Reach = {
  hint: "Acts on low rank only below 2",
  isLimited: true,
  sweep: [0.1, 0.2, 0.5, 1, 2],
};

/** The method that was chosen, or else those that the solver took when it last had the choice. */
function methodsInUse({ method = "auto" }: Partial<Options>, run: Run | undefined): MethodName[] {
  if (method !== "auto") return [method];
  return run && (run.options.method ?? "auto") === "auto" ? methodsOf(run.iterations) : [];
}

export function reachOf(name: SliderName, options: Partial<Options>, run: Run | undefined): Reach {
  // To set r0 is to ask for dual scaling, unless another method has been named.
  const methods = methodsInUse(options, name === "r0" ? undefined : run);
  if (name === "gapTolerance" || methods.length === 0 || methods.includes("dual-scaling"))
    return { hint: HINTS[name], isLimited: false, sweep: SWEEP_VALUES[name] };
  if (name === "trustRadius" && methods.includes("low-rank")) return LOW_RANK_RADIUS;
  return { hint: `No effect on ${METHOD_NAMES[methods[0]].toLowerCase()}`, isLimited: true };
}
