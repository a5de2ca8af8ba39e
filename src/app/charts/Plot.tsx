import { memo, type ReactElement, useMemo } from "react";
import { Line, LineChart, usePlotArea, XAxis, YAxis } from "recharts";
import type { Metric } from "./metrics.ts";
import { type Axis, exponentOf, fraction } from "./scales.ts";
import type { Series } from "./series.ts";

/** The space round the plotting area. It is fixed, so that the crosshair can be laid over it. */
export const INSET = { top: 7, right: 15, bottom: 20, left: 42 };
export const FEASIBLE_MARK = { stroke: "var(--good)", strokeDasharray: "2 2", strokeWidth: 1.5 };

const FILL = { width: "100%", height: "100%" };

interface FrameProps {
  readonly x: Axis;
  readonly y: Axis;
  readonly feasibleFrom: number | undefined;
}

/** Grid and labels. Recharts' own measure every label in the DOM, which would double the cost of an update. */
function Frame({ x, y, feasibleFrom }: FrameProps): ReactElement | null {
  const area = usePlotArea();
  if (!area) return null;
  const across = (value: number): number => area.x + area.width * fraction(x, value);
  const up = (value: number): number => area.y + area.height * (1 - fraction(y, value));
  const rules = [...new Set([y.low, ...y.ticks])].map((tick) => `M${area.x} ${up(tick)}h${area.width}`);
  return (
    <g fill="var(--muted)" fontSize={10.5}>
      <path d={rules.join("")} stroke="var(--border)" />
      {feasibleFrom !== undefined && (
        <path d={`M${across(feasibleFrom)} ${area.y}v${area.height}`} {...FEASIBLE_MARK} />
      )}
      {y.ticks.map((tick) => (
        <text key={`y${tick}`} x={area.x - 6} y={up(tick) + 3.5} textAnchor="end">
          {y.label(tick)}
        </text>
      ))}
      {x.ticks.map((tick) => (
        <text key={`x${tick}`} x={across(tick)} y={up(y.low) + 14} textAnchor="middle">
          {x.label(tick)}
        </text>
      ))}
    </g>
  );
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

const Curve = memo(function Curve(props: Series & { metric: Metric; own: boolean }): ReactElement {
  const { iterations, metric, own } = props;
  const data = useMemo(
    () => iterations.map((point) => ({ x: point.iteration, y: exponentOf(point[metric.key]) })),
    [iterations, metric],
  );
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

interface PlotProps extends FrameProps {
  readonly metric: Metric;
  readonly series: readonly Series[];
}

export const Plot = memo(function Plot({ metric, series, x, y, feasibleFrom }: PlotProps): ReactElement {
  return (
    <LineChart responsive style={FILL} margin={INSET} accessibilityLayer={false}>
      <Scale of="x" low={x.low} high={x.high} />
      <Scale of="y" low={y.low} high={y.high} />
      <Frame x={x} y={y} feasibleFrom={feasibleFrom} />
      {series.map((each, k) => (
        <Curve key={each.label} {...each} metric={metric} own={k === series.length - 1} />
      ))}
    </LineChart>
  );
});
