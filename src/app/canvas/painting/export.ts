import type { Drawing } from "../drawing.ts";
import type { Solved } from "../props.ts";
import {
  FONT,
  HALO_WIDTH,
  type Lines,
  OUTLINE_WIDTH,
  type Picture,
  pictureOf,
  type Shape,
  type Spot,
  type Words,
} from "./picture.ts";
import { currentPalette, type Palette, SQUARE } from "./scene.ts";

/** The drawing as a file that stands alone, in the page's theme. */
export function drawingSvg(
  drawing: Drawing,
  solved: Solved | null,
  palette: Palette = currentPalette(),
): string {
  return svgOf(pictureOf(drawing, solved, palette));
}

/** The same picture in pixels. A worker paints it, since a large one takes seconds. */
export async function drawingPng(drawing: Drawing, solved: Solved | null): Promise<Blob> {
  const worker = new Worker(new URL("./png.worker.ts", import.meta.url), { type: "module" });
  const png = await new Promise<Blob | undefined>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => resolve(undefined);
    worker.postMessage({ drawing, solved, palette: currentPalette() });
  });
  worker.terminate();
  if (!png) throw new Error("This browser could not paint it. Export the drawing as SVG.");
  return png;
}

function svgOf({ x, y, width, height, title, background, shapes }: Picture): string {
  const parts = [
    tag("title", {}, escaped(title)),
    tag("rect", { x, y, width, height, fill: background }),
    ...shapes.map(markupOf),
  ];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `${x} ${y} ${width} ${height}`,
    "font-family": FONT,
    "text-anchor": "middle",
  };
  return `${tag("svg", root, `\n${parts.join("\n")}\n`)}\n`;
}

function markupOf(shape: Shape): string {
  return shape.kind === "lines" ? lines(shape) : shape.kind === "spot" ? spot(shape) : words(shape);
}

function lines({ ends, colour, width, dashes, opacity }: Lines): string {
  const stroke = {
    stroke: colour,
    "stroke-width": width,
    "stroke-opacity": opacity,
    ...(dashes.length > 0 && { "stroke-dasharray": dashes.join(" ") }),
  };
  const paths = ends.map(([from, to]) => tag("path", { d: `M${from.x} ${from.y}L${to.x} ${to.y}` }));
  return tag("g", stroke, paths.join("\n"));
}

function spot({ x, y, radius, square, fill, outline, title }: Spot): string {
  const paint = { fill, stroke: outline, "stroke-width": OUTLINE_WIDTH };
  const content = title && tag("title", {}, escaped(title));
  if (!square) return tag("circle", { cx: x, cy: y, r: radius, ...paint }, content);
  const half = SQUARE * radius;
  const box = { x: x - half, y: y - half, width: 2 * half, height: 2 * half, rx: 0.35 * radius };
  return tag("rect", { ...box, ...paint }, content);
}

function words({ x, y, text, colour, size, bold, fromLeft, halo }: Words): string {
  const type = {
    fill: colour,
    "font-size": size,
    ...(bold && { "font-weight": 600 }),
    ...(fromLeft && { "text-anchor": "start" }),
    ...(halo && {
      stroke: halo,
      "stroke-width": HALO_WIDTH,
      "stroke-linejoin": "round",
      "paint-order": "stroke",
    }),
  };
  return tag("text", { x, y, ...type }, escaped(text));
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
