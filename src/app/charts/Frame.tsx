/** What a plot has besides its lines. */
import type { ReactElement } from "react";
import { brief } from "../ui/numbers.ts";
import type { Stage, Vertex } from "./points.ts";
import { type Axes, fraction } from "./scales.ts";
import type { Measured } from "./series.ts";

export const FEASIBLE_MARK = { stroke: "var(--good)", strokeDasharray: "2 2", strokeWidth: 1.5 };
export const DOT_SIZES = { predictor: 6, corrector: 3 };

/** The width of a label's average letter, in pixels. */
const LETTER = 5.6;
/** Keeps a label legible where a line runs behind it. */
const HALO = {
  stroke: "var(--surface)",
  strokeWidth: 3,
  strokeLinejoin: "round",
  paintOrder: "stroke",
} as const;

/** A plot's axes, and the pixel at which each puts a value. */
export interface Placing extends Axes {
  across(value: number): number;
  up(value: number): number;
}

export function Grid({
  x,
  y,
  across,
  up,
  feasibleAt,
}: Placing & { readonly feasibleAt?: number }): ReactElement {
  const rules = [...new Set([y.low, ...y.ticks])].map(
    (tick) => `M${across(0)} ${up(tick)}H${across(x.high)}`,
  );
  const crowded = across(x.ticks[1]) - across(0) < LETTER * (x.label(x.high).length + 1.5);
  return (
    <g fill="var(--muted)" fontSize={10.5}>
      <path d={rules.join("")} stroke="var(--border)" />
      {feasibleAt !== undefined && (
        <path d={`M${across(feasibleAt)} ${up(y.high)}V${up(y.low)}`} {...FEASIBLE_MARK} />
      )}
      {y.ticks.map((tick) => (
        <text key={`y${tick}`} x={across(0) - 6} y={up(tick) + 3.5} textAnchor="end">
          {y.label(tick)}
        </text>
      ))}
      {x.ticks
        .filter((_, k) => !crowded || k % 2 === 0)
        .map((tick) => (
          <text key={`x${tick}`} x={across(tick)} y={up(y.low) + 14} textAnchor="middle">
            {x.label(tick)}
          </text>
        ))}
    </g>
  );
}

/** Every other stage is shaded, and each is named above the plot if there is room. */
export function Bands({
  x,
  y,
  across,
  up,
  stages,
}: Placing & { readonly stages: readonly Stage[] }): ReactElement {
  const top = up(y.high) - 15;
  return (
    <g fill="var(--muted)" fontSize={10}>
      {stages.map(({ from, label }, k) => {
        const width = across(stages[k + 1]?.from ?? x.high) - across(from);
        const named = LETTER * label.length;
        const isLast = k === stages.length - 1;
        const before = k === 0 ? 0 : across(stages[k - 1].from) + LETTER * stages[k - 1].label.length;
        // The last label may hang out of its band, to the left.
        const left = isLast ? Math.min(across(from) + 3, across(x.high) + 12 - named) : across(from) + 3;
        return (
          <g key={from} className="band">
            {k % 2 === 1 && (
              <rect x={across(from)} y={top} width={width} height={up(y.low) - top} fill="var(--sunken)" />
            )}
            {(named <= width || (isLast && left > Math.min(before, across(from)))) && (
              <text x={left} y={top + 10}>
                {label}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}

interface DotsProps extends Placing {
  readonly kind: keyof typeof DOT_SIZES;
  readonly at: readonly Vertex[];
}

/** One path for all. They shrink as they crowd, and go once they would only thicken the line. */
export function Dots({ across, up, kind, at }: DotsProps): ReactElement | null {
  const spacing = (across(at.at(-1)?.x ?? 0) - across(0)) / Math.max(1, at.length);
  if (spacing < 2) return null;
  const dots = at.map((dot) =>
    dot.y === null ? "" : `M${across(dot.x).toFixed(1)} ${up(dot.y).toFixed(1)}h0`,
  );
  const size = Math.min(DOT_SIZES[kind], 2.5 + spacing / 3);
  return (
    <path
      className={`${kind}s`}
      d={dots.join("")}
      stroke="var(--accent)"
      strokeWidth={size}
      strokeLinecap="round"
    />
  );
}

export function ErrorMark({ x, y, across, up, error, allowed }: Placing & Measured): ReactElement {
  const exponent = Math.max(y.low, Math.min(y.high, Math.log10(error)));
  const colour = allowed ? "var(--good)" : "var(--bad)";
  // The gap falls from top left to bottom right, which leaves the other two corners for the label.
  const high = fraction(y, exponent) > 0.5;
  const words = across(x.high) - across(0) > 160 ? "measured error" : "error";
  return (
    <g className="measured" fontSize={10.5}>
      <path d={`M${across(0)} ${up(exponent)}H${across(x.high)}`} stroke={colour} strokeDasharray="5 2" />
      <text
        x={high ? across(x.high) : across(0) + 3}
        y={up(exponent) + (fraction(y, exponent) > 0.8 ? 12 : -4)}
        textAnchor={high ? "end" : "start"}
        fill={colour}
        {...HALO}
      >
        {`${words} ${brief(error)}`}
      </text>
    </g>
  );
}
