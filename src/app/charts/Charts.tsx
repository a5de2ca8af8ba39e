import type { ReactElement } from "react";
import { useDrawnRun, useIsStale } from "../store/runs.ts";
import { Chart } from "./Chart.tsx";
import { CHARTS, METHOD_NAMES } from "./metrics.ts";
import { Swatch } from "./plot/Swatch.tsx";
import { feasibleFrom, methodsOf } from "./points.ts";
import { Scrubber } from "./Scrubber.tsx";
import { DOT_SIZES, FEASIBLE_MARK, type Series, useSeries } from "./series.ts";

const STEPS = [
  ["predictor", "Predictor", "A Newton step towards a much lower μ, which needs a new Schur matrix"],
  ["corrector", "Corrector", "A cheap step back towards the central path, on the same Schur matrix"],
] as const;

function Legend({ series }: { readonly series: readonly Series[] }): ReactElement {
  const own = series[series.length - 1];
  const feasible = feasibleFrom(own.points);
  const steps = STEPS.filter(([kind]) => own.points.some((point) => point.kind === kind));
  const [method, later] = methodsOf(own.points);
  const named = method && steps.length === 0 ? [later ? own : { ...own, label: METHOD_NAMES[method] }] : [];
  const lines = [...named, ...series.slice(0, -1)];
  return (
    <ul className="legend" aria-label="Legend">
      {steps.map(([kind, label, meaning]) => (
        <li key={kind} title={meaning}>
          <svg width={DOT_SIZES[kind]} height="8" aria-hidden="true">
            <circle cx={DOT_SIZES[kind] / 2} cy="4" r={DOT_SIZES[kind] / 2} fill={own.colour} />
          </svg>
          {label}
        </li>
      ))}
      {lines.map((entry) => (
        <li key={entry.label}>
          <Swatch {...entry} />
          {entry.label}
        </li>
      ))}
      {feasible && (
        <li
          title={`From iteration ${feasible.iteration} on, y is feasible, so the dual objective is a true bound`}
        >
          <svg width="4" height="14" aria-hidden="true">
            <line x1="2" x2="2" y2="14" {...FEASIBLE_MARK} />
          </svg>
          r reaches 0
        </li>
      )}
    </ul>
  );
}

export function Charts(): ReactElement {
  const run = useDrawnRun();
  const stale = useIsStale(run);
  const series = useSeries(run);
  const { points } = series[series.length - 1];
  const foot = (
    <div className="chart-foot">
      <Legend series={series} />
      {points.length > 1 && <Scrubber points={points} />}
    </div>
  );
  return (
    <section className="charts" aria-label="Convergence" data-stale={stale}>
      {CHARTS.map((chart) => (
        <Chart key={chart} chart={chart} series={series} foot={foot} />
      ))}
      {foot}
    </section>
  );
}
