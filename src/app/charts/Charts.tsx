import type { ReactElement } from "react";
import { useDrawnRun, useIsStale } from "../store/runs.ts";
import { Chart } from "./Chart.tsx";
import { METRICS } from "./metrics.ts";
import { FEASIBLE_MARK } from "./Plot.tsx";
import { Scrubber } from "./Scrubber.tsx";
import { Swatch } from "./Swatch.tsx";
import { feasibleFrom, useSeries } from "./series.ts";

export default function Charts(): ReactElement {
  const run = useDrawnRun();
  const stale = useIsStale(run);
  const series = useSeries(run);
  const own = series[series.length - 1];
  const last = own.iterations.at(-1)?.iteration ?? 0;
  const feasible = feasibleFrom(own.iterations);

  return (
    <section className="charts" aria-label="Convergence" data-stale={stale}>
      {METRICS.map((metric) => (
        <Chart key={metric.key} metric={metric} series={series} />
      ))}
      <div className="chart-foot">
        <ul className="legend" aria-label="Legend">
          {[own, ...series.slice(0, -1)].map((entry) => (
            <li key={entry.label}>
              <Swatch {...entry} />
              {entry.label}
            </li>
          ))}
          {feasible !== undefined && (
            <li title="From here on y is feasible, so the dual objective is a true bound">
              <svg width="4" height="14" aria-hidden="true">
                <line x1="2" x2="2" y2="14" {...FEASIBLE_MARK} />
              </svg>
              r = 0 from iteration {feasible}
            </li>
          )}
        </ul>
        {last > 0 && <Scrubber last={last} />}
      </div>
    </section>
  );
}
