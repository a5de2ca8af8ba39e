// The set of a pencil in two variables. It is convex, so rays from one interior point p find all of its boundary:
// with U and V the whitened terms, the ray along d leaves at t = −1/λ_min(d₁U + d₂V).
import { combination, type Vector } from "../../linalg/vector.ts";
import { leastEigenvalue } from "./blocks.ts";
import type { Interior } from "./interior.ts";
import { isFar, type Local, localAt, maximise } from "./newton.ts";
import {
  type Box,
  between,
  boxAround,
  boxOfEllipse,
  cornersOf,
  type Ellipse,
  type Point,
  pointOf,
  pointsOfEllipse,
} from "./plane.ts";

/** The outline's error, as a share of the window's half-width: about a fifth of a pixel. */
const TOLERANCE = 6e-4;
/** Outside the window it may grow by this much for each half-width of distance. */
const SLACK = 0.01;
/** In a smaller window, relative to the scale, the outline would chase rounding errors. */
const FINEST = 1e-11;
/** Where convexity alone gives no bound, an arc is taken to reach at most this many times as far as its ends. */
const MOST_GROWTH = 10;
const MOST_HALVINGS = 48;
const MOST_POINTS = 3000;

export function ellipseOf({ frame: [a, b] }: Local, centre: ArrayLike<number>): Ellipse {
  return { centre: [centre[0], centre[1]], a: [a[0], a[1]], b: [b[0], b[1]] };
}

export class Region {
  readonly bounded: boolean;
  private readonly local: Local;
  /** The unit ellipse at the point that the rays start from. */
  private readonly core: Ellipse;
  private extent: Box | undefined;

  /** A set is bounded exactly when it has an analytic centre, and the ellipse there is bounded. */
  constructor(readonly interior: Interior) {
    const { pencil, point } = interior;
    const coreAt = (x: Vector): Ellipse => ellipseOf(localAt(pencil, x) as Local, x);
    const centre = maximise(pencil, new Float64Array(2), point);
    this.bounded = !cornersOf(boxOfEllipse(coreAt(centre))).some((corner) => isFar(pencil, corner));
    const origin = this.bounded ? centre : point;
    this.local = localAt(pencil, origin) as Local;
    this.core = ellipseOf(this.local, origin);
  }

  /** The scale of each variable here. */
  private get near(): Point {
    return pointOf((axis) => Math.max(this.interior.pencil.reach[axis], Math.abs(this.core.centre[axis])));
  }

  /** What a picture should take in: a bounded set whole, and of any other the part near the data's own scale. */
  get box(): Box {
    const { centre, half } = boxOfEllipse(this.core);
    const { flat } = this.interior;
    if (this.bounded) this.extent ??= boxAround(this.outline({ centre, half }, 20 * TOLERANCE));
    const { near } = this;
    if (!this.extent) return { centre, half: near };
    const least = flat ? 0.25 : 0;
    const { centre: middle, half: size } = this.extent;
    return { centre: middle, half: pointOf((axis) => Math.max(size[axis], least * near[axis])) };
  }

  /** A polygon with its corners on the boundary, which is fine within the window. An unbounded set is cut far outside it. */
  outline(wanted: Box, tolerance = TOLERANCE): Point[] {
    const { centre } = this.core;
    const window = {
      ...wanted,
      half: pointOf((axis) => Math.max(wanted.half[axis], FINEST * this.near[axis])),
    };
    const wall = this.bounded ? undefined : boxAround([...cornersOf(window, 8), ...cornersOf(this.box)]);
    const points: Point[] = [];
    const refine = (from: Point, to: Point, halvings: number): void => {
      const middle = between(from, to, 0.5);
      const t = this.exit(middle, wall);
      const worth = bulge(centre, from, to, t, window) > tolerance + SLACK * distance(from, to, window);
      if (!worth || halvings === MOST_HALVINGS || points.length > MOST_POINTS) {
        points.push(from);
        return;
      }
      const found = between(centre, middle, t);
      refine(from, found, halvings + 1);
      refine(found, to, halvings + 1);
    };
    const first = this.firstAims(wall).map((aim) => between(centre, aim, this.exit(aim, wall)));
    for (const [k, point] of first.entries()) refine(point, first[(k + 1) % first.length], 0);
    return points;
  }

  /** Eight points round the origin: evenly spread in the local norm, unless its ellipse may be endless. */
  private firstAims(wall: Box | undefined): Point[] {
    const { centre } = this.core;
    if (!wall || this.interior.flat) return pointsOfEllipse(this.core, 8);
    return pointsOfEllipse({ centre, a: [wall.half[0], 0], b: [0, wall.half[1]] }, 8);
  }

  /** The t at which origin + t·(aim − origin) leaves the set, or meets the wall. */
  private exit(aim: Point, wall: Box | undefined): number {
    const { centre } = this.core;
    const [U, V] = this.local.terms;
    const d = pointOf((axis) => aim[axis] - centre[axis]);
    const toWall = pointOf((axis) =>
      wall ? d[axis] / (wall.centre[axis] - centre[axis] + (d[axis] < 0 ? -1 : 1) * wall.half[axis]) : 0,
    );
    const least = leastEigenvalue(this.interior.pencil.layout, combination(d[0], U, d[1], V));
    const t = 1 / Math.max(-least, ...toWall);
    // The aim is the origin itself in a set that is smaller than the rounding of its coordinates.
    return t > 0 && t < Infinity ? t : 1;
  }
}

/**
 * A bound on how far the arc stands off its chord, in half-widths of the window, given that the ray through the
 * chord's middle leaves at t. The set's gauge is convex, 1 at the ends and 1/t there, so it is at least 2/t − 1.
 */
function bulge(origin: Point, from: Point, to: Point, t: number, { half }: Box): number {
  const length = (end: Point): number =>
    Math.hypot(...pointOf((axis) => (end[axis] - origin[axis]) / half[axis]));
  return Math.min(MOST_GROWTH, (2 * t - 2) / Math.max(0, 2 - t)) * Math.max(length(from), length(to));
}

/** From the window to the box around a chord, in half-widths. */
function distance(from: Point, to: Point, window: Box): number {
  const { centre, half } = boxAround([from, to]);
  const gap = pointOf(
    (axis) => (Math.abs(centre[axis] - window.centre[axis]) - half[axis]) / window.half[axis],
  );
  return Math.max(0, gap[0] - 1, gap[1] - 1);
}
