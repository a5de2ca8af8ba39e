/** What one chart draws, as data. */
import { type ChartName, isProgress, METRICS } from "./metrics.ts";
import { methodsOf, type Point, type Stage, stagesOf, thinned, type Vertex } from "./points.ts";
import { type Axes, exponentOf, iterationAxis, logAxis } from "./scales.ts";
import type { Measured, Series } from "./series.ts";

const INSET = { top: 7, right: 15, bottom: 20, left: 42 };
const INSET_WITH_BANDS = { ...INSET, top: 16 };
/** About the pixels across a plot. */
const COLUMNS = 300;

export interface Layout extends Axes {
  readonly chart: ChartName;
  /** Back to front, so that the run itself is last. */
  readonly series: readonly Series[];
  readonly stages: readonly Stage[];
  readonly measured?: Measured;
  /** The space round the plotting area. It is known here, so that the crosshair can be laid over it. */
  readonly inset: typeof INSET;
}

export function valueOn(chart: ChartName, point: Point): number {
  return point[METRICS[point.method][chart].key];
}

export function vertexOn(chart: ChartName, point: Point): Vertex {
  return { x: point.x, y: exponentOf(valueOn(chart, point)) };
}

/** Leaves out the steps of other runs that measure something else than the chart's heading says. */
function comparable(chart: ChartName, all: readonly Series[]): readonly Series[] {
  const titles = methodsOf(all[all.length - 1].points).map((method) => METRICS[method][chart].title);
  if (isProgress(chart) || titles.length === 0) return all;
  const fits = ({ method }: Point): boolean => titles.includes(METRICS[method][chart].title);
  return all.map((each) => (each.points.every(fits) ? each : { ...each, points: each.points.filter(fits) }));
}

export function layOut(chart: ChartName, all: readonly Series[]): Layout {
  const series = comparable(chart, all);
  const own = series[series.length - 1];
  const measured = chart === "gap" ? own.measured : undefined;
  const values = series.flatMap(({ points }) => points.map((point) => valueOn(chart, point)));
  const stages = stagesOf(own.points);
  const banded = stages.length > 1;
  return {
    chart,
    series,
    measured,
    stages: banded ? stages : [],
    inset: banded ? INSET_WITH_BANDS : INSET,
    x: iterationAxis(Math.max(...all.map(({ points }) => points.at(-1)?.x ?? 0))),
    y: logAxis([...values, measured?.error ?? 0]),
  };
}

/** The line breaks before a new start, since no step led there. */
export function lineOf(chart: ChartName, points: readonly Point[]): readonly Vertex[] {
  const line = points.flatMap((point, k) =>
    k > 0 && point.kind === "start"
      ? [{ x: point.x, y: null }, vertexOn(chart, point)]
      : vertexOn(chart, point),
  );
  return thinned(line, COLUMNS);
}
