/** From the plane to pixels. A close look puts most of a figure billions of pixels away, so all is clipped first. */
import { type Box, between, type Point, pointOf } from "../../../worker/geometry/plane.ts";

/** Shapes are cut this many pixels outside the picture, so that the cut is never seen. */
const BLEED = 8;

/** An affine function of a pixel. It keeps the side where it is not negative. */
type Side = (pixel: Point) => number;

function cut(from: Point, to: Point, side: Side): Point {
  // From the nearer end, or the far one's size would swamp the result.
  const [near, far] = Math.abs(side(from)) < Math.abs(side(to)) ? [from, to] : [to, from];
  return between(near, far, side(near) / (side(near) - side(far)));
}

/** Sutherland and Hodgman's clipping. */
function clipPolygon(corners: readonly Point[], side: Side): Point[] {
  return corners.flatMap((from, k) => {
    const to = corners[(k + 1) % corners.length];
    const kept = side(from) >= 0 ? [from] : [];
    return side(from) >= 0 === side(to) >= 0 ? kept : [...kept, cut(from, to, side)];
  });
}

function clipSegment(ends: readonly Point[], side: Side): readonly Point[] {
  if (ends.every((end) => side(end) < 0)) return [];
  return ends.map((end) => (side(end) < 0 ? cut(ends[0], ends[1], side) : end));
}

const written = ([left, top]: Point): string => `${left.toFixed(2)},${top.toFixed(2)}`;

export class Screen {
  private readonly edges: readonly Side[];

  constructor(
    readonly window: Box,
    /** Width and height in pixels. */
    readonly size: Point,
  ) {
    this.edges = ([0, 1] as const).flatMap((axis): Side[] => [
      (pixel) => pixel[axis] + BLEED,
      (pixel) => size[axis] + BLEED - pixel[axis],
    ]);
  }

  /** How much of each variable one pixel stands for. */
  get grain(): Point {
    return pointOf((axis) => (2 * this.window.half[axis]) / this.size[axis]);
  }

  pixel([x, y]: Point): Point {
    const { window, size, grain } = this;
    return [size[0] / 2 + (x - window.centre[0]) / grain[0], size[1] / 2 - (y - window.centre[1]) / grain[1]];
  }

  shows(pixel: Point): boolean {
    return this.edges.every((side) => side(pixel) >= 0);
  }

  /** An SVG path round a convex polygon. */
  polygon(corners: readonly Point[]): string {
    return this.closed(corners.map((corner) => this.pixel(corner)));
  }

  /** An SVG path along the points. */
  line(points: readonly Point[]): string {
    const pixels = points.map((point) => this.pixel(point));
    let [path, pen] = ["", ""];
    for (let k = 1; k < pixels.length; k++) {
      const [from, to] = this.edges.reduce(clipSegment, pixels.slice(k - 1, k + 1)).map(written);
      if (!from || to === pen) continue;
      path += `${from === pen ? "" : `M${from}`}L${to}`;
      pen = to;
    }
    return path;
  }

  /** An SVG path round the points p with 0 ≤ normal'(p − through) ≤ width. */
  band(through: Point, normal: Point, width: number): string {
    const { size, grain } = this;
    const [left, top] = this.pixel(through);
    const height: Side = (pixel) =>
      normal[0] * grain[0] * (pixel[0] - left) - normal[1] * grain[1] * (pixel[1] - top);
    const all = [
      [-1, -1],
      [2, -1],
      [2, 2],
      [-1, 2],
    ].map((corner) => pointOf((axis) => corner[axis] * size[axis]));
    return this.closed([height, (pixel: Point) => width - height(pixel)].reduce(clipPolygon, all));
  }

  private closed(pixels: Point[]): string {
    const clipped = this.edges.reduce(clipPolygon, pixels);
    return clipped.length > 0 ? `M${clipped.map(written).join("L")}Z` : "";
  }
}
