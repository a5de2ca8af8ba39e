/** What is drawn in the plane, from the back to the front. */
import type { ReactElement } from "react";
import { type Point, pointOf, pointsOfEllipse } from "../../../worker/geometry/plane.ts";
import type { Figure } from "../../../worker/geometry/scene.ts";
import { isSettled, type Shot } from "../use-shot.ts";
import type { Screen } from "./screen.ts";

const ELLIPSE_POINTS = 96;
const RECENT_STEPS = 3;
/** A larger trust region stops no step, and its ellipse would only be in the way. */
const LARGEST_DRAWN_RADIUS = 10;

interface LayerProps {
  readonly shot: Shot;
  readonly screen: Screen;
}

/** The radius that bounds the step from the current point, if it is worth drawing. */
export function drawnRadius({ scene, steps, at }: Shot): number | undefined {
  const radius = (steps[at + 1] ?? steps[at])?.trustRadius;
  return scene.ellipse && radius <= LARGEST_DRAWN_RADIUS ? radius : undefined;
}

/** The gap between the two objectives means nothing until the point is feasible. */
export function drawnGap(shot: Shot): number | undefined {
  const { scene, steps, at, axes, status } = shot;
  const level = axes.some((axis) => scene.objective[axis] !== 0);
  if (!isSettled(shot, at) || !scene.set || !level || status === "primal-infeasible") return undefined;
  return Math.max(0, steps[at].primal - steps[at].dual);
}

/** SVG paths of small circles, one at each point that is in sight. */
function dots(screen: Screen, points: readonly Point[], radius: number): string {
  const circle = `m${-radius},0a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`;
  const pixels = points.map((point) => screen.pixel(point)).filter((pixel) => screen.shows(pixel));
  return [...new Set(pixels.map(([left, top]) => `M${left.toFixed(2)},${top.toFixed(2)}${circle}`))].join("");
}

/** An arrowhead at the edge of the picture, towards a point that is out of sight. */
function signpost(screen: Screen, point: Point): string {
  const middle = pointOf((axis) => screen.size[axis] / 2);
  const away = pointOf((axis) => screen.pixel(point)[axis] - middle[axis]);
  const share = Math.min(...pointOf((axis) => (middle[axis] - 4) / Math.abs(away[axis])));
  const [dx, dy] = pointOf((axis) => (7 * away[axis]) / Math.hypot(...away));
  const tip = pointOf((axis) => middle[axis] + share * away[axis]);
  return `M${tip}l${-3 * dx - dy},${-3 * dy + dx}l${dx + dy},${dy - dx}l${dy - dx},${-dx - dy}Z`;
}

export function Sets({ shot, screen }: LayerProps): ReactElement {
  const { kind, set, blocks, inflated, earlier } = shot.scene;
  const all = (figures: readonly Figure[]): string =>
    figures.map(({ outline }) => screen.polygon(outline)).join("");
  return (
    <g data-kind={kind}>
      {inflated && <path className="inflated" d={all([inflated])} />}
      <path className={isSettled(shot, shot.at) ? "earlier-slices" : "earlier-inflated"} d={all(earlier)} />
      <path className="block-sets" d={all(blocks)} />
      {set && <path className="feasible" d={all([set])} />}
    </g>
  );
}

/** `gain` is the direction in which the objective improves. */
export function Gap({ shot, screen, gain }: LayerProps & { readonly gain: Point }): ReactElement | null {
  const gap = drawnGap(shot);
  return gap === undefined ? null : <path className="gap" d={screen.band(shot.points[shot.at], gain, gap)} />;
}

export function Ellipses({ shot, screen }: LayerProps): ReactElement {
  const { ellipse, earlierEllipses } = shot.scene;
  const radius = drawnRadius(shot);
  const earlier = earlierEllipses.map((each) => screen.polygon(pointsOfEllipse(each, ELLIPSE_POINTS)));
  return (
    <>
      <path className="earlier-ellipses" d={earlier.join("")} />
      {ellipse && <path className="ellipse" d={screen.polygon(pointsOfEllipse(ellipse, ELLIPSE_POINTS))} />}
      {ellipse && radius && (
        <path className="trust" d={screen.polygon(pointsOfEllipse(ellipse, ELLIPSE_POINTS, radius))} />
      )}
    </>
  );
}

export function Path({ shot: { scene }, screen }: LayerProps): ReactElement {
  return (
    <>
      <path className="central-path" d={screen.line(scene.path ?? [])} />
      {scene.target && <path className="target" d={dots(screen, [scene.target], 4)} />}
    </>
  );
}

/**
 * The steps so far, and dots for those to come. Steps with r > 0 zigzag across far larger sets, so they fade as
 * they age, and are left out once the point is feasible. No line leads to a fresh start.
 */
export function Iterates({ shot, screen }: LayerProps): ReactElement | null {
  const { steps, points, at } = shot;
  if (at < 0) return null;
  const feasible = isSettled(shot, at);
  const first = steps.findLastIndex((_, k) => k <= at && feasible && !isSettled(shot, k)) + 1;
  const recent = feasible ? first : Math.max(0, at - RECENT_STEPS);
  const joined = (from: number, to: number): string =>
    steps
      .slice(from + 1, to + 1)
      .map(({ kind }, k) => (kind === "start" ? "" : screen.line(points.slice(from + k, from + k + 2))))
      .join("");
  const marks = (corrector: boolean): Point[] =>
    points.filter((_, k) => k >= recent && k <= at && (steps[k].kind === "corrector") === corrector);
  return (
    <>
      <path className="steps to-come" d={joined(at, feasible ? steps.length : at + 1)} />
      <path className="steps bygone" d={joined(first, recent)} />
      <path className="steps" d={joined(recent, at)} />
      <path className="correctors" d={dots(screen, marks(true), 2.25)} />
      <path className="predictors" d={dots(screen, marks(false), 3.25)} />
      <path className="current" d={dots(screen, [points[at]], 5) || signpost(screen, points[at])} />
    </>
  );
}
