/** A run's steps, laid along the axis of iterations. */
import type { MethodName } from "../../solver/options.ts";
import type { RunStep } from "../../worker/progress.ts";
import type { Run } from "../store/runs.ts";
import { METHOD_NAMES } from "./metrics.ts";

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

export function nearestIndex(points: readonly Point[], x: number): number {
  const after = points.findIndex((point) => point.x >= x);
  if (after < 0) return points.length - 1;
  return after > 0 && x - points[after - 1].x < points[after].x - x ? after - 1 : after;
}

/** Such as "predictor" or "corrector 3". Empty for a step that is its whole iteration. */
export function stepName(points: readonly Point[], index: number): string {
  const { kind, iteration } = points[index];
  if (kind !== "corrector") return kind === "whole" ? "" : kind;
  return `corrector ${index - points.findIndex((point) => point.iteration === iteration)}`;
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

/** A vertex of a line. A null y leaves a break. */
export interface Vertex {
  readonly x: number;
  readonly y: number | null;
}

/** Of each of `columns` equal stretches, keeps what can be seen: the highest, the lowest, the last, and a break. */
export function thinned(line: readonly Vertex[], columns: number): readonly Vertex[] {
  if (line.length <= 3 * columns) return line;
  const width = line[line.length - 1].x / columns;
  const kept: Vertex[] = [];
  for (let first = 0, end = 0; first < line.length; first = end) {
    while (end < line.length && line[end].x <= line[first].x + width) end++;
    const column = line.slice(first, end);
    const byHeight = column.filter(({ y }) => y !== null).sort((a, b) => Number(a.y) - Number(b.y));
    const seen = [line[0], byHeight[0], byHeight.at(-1), column.at(-1), column.find(({ y }) => y === null)];
    kept.push(...column.filter((vertex) => seen.includes(vertex)));
  }
  return kept;
}
