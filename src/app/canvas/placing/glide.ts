import type { Positions } from "../../../graph/graph.ts";

/** Eases from one set of positions to another, and ends on `to` itself. Returns a function that stops it. */
export function glide(
  from: Positions,
  to: Positions,
  milliseconds: number,
  show: (positions: Positions) => void,
): () => void {
  const still = from.x.length !== to.x.length || matchMedia("(prefers-reduced-motion: reduce)").matches;
  const start = performance.now();
  let request = 0;
  const frame = (): void => {
    const left = still ? 0 : Math.max(0, 1 - (performance.now() - start) / milliseconds) ** 3;
    const between = (axis: "x" | "y"): number[] =>
      to[axis].map((end, v) => end + left * (from[axis][v] - end));
    if (left > 0) request = requestAnimationFrame(frame);
    show(left > 0 ? { x: between("x"), y: between("y") } : to);
  };
  frame();
  return () => cancelAnimationFrame(request);
}
