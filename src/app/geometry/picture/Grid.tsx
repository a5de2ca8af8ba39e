import type { ReactElement } from "react";
import { pointOf } from "../../../worker/geometry/plane.ts";
import type { Screen } from "./screen.ts";

interface Tick {
  readonly label: string;
  readonly pixel: number;
}

/** Round values along an axis, far enough apart for labels with all the digits that tell them apart. */
function ticksOf(screen: Screen, axis: 0 | 1): Tick[] {
  const { centre, half } = screen.window;
  const digits = Math.log10(1 + Math.max(...pointOf((each) => Math.abs(centre[each]) / half[each])));
  const least = screen.grain[axis] * (52 + 8 * digits);
  const exponent = Math.floor(Math.log10(least));
  const factor = [1, 2, 5].find((each) => each * 10 ** exponent >= least) ?? 10;
  const step = factor * 10 ** exponent;
  const first = Math.ceil((centre[axis] - half[axis]) / step);
  return Array.from({ length: Math.ceil((2 * half[axis]) / step) }, (_, k) => {
    const value = Number(`${(first + k) * factor}e${exponent}`);
    const extreme = value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e6);
    const label = (extreme ? value.toExponential() : String(value)).replace("e+", "e").replaceAll("-", "−");
    return { label, pixel: screen.pixel([value, value])[axis] };
  });
}

export function GridLines({ screen }: { readonly screen: Screen }): ReactElement {
  const [width, height] = screen.size;
  const lines = [
    ...ticksOf(screen, 0).map(({ label, pixel }) => ({ label, d: `M${pixel},0V${height}` })),
    ...ticksOf(screen, 1).map(({ label, pixel }) => ({ label, d: `M0,${pixel}H${width}` })),
  ];
  return (
    <>
      <path className="grid" d={lines.map(({ d }) => d).join("")} />
      <path className="grid zero" d={lines.map(({ label, d }) => (label === "0" ? d : "")).join("")} />
    </>
  );
}

/** They keep clear of the corners, where the axes' names are. */
export function GridLabels({ screen }: { readonly screen: Screen }): ReactElement {
  const [width, height] = screen.size;
  return (
    <g className="ticks">
      {ticksOf(screen, 0)
        .filter(({ pixel }) => pixel > 30 && pixel < width - 108)
        .map(({ label, pixel }) => (
          <text key={label} className="across" x={pixel} y={height - 7}>
            {label}
          </text>
        ))}
      {ticksOf(screen, 1)
        .filter(({ pixel }) => pixel > 44 && pixel < height - 26)
        .map(({ label, pixel }) => (
          <text key={label} className="up" x={7} y={pixel}>
            {label}
          </text>
        ))}
    </g>
  );
}
