import type { Drawing } from "../drawing.ts";
import { type Pixel, type Point, toPoint, type View, vertexRadius } from "./view.ts";

/** What is under the pointer. A vertex is moved by its body, and joined from its rim. */
export interface Hit {
  readonly part: "body" | "rim" | "edge";
  readonly index: number;
}

/** How far, in pixels, the rim reaches beyond a vertex. */
export const RIM = 9;
/** Below this radius a vertex has no label and no rim. */
export const LEGIBLE_RADIUS = 8;

export function hitTest(drawing: Drawing, view: View, at: Pixel, byTouch = false): Hit | null {
  const point = toPoint(view, at);
  const radius = vertexRadius(view.scale, drawing.labels.length);
  const vertex = nearest(
    drawing.labels.length,
    (v) => (drawing.x[v] - point.x) ** 2 + (drawing.y[v] - point.y) ** 2,
  );
  const pixels = vertex.distance * view.scale;
  // A finger cannot tell rim from body. It joins by dropping one vertex on another.
  if (byTouch && pixels <= Math.max(22, radius + 4)) return { part: "body", index: vertex.index };
  if (radius < LEGIBLE_RADIUS) {
    if (pixels <= radius + 3) return { part: "body", index: vertex.index };
  } else if (pixels <= radius + RIM) {
    return { part: pixels < radius - 3 ? "body" : "rim", index: vertex.index };
  }
  const edge = nearest(drawing.from.length, (k) => squaredDistanceToEdge(drawing, k, point));
  return edge.distance * view.scale <= (byTouch ? 12 : 6) ? { part: "edge", index: edge.index } : null;
}

function nearest(
  count: number,
  squaredDistance: (index: number) => number,
): { index: number; distance: number } {
  let index = -1;
  let least = Infinity;
  for (let k = 0; k < count; k++) {
    const squared = squaredDistance(k);
    if (squared > least) continue;
    index = k;
    least = squared;
  }
  return { index, distance: Math.sqrt(least) };
}

function squaredDistanceToEdge({ x, y, from, to }: Drawing, k: number, point: Point): number {
  const alongX = x[to[k]] - x[from[k]];
  const alongY = y[to[k]] - y[from[k]];
  const offsetX = point.x - x[from[k]];
  const offsetY = point.y - y[from[k]];
  const t = Math.max(
    0,
    Math.min(1, (offsetX * alongX + offsetY * alongY) / (alongX ** 2 + alongY ** 2 || 1)),
  );
  return (offsetX - t * alongX) ** 2 + (offsetY - t * alongY) ** 2;
}

export function verticesWithin({ x, y }: Drawing, a: Point, b: Point): number[] {
  return [...x.keys()].filter((v) => (x[v] - a.x) * (x[v] - b.x) <= 0 && (y[v] - a.y) * (y[v] - b.y) <= 0);
}

/** The vertex that an arrow key leads to: near, and close to the direction. −1 if none lies that way. */
export function vertexToward({ x, y }: Drawing, start: Point, direction: Point): number {
  const { index, distance } = nearest(x.length, (v) => {
    const ahead = (x[v] - start.x) * direction.x + (y[v] - start.y) * direction.y;
    const aside = (x[v] - start.x) * direction.y - (y[v] - start.y) * direction.x;
    return ahead > 0 ? (ahead + (2 * aside ** 2) / ahead) ** 2 : Infinity;
  });
  return distance < Infinity ? index : -1;
}
