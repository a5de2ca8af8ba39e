/** What the picture says about itself. */
import type { Axes, Scene } from "../../../worker/geometry/scene.ts";
import type { RunStep } from "../../../worker/progress.ts";
import { pointsOf } from "../../charts/points.ts";
import { brief } from "../../ui/numbers.ts";
import type { Shot } from "../use-shot.ts";

const KINDS: Record<Scene["kind"], { readonly whole: string; readonly slice: string }> = {
  bounded: { whole: "", slice: "" },
  unbounded: { whole: "The feasible set is unbounded.", slice: "This slice is unbounded." },
  flat: {
    whole: "The feasible set is flat: S(x) is singular all over it.",
    slice: "This slice is flat: S(x) is singular all over it.",
  },
  empty: { whole: "The feasible set is empty.", slice: "This slice misses the feasible set." },
};

/** In the local norm. Other methods have none. */
export function lengthOf({ kind, step, centrality }: RunStep): number | undefined {
  return kind === "predictor" || kind === "corrector" ? step * centrality : undefined;
}

export function describeStep(step: RunStep): string {
  const { kind, iteration, method } = step;
  const length = lengthOf(step);
  if (kind === "start") return iteration === 0 ? "The start." : `Iteration ${iteration}: a fresh start.`;
  if (length === undefined) return `Iteration ${iteration}, by the ${method} method.`;
  return `Iteration ${iteration}: a ${kind} of length ${brief(length)}.`;
}

function describeInflation(shift: number, r: number): string {
  return shift === r
    ? `With r = ${brief(r)}, the solver works in the inflated set S(x) + rI ⪰ 0.`
    : `The point is not feasible. It lies in the inflated set S(x) + ${brief(shift)}·I ⪰ 0.`;
}

function describePoint({ scene, steps, iterations, at, status }: Shot): string {
  const step = pointsOf({ steps, iterations })[at];
  const { infeasibility: r, mu, gap, trustRadius } = step;
  if (scene.inflated && scene.inflated.shift > scene.negligible)
    return describeInflation(scene.inflated.shift, r);
  if (at === steps.length - 1 && status === "primal-infeasible")
    return "The point runs off, since the objective improves without end.";
  if (r === 0 && steps[at - 1]?.infeasibility > 0) return "Now r = 0: the point is feasible.";
  const cut = (lengthOf(step) ?? 0) > 0.999 * trustRadius ? "The trust radius cut it short. " : "";
  const unseen = r > 0 ? ", with r too small to see" : "";
  return `${cut}Here μ = ${brief(mu)} and the gap is ${brief(gap)}${unseen}.`;
}

/** A heading, and the sentences that follow it. */
export function captionOf(shot: Shot): [string, string] {
  const { scene, steps, at } = shot;
  const kind = KINDS[scene.kind][scene.objective.length > 2 ? "slice" : "whole"];
  const path = scene.path ? "" : "The central path is too costly to draw.";
  const [heading, point] =
    at < 0 ? ["", "Solve or Step to see the solver's way."] : [describeStep(steps[at]), describePoint(shot)];
  return [heading, [point, kind, path].filter(Boolean).join(" ").replaceAll("e-", "e−")];
}

/** Σ cᵢ·nameᵢ, as one would write it. */
function linearText(terms: readonly (readonly [coefficient: number, name: string])[]): string {
  const parts = terms
    .filter(([coefficient]) => coefficient !== 0)
    .map(([coefficient, name]) => {
      const size = Number(Math.abs(coefficient).toPrecision(4));
      return `${coefficient < 0 ? "−" : "+"} ${size === 1 ? "" : `${size} `}${name}`;
    });
  return parts.join(" ").replace(/^\+ /, "").replace(/^− /, "−") || "0";
}

/** The terms of the two axes, with dots for any others. */
export function objectiveText(
  objective: Float64Array,
  axes: Axes,
  names: readonly string[],
  sign: number,
): string {
  const costly = [...objective.keys()].filter((k) => objective[k] !== 0);
  const shown = costly.length <= 3 ? costly : axes.toSorted((p, q) => p - q);
  const terms = linearText(shown.map((k) => [objective[k], names[k]]));
  return `${sign < 0 ? "minimise" : "maximise"} ${terms}${shown === costly ? "" : " + …"}`;
}
