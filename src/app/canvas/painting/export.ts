import { describeGraph } from "../../../graph/graph.ts";
import { isPartition, KINDS } from "../../../graph/kinds.ts";
import { formatBound } from "../../../problem/describe.ts";
import { type Drawing, sameGraph } from "../drawing.ts";
import { boundsOf, type Point, pointOf, type Size } from "../placing/view.ts";
import type { Solved } from "../props.ts";
import {
  currentPalette,
  DASH,
  EDGE_STYLES,
  type EdgeStyle,
  edgeInk,
  legendOf,
  type Marks,
  marksOf,
  type Palette,
  SQUARE,
  type VertexStyle,
  vertexLabel,
  weightLabels,
} from "./scene.ts";

const RADIUS = 16;
const MAX_PNG_SIDE = 4096;

/** The drawing as a file that stands alone, in the page's theme. An answer to another graph is left out. */
export function drawingSvg(
  drawing: Drawing,
  solved: Solved | null,
  palette: Palette = currentPalette(),
): string {
  return render(drawing, solved, palette).svg;
}

export async function drawingPng(drawing: Drawing, solved: Solved | null): Promise<Blob> {
  const { svg, width, height } = render(drawing, solved, currentPalette());
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(2, MAX_PNG_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(scale * width), Math.ceil(scale * height));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

function render(drawing: Drawing, last: Solved | null, palette: Palette): Size & { svg: string } {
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
  const transform = `translate(${x + 20 * zoom} ${y + height - 48 * zoom}) scale(${zoom})`;
  const parts = [
    tag("title", {}, escaped(title)),
    tag("rect", { x, y, width, height, fill: palette.canvas }),
    ...Object.values(EDGE_STYLES).map((style) => edges(drawing, marks, style, palette)),
    ...weights.map((label) => caption(label.text, label, palette)),
    ...drawing.labels.map((label, v) => vertex(label, pointOf(drawing, v), marks.vertices[v], palette)),
    solved ? tag("g", { transform, "text-anchor": "start" }, legend(title, marks, palette)) : "",
  ];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `${x} ${y} ${width} ${height}`,
  };
  const type = {
    "font-family": "Inter, Helvetica, Arial, sans-serif",
    "font-size": 12,
    "text-anchor": "middle",
  };
  return {
    width,
    height,
    svg: `${tag("svg", { ...root, ...type }, `\n${parts.filter(Boolean).join("\n")}\n`)}\n`,
  };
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

function stroke({ colour, width, dashed }: EdgeStyle, palette: Palette, thickness = 1): Attributes {
  return {
    stroke: palette[colour],
    "stroke-width": width * thickness,
    ...(dashed && { "stroke-dasharray": DASH.join(" ") }),
  };
}

function edges(drawing: Drawing, marks: Marks, style: EdgeStyle, palette: Palette): string {
  const { x, y, from, to } = drawing;
  const { thickness, opacity } = edgeInk(drawing, 1);
  const lines = from.flatMap((u, k) =>
    marks.edges[k] === style ? tag("path", { d: `M${x[u]} ${y[u]}L${x[to[k]]} ${y[to[k]]}` }) : [],
  );
  if (lines.length === 0) return "";
  return tag("g", { ...stroke(style, palette, thickness), "stroke-opacity": opacity }, lines.join("\n"));
}

function shape(
  { x, y }: Point,
  radius: number,
  { square, fill, outline }: VertexStyle,
  palette: Palette,
): string {
  const paint = { fill: palette[fill], stroke: palette[outline], "stroke-width": 1.5 };
  const half = SQUARE * radius;
  if (!square) return tag("circle", { cx: x, cy: y, r: radius, ...paint });
  return tag("rect", {
    x: x - half,
    y: y - half,
    width: 2 * half,
    height: 2 * half,
    rx: 0.35 * radius,
    ...paint,
  });
}

function vertex(label: string, { x, y }: Point, style: VertexStyle, palette: Palette): string {
  const { text, inside, size } = vertexLabel(label, RADIUS);
  const type = { x, y: y + 0.35 * size, fill: palette[style.ink], "font-size": size, "font-weight": 600 };
  const written = inside
    ? tag("text", type, escaped(text))
    : caption(text, { x, y: y + RADIUS + 12 }, palette);
  return tag("g", {}, tag("title", {}, escaped(label)) + shape({ x, y }, RADIUS, style, palette) + written);
}

function caption(text: string, { x, y }: Point, palette: Palette): string {
  const halo = {
    stroke: palette.canvas,
    "stroke-width": 5,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
  };
  return tag("text", { x, y: y + 4, fill: palette.text, ...halo }, escaped(text));
}

function legend(title: string, marks: Marks, palette: Palette): string {
  let x = 0;
  const entries = legendOf(marks).map(({ style, text }) => {
    const swatch =
      "square" in style
        ? shape({ x: x + 7, y: 20 }, 5, style, palette)
        : tag("path", { d: `M${x} 20h14`, ...stroke(style, palette) });
    const written = tag("text", { x: x + 19, y: 24, fill: palette.muted }, escaped(text));
    x += 32 + 6.5 * text.length;
    return swatch + written;
  });
  return (
    tag("text", { fill: palette.text, "font-size": 14, "font-weight": 600 }, escaped(title)) +
    entries.join("")
  );
}

type Attributes = Readonly<Record<string, string | number>>;

/** `content` is markup: text must go through `escaped` first. */
function tag(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escaped(value)}"`,
  );
  return `<${name}${written.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML has no way to write control characters or lone surrogates. */
function escaped(text: string): string {
  return text.replace(/[&<>"\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? "\ufffd");
}
