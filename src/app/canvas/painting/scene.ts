/** How a drawing and its answer look. The canvas, the legend and the exports all draw from this. */

import { SPACING } from "../../../graph/graph.ts";
import { isPartition, KINDS, type RelaxationKind } from "../../../graph/kinds.ts";
import { counted } from "../../ui/numbers.ts";
import type { Drawing } from "../drawing.ts";
import { LEGIBLE_RADIUS } from "../placing/hit.ts";
import { boundsOf, type Point, pointOf } from "../placing/view.ts";
import type { Solved } from "../props.ts";

const COLOURS = [
  "canvas",
  "surface",
  "text",
  "muted",
  "faint",
  "border-strong",
  "accent",
  "second",
  "on-accent",
] as const;

export type Colour = (typeof COLOURS)[number];
export type Palette = Readonly<Record<Colour | "font", string>>;

/** The page's colours, in the theme that is in force. */
export function currentPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const entries = [...COLOURS, "font"].map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return Object.fromEntries(entries) as Palette;
}

export interface VertexStyle {
  readonly square: boolean;
  readonly fill: Colour;
  readonly outline: Colour;
  readonly ink: Colour;
}

export const VERTEX_STYLES = {
  plain: { square: false, fill: "surface", outline: "muted", ink: "text" },
  chosen: { square: true, fill: "second", outline: "second", ink: "on-accent" },
  other: { square: false, fill: "accent", outline: "accent", ink: "on-accent" },
} as const satisfies Record<string, VertexStyle>;

export interface EdgeStyle {
  readonly colour: Colour;
  readonly width: number;
  readonly dashed: boolean;
}

export const EDGE_STYLES = {
  uncut: { colour: "faint", width: 1.4, dashed: true },
  plain: { colour: "muted", width: 1.5, dashed: false },
  cut: { colour: "text", width: 2.2, dashed: false },
  inside: { colour: "second", width: 3, dashed: false },
} as const satisfies Record<string, EdgeStyle>;

export const DASH = [5, 4];
/** A square of this half-side, in radii, looks as large as the circle. */
export const SQUARE = 0.92;

/** The answer's marks on the present drawing, whose vertices are matched to the solved one's by label. */
export interface Marks {
  readonly kind: RelaxationKind | null;
  readonly vertices: readonly VertexStyle[];
  readonly edges: readonly EdgeStyle[];
}

export function marksOf(
  { labels, from, to }: Pick<Drawing, "labels" | "from" | "to">,
  solved: Solved | null,
): Marks {
  const { plain, chosen, other } = VERTEX_STYLES;
  const kind = solved?.answer.kind ?? null;
  const rest = kind && isPartition(kind) ? other : plain;
  const styles = new Map(
    solved?.drawing.labels.map((label, v) => [label, solved.answer.chosen[v] ? chosen : rest]),
  );
  const vertices = labels.map((label): VertexStyle => styles.get(label) ?? plain);
  const edges = from.map((u, k): EdgeStyle => {
    const [a, b] = [vertices[u], vertices[to[k]]];
    if (a === plain || b === plain || kind === "theta") return EDGE_STYLES.plain;
    if (kind === "clique") return EDGE_STYLES.inside;
    return a === b ? EDGE_STYLES.uncut : EDGE_STYLES.cut;
  });
  return { kind, vertices, edges };
}

export interface LegendEntry {
  readonly style: VertexStyle | EdgeStyle;
  readonly text: string;
}

export function legendOf({ kind, vertices, edges }: Marks): LegendEntry[] {
  if (!kind) return [];
  const entry = (style: VertexStyle | EdgeStyle, name: string, singular = name): LegendEntry => {
    const marks: readonly unknown[] = "square" in style ? vertices : edges;
    const count = marks.filter((mark) => mark === style).length;
    return { style, text: counted(count, singular, name) };
  };
  const { plain, chosen, other } = VERTEX_STYLES;
  if (!isPartition(kind)) return [entry(chosen, `in the ${KINDS[kind].solution}`), entry(plain, "outside")];
  return [
    entry(chosen, "on side 1"),
    entry(other, "on side 2"),
    entry(EDGE_STYLES.cut, "edges cut", "edge cut"),
    entry(EDGE_STYLES.uncut, "uncut"),
  ];
}

/** Factors on the width and the colour of every edge. */
export interface Ink {
  readonly thickness: number;
  readonly opacity: number;
}

/** Edges grow thinner and fainter in a crowd, so that it shows as shading and not as a blot. */
export function edgeInk(drawing: Drawing, scale: number): Ink {
  const { x, y, from, to } = drawing;
  const length = from.reduce((sum, u, k) => sum + Math.abs(x[u] - x[to[k]]) + Math.abs(y[u] - y[to[k]]), 0);
  const { width, height } = boundsOf(drawing);
  // Roughly how many lines cross a pixel.
  const depth = length / ((width + SPACING) * (height + SPACING) * scale);
  return {
    thickness: Math.max(0.45, Math.min(1, 1.5 * scale, Math.sqrt(0.06 / depth))),
    opacity: Math.max(0.02, Math.min(0.85, 0.17 / depth ** 0.7)),
  };
}

export interface WeightLabel extends Point {
  readonly text: string;
}

const MAX_WEIGHT_LABELS = 200;
const LABEL_PLACES = [0.5, 0.4, 0.6, 0.3, 0.7];
const LABEL_ROOM = 32;

/** The weights to write on the edges, each clear of the others: none if all are 1, or none could be read. */
export function weightLabels(drawing: Drawing, radius: number): WeightLabel[] {
  const { weight, labels } = drawing;
  if (radius < LEGIBLE_RADIUS || weight.length > MAX_WEIGHT_LABELS || weight.every((value) => value === 1))
    return [];
  const taken = labels.slice(0, MAX_WEIGHT_LABELS).map((_, v) => pointOf(drawing, v));
  const room = ({ x, y }: Point): number =>
    taken.reduce((least, other) => Math.min(least, (other.x - x) ** 2 + (other.y - y) ** 2), LABEL_ROOM ** 2);
  return weight.map((_, k) => {
    const places = LABEL_PLACES.map((share) => weightLabel(drawing, k, share));
    const rooms = places.map(room);
    const best = places[rooms.indexOf(Math.max(...rooms))];
    taken.push(best);
    return best;
  });
}

export function weightLabel({ x, y, from, to, weight }: Drawing, k: number, share = 0.5): WeightLabel {
  const along = (axis: readonly number[]): number => (1 - share) * axis[from[k]] + share * axis[to[k]];
  return { x: along(x), y: along(y), text: String(Number(weight[k].toPrecision(6))).replace("-", "−") };
}

const MAX_LABEL = 28;

/** A short label is written in its vertex, and a longer one below it. */
export function vertexLabel(label: string, radius: number): { text: string; inside: boolean; size: number } {
  const letters = [...label.slice(0, 2 * MAX_LABEL + 2)];
  const inside = letters.length <= 2 || /^\d{3,4}$/.test(label);
  const text = letters.length > MAX_LABEL ? `${letters.slice(0, MAX_LABEL - 1).join("")}…` : label;
  return {
    text,
    inside,
    size: inside ? radius * Math.min(radius < 14 ? 0.95 : 0.8, 2.5 / letters.length) : 12,
  };
}
