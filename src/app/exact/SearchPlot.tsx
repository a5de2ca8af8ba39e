import { memo, type ReactElement } from "react";
import { ReferenceDot } from "recharts";
import type { SearchProgress } from "../../graph/search/report.ts";
import { LinePlot } from "../charts/plot/LinePlot.tsx";
import { Readout } from "../charts/plot/Readout.tsx";
import { linearAxis } from "../charts/plot/scales.ts";
import { LABEL, Y_AXIS } from "../charts/plot/theme.ts";
import type { Vertex } from "../charts/plot/traces.ts";
import { useInTurn } from "../charts/plot/use-in-turn.ts";
import { duration, plain } from "../ui/numbers.ts";

interface SearchPlotProps {
  readonly trail: readonly SearchProgress[];
  readonly solution: string;
}

/** In pixels, at the size of the labels. */
const DIGIT_WIDTH = 6.5;

/** A figure holds until the next is known. */
function steps(trail: readonly SearchProgress[], figure: "value" | "bound"): Vertex[] {
  return trail.flatMap((point, k) => [
    { x: k === 0 ? 0 : point.seconds, y: (trail[k - 1] ?? point)[figure] },
    { x: point.seconds, y: point[figure] },
  ]);
}

const Drawing = memo(function Drawing({ trail, solution }: SearchPlotProps): ReactElement {
  const [first, last] = [trail[0], trail[trail.length - 1]];
  const lines = [
    { figure: "bound", label: "Bound", colour: "var(--accent)", width: 1.75, dashes: "5 3" },
    { figure: "value", label: `Best ${solution}`, colour: "var(--series-0)", width: 2 },
  ] as const;
  const time = linearAxis(0, Math.max(last.seconds, 0.05), 7);
  const margin = Math.abs(first.bound - first.value) / 20 || 1;
  const y = linearAxis(
    Math.min(first.value, first.bound) - margin,
    Math.max(first.value, first.bound) + margin,
    4,
  );
  const tooltip = (seconds: number): ReactElement => {
    const point = trail.findLast((each) => each.seconds <= seconds) ?? first;
    const readings = lines.map((line) => ({ ...line, value: plain(point[line.figure]) }));
    return <Readout title={`After ${duration(point.seconds)}`} readings={readings} />;
  };
  return (
    <LinePlot
      traces={lines.map((line) => ({ ...line, className: line.figure, line: steps(trail, line.figure) }))}
      x={{ ...time, label: (tick) => `${time.label(tick)} s` }}
      y={y}
      left={Math.max(
        Y_AXIS.width,
        12 + DIGIT_WIDTH * Math.max(...y.ticks.map((tick) => y.label(tick).length)),
      )}
      tooltip={tooltip}
    >
      {lines.map(({ figure, colour }) => (
        <ReferenceDot key={figure} x={last.seconds} y={last[figure]} r={3} fill={colour} stroke="none" />
      ))}
      {lines.map(({ figure, label, colour }) => {
        const isUpper = first[figure] === Math.max(first.value, first.bound);
        const text = {
          ...LABEL,
          value: label,
          fill: colour,
          position: "right",
          dy: isUpper ? 9 : -9,
        } as const;
        return <ReferenceDot key={label} x={0} y={first[figure]} r={0} label={text} />;
      })}
    </LinePlot>
  );
});

export default function SearchPlot({ trail, solution }: SearchPlotProps): ReactElement | undefined {
  const shown = useInTurn(trail);
  return shown && <Drawing trail={shown} solution={solution} />;
}
