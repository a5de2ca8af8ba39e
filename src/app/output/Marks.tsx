/** Markers, stems and bars. Each series is one path, since an element for each point would be slow. */
import type { ReactElement } from "react";
import { DefaultZIndexes, usePlotArea, ZIndexLayer } from "recharts";
import type { Axes } from "../../model/output/figures.ts";
import { type Axis, fraction } from "../charts/plot/scales.ts";
import type { Vertex } from "../charts/plot/traces.ts";
import { barSpacing, strokeOf } from "./axes.ts";
import { markerPath } from "./markers.ts";

interface MarksProps {
  readonly axes: Axes;
  readonly points: readonly (readonly Vertex[])[];
  readonly x: Axis;
  readonly y: Axis;
}

export function Marks({ axes, points, x, y }: MarksProps): ReactElement | null {
  const area = usePlotArea();
  if (!area) return null;
  const within = (share: number): number => Math.min(Math.max(share, 0), 1);
  const across = (value: number): number => area.x + area.width * within(fraction(x, value) || 0);
  const up = (value: number): number => area.y + area.height * (1 - within(fraction(y, value) || 0));
  const bars = axes.series.filter(({ kind }) => kind === "bar");
  const width = (0.8 * barSpacing(axes)) / bars.length;
  const paths = axes.series.map((series, k) => {
    const { kind, marker } = series;
    const draw = ({ x: at, y: value }: Vertex): string => {
      if (value === null || at < x.low || at > x.high) return "";
      const left = at + width * (bars.indexOf(series) - bars.length / 2);
      if (kind === "bar") return `M${across(left)} ${up(0)}V${up(value)}H${across(left + width)}V${up(0)}Z`;
      const stem = kind === "stem" ? `M${across(at)} ${up(0)}V${up(value)}` : "";
      const shape = value >= y.low && value <= y.high && markerPath(marker || (kind === "stem" ? "o" : ""));
      return shape ? `${stem}M${across(at)} ${up(value)}${shape}` : stem;
    };
    const { colour } = strokeOf(series, k);
    const d = points[k].map(draw).join("");
    return {
      key: k,
      d,
      stroke: colour,
      fill: colour,
      fillOpacity: kind === "bar" ? 0.7 : marker === "." ? 1 : 0.15,
    };
  });
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.scatter}>
      <g className="marks" strokeWidth={1.2}>
        {paths.map(({ key, ...path }) => path.d && <path key={key} {...path} />)}
      </g>
    </ZIndexLayer>
  );
}
