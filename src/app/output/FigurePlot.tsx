/** One pair of a script's axes. This brings Recharts with it, so it is loaded lazily. */
import { type ReactElement, useMemo, useRef, useState } from "react";
import { CartesianGrid, Line, LineChart, Tooltip, XAxis, YAxis } from "recharts";
import type { Axes } from "../../model/output/figures.ts";
import { placing } from "../charts/plot/LinePlot.tsx";
import { Readout } from "../charts/plot/Readout.tsx";
import { FILL, GRID, LABEL, LINE, MARGIN, TOOLTIP, X_AXIS, Y_AXIS } from "../charts/plot/theme.ts";
import type { Vertex } from "../charts/plot/traces.ts";
import { useInTurn } from "../charts/plot/use-in-turn.ts";
import { useResize } from "../ui/use-resize.ts";
import { layOut, lineOf, pointsOf, strokeOf } from "./axes.ts";
import { Marks } from "./Marks.tsx";

/** The pixels that the name of an axis takes. */
const NAME_ROOM = 16;
const MOST_READINGS = 6;

const figure = (value: number): string => String(Number(value.toPrecision(5)));

function readout(axes: Axes, lines: readonly (readonly Vertex[])[], at: number): ReactElement {
  const readings = axes.series.flatMap((series, k) => {
    const value = lines[k].find(({ x, y }) => x === at && y !== null)?.y;
    const label = series.label ?? (axes.series.length === 1 ? axes.y.label || "y" : `Curve ${k + 1}`);
    return typeof value === "number" ? [{ ...strokeOf(series, k), label, value: figure(value) }] : [];
  });
  return (
    <Readout title={`${axes.x.label || "x"} = ${figure(at)}`} readings={readings.slice(0, MOST_READINGS)} />
  );
}

function Plot({ axes, size }: { readonly axes: Axes; readonly size: readonly number[] }): ReactElement {
  const points = useMemo(() => axes.series.map((series) => pointsOf(series, axes)), [axes]);
  const lines = useMemo(() => points.map(lineOf), [points]);
  const [left, below] = [
    Y_AXIS.width + 6 + (axes.y.label ? NAME_ROOM : 0),
    X_AXIS.height + (axes.x.label ? NAME_ROOM : 0),
  ];
  const aspect = (size[0] - left - MARGIN.right) / (size[1] - below - MARGIN.top);
  const { x, y } = useMemo(() => layOut(axes, points, aspect), [axes, points, aspect]);
  const name = { ...LABEL, fontSize: 11.5, style: { textAnchor: "middle" } } as const;
  return (
    <LineChart responsive style={FILL} margin={MARGIN} accessibilityLayer={false}>
      <CartesianGrid {...GRID} vertical />
      <XAxis
        {...X_AXIS}
        {...placing(x)}
        dataKey="x"
        height={below}
        allowDataOverflow
        label={{ ...name, value: axes.x.label, position: "insideBottom", offset: 3 }}
      />
      <YAxis
        {...Y_AXIS}
        {...placing(y)}
        width={left}
        allowDataOverflow
        label={{ ...name, value: axes.y.label, position: "insideLeft", angle: -90, offset: 12 }}
      />
      <Tooltip
        {...TOOLTIP}
        content={({ active, label }) => active && label !== undefined && readout(axes, lines, Number(label))}
      />
      {Array.from(axes.series.entries(), ([k, series]) => {
        const { colour, width, dashes } = strokeOf(series, k);
        const isDrawn = series.line && (series.kind === "line" || series.kind === "stairs");
        const type = series.kind === "stairs" ? "stepAfter" : "linear";
        return (
          <Line
            {...LINE}
            key={k}
            data={lines[k]}
            dataKey="y"
            type={type}
            stroke={isDrawn ? colour : "none"}
            strokeWidth={width}
            strokeDasharray={dashes}
          />
        );
      })}
      <Marks axes={axes} points={points} x={x} y={y} />
    </LineChart>
  );
}

export default function FigurePlot({ axes }: { readonly axes: Axes }): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState([0, 0]);
  useResize(frame, ({ width, height }) => setSize([width, height]));
  const shown = useInTurn(axes);
  return (
    <div ref={frame} style={FILL}>
      {shown && <Plot axes={shown} size={size} />}
    </div>
  );
}
