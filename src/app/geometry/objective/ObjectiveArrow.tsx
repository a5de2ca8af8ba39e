import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from "react";
import type { Point } from "../../../worker/geometry/plane.ts";
import type { Screen } from "../picture/screen.ts";
import { headingOf, turned } from "./turning.ts";

const LENGTH = 46;
/** From the handle to the edge of the picture, and the most that its orbit may be out of round. */
const ORBIT = { margin: 32, oval: 3 };
/** A drag that comes within this many degrees of an axis or a diagonal takes it exactly. */
const SNAP = 1.5;
const KEY_TURNS: Readonly<Record<string, number>> = {
  ArrowRight: 5,
  ArrowUp: 5,
  ArrowLeft: -5,
  ArrowDown: -5,
};

export interface Turning {
  /** The gain is being tried, or undefined if the drag was called off. */
  onTurn(gain: Point | undefined): void;
  onRelease(gain: Point): void;
}

interface ArrowProps {
  readonly screen: Screen;
  /** The direction in which the objective improves. */
  readonly gain: Point;
  /** The objective in words. */
  readonly text: string;
  readonly turning?: Turning;
}

function headingAt({ clientX, clientY, currentTarget }: PointerEvent<SVGGElement>): number {
  const { left, top, width, height } = (
    currentTarget.ownerSVGElement as SVGSVGElement
  ).getBoundingClientRect();
  const heading = headingOf([clientX - left - width / 2, top + height / 2 - clientY], [1, 1]);
  const snapped = 45 * Math.round(heading / 45);
  return Math.abs(heading - snapped) < SNAP ? snapped : heading;
}

/** Puts the origin at the arrow's handle, and the first axis along the arrow. */
function placement([width, height]: Point, heading: number): string {
  const least = Math.min(width, height) / 2 - ORBIT.margin;
  const [across, up] = [width, height].map((side) => Math.min(side / 2 - ORBIT.margin, ORBIT.oval * least));
  const angle = (heading * Math.PI) / 180;
  // Squarer than an ellipse, so that it passes outside the corners of what is framed.
  const radius = ((Math.cos(angle) / across) ** 4 + (Math.sin(angle) / up) ** 4) ** -0.25;
  return `translate(${width / 2} ${height / 2}) rotate(${-heading}) translate(${radius} 0)`;
}

/** It circles the picture and points outwards, as if it pulled the optimum after it. */
export function ObjectiveArrow({ screen, gain, text, turning }: ArrowProps): ReactElement | null {
  const drag = useRef<{ readonly from: Point; to?: Point }>(undefined);
  const heading = headingOf(gain, screen.grain);
  const level = gain[0] === 0 && gain[1] === 0;
  const transform = placement(screen.size, heading);
  const arrow = !level && <path className="arrow" d={`M${-LENGTH},0H5M-1,-6L5.5,0L-1,6`} />;
  if (!turning) return <g transform={transform}>{arrow}</g>;

  const move = (event: PointerEvent<SVGGElement>): void => {
    if (!drag.current) return;
    drag.current.to = turned(drag.current.from, screen.grain, headingAt(event));
    turning.onTurn(drag.current.to);
  };
  const end = (keep: boolean): void => {
    const to = drag.current?.to;
    drag.current = undefined;
    if (to && keep) turning.onRelease(to);
    else if (to) turning.onTurn(undefined);
  };
  const press = (event: KeyboardEvent): void => {
    const turn = KEY_TURNS[event.key];
    if (event.key === "Escape") end(false);
    if (!turn) return;
    event.preventDefault();
    turning.onRelease(turned(gain, screen.grain, 5 * Math.round(heading / 5) + turn));
  };
  return (
    <g
      className="handle"
      transform={transform}
      role="slider"
      tabIndex={0}
      aria-label="Direction of the objective"
      aria-valuemin={0}
      aria-valuemax={360}
      aria-valuenow={Math.round(heading)}
      aria-valuetext={text}
      onPointerDown={({ currentTarget, pointerId, button }) => {
        if (button !== 0) return;
        currentTarget.setPointerCapture(pointerId);
        drag.current = { from: gain };
      }}
      onPointerMove={move}
      onPointerUp={() => end(true)}
      onPointerCancel={() => end(false)}
      onKeyDown={press}
    >
      <title>Drag to turn the objective</title>
      <path className="grip" d={`M${-LENGTH},0H0`} />
      <circle r={14} />
      {arrow}
    </g>
  );
}
