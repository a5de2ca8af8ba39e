/** A run's steps, laid along the axis of iterations. */
import type { MethodName } from "../../solver/options.ts";
import type { RunStep } from "../../worker/progress.ts";
import { type Cursor, type Run, stepUnder } from "../store/runs.ts";
import { type ChartName, isProgress, METHOD_NAMES } from "./metrics.ts";

export interface Point extends RunStep {
  /** Iteration k's first step is at k, and its correctors share the way to k + 1. */
  readonly x: number;
}

const placed = new WeakMap<readonly RunStep[], readonly Point[]>();

/** An iteration ends by revising μ and the bound, so its last step takes those from its record. */
export function pointsOf({ steps, iterations }: Pick<Run, "steps" | "iterations">): readonly Point[] {
  const known = placed.get(steps);
  if (known) return known;
  const points: Point[] = [];
  for (let first = 0, end = 0; first < steps.length; first = end) {
    const { iteration } = steps[first];
    while (steps[end]?.iteration === iteration) end++;
    for (let k = first; k < end; k++) {
      const { mu, gap, primal } = (k === end - 1 && iterations[iteration]) || steps[k];
      points.push({ ...steps[k], mu, gap, primal, x: iteration + (k - first) / (end - first) });
    }
  }
  placed.set(steps, points);
  return points;
}

/** Such as "Iteration 2, corrector 3". */
export function placeName(points: readonly Point[], index: number): string {
  const { kind, iteration } = points[index];
  const nth = index - points.findIndex((point) => point.iteration === iteration);
  const step = kind === "corrector" ? `corrector ${nth}` : kind;
  return kind === "whole" ? `Iteration ${iteration}` : `Iteration ${iteration}, ${step}`;
}

/** The steps under the cursor: one, or all of an iteration whose row of the log is pointed at. */
export function spanUnder(cursor: Cursor, points: readonly Point[]): readonly Point[] {
  const last = stepUnder(cursor, points);
  const whole = cursor.iteration !== undefined && cursor.step === undefined;
  return points.slice(whole ? points.findIndex(({ x }) => x === points[last].iteration) : last, last + 1);
}

/** As in the log, an iteration has its predictor's step and ‖P‖, and the μ and gap with which it ends. */
export function pointUnder(chart: ChartName, span: readonly Point[]): Point | undefined {
  return span.at(isProgress(chart) ? -1 : 0);
}

/** The stretch from one starting point to the next. */
export interface Stage {
  readonly from: number;
  readonly method: MethodName;
  readonly label: string;
}

export function stagesOf(points: readonly Point[]): Stage[] {
  return points
    .filter(({ kind }) => kind === "start")
    .map(({ x, method }, k, starts) => ({
      from: x,
      method,
      label: starts[k - 1]?.method === method ? "Restart" : METHOD_NAMES[method],
    }));
}

export function methodsOf(points: readonly Pick<Point, "method">[]): MethodName[] {
  return [...new Set(points.map(({ method }) => method))];
}

/** The step after which dual scaling's r stays 0, if it did not start that way. */
export function feasibleFrom(points: readonly Point[]): Point | undefined {
  const last = points.findLastIndex(
    ({ method, infeasibility }) => method === "dual-scaling" && infeasibility > 0,
  );
  return points[last + 1]?.kind === "start" ? undefined : points[last + 1];
}
