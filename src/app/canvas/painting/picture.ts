/** An exported drawing as a list of shapes, back to front, which can be written as SVG or painted. */
import { describeGraph } from "../../../graph/graph.ts";
import { isPartition, KINDS } from "../../../graph/kinds.ts";
import { formatBound } from "../../../problem/describe.ts";
import { type Drawing, sameGraph } from "../drawing.ts";
import { boundsOf, type Point, pointOf, type Size } from "../placing/view.ts";
import type { Solved } from "../props.ts";
import {
  DASH,
  EDGE_STYLES,
  type EdgeStyle,
  edgeInk,
  legendOf,
  type Marks,
  marksOf,
  type Palette,
  type VertexStyle,
  vertexLabel,
  weightLabels,
} from "./scene.ts";

export const FONT = "Inter, Helvetica, Arial, sans-serif";
export const OUTLINE_WIDTH = 1.5;
export const HALO_WIDTH = 5;
const RADIUS = 16;

export interface Lines {
  readonly kind: "lines";
  readonly ends: readonly (readonly [Point, Point])[];
  readonly colour: string;
  readonly width: number;
  readonly dashes: readonly number[];
  readonly opacity: number;
}

export interface Spot extends Point {
  readonly kind: "spot";
  readonly radius: number;
  readonly square: boolean;
  readonly fill: string;
  readonly outline: string;
  /** A vertex's whole label. */
  readonly title?: string;
}

export interface Words extends Point {
  readonly kind: "words";
  readonly text: string;
  readonly colour: string;
  readonly size: number;
  readonly bold?: boolean;
  /** Otherwise they are centred. */
  readonly fromLeft?: boolean;
  /** The colour around them, so that they can be read over edges. */
  readonly halo?: string;
}

export type Shape = Lines | Spot | Words;

/** Its point is the top left corner. */
export interface Picture extends Point, Size {
  readonly title: string;
  readonly background: string;
  readonly shapes: readonly Shape[];
}

/** An answer to another graph is left out. */
export function pictureOf(drawing: Drawing, last: Solved | null, palette: Palette): Picture {
  const solved = last && sameGraph(last.drawing, drawing) ? last : null;
  const marks = marksOf(drawing, solved);
  const bounds = boundsOf(drawing);
  const longest = drawing.labels.reduce(
    (most, label) => Math.max(most, vertexLabel(label, RADIUS).text.length),
    0,
  );
  const width = Math.max(520, bounds.width + Math.max(100, 20 + 8 * longest));
  // The caption grows with the picture, to be legible when all of it is on a screen.
  const zoom = Math.max(1, width / 800);
  const height = bounds.height + 100 + (solved ? 68 * zoom : 0);
  const [x, y] = [bounds.centre.x - width / 2, bounds.centre.y - bounds.height / 2 - 50];
  const title = solved ? headline(solved) : describeGraph(drawing.labels.length, drawing.from.length);
  const weights = !marks.kind || isPartition(marks.kind) ? weightLabels(drawing, RADIUS) : [];
  const shapes = [
    ...edges(drawing, marks, palette),
    ...weights.map((label) => caption(label.text, label, palette)),
    ...drawing.labels.flatMap((label, v) => vertex(label, pointOf(drawing, v), marks.vertices[v], palette)),
    ...(solved ? legend(title, marks, palette, { x: x + 20 * zoom, y: y + height - 48 * zoom }, zoom) : []),
  ];
  return { x, y, width, height, title, background: palette.canvas, shapes };
}

function headline({ answer: { kind, value, provenBound, optimal } }: Solved): string {
  const { solution, sense } = KINDS[kind];
  const found = `${optimal ? (sense === 1 ? "Maximum" : "Minimum") : "Best"} ${solution}${optimal ? "" : " found"}`;
  const bound =
    provenBound === null
      ? ""
      : `, proven ${sense === 1 ? "upper" : "lower"} bound ${formatBound(provenBound, sense)}`;
  return `${found}: ${Number(value.toPrecision(12))}${bound}`;
}

function lines(
  ends: Lines["ends"],
  style: EdgeStyle,
  palette: Palette,
  thickness: number,
  opacity = 1,
): Lines {
  const dashes = style.dashed ? DASH.map((length) => length * Math.max(1, thickness)) : [];
  return {
    kind: "lines",
    ends,
    colour: palette[style.colour],
    width: style.width * thickness,
    dashes,
    opacity,
  };
}

function edges(drawing: Drawing, marks: Marks, palette: Palette): Lines[] {
  const { thickness, opacity } = edgeInk(drawing, 1);
  return Object.values(EDGE_STYLES).flatMap((style) => {
    const ends = [...drawing.from.keys()]
      .filter((k) => marks.edges[k] === style)
      .map((k) => [pointOf(drawing, drawing.from[k]), pointOf(drawing, drawing.to[k])] as const);
    return ends.length > 0 ? lines(ends, style, palette, thickness, opacity) : [];
  });
}

function spot(
  { x, y }: Point,
  radius: number,
  { square, fill, outline }: VertexStyle,
  palette: Palette,
): Spot {
  return { kind: "spot", x, y, radius, square, fill: palette[fill], outline: palette[outline] };
}

function vertex(label: string, { x, y }: Point, style: VertexStyle, palette: Palette): Shape[] {
  const { text, inside, size } = vertexLabel(label, RADIUS);
  const words: Words = inside
    ? { kind: "words", x, y: y + 0.35 * size, text, size, colour: palette[style.ink], bold: true }
    : caption(text, { x, y: y + RADIUS + 12 }, palette);
  return [{ ...spot({ x, y }, RADIUS, style, palette), title: label }, words];
}

function caption(text: string, { x, y }: Point, palette: Palette): Words {
  return { kind: "words", x, y: y + 4, text, size: 12, colour: palette.text, halo: palette.canvas };
}

function legend(title: string, marks: Marks, palette: Palette, corner: Point, zoom: number): Shape[] {
  const at = (x: number, y: number): Point => ({ x: corner.x + zoom * x, y: corner.y + zoom * y });
  const words = { kind: "words", fromLeft: true } as const;
  const shapes: Shape[] = [
    { ...words, ...corner, text: title, size: 14 * zoom, colour: palette.text, bold: true },
  ];
  let left = 0;
  for (const { style, text } of legendOf(marks)) {
    shapes.push(
      "square" in style
        ? spot(at(left + 7, 20), 5 * zoom, style, palette)
        : lines([[at(left, 20), at(left + 14, 20)]], style, palette, zoom),
      { ...words, ...at(left + 19, 24), text, size: 12 * zoom, colour: palette.muted },
    );
    left += 32 + 6.5 * text.length;
  }
  return shapes;
}
