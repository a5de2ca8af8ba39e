import { lazy, type ReactElement } from "react";
import { KINDS } from "../../graph/kinds.ts";
import { ChartCard } from "../charts/plot/ChartCard.tsx";
import { useIsStale, useShownRun } from "../store/runs.ts";
import { plain } from "../ui/numbers.ts";

const SearchPlot = lazy(() => import("./SearchPlot.tsx"));

/** The bound and the best solution, as a search closes the gap between them. */
export function SearchChart(): ReactElement | null {
  const run = useShownRun();
  const stale = useIsStale(run);
  const rounded = run?.answer?.rounded;
  if (!run?.search || !rounded) return null;
  const { solution } = KINDS[rounded.kind];
  const last = run.search.trail.at(-1);
  return (
    <section className="search-chart" aria-label="Search" data-stale={stale}>
      <ChartCard
        title={`Bound and best ${solution}`}
        meaning={`No ${solution} is beyond the dashed line, and the solid one is the best found. The optimum lies between them.`}
        value={last && `gap ${Number(Math.abs(last.bound - last.value).toPrecision(6))}`}
        summary={
          last
            ? `The bound is ${plain(last.bound)}, and the best ${solution} ${plain(last.value)}`
            : "Starting"
        }
      >
        {last && <SearchPlot trail={run.search.trail} solution={solution} />}
      </ChartCard>
    </section>
  );
}
