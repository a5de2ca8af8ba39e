/** Which part of the plane to show. */
import {
  type Box,
  boxAround,
  boxOfEllipse,
  cornersOf,
  type Point,
  pointOf,
} from "../../../worker/geometry/plane.ts";
import { isSettled, type Shot } from "../use-shot.ts";

export type Framing = "whole" | "close";

/** The share of the picture that its subject takes. The objective's arrow circles in the rest. */
const FILL = 0.7;
/** Both axes have one scale, so that angles are true, unless that would squash the subject by more than this. */
const MOST_SQUASH = 6;
/** Doubles tell points apart down to about this share of their size, with a few digits to spare for pixels. */
const FINEST = 1e-12;

/** The first steps through an unbounded set may be far out. Beyond this many times the subject's size, they would dwarf it. */
const FURTHEST = 5;

function cornersOfAll(figures: readonly ({ readonly box: Box } | undefined)[]): Point[] {
  return figures.flatMap((figure) => (figure ? cornersOf(figure.box) : []));
}

/** An inflated set is framed by the one before it, inside which it can be seen to have shrunk. */
function subject(shot: Shot): Box {
  const { scene, steps, points, at, status } = shot;
  const { set, blocks, inflated, earlier } = scene;
  const runsAway = status === "primal-infeasible";
  const current = at < 0 || (runsAway && at === steps.length - 1) ? [] : [points[at]];
  const feasible = runsAway ? [] : points.filter((_, k) => isSettled(shot, k));
  const settled = isSettled(shot, at);
  const core = [...cornersOfAll([...(set ? [set] : blocks), inflated]), ...current];
  const limit = pointOf(
    (axis) => FURTHEST * Math.max(scene.reach[axis], ...core.map((point) => Math.abs(point[axis]))),
  );
  const isNear = ([x, y]: Point): boolean => Math.abs(x) <= limit[0] && Math.abs(y) <= limit[1];
  const before = settled ? earlier.filter(({ box }) => cornersOf(box).every(isNear)) : earlier.slice(-1);
  const all = [...core, ...cornersOfAll(before), ...feasible.filter(isNear)];
  return all.length > 0 ? boxAround(all) : { centre: [0, 0], half: [1, 1] };
}

/** The window that shows the whole set, and the way through it. */
export function wholeWindow(shot: Shot, size: Point): Box {
  const { centre, half } = subject(shot);
  const needed = pointOf(
    (axis) => Math.max(half[axis], FINEST * Math.abs(centre[axis])) / (FILL * size[axis]),
  );
  const [least, most] = [Math.min(...needed), Math.max(...needed) || 1];
  const stretched = least > 0 && most > MOST_SQUASH * least;
  return { centre, half: pointOf((axis) => (stretched ? needed[axis] : most) * size[axis]) };
}

/** The window round the current point and its ellipse, in the proportions of the whole. */
export function closeWindow(shot: Shot, size: Point): Box {
  const whole = wholeWindow(shot, size);
  if (!shot.scene.ellipse) return whole;
  const { centre, half } = boxOfEllipse(shot.scene.ellipse);
  const share = 2.5 * Math.max(half[0] / whole.half[0], half[1] / whole.half[1]);
  return zoomed({ centre, half: whole.half }, 1 / Math.min(share, 2));
}

/** Magnified by `factor` about its centre, as far as the arithmetic allows. */
export function zoomed({ centre, half }: Box, factor: number): Box {
  const most = Math.min(...pointOf((axis) => half[axis] / (FINEST * Math.abs(centre[axis]) + 1e-100)));
  const allowed = Math.max(Math.min(factor, most), Math.max(...half) / 1e100);
  return { centre, half: pointOf((axis) => half[axis] / allowed) };
}

/** Part of the way from one window to another: a zoom at a steady rate, about the point that both show in one place. */
export function partWay(from: Box, to: Box, share: number): Box {
  const half = pointOf((axis) => from.half[axis] * (to.half[axis] / from.half[axis]) ** share);
  const centre = pointOf((axis) => {
    const change = from.half[axis] - to.half[axis];
    const left = Math.abs(change) > 1e-3 * half[axis] ? (half[axis] - to.half[axis]) / change : 1 - share;
    return to.centre[axis] + left * (from.centre[axis] - to.centre[axis]);
  });
  return { centre, half };
}
