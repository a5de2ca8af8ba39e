/** Figures in the plane of two variables, shared by the worker that computes them and the page that draws them. */

export type Point = readonly [number, number];

/** A rectangle with sides along the axes. */
export interface Box {
  readonly centre: Point;
  /** Half its width and half its height. */
  readonly half: Point;
}

/** The points centre + a·cos t + b·sin t. */
export interface Ellipse {
  readonly centre: Point;
  readonly a: Point;
  readonly b: Point;
}

export function pointOf(coordinate: (axis: 0 | 1) => number): Point {
  return [coordinate(0), coordinate(1)];
}

/** from + share·(to − from). */
export function between(from: Point, to: Point, share: number): Point {
  return pointOf((axis) => from[axis] + share * (to[axis] - from[axis]));
}

export function boxAround(points: readonly Point[]): Box {
  const low = pointOf((axis) => points.reduce((least, point) => Math.min(least, point[axis]), Infinity));
  const high = pointOf((axis) => points.reduce((most, point) => Math.max(most, point[axis]), -Infinity));
  return { centre: between(low, high, 0.5), half: pointOf((axis) => (high[axis] - low[axis]) / 2) };
}

/** Two opposite corners of the box, after it is enlarged about its centre. */
export function cornersOf({ centre, half }: Box, factor = 1): Point[] {
  return [-factor, factor].map((side) => pointOf((axis) => centre[axis] + side * half[axis]));
}

export function boxOfEllipse({ centre, a, b }: Ellipse): Box {
  return { centre, half: pointOf((axis) => Math.hypot(a[axis], b[axis])) };
}

/** Points evenly spaced round the ellipse, after it is enlarged about its centre. */
export function pointsOfEllipse({ centre, a, b }: Ellipse, count: number, factor = 1): Point[] {
  return Array.from({ length: count }, (_, k) => {
    const angle = (2 * Math.PI * k) / count;
    return pointOf((axis) => centre[axis] + factor * (a[axis] * Math.cos(angle) + b[axis] * Math.sin(angle)));
  });
}
