// A model's own goal and lines at a point, with the true values of its functions.

import { largestMagnitude } from "../../linalg/vector.ts";
import type { Place } from "../errors.ts";
import type { Compiled } from "../formulation.ts";
import type { Atom, Cone } from "../meaning/program.ts";
import { toDense } from "../values/entries.ts";
import { Scale } from "./scale.ts";
import { leastSlack, type Slack } from "./slack.ts";
import { withoutMargin } from "./strict.ts";

/** A written margin that is this many times the worst violation was not lost, and its line is like any other. */
const MARGIN_KEPT = 1e3;

/** By how much a point misses a constraint: in the constraint's own units, and as a share of its terms. */
export interface Violation {
  readonly amount: number;
  readonly relative: number;
}

export class Evaluation {
  /** Where the relative violation is largest. It has no place if every line holds. */
  readonly worst: Violation & { readonly place?: Place };
  private readonly compiled: Compiled;
  private readonly point: Float64Array;
  private readonly scale: Scale;

  /** The point has been tightened. `margin` is the objective's. */
  constructor(compiled: Compiled, point: Float64Array, margin: number) {
    this.compiled = compiled;
    this.point = point;
    const goal = compiled.specification.goal?.value;
    const size = goal?.factor.reduce((sum, each, k) => sum + Math.abs(each * point[goal.unknown[k]]), 0) ?? 0;
    const values = Array.from(compiled.cones.keys(), withoutMargin);
    this.scale = new Scale(values, point, size > 1e3 * margin ? goal : undefined);
    for (const atom of compiled.atoms) this.countInputs(atom);
    this.worst = this.worstViolation();
  }

  /** The goal's value, and the size of its terms with those within its functions. */
  get goal(): { value: number; size: number } | undefined {
    const goal = this.compiled.specification.goal?.value;
    return goal && { value: toDense(goal, this.point)[0], size: this.scale.sizes(goal)[0] };
  }

  /** Whether each strict line holds by more than rounding, and by `factor` times the worst violation of any line. */
  isStrictlyFeasible(factor: number): boolean {
    return this.compiled.specification.constraints.every((cone) => {
      if (cone.margin === undefined) return true;
      const needed = (cone.margin > 0 ? Math.min(factor, MARGIN_KEPT) : factor) * this.worst.relative;
      const strict = { ...cone, value: withoutMargin(cone), margin: 0 };
      const rounding = 4 * Number.EPSILON * (cone.kind === "semidefinite" ? cone.value.rows : 1);
      const holdsBy = (floored: boolean): number => this.slack(strict, floored, Infinity).relative;
      return holdsBy(false) > rounding && (needed === 0 || holdsBy(true) > needed);
    });
  }

  private worstViolation(): Evaluation["worst"] {
    const { specification, defined } = this.compiled;
    let worst: { slack: Slack; place: Place } | undefined;
    const judge = (cone: Cone, place: Place): void => {
      const slack = this.slack(cone);
      if (slack.relative < (worst?.slack.relative ?? 0)) worst = { slack, place };
    };
    for (const constraint of specification.constraints)
      for (const cone of [constraint, ...(constraint.auxiliary ?? [])]) judge(cone, constraint.place);
    for (const { domain, place } of defined) for (const cone of domain) judge(cone, place);
    if (!worst) return { amount: 0, relative: 0 };
    return { amount: Math.abs(worst.slack.absolute()), relative: -worst.slack.relative, place: worst.place };
  }

  private slack(cone: Cone, floored = true, largestOrder?: number): Slack {
    const { kind, value, exponent, margin = 0 } = cone;
    if (kind === "hyperbolic") throw new Error("Only a function's graph has such a cone.");
    const sizes = this.scale.sizes(withoutMargin(cone), floored).map((size) => size + margin);
    return leastSlack({ kind, exponent, values: toDense(value, this.point), sizes }, largestOrder);
  }

  /** A function may be small where its input's terms are large, as norm(A*x - b) is. It then counts as large as they. */
  private countInputs({ t, cones }: Atom): void {
    const [first, end] = [t.unknown[0], t.unknown[0] + t.unknown.length];
    const counted = this.scale.magnitudes.slice(first, end);
    for (const cone of cones) {
      const { entry, unknown, factor } = cone.value;
      if (!unknown.some((j) => j >= first && j < end)) continue;
      const sizes = sharedSizes(cone, this.scale.sizes(cone.value));
      unknown.forEach((j, k) => {
        if (j >= first && j < end)
          counted[j - first] = Math.max(counted[j - first], sizes[entry[k]] / Math.abs(factor[k]));
      });
    }
    this.scale.magnitudes.set(counted, first);
  }
}

/** Raises the size of each entry to what the others of its cone make of it. */
function sharedSizes({ kind, value: { rows } }: Cone, sizes: Float64Array): Float64Array {
  if (kind === "zero" || kind === "nonnegative") return sizes;
  const length = kind === "semidefinite" ? sizes.length : rows;
  for (let k = 0; k < sizes.length; k += length) {
    const cone = sizes.subarray(k, k + length);
    const [u, second, third] = cone;
    if (kind === "rotated") cone[0] = Math.max(u, largestMagnitude(cone.subarray(2)) ** 2 / second || 0);
    else if (kind !== "hyperbolic") cone.fill(largestMagnitude(cone));
    else cone.set([Math.max(u, second ** 2 / third || 0), Math.max(second, Math.sqrt(u * third))]);
  }
  return sizes;
}
