import type { Drawing } from "../drawing.ts";
import { LEGIBLE_RADIUS } from "../placing/hit.ts";
import { type Pixel, pointOf, type Size, toPixel, type View } from "../placing/view.ts";
import { DASH, type Ink, type Marks, type Palette, SQUARE, VERTEX_STYLES, vertexLabel } from "./scene.ts";

/** All that one picture of a graph depends on. */
export interface Frame {
  readonly drawing: Drawing;
  readonly marks: Marks;
  readonly palette: Palette;
  readonly view: View;
  readonly size: Size;
  readonly radius: number;
}

export type Pen = CanvasRenderingContext2D;

/** Gives a canvas the screen's resolution, clears it, and returns a pen that works in CSS pixels. */
export function prepare(canvas: HTMLCanvasElement, { width, height }: Size): Pen {
  const [columns, rows] = [width, height].map((length) => Math.max(1, Math.round(length * devicePixelRatio)));
  if (canvas.width !== columns) canvas.width = columns;
  if (canvas.height !== rows) canvas.height = rows;
  const pen = canvas.getContext("2d") as Pen;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width + 1, height + 1);
  pen.globalAlpha = 1;
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  pen.lineJoin = "round";
  return pen;
}

export function pixelOf({ drawing, view }: Frame, vertex: number): Pixel {
  return toPixel(view, pointOf(drawing, vertex));
}

export function line(pen: Pen, a: Pixel, b: Pixel): void {
  pen.beginPath();
  pen.moveTo(a.left, a.top);
  pen.lineTo(b.left, b.top);
  pen.stroke();
}

/** Past this many edges, lines are one device pixel wide and undashed, which is many times quicker. */
export const CROWD = 1000;

/** Paints the edges from `first` up to, but not including, `end`. */
export function paintEdges(
  pen: Pen,
  frame: Frame,
  { thickness, opacity }: Ink,
  first: number,
  end: number,
): void {
  const { drawing, marks, palette, size } = frame;
  const crowded = drawing.from.length > CROWD;

  pen.globalAlpha = opacity;
  for (const style of new Set(marks.edges.slice(first, end))) {
    pen.strokeStyle = palette[style.colour];
    pen.lineWidth = crowded ? 1 / devicePixelRatio : style.width * thickness;
    pen.setLineDash(style.dashed && !crowded ? DASH : []);
    for (let k = first; k < end; k++) {
      if (marks.edges[k] !== style) continue;
      const [a, b] = [pixelOf(frame, drawing.from[k]), pixelOf(frame, drawing.to[k])];
      if (touches(size, a, b, 0)) line(pen, a, b);
    }
  }
  pen.setLineDash([]);
  pen.globalAlpha = 1;
}

/** Whether the box with two given corners comes within `margin` of the surface. */
function touches({ width, height }: Size, a: Pixel, b: Pixel, margin: number): boolean {
  const across = Math.max(a.left, b.left) >= -margin && Math.min(a.left, b.left) <= width + margin;
  return across && Math.max(a.top, b.top) >= -margin && Math.min(a.top, b.top) <= height + margin;
}

export function traceVertex(pen: Pen, { left, top }: Pixel, radius: number, square: boolean): void {
  const half = SQUARE * radius;
  pen.beginPath();
  if (square) pen.roundRect(left - half, top - half, 2 * half, 2 * half, 0.35 * radius);
  else pen.arc(left, top, radius, 0, 2 * Math.PI);
}

/** `faded` washes the answer's colours out, for an answer that is out of date. */
export function paintVertices(pen: Pen, frame: Frame, faded: boolean): void {
  const paint = frame.radius >= LEGIBLE_RADIUS ? paintVertex : paintSpeck;
  frame.marks.vertices.forEach((style, v) => {
    const at = pixelOf(frame, v);
    if (!touches(frame.size, at, at, 100)) return;
    paint(pen, frame, v, faded && style !== VERTEX_STYLES.plain ? 0.35 : 1);
  });
  pen.globalAlpha = 1;
}

/** Among more vertices than this, a speck is too small to show its shape, and a square is far quicker to fill. */
export const THRONG = 5000;

/** There may be thousands of these in a frame, so each is a single fill. */
function paintSpeck(pen: Pen, frame: Frame, v: number, opacity: number): void {
  const { square, outline } = frame.marks.vertices[v];
  const at = pixelOf(frame, v);
  const half = SQUARE * frame.radius;
  pen.globalAlpha = opacity;
  pen.fillStyle = frame.palette[outline];
  if (square || frame.drawing.labels.length > THRONG)
    pen.fillRect(at.left - half, at.top - half, 2 * half, 2 * half);
  else {
    traceVertex(pen, at, frame.radius, false);
    pen.fill();
  }
}

function paintVertex(pen: Pen, frame: Frame, v: number, opacity: number): void {
  const { drawing, marks, palette, radius } = frame;
  const style = marks.vertices[v];
  const at = pixelOf(frame, v);
  traceVertex(pen, at, radius + 2, style.square);
  pen.fillStyle = palette.canvas;
  pen.fill();

  traceVertex(pen, at, radius, style.square);
  pen.globalAlpha = opacity;
  pen.fillStyle = palette[style.fill];
  pen.fill();
  pen.globalAlpha = 1;
  if (style.outline !== style.fill) {
    pen.lineWidth = 1.5;
    pen.strokeStyle = palette[style.outline];
    pen.stroke();
  }

  const { text, inside, size } = vertexLabel(drawing.labels[v], radius);
  if (inside) {
    pen.font = `600 ${Math.round(2 * size) / 2}px ${palette.font}`;
    pen.fillStyle = palette[opacity < 1 ? "text" : style.ink];
    pen.fillText(text, at.left, at.top + 0.5);
  } else paintCaption(pen, palette, text, { left: at.left, top: at.top + radius + 11 });
}

/** Text with a halo of the background, so that it can be read over edges. */
export function paintCaption(pen: Pen, palette: Palette, text: string, { left, top }: Pixel): void {
  pen.font = `500 12px ${palette.font}`;
  pen.lineWidth = 6;
  pen.strokeStyle = palette.canvas;
  pen.strokeText(text, left, top);
  pen.fillStyle = palette.text;
  pen.fillText(text, left, top);
}
