import type { EditorState, Sketch } from "../editing/editor.ts";
import { edgesAt } from "../editing/edits.ts";
import { LEGIBLE_RADIUS, RIM } from "../placing/hit.ts";
import { toPixel, vertexRadius } from "../placing/view.ts";
import type { EdgeLayer } from "./edge-layer.ts";
import {
  CROWD,
  type Frame,
  line,
  type Pen,
  paintCaption,
  paintVertices,
  pixelOf,
  prepare,
  traceVertex,
} from "./paint.ts";
import { DASH, type Marks, type Palette, vertexLabel, weightLabel, weightLabels } from "./scene.ts";

export interface Looks {
  readonly marks: Marks;
  readonly palette: Palette;
  readonly faded: boolean;
  readonly showsWeights: boolean;
}

/** Paints the drawing and what the user is doing to it. Says whether the picture is final. */
export function paintEditor(
  canvas: HTMLCanvasElement,
  layer: EdgeLayer,
  state: EditorState,
  looks: Looks,
): boolean {
  const { view, size, sketch } = state;
  const drawing = state.draft ?? state.drawing;
  const { marks, palette } = looks;
  const frame = {
    drawing,
    marks,
    palette,
    view,
    size,
    radius: vertexRadius(view.scale, drawing.labels.length),
  };
  const pen = prepare(canvas, size);
  if (drawing.from.length <= CROWD) paintDots(pen, frame);
  const final = layer.paint(pen, frame);
  paintEdgeHighlights(pen, frame, state);
  if (sketch) paintSketch(pen, frame, sketch);
  if (looks.showsWeights) paintWeights(pen, frame, state);
  paintVertices(pen, frame, looks.faded);
  paintVertexHighlights(pen, frame, state);
  return final;
}

/** A grid that moves with the drawing, and keeps its pitch within a factor of two at any zoom. */
function paintDots(pen: Pen, { view, size, palette }: Frame): void {
  const pitch = 20 * 2 ** (((Math.log2(view.scale) % 1) + 1) % 1);
  pen.fillStyle = palette["border-strong"];
  for (let left = view.left % pitch; left < size.width; left += pitch) {
    for (let top = view.top % pitch; top < size.height; top += pitch)
      pen.fillRect(Math.round(left), Math.round(top), 1.25, 1.25);
  }
}

/** Where there are too many weights to write, the one under the pointer is still shown. */
function paintWeights(pen: Pen, { drawing, palette, view, radius }: Frame, { hover }: EditorState): void {
  const labels = weightLabels(drawing, radius);
  if (labels.length === 0 && hover?.part === "edge" && drawing.weight[hover.index] !== 1) {
    labels.push(weightLabel(drawing, hover.index));
  }
  for (const label of labels) paintCaption(pen, palette, label.text, toPixel(view, label));
}

/** In a crowd, a vertex under the pointer or in the selection also shows which edges are its own. */
function paintEdgeHighlights(pen: Pen, frame: Frame, { selection, hover }: EditorState): void {
  const { drawing } = frame;
  const stroke = (edges: readonly number[], width: number, opacity: number): void => {
    pen.lineWidth = width;
    pen.globalAlpha = opacity;
    for (const k of edges.slice(0, CROWD))
      line(pen, pixelOf(frame, drawing.from[k]), pixelOf(frame, drawing.to[k]));
  };
  pen.strokeStyle = frame.palette.accent;
  if (drawing.from.length > 60) {
    const focus = selection.vertices.length <= 10 ? selection.vertices : [];
    stroke(edgesAt(drawing, hover && hover.part !== "edge" ? [...focus, hover.index] : focus), 1.5, 1);
  }
  if (hover?.part === "edge" && frame.radius >= LEGIBLE_RADIUS) stroke([hover.index], 9, 0.16);
  stroke(selection.edges, 9, 0.38);
  pen.globalAlpha = 1;
}

function paintVertexHighlights(pen: Pen, frame: Frame, { selection, hover, sketch }: EditorState): void {
  const { drawing, marks, palette, radius } = frame;
  const ring = (v: number, gap: number, width: number, opacity: number): void => {
    traceVertex(pen, pixelOf(frame, v), radius + gap, marks.vertices[v].square);
    pen.lineWidth = width;
    pen.globalAlpha = opacity;
    pen.stroke();
    pen.globalAlpha = 1;
  };
  const legible = radius >= LEGIBLE_RADIUS;
  pen.strokeStyle = palette.accent;
  for (const v of selection.vertices) ring(v, legible ? 5 : 2, legible ? 2 : 1.5, 1);
  if (sketch?.shape === "edge" && sketch.target !== null) ring(sketch.target, RIM / 2 + 1, RIM - 1, 0.4);
  if (sketch || !hover || hover.part === "edge") return;
  ring(hover.index, RIM / 2 + 1, RIM - 1, hover.part === "rim" ? 0.4 : 0.16);
  const { left, top } = pixelOf(frame, hover.index);
  const { text } = vertexLabel(drawing.labels[hover.index], radius);
  if (!legible) paintCaption(pen, palette, text, { left, top: top - radius - 18 });
}

function paintSketch(pen: Pen, frame: Frame, sketch: Sketch): void {
  const end = toPixel(frame.view, sketch.to);
  pen.strokeStyle = frame.palette.accent;
  pen.fillStyle = frame.palette.accent;
  if (sketch.shape === "box") {
    const { left, top } = toPixel(frame.view, sketch.from);
    pen.lineWidth = 1;
    pen.strokeRect(left, top, end.left - left, end.top - top);
    pen.globalAlpha = 0.08;
    pen.fillRect(left, top, end.left - left, end.top - top);
    pen.globalAlpha = 1;
    return;
  }
  pen.lineWidth = 2;
  pen.setLineDash(sketch.target === null ? DASH : []);
  line(pen, pixelOf(frame, sketch.from), sketch.target === null ? end : pixelOf(frame, sketch.target));
  if (sketch.target === null) {
    traceVertex(pen, end, frame.radius, false);
    pen.fillStyle = frame.palette.canvas;
    pen.fill();
    pen.stroke();
  }
  pen.setLineDash([]);
}
