/** The objective as a direction on the screen: the one in which it improves, square to its level lines there. */
import { type Point, pointOf } from "../../../worker/geometry/plane.ts";
import type { Axes } from "../../../worker/geometry/scene.ts";

/** That direction in the plane of the axes. `sign` is −1 for an objective that is minimised. */
export function gainOf(objective: Float64Array, axes: Axes, sign: number): Point {
  return pointOf((axis) => sign * objective[axes[axis]]);
}

export function withGain(objective: Float64Array, axes: Axes, sign: number, gain: Point): Float64Array {
  return objective.with(axes[0], sign * gain[0]).with(axes[1], sign * gain[1]);
}

/** In degrees, anticlockwise from the right. `grain` is how much of each variable a pixel stands for. */
export function headingOf(gain: Point, grain: Point): number {
  return ((Math.atan2(gain[1] * grain[1], gain[0] * grain[0]) * 180) / Math.PI + 360) % 360;
}

/** A gain of the same size with another heading, in three digits, as one would type it. */
export function turned(gain: Point, grain: Point, heading: number): Point {
  const size = Math.hypot(gain[0] * grain[0], gain[1] * grain[1]) || grain[0];
  const angle = (heading * Math.PI) / 180;
  return pointOf((axis) => {
    const most = size / grain[axis];
    const exponent = Math.floor(Math.log10(most) + 0.1) - 2;
    const part = most * (axis === 0 ? Math.cos(angle) : Math.sin(angle));
    return Number(`${Math.round(part / 10 ** exponent)}e${exponent}`);
  });
}
