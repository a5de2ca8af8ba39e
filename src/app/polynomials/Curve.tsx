/** A polynomial in one indeterminate, with its bound and its best points. Outside the region it is faint. */
import { type ReactElement, useMemo } from "react";
import { ReferenceDot, ReferenceLine } from "recharts";
import type { Picture } from "../../model/polynomials/answer/answer.ts";
import { LinePlot } from "../charts/plot/LinePlot.tsx";
import { Readout } from "../charts/plot/Readout.tsx";
import type { Axis } from "../charts/plot/scales.ts";
import { LABEL } from "../charts/plot/theme.ts";
import type { Trace } from "../charts/plot/traces.ts";
import { subscripted } from "./Formula.tsx";
import { figure } from "./numbers.ts";
import { axisBetween, axisOf, valueAt } from "./plane.ts";

const SAMPLES = 400;
const STROKE = { colour: "var(--accent)", width: 2 };

function plotOf({
  f,
  inequalities,
  equations,
  centre,
  reach,
  bound,
  value,
  sense,
}: Picture): [Trace[], Axis] {
  const samples = Array.from({ length: SAMPLES + 1 }, (_, k) => {
    const u = reach[0] * ((2 * k) / SAMPLES - 1);
    const isFeasible = equations.length === 0 && inequalities.every((g) => valueAt(g, u) >= 0);
    return { x: centre[0] + u, y: valueAt(f, u), isFeasible };
  });
  // The ends of the curve would dwarf its middle, so the worst sixth may leave the frame.
  const heights = Float64Array.from(samples, ({ y }) => y).sort();
  const cut = Math.floor(SAMPLES / 6);
  const ends = sense === "minimize" ? [heights[0], heights[SAMPLES - cut]] : [heights[cut], heights[SAMPLES]];
  const shown = [...ends, bound?.value ?? ends[0], value ?? ends[0]];
  const [least, most] = [Math.min(...shown), Math.max(...shown)];
  const room = (most - least || 1) / 6;
  const axis = axisBetween(least - room, most + room);
  const line = (whole: boolean): Trace["line"] =>
    samples.map(({ x, y, isFeasible }) => ({
      x,
      y: (whole || isFeasible) && y >= axis.low && y <= axis.high ? y : null,
    }));
  return [
    [
      { label: "Everywhere", line: line(true), colour: "var(--faint)", width: 1.25, dashes: "4 3" },
      { label: "On the region", line: line(false), ...STROKE },
    ],
    axis,
  ];
}

export default function Curve({ picture }: { readonly picture: Picture }): ReactElement {
  const { f, names, centre, bound, points, value, sense } = picture;
  const [traces, y] = useMemo(() => plotOf(picture), [picture]);
  const level = bound?.value ?? value;
  const position = sense === "minimize" ? "insideTopRight" : "insideBottomRight";
  return (
    <LinePlot
      traces={traces}
      x={axisOf(picture, 0)}
      y={y}
      tooltip={(x) => (
        <Readout
          title={`${subscripted(names[0])} = ${figure(x, 4)}`}
          readings={[{ label: "Value", value: figure(valueAt(f, x - centre[0]), 6), ...STROKE }]}
        />
      )}
    >
      {level !== null && (
        <ReferenceLine
          y={level}
          stroke={bound ? "var(--second)" : "none"}
          strokeDasharray="6 3"
          label={{ ...LABEL, fill: "var(--second)", fontSize: 12, position, value: figure(level) }}
        />
      )}
      {value !== null &&
        points.map(([x]) => (
          <ReferenceDot key={x} x={x} y={value} r={4.5} fill="var(--second)" stroke="var(--surface)" />
        ))}
    </LinePlot>
  );
}
