import { memo, type ReactElement, useMemo } from "react";
import { Line, LineChart, XAxis, YAxis, ZIndexLayer } from "recharts";
import { type Axes, Bands, Dots, ErrorMark, Grid, type Measured } from "./Frame.tsx";
import { type ChartName, isProgress, METRICS } from "./metrics.ts";
import { feasibleFrom, methodsOf, type Point, type Stage, stagesOf, thinned, type Vertex } from "./points.ts";
import { exponentOf, iterationAxis, logAxis } from "./scales.ts";
import type { Series } from "./series.ts";

const INSET = { top: 7, right: 15, bottom: 20, left: 42 };
const INSET_WITH_BANDS = { ...INSET, top: 16 };
const FILL = { width: "100%", height: "100%" };
/** About the pixels across a plot. */
const COLUMNS = 300;

/** All that one chart draws. */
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

function vertexOn(chart: ChartName, point: Point): Vertex {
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
  const banded = stages.length > 1 || stages.some(({ method }) => method !== "dual-scaling");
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

/** Recharts recomputes whatever depends on a prop that is a new object, so each part keeps its own. */
const Scale = memo(function Scale({
  of,
  low,
  high,
}: {
  of: "x" | "y";
  low: number;
  high: number;
}): ReactElement {
  const Kind = of === "x" ? XAxis : YAxis;
  return <Kind hide type="number" dataKey={of} domain={[low, high]} ticks={[low, high]} niceTicks="none" />;
});

/** The line breaks before a new start, since no step led there. */
function lineOf(chart: ChartName, points: readonly Point[]): readonly Vertex[] {
  const line = points.flatMap((point, k) =>
    k > 0 && point.kind === "start"
      ? [{ x: point.x, y: null }, vertexOn(chart, point)]
      : vertexOn(chart, point),
  );
  return thinned(line, COLUMNS);
}

const Curve = memo(function Curve(props: Series & { chart: ChartName; own: boolean }): ReactElement {
  const { points, chart, own } = props;
  const data = useMemo(() => lineOf(chart, points), [points, chart]);
  return (
    <Line
      className={own ? "this-run" : "other-run"}
      zIndex={own ? 400 : 300}
      data={data}
      dataKey="y"
      stroke={props.colour}
      strokeWidth={props.width}
      strokeDasharray={props.dashes}
      strokeLinejoin="round"
      dot={false}
      activeDot={false}
      isAnimationActive={false}
    />
  );
});

export const Plot = memo(function Plot({
  chart,
  series,
  stages,
  measured,
  inset,
  x,
  y,
}: Layout): ReactElement {
  const { points } = series[series.length - 1];
  const dots = (...kinds: Point["kind"][]): Vertex[] =>
    points.filter(({ kind }) => kinds.includes(kind)).map((point) => vertexOn(chart, point));
  return (
    <LineChart responsive style={FILL} margin={inset} accessibilityLayer={false}>
      <Scale of="x" low={x.low} high={x.high} />
      <Scale of="y" low={y.low} high={y.high} />
      <Bands x={x} y={y} stages={stages} />
      <Grid x={x} y={y} feasibleAt={feasibleFrom(points)?.x} />
      {series.map((each, k) => (
        <Curve key={each.label} {...each} chart={chart} own={k === series.length - 1} />
      ))}
      <ZIndexLayer zIndex={600}>
        <Dots x={x} y={y} kind="corrector" at={dots("corrector", "whole")} />
        <Dots x={x} y={y} kind="predictor" at={dots("predictor")} />
        {measured && <ErrorMark x={x} y={y} {...measured} />}
      </ZIndexLayer>
    </LineChart>
  );
});
