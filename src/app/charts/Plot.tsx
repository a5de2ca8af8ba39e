import { memo, type ReactElement } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, XAxis, YAxis } from "recharts";
import type { Metric } from "./metrics.ts";
import { type Axis, exponentOf } from "./scales.ts";
import type { Series } from "./series.ts";

/** The space round the plotting area. It is fixed, so that the crosshair can be laid over it. */
export const INSET = { top: 7, right: 15, bottom: 20, left: 42 };

export const FEASIBLE_MARK = { stroke: "var(--good)", strokeDasharray: "2 2", strokeWidth: 1.5 };

const MARGIN = { top: INSET.top, right: INSET.right, bottom: 0, left: 0 };
const FILL = { width: "100%", height: "100%" };
const BASELINE = { stroke: "var(--border)" };
const TICK = { fill: "var(--muted)", fontSize: 10.5 };

interface PlotProps {
  readonly metric: Metric;
  readonly series: readonly Series[];
  readonly x: Axis;
  readonly y: Axis;
  readonly feasibleFrom: number | undefined;
}

function axisProps({ low, high, ticks, label }: Axis) {
  const look = { tick: TICK, tickLine: false, axisLine: false, tickSize: 4 };
  return { type: "number", domain: [low, high], ticks, tickFormatter: label, interval: 0, ...look } as const;
}

export const Plot = memo(function Plot({ metric, series, x, y, feasibleFrom }: PlotProps): ReactElement {
  return (
    <LineChart responsive style={FILL} margin={MARGIN} accessibilityLayer={false}>
      <CartesianGrid vertical={false} stroke="var(--border)" syncWithTicks />
      <XAxis dataKey="x" height={INSET.bottom} {...axisProps(x)} axisLine={BASELINE} />
      <YAxis dataKey="y" width={INSET.left} {...axisProps(y)} />
      {feasibleFrom !== undefined && <ReferenceLine x={feasibleFrom} {...FEASIBLE_MARK} />}
      {series.map(({ label, iterations, colour, width, dashes }, k) => (
        <Line
          key={label}
          className={k === series.length - 1 ? "this-run" : "other-run"}
          zIndex={k === series.length - 1 ? 400 : 300}
          data={iterations.map((point) => ({ x: point.iteration, y: exponentOf(point[metric.key]) }))}
          dataKey="y"
          stroke={colour}
          strokeWidth={width}
          strokeDasharray={dashes}
          strokeLinejoin="round"
          dot={false}
          activeDot={false}
          isAnimationActive={false}
        />
      ))}
    </LineChart>
  );
});
