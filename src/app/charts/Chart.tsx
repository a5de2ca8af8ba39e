import { type PointerEvent, type ReactElement, useMemo } from "react";
import { setCursor, useCursor } from "../store/runs.ts";
import { brief } from "../ui/numbers.ts";
import type { Metric } from "./metrics.ts";
import { INSET, Plot } from "./Plot.tsx";
import { exponentOf, fraction, iterationAxis, logAxis } from "./scales.ts";
import { feasibleFrom, type Series } from "./series.ts";
import { useInTurn } from "./use-in-turn.ts";

interface ChartProps {
  readonly metric: Metric;
  readonly series: readonly Series[];
}

const percent = (share: number): string => `${100 * share}%`;

/** The crosshair is plain HTML over the plot, so that moving it redraws no chart. */
export function Chart({ metric, series: latest }: ChartProps): ReactElement {
  const series = useInTurn(latest);
  const x = useMemo(
    () => iterationAxis(Math.max(...series.map(({ iterations }) => iterations.at(-1)?.iteration ?? 0))),
    [series],
  );
  const y = useMemo(
    () => logAxis(series.flatMap(({ iterations }) => iterations.map((point) => point[metric.key]))),
    [metric, series],
  );
  const { iterations } = series[series.length - 1];
  const last = iterations.at(-1);
  const cursor = useCursor((state) => state.iteration);
  const point = iterations.find(({ iteration }) => iteration === cursor) ?? last;
  const height = point ? exponentOf(point[metric.key]) : null;

  const track = ({ clientX, currentTarget }: PointerEvent): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    if (last)
      setCursor(Math.max(0, Math.min(last.iteration, Math.round(((clientX - left) / width) * x.high))));
  };
  const leave = ({ pointerType }: PointerEvent): void => {
    if (pointerType !== "touch") setCursor(undefined);
  };
  const trend = last
    ? `from ${brief(iterations[0][metric.key])} to ${brief(last[metric.key])}`
    : "no run yet";

  return (
    <figure className="card chart" aria-label={metric.title}>
      <figcaption title={metric.meaning}>
        <span>{metric.title}</span>
        <span className="mono muted">{point && brief(point[metric.key])}</span>
      </figcaption>
      <div className="plot" role="img" aria-label={`By iteration: ${trend}`}>
        <Plot metric={metric} series={series} x={x} y={y} feasibleFrom={feasibleFrom(iterations)} />
        <div
          className="plot-area"
          style={INSET}
          onPointerDown={track}
          onPointerMove={track}
          onPointerLeave={leave}
        >
          {point && cursor !== undefined && (
            <i className="crosshair" style={{ left: percent(fraction(x, point.iteration)) }} />
          )}
          {point && height !== null && (
            <i
              className="marker"
              style={{ left: percent(fraction(x, point.iteration)), bottom: percent(fraction(y, height)) }}
            />
          )}
        </div>
      </div>
    </figure>
  );
}
