import { type PointerEvent, type ReactElement, useMemo } from "react";
import { setCursor, useCursor } from "../store/runs.ts";
import { brief } from "../ui/numbers.ts";
import type { Metric } from "./metrics.ts";
import { INSET, Plot } from "./Plot.tsx";
import { type Axis, exponentOf, fraction, iterationAxis, logAxis } from "./scales.ts";
import { feasibleFrom, type Series } from "./series.ts";
import { useInTurn } from "./use-in-turn.ts";

interface CrosshairProps {
  readonly x: Axis;
  readonly y: Axis;
  readonly iteration: number;
  readonly value: number;
  readonly last: number;
}

/** Plain HTML over the plot, so that moving it redraws no chart. At rest it is a dot on the latest point. */
function Crosshair({ x, y, iteration, value, last }: CrosshairProps): ReactElement {
  const active = useCursor((cursor) => cursor.iteration !== undefined);
  const exponent = exponentOf(value);
  const left = `${100 * fraction(x, iteration)}%`;
  const track = ({ clientX, currentTarget }: PointerEvent): void => {
    const area = currentTarget.getBoundingClientRect();
    setCursor(Math.max(0, Math.min(last, Math.round(((clientX - area.left) / area.width) * x.high))));
  };
  const leave = ({ pointerType }: PointerEvent): void => {
    if (pointerType !== "touch") setCursor(undefined);
  };
  return (
    <div
      className="plot-area"
      style={INSET}
      onPointerDown={track}
      onPointerMove={track}
      onPointerLeave={leave}
    >
      {active && <i className="crosshair" style={{ left }} />}
      {exponent !== null && (
        <i className="marker" style={{ left, bottom: `${100 * fraction(y, exponent)}%` }} />
      )}
    </div>
  );
}

function axesOf(series: readonly Series[], { key }: Metric): { x: Axis; y: Axis } {
  return {
    x: iterationAxis(Math.max(...series.map(({ iterations }) => iterations.at(-1)?.iteration ?? 0))),
    y: logAxis(series.flatMap(({ iterations }) => iterations.map((point) => point[key]))),
  };
}

export function Chart({
  metric,
  series: latest,
}: {
  metric: Metric;
  series: readonly Series[];
}): ReactElement {
  const series = useInTurn(latest);
  const axes = useMemo(() => axesOf(series, metric), [series, metric]);
  const { iterations } = series[series.length - 1];
  const last = iterations.at(-1);
  const cursor = useCursor((state) => state.iteration);
  const point = iterations.find(({ iteration }) => iteration === cursor) ?? last;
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
        <Plot {...axes} metric={metric} series={series} feasibleFrom={feasibleFrom(iterations)} />
        {point && last && (
          <Crosshair {...axes} iteration={point.iteration} value={point[metric.key]} last={last.iteration} />
        )}
      </div>
    </figure>
  );
}
