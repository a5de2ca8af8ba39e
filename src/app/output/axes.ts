/** A script's axes as a plot draws them. */
import type { Axes, Scale, Series } from "../../model/output/figures.ts";
import { type Axis, canShow, logAxis, roundAxis } from "../charts/plot/scales.ts";
import { type Stroke, thinned, type Vertex } from "../charts/plot/traces.ts";

/** More vertices than three times this cannot be told apart. */
const COLUMNS = 600;
const DASHES: Readonly<Record<string, string | undefined>> = { "--": "7 4", ":": "2 3", "-.": "8 3 2 3" };
/** MATLAB's letters, in colours that can be read in both themes. */
const COLOURS: Readonly<Record<string, string | undefined>> = {
  b: "accent",
  r: "bad",
  g: "good",
  k: "text",
  w: "faint",
  c: "series-5",
  m: "series-2",
  y: "series-4",
};
const IN_TURN = ["accent", "series-0", "series-1", "series-2", "series-3", "series-4", "series-5"];

export function strokeOf({ colour, line }: Series, k: number): Stroke {
  return {
    colour: `var(--${COLOURS[colour] ?? IN_TURN[k % IN_TURN.length]})`,
    width: 1.6,
    dashes: DASHES[line],
  };
}

export const scaleOf = ({ log }: Scale): Axis["scale"] => (log ? "log" : "linear");

/** The points that have a place on the axes, with a break for each of the others. */
export function pointsOf({ x, y }: Series, axes: Axes): Vertex[] {
  const points: Vertex[] = [];
  for (let k = 0; k < x.length; k++) {
    if (canShow(scaleOf(axes.x), x[k]))
      points.push({ x: x[k], y: canShow(scaleOf(axes.y), y[k]) ? y[k] : null });
    else if (points.length > 0) points.push({ x: points[points.length - 1].x, y: null });
  }
  return points;
}

export function lineOf(points: readonly Vertex[]): readonly Vertex[] {
  const ascends = points.every(({ x }, k) => k === 0 || x >= points[k - 1].x);
  return ascends ? thinned(points, COLUMNS) : points;
}

/** The least distance between two bars. */
export function barSpacing({ series }: Axes): number {
  const places = [...new Set(series.flatMap(({ kind, x }) => (kind === "bar" ? [...x] : [])))].sort(
    (a, b) => a - b,
  );
  const least = places.slice(1).reduce((gap, place, k) => Math.min(gap, place - places[k]), Infinity);
  return Number.isFinite(least) ? least : 1;
}

function axisOf(scale: Scale, given: readonly number[]): Axis {
  const kind = scaleOf(scale);
  const [low, high] = scale.limits.map((limit) => (canShow(kind, limit) ? limit : undefined));
  const inside = given.filter(
    (value) => canShow(kind, value) && value >= (low ?? value) && value <= (high ?? value),
  );
  const values = [...inside, ...[low, high].filter((limit) => limit !== undefined)];
  const axis = scale.log ? logAxis(values) : roundAxis(values);
  const range = { low: low ?? axis.low, high: high ?? axis.high };
  return { ...axis, ...range, ticks: axis.ticks.filter((tick) => tick >= range.low && tick <= range.high) };
}

/** The axis that has the same middle, and is `span` long. */
function widened({ low, high }: Axis, span: number): Axis {
  const limits = [-1, 1].map((side) => (low + high + side * span) / 2) as [number, number];
  return axisOf({ log: false, label: "", limits }, []);
}

/** `aspect` is the width of the plotting area over its height. */
export function layOut(
  axes: Axes,
  points: readonly (readonly Vertex[])[],
  aspect: number,
): { x: Axis; y: Axis } {
  const half = barSpacing(axes) / 2;
  const shown = points.map((line) => line.filter(({ y }) => y !== null));
  const xs = shown.flatMap((line, k) =>
    line.flatMap(({ x }) => (axes.series[k].kind === "bar" ? [x - half, x + half] : x)),
  );
  const ys = shown.flat().map(({ y }) => Number(y));
  const standsOnZero = axes.series.some(({ kind }) => kind === "bar" || kind === "stem");
  const [x, y] = [axisOf(axes.x, xs), axisOf(axes.y, standsOnZero ? [0, ...ys] : ys)];
  if (!axes.equal || axes.x.log || axes.y.log || !(aspect > 0)) return { x, y };
  const height = Math.max(y.high - y.low, (x.high - x.low) / aspect);
  return { x: widened(x, height * aspect), y: widened(y, height) };
}
