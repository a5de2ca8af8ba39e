/** What a convergence plot has besides its lines. */
import type { ReactElement } from "react";
import { ReferenceArea, ReferenceLine, usePlotArea } from "recharts";
import { useCursor } from "../store/runs.ts";
import { brief } from "../ui/numbers.ts";
import { bandLabels, clearLabel } from "./labels.ts";
import { type Layout, vertexOn } from "./layout.ts";
import { type Axis, fraction } from "./plot/scales.ts";
import { LABEL, MARGIN } from "./plot/theme.ts";
import { type Point, pointUnder, spanUnder } from "./points.ts";
import { DOT_SIZES, type Measured } from "./series.ts";

/** Keeps a label legible where a line runs behind it. */
const HALO = {
  stroke: "var(--surface)",
  strokeWidth: 3,
  strokeLinejoin: "round",
  paintOrder: "stroke",
} as const;

/** The pixel at which each axis puts a value. */
function usePlacing({ x, y }: { x: Axis; y: Axis }): Record<"across" | "up", (value: number) => number> {
  const area = usePlotArea() ?? { x: 0, y: 0, width: 0, height: 0 };
  return {
    across: (value) => area.x + area.width * fraction(x, value),
    up: (value) => area.y + area.height * (1 - fraction(y, value)),
  };
}

/** Every other stage is shaded, and each is named above the plot if there is room. */
export function Bands({ layout }: { readonly layout: Layout }): ReactElement[] {
  const { stages, x, y } = layout;
  const { across, up } = usePlacing(layout);
  const bands = stages.map(({ from, label }) => ({ text: label, left: across(from) }));
  return bandLabels(bands, across(x.high) + MARGIN.right - 3).map((label, k) => (
    <g key={stages[k].from} className="band">
      {k % 2 === 1 && (
        <ReferenceArea
          x1={stages[k].from}
          x2={stages[k + 1]?.from ?? x.high}
          fill="var(--sunken)"
          fillOpacity={1}
          zIndex={-200}
        />
      )}
      {label && (
        <text {...LABEL} x={label.left} y={up(y.high) - 5}>
          {label.text}
        </text>
      )}
    </g>
  ));
}

interface DotsProps {
  readonly layout: Layout;
  readonly kind: keyof typeof DOT_SIZES;
  readonly at: readonly Point[];
}

/** One path for all. They shrink as they crowd, and go once they would only thicken the line. */
export function Dots({ layout, kind, at }: DotsProps): ReactElement | null {
  const { across, up } = usePlacing(layout);
  const spacing = (across(at.at(-1)?.x ?? 0) - across(0)) / Math.max(1, at.length);
  if (spacing < 2) return null;
  const dots = at
    .map((point) => vertexOn(layout.chart, point))
    .map(({ x, y }) => (y === null ? "" : `M${across(x).toFixed(1)} ${up(y).toFixed(1)}h0`));
  return (
    <path
      className={`${kind}s`}
      d={dots.join("")}
      stroke="var(--accent)"
      strokeWidth={Math.min(DOT_SIZES[kind], 2.5 + spacing / 3)}
      strokeLinecap="round"
    />
  );
}

interface ErrorMarkProps extends Measured {
  readonly layout: Layout;
  readonly feasibleAt?: number;
}

export function ErrorMark({ layout, feasibleAt, error, allowed }: ErrorMarkProps): ReactElement {
  const { x, y } = layout;
  const { across, up } = usePlacing(layout);
  const level = Math.max(y.low, Math.min(y.high, error || 0));
  const colour = allowed ? "var(--good)" : "var(--bad)";
  const label = clearLabel(
    ["measured error ", "error ", ""].map((words) => words + brief(error)),
    { left: across(0), right: across(x.high), rule: feasibleAt && across(feasibleAt) },
    // The gap falls from top left to bottom right, which leaves the other two corners for the label.
    fraction(y, level) > 0.5 ? "right" : "left",
  );
  const baseline = up(level) + (up(level) - up(y.high) < 14 ? 12 : -4);
  return (
    <g className="measured">
      <ReferenceLine className="measured-line" y={level} stroke={colour} strokeDasharray="5 2" />
      {label && (
        <text {...LABEL} {...HALO} x={label.left} y={baseline} fill={colour}>
          {label.text}
        </text>
      )}
    </g>
  );
}

/** Follows the cursor that the charts, the log and the scrubber share. At rest it is a ring on the latest point. */
export function Crosshair({ layout }: { readonly layout: Layout }): ReactElement | null {
  const { chart, series, y } = layout;
  const { across, up } = usePlacing(layout);
  const cursor = useCursor();
  const span = spanUnder(cursor, series[series.length - 1].points);
  const point = pointUnder(chart, span);
  if (!point) return null;
  const ring = vertexOn(chart, point);
  const [left, right] = [across(span[0].x), across(span[span.length - 1].x)];
  return (
    <g className="cursor">
      {cursor.iteration !== undefined && (
        <g className="crosshair">
          <path d={`M${left} ${up(y.high)}H${right}V${up(y.low)}H${left}`} />
          <line x1={left} x2={left} y1={up(y.high) - 4} y2={up(y.low)} />
        </g>
      )}
      {ring.y !== null && <circle className="marker" cx={across(ring.x)} cy={up(ring.y)} r={3.5} />}
    </g>
  );
}
