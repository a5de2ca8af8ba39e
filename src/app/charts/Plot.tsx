import { memo, type ReactElement, useMemo } from "react";
import { Line, LineChart, XAxis, YAxis, ZIndexLayer } from "recharts";
import { Bands, Dots, ErrorMark, Grid } from "./Frame.tsx";
import { type Layout, lineOf, vertexOn } from "./layout.ts";
import type { ChartName } from "./metrics.ts";
import { feasibleFrom, type Point, type Vertex } from "./points.ts";
import type { Series } from "./series.ts";

const FILL = { width: "100%", height: "100%" };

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
