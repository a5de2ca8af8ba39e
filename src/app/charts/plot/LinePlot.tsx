/** This brings Recharts with it, so load it lazily, inside a `ChartCard`. */
import type { ReactElement, ReactNode } from "react";
import {
  CartesianGrid,
  DefaultZIndexes,
  Line,
  LineChart,
  type MouseHandlerDataParam,
  Tooltip,
  XAxis,
  type XAxisProps,
  YAxis,
} from "recharts";
import type { Axis } from "./scales.ts";
import { FILL, GRID, LINE, MARGIN, TOOLTIP, X_AXIS, Y_AXIS } from "./theme.ts";
import type { Trace } from "./traces.ts";

interface LinePlotProps {
  /** Back to front. */
  readonly traces: readonly Trace[];
  readonly x: Axis;
  readonly y: Axis;
  /** The pixels above the plotting area. */
  readonly top?: number;
  /** The pixels for the labels of y, if they are long. */
  readonly left?: number;
  /** Further marks, in Recharts' terms. */
  readonly children?: ReactNode;
  /** A `Readout` for the vertex at x. */
  tooltip(x: number): ReactNode;
  /** The x of the vertex nearest to the pointer, or none when that leaves. */
  onPoint?(x: number | undefined): void;
}

export function placing(axis: Axis): Pick<XAxisProps, "scale" | "domain" | "ticks" | "tickFormatter"> {
  return { scale: axis.scale, domain: [axis.low, axis.high], ticks: axis.ticks, tickFormatter: axis.label };
}

export function LinePlot(props: LinePlotProps): ReactElement {
  const { traces, x, y, top = MARGIN.top, left = Y_AXIS.width, children, tooltip, onPoint } = props;
  const point = ({ activeLabel }: MouseHandlerDataParam): void =>
    onPoint?.(activeLabel === undefined ? undefined : Number(activeLabel));
  return (
    <LineChart
      responsive
      style={FILL}
      margin={{ ...MARGIN, top }}
      accessibilityLayer={false}
      onMouseMove={point}
      onTouchMove={point}
      onMouseLeave={() => onPoint?.(undefined)}
    >
      <CartesianGrid {...GRID} />
      <XAxis {...X_AXIS} {...placing(x)} dataKey="x" />
      <YAxis {...Y_AXIS} {...placing(y)} width={left} />
      <Tooltip
        {...TOOLTIP}
        filterNull={false}
        content={({ active, label }) => active && label !== undefined && tooltip(Number(label))}
      />
      {traces.map(({ label, line, className, colour, width, dashes }, k) => (
        <Line
          {...LINE}
          key={label}
          name={label}
          className={className}
          data={line}
          dataKey="y"
          stroke={colour}
          strokeWidth={width}
          strokeDasharray={dashes}
          zIndex={DefaultZIndexes.line + Number(k === traces.length - 1)}
        />
      ))}
      {children}
    </LineChart>
  );
}
