import type { Positions } from "../../../graph/graph.ts";

/** In the drawing's own coordinates. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** In CSS pixels from the top left of the surface. */
export interface Pixel {
  readonly left: number;
  readonly top: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Where the drawing's origin is shown, and how many pixels one of its units takes. */
export interface View extends Pixel {
  readonly scale: number;
}

const MIN_SCALE = 0.01;
const MAX_SCALE = 6;
const MAX_FITTED_SCALE = 1.1;

export function toPixel(view: View, { x, y }: Point): Pixel {
  return { left: view.left + view.scale * x, top: view.top + view.scale * y };
}

export function toPoint(view: View, { left, top }: Pixel): Point {
  return { x: (left - view.left) / view.scale, y: (top - view.top) / view.scale };
}

export function pointOf({ x, y }: Positions, vertex: number): Point {
  return { x: x[vertex], y: y[vertex] };
}

export function pixelsBetween(a: Pixel, b: Pixel): number {
  return Math.hypot(a.left - b.left, a.top - b.top);
}

export function centreOf({ width, height }: Size): Pixel {
  return { left: width / 2, top: height / 2 };
}

export function panned(view: View, right: number, down: number): View {
  return { scale: view.scale, left: view.left + right, top: view.top + down };
}

/** Zooms so that what is under `anchor` stays there. */
export function zoomed(view: View, factor: number, anchor: Pixel): View {
  const scale = Math.max(Math.min(MIN_SCALE, view.scale), Math.min(MAX_SCALE, view.scale * factor));
  return showing(toPoint(view, anchor), anchor, scale);
}

function showing({ x, y }: Point, { left, top }: Pixel, scale: number): View {
  return { scale, left: left - scale * x, top: top - scale * y };
}

export function boundsOf({ x, y }: Positions): Size & { readonly centre: Point } {
  const [[left, right], [top, bottom]] = [x, y].map((values) =>
    values.length === 0 ? [0, 0] : [Math.min(...values), Math.max(...values)],
  );
  return {
    width: right - left,
    height: bottom - top,
    centre: { x: (left + right) / 2, y: (top + bottom) / 2 },
  };
}

/** The part of the surface that no toolbar covers, less a margin for the vertices' own size. */
export function clearArea({ width, height }: Size): Size & { readonly centre: Pixel } {
  const [top, bottom, side] =
    width < 480 || height < 480 ? [width < 350 ? 102 : 88, 108, 32] : [116, 124, 56];
  return {
    width: Math.max(40, width - 2 * side),
    height: Math.max(40, height - top - bottom),
    centre: { left: width / 2, top: (height + top - bottom) / 2 },
  };
}

export function fitted(positions: Positions, size: Size): View {
  const area = clearArea(size);
  const { width, height, centre } = boundsOf(positions);
  return showing(centre, area.centre, Math.min(MAX_FITTED_SCALE, area.width / width, area.height / height));
}

export function isInSight(positions: Positions, view: View, { width, height }: Size): boolean {
  return positions.x.every((_, v) => {
    const { left, top } = toPixel(view, pointOf(positions, v));
    return left > 0 && left < width && top > 0 && top < height;
  });
}

/** The least pan that brings a point clear of the toolbars. */
export function revealing(view: View, point: Point, size: Size): View {
  const { width, height, centre } = clearArea(size);
  const { left, top } = toPixel(view, point);
  const overshoot = (offset: number, room: number): number =>
    Math.sign(offset) * Math.max(0, Math.abs(offset) - room / 2);
  return panned(view, -overshoot(left - centre.left, width), -overshoot(top - centre.top, height));
}

/** In pixels. The vertices of a small graph shrink late, so that a phone can still read and hit them. */
export function vertexRadius(scale: number, order: number): number {
  const natural = order <= 50 ? Math.max(16 * scale, Math.min(13, 30 * scale)) : 15 * scale;
  return Math.max(2.2, Math.min(19, natural));
}
