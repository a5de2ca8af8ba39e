import { type Pen, traceVertex } from "./paint.ts";
import {
  FONT,
  HALO_WIDTH,
  type Lines,
  OUTLINE_WIDTH,
  type Picture,
  pictureOf,
  type Spot,
  type Words,
} from "./picture.ts";

const LONGEST_SIDE = 4096;

/** A line that is thinner than a pixel is painted one pixel wide and as much fainter, which is many times quicker. */
function paintLines(pen: Pen, { ends, colour, width, dashes, opacity }: Lines, scale: number): void {
  const isHairline = width * scale < 1;
  pen.strokeStyle = colour;
  pen.lineWidth = isHairline ? 1 / scale : width;
  pen.globalAlpha = isHairline ? Math.max(0.02, opacity * width * scale) : opacity;
  pen.setLineDash(isHairline ? [] : dashes);
  for (const [from, to] of ends) {
    pen.beginPath();
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x, to.y);
    pen.stroke();
  }
  pen.globalAlpha = 1;
  pen.setLineDash([]);
}

function paintSpot(pen: Pen, { x, y, radius, square, fill, outline }: Spot): void {
  traceVertex(pen, { left: x, top: y }, radius, square);
  Object.assign(pen, { fillStyle: fill, strokeStyle: outline, lineWidth: OUTLINE_WIDTH });
  pen.fill();
  pen.stroke();
}

function paintWords(pen: Pen, { x, y, text, colour, size, bold, fromLeft, halo }: Words): void {
  pen.font = `${bold ? 600 : 400} ${size}px ${FONT}`;
  pen.textAlign = fromLeft ? "left" : "center";
  if (halo) {
    Object.assign(pen, { strokeStyle: halo, lineWidth: HALO_WIDTH, lineJoin: "round" });
    pen.strokeText(text, x, y);
  }
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

async function pngOf({ x, y, width, height, background, shapes }: Picture): Promise<Blob> {
  const scale = Math.min(2, LONGEST_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(scale * width), Math.ceil(scale * height));
  // On the processor, so that the page's own painting does not wait behind it.
  const pen = canvas.getContext("2d", { willReadFrequently: true }) as unknown as Pen;
  pen.fillStyle = background;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.setTransform(scale, 0, 0, scale, -scale * x, -scale * y);
  for (const shape of shapes) {
    if (shape.kind === "lines") paintLines(pen, shape, scale);
    else if (shape.kind === "spot") paintSpot(pen, shape);
    else paintWords(pen, shape);
  }
  return canvas.convertToBlob({ type: "image/png" });
}

addEventListener("message", ({ data: { drawing, solved, palette } }) =>
  pngOf(pictureOf(drawing, solved, palette)).then(
    (png) => postMessage(png),
    () => postMessage(undefined),
  ),
);
