import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { type RefObject, useEffect, useEffectEvent, useState } from "react";
import { type Box, type Point, pointOf } from "../../../worker/geometry/plane.ts";
import { useResize } from "../../ui/use-resize.ts";
import { zoomed } from "./framing.ts";

/** The element's width and height. It keeps the last while it is hidden. */
export function useSize(element: RefObject<HTMLElement | null>): Point | undefined {
  const [size, setSize] = useState<Point>();
  useResize(element, ({ width, height }) => {
    if (width > 0 && height > 0) setSize([width, height]);
  });
  return size;
}

function isOnHandle({ target }: Event): boolean {
  return (target as Element).closest("[role=slider]") !== null;
}

/** One finger scrolls the page, and the objective's handle has a drag of its own. */
function isForCamera(event: MouseEvent | TouchEvent): boolean {
  if (event.type === "wheel") return true;
  if (isOnHandle(event)) return false;
  return "touches" in event ? event.touches.length > 1 : event.button === 0;
}

/** Turns the wheel, a drag and a pinch on the element into changes of its window. */
export function usePanAndZoom(
  element: RefObject<SVGSVGElement | null>,
  onMove: (move: (window: Box) => Box) => void,
): void {
  const report = useEffectEvent(onMove);
  useEffect(() => {
    const svg = element.current as SVGSVGElement;
    let last = zoomIdentity;
    const follow = ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>): void => {
      const { width, height } = svg.getBoundingClientRect();
      // Where the point that is now in the middle stood before, in half-widths from the middle.
      const [left, top] = last.apply(transform.invert([width / 2, height / 2]));
      const offset = [(2 * left) / width - 1, 1 - (2 * top) / height];
      const factor = transform.k / last.k;
      last = transform;
      report(({ centre, half }) =>
        zoomed({ centre: pointOf((axis) => centre[axis] + offset[axis] * half[axis]), half }, factor),
      );
    };
    // Shapes in an SVG have no touch-action of their own, so this is what keeps the page still under a drag.
    const hold = (event: TouchEvent): unknown => isOnHandle(event) && event.preventDefault();
    select(svg).on("touchstart.hold", hold, { passive: false });
    select(svg).call(zoom<SVGSVGElement, unknown>().duration(0).filter(isForCamera).on("zoom", follow));
    return () => void select(svg).on(".zoom .hold", null).property("__zoom", null);
  }, [element]);
}
