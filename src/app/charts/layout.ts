/** What one chart draws, as data. */
import { type ChartName, isProgress, METRICS } from "./metrics.ts";
import { type Axis, canShow, iterationAxis, logAxis } from "./plot/scales.ts";
import { type Trace, thinned, type Vertex } from "./plot/traces.ts";
import { methodsOf, type Point, type Stage, stagesOf } from "./points.ts";
import type { Measured, Series } from "./series.ts";

/** A line has at most three vertices in each. */
const COLUMNS = 150;

export interface Layout {
  readonly chart: ChartName;
  /** Back to front, so that the run itself is last. */
  readonly series: readonly Series[];
  readonly traces: readonly Trace[];
  /** None, if the run has only one. */
  readonly stages: readonly Stage[];
  readonly measured?: Measured;
  readonly x: Axis;
  readonly y: Axis;
}

export function valueOn(chart: ChartName, point: Point): number {
  return point[METRICS[point.method][chart].key];
}

export function vertexOn(chart: ChartName, point: Point): Vertex {
  const value = valueOn(chart, point);
  return { x: point.x, y: canShow("log", value) ? value : null };
}

/** Leaves out the steps of other runs that measure something else than the chart's heading says. */
function comparable(chart: ChartName, all: readonly Series[]): readonly Series[] {
  const titles = methodsOf(all[all.length - 1].points).map((method) => METRICS[method][chart].title);
  if (isProgress(chart) || titles.length === 0) return all;
  const fits = ({ method }: Point): boolean => titles.includes(METRICS[method][chart].title);
  return all.map((each) => (each.points.every(fits) ? each : { ...each, points: each.points.filter(fits) }));
}

/** The line breaks before a new start, since no step led there. */
function lineOf(chart: ChartName, points: readonly Point[]): readonly Vertex[] {
  const line = points.flatMap((point, k) =>
    k > 0 && point.kind === "start"
      ? [{ x: point.x, y: null }, vertexOn(chart, point)]
      : vertexOn(chart, point),
  );
  return thinned(line, COLUMNS);
}

export function layOut(chart: ChartName, all: readonly Series[]): Layout {
  const series = comparable(chart, all);
  const own = series[series.length - 1];
  const measured = chart === "gap" ? own.measured : undefined;
  const values = series.flatMap(({ points }) => points.map((point) => valueOn(chart, point)));
  const stages = stagesOf(own.points);
  const traceOf = (each: Series): Trace => ({
    ...each,
    className: each === own ? "this-run" : "other-run",
    line: lineOf(chart, each.points),
  });
  return {
    chart,
    series,
    traces: series.filter(({ points }) => points.length > 0).map(traceOf),
    measured,
    stages: stages.length > 1 ? stages : [],
    x: iterationAxis(Math.max(...all.map(({ points }) => points.at(-1)?.x ?? 0))),
    y: logAxis([...values, measured?.error ?? 0]),
  };
}
