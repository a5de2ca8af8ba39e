import type { Positions } from "../../../graph/graph.ts";
import { isPartition } from "../../../graph/kinds.ts";
import type { Drawing } from "../drawing.ts";
import { LEGIBLE_RADIUS } from "../placing/hit.ts";
import { clearArea, type Pixel, pixelsBetween, type Size, type View } from "../placing/view.ts";
import {
  type Frame,
  line,
  type Pen,
  paintCaption,
  paintVertices,
  pixelOf,
  prepare,
  THRONG,
} from "./paint.ts";
import { DASH, type Marks, type Palette, VERTEX_STYLES } from "./scene.ts";

const MAX_EDGES_SHOWN = 300;

export function tipsOf(vectors: Float32Array): Positions {
  const axis = (offset: number): number[] => Array.from(vectors.filter((_, k) => k % 2 === offset));
  return { x: axis(0), y: axis(1) };
}

/** The angle of the normal of the line through the origin that puts most tips on their own side. */
function dividingAngle({ x, y }: Positions, sides: readonly number[]): number {
  let best = { angle: 0, score: -Infinity };
  for (let degrees = 0; degrees < 360; degrees += 2) {
    const angle = (degrees * Math.PI) / 180;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    // A steep, smooth count, so that of equally good lines the one with most room wins.
    let score = 0;
    for (let v = 0; v < sides.length; v++) {
      const margin = sides[v] * (cos * x[v] + sin * y[v]);
      score += margin / (0.03 + Math.abs(margin));
    }
    if (score > best.score) best = { angle, score };
  }
  return best.angle;
}

export interface VectorPicture {
  /** The graph, with each vertex at the tip of its vector. */
  readonly drawing: Drawing;
  readonly marks: Marks;
  readonly palette: Palette;
  readonly size: Size;
  readonly faded: boolean;
}

export function paintVectors(canvas: HTMLCanvasElement, picture: VectorPicture): void {
  const { drawing, marks, palette, size } = picture;
  const area = clearArea(size);
  const view = { ...area.centre, scale: Math.min(area.width, area.height - 30) / 2 };
  const order = drawing.labels.length;
  const radius = Math.max(
    order > THRONG ? 1.2 : 2.5,
    Math.min(13, view.scale / 10, (0.4 * view.scale) / Math.sqrt(order)),
  );
  const frame = { ...picture, view, radius };
  const pen = prepare(canvas, size);

  pen.beginPath();
  pen.arc(view.left, view.top, Math.max(0, view.scale), 0, 2 * Math.PI);
  pen.fillStyle = palette.surface;
  pen.fill();
  pen.lineWidth = 1;
  pen.strokeStyle = palette["border-strong"];
  pen.stroke();
  if (marks.kind && isPartition(marks.kind)) paintHyperplane(pen, frame);
  if (drawing.from.length <= MAX_EDGES_SHOWN) paintFaintEdges(pen, frame);
  if (order <= 200) paintRays(pen, frame);
  paintVertices(pen, frame, picture.faded);
  if (radius >= LEGIBLE_RADIUS) paintPiles(pen, frame);
}

const MAX_PILE_TEXT = 18;

/** Vectors often coincide, as all those of one side do in a bipartite graph. A caption names those in a pile. */
function paintPiles(pen: Pen, frame: Frame): void {
  const piles: { at: Pixel; labels: string[] }[] = [];
  frame.drawing.labels.forEach((label, v) => {
    const at = pixelOf(frame, v);
    const pile = piles.find((other) => pixelsBetween(other.at, at) < 2);
    if (pile) pile.labels.push(label);
    else piles.push({ at, labels: [label] });
  });
  for (const { at, labels } of piles.filter((pile) => pile.labels.length > 1)) {
    const names = labels.join(", ");
    const text = names.length <= MAX_PILE_TEXT ? names : `${labels.length} vertices`;
    paintCaption(pen, frame.palette, text, { left: at.left, top: at.top - frame.radius - 11 });
  }
}

function paintFaintEdges(pen: Pen, frame: Frame): void {
  const { from, to } = frame.drawing;
  pen.lineWidth = 1;
  pen.strokeStyle = frame.palette.faint;
  pen.globalAlpha = Math.min(0.5, 3 / Math.sqrt(from.length));
  from.forEach((u, k) => {
    pen.setLineDash(frame.marks.edges[k].dashed ? DASH : []);
    line(pen, pixelOf(frame, u), pixelOf(frame, to[k]));
  });
  pen.setLineDash([]);
  pen.globalAlpha = 1;
}

function paintRays(pen: Pen, frame: Frame): void {
  pen.lineWidth = frame.radius >= LEGIBLE_RADIUS ? 1.75 : 1;
  pen.globalAlpha = 0.6;
  frame.marks.vertices.forEach(({ outline }, v) => {
    pen.strokeStyle = frame.palette[outline];
    line(pen, frame.view, pixelOf(frame, v));
  });
  pen.globalAlpha = 1;
}

function paintHyperplane(pen: Pen, { drawing, marks, palette, view }: Frame): void {
  const angle = dividingAngle(
    drawing,
    marks.vertices.map((style) => (style === VERTEX_STYLES.chosen ? 1 : -1)),
  );
  pen.globalAlpha = 0.07;
  for (const [colour, facing] of [
    [palette.second, angle],
    [palette.accent, angle + Math.PI],
  ] as const) {
    pen.beginPath();
    pen.arc(view.left, view.top, Math.max(0, view.scale), facing - Math.PI / 2, facing + Math.PI / 2);
    pen.fillStyle = colour;
    pen.fill();
  }
  pen.globalAlpha = 1;
  const [upper, lower] = [1, -1]
    .map((sign) => onCircle(view, angle + (sign * Math.PI) / 2))
    .sort((a, b) => a.top - b.top);
  pen.lineWidth = 1.5;
  pen.strokeStyle = palette.text;
  pen.setLineDash(DASH);
  line(pen, upper, lower);
  pen.setLineDash([]);
  paintCaption(pen, palette, "hyperplane", { left: upper.left, top: upper.top - 8 });
}

function onCircle({ left, top, scale }: View, angle: number): Pixel {
  return { left: left + (scale + 10) * Math.cos(angle), top: top + (scale + 10) * Math.sin(angle) };
}
