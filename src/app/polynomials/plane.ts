/** The numbers behind the picture of a polynomial. */
import { contours } from "d3-contour";
import type { Picture, PlaneTerm } from "../../model/polynomials/answer/answer.ts";
import { type Axis, linearAxis } from "../charts/plot/scales.ts";
import { figure } from "./numbers.ts";

/** Samples along each side of the plane. The outer ones lie beyond the frame, where the contours close. */
const SIDE = 164;
const BEYOND = 2;
const LEVELS = 14;

/** At an offset (u, v) from the picture's centre. */
export function valueAt(terms: readonly PlaneTerm[], u: number, v = 0): number {
  return terms.reduce((sum, [c, i, j]) => sum + c * u ** i * v ** j, 0);
}

/** From low to high as they are, with round ticks between. */
export function axisBetween(low: number, high: number): Axis {
  const ticks = linearAxis(low, high, 7).ticks.filter((tick) => tick >= low && tick <= high);
  return { scale: "linear", low, high, ticks, label: (tick) => figure(tick, 12) };
}

export const axisOf = ({ centre, reach }: Picture, k: number): Axis =>
  axisBetween(centre[k] - reach[k], centre[k] + reach[k]);

/** SVG paths within the unit square, with y downwards. */
export interface LevelSets {
  /** Where the polynomial is worse than each level, best level first. */
  readonly levels: readonly string[];
  /** Where some inequality fails. */
  readonly outside: string | undefined;
  /** Their borders are the solutions of each equation. */
  readonly equations: readonly string[];
}

export function levelSetsOf({ f, inequalities, equations, reach, sense }: Picture): LevelSets {
  const inner = SIDE - 2 * BEYOND;
  const offset = (k: number): number => (2 * (k + 0.5 - BEYOND)) / inner - 1;
  const sampled = (value: (u: number, v: number) => number): number[] =>
    Array.from({ length: SIDE * SIDE }, (_, k) =>
      value(reach[0] * offset(k % SIDE), -reach[1] * offset(Math.floor(k / SIDE))),
    );
  const tracer = contours().size([SIDE, SIDE]);
  const above = (values: number[], level: number): string =>
    tracer
      .contour(values, level)
      .coordinates.flat()
      .map(
        (ring) =>
          `M${ring.map((point) => point.map((each) => ((each - BEYOND) / inner).toFixed(4))).join("L")}Z`,
      )
      .join("");
  const heights = sampled((u, v) => (sense === "minimize" ? 1 : -1) * valueAt(f, u, v));
  const sorted = Float64Array.from(heights).sort();
  // A polynomial grows fast, so the levels go by area, and lie closer near the best.
  const levels = Array.from(
    { length: LEVELS },
    (_, k) => sorted[Math.floor(((k + 1) / (LEVELS + 1)) ** 2 * sorted.length)],
  );
  const violation = (u: number, v: number): number =>
    inequalities.reduce((most, g) => Math.max(most, -valueAt(g, u, v)), -Infinity);
  return {
    levels: levels.filter(Number.isFinite).map((level) => above(heights, level)),
    outside: inequalities.length > 0 ? above(sampled(violation), 0) : undefined,
    equations: equations.map((h) =>
      above(
        sampled((u, v) => valueAt(h, u, v)),
        0,
      ),
    ),
  };
}
