import { lazy, type ReactElement, type ReactNode, useMemo } from "react";
import { useCursor } from "../store/runs.ts";
import { brief } from "../ui/numbers.ts";
import { layOut, valueOn } from "./layout.ts";
import { type ChartName, headingOf, METRICS } from "./metrics.ts";
import { ChartCard } from "./plot/ChartCard.tsx";
import { methodsOf, pointUnder, spanUnder } from "./points.ts";
import type { Series } from "./series.ts";

const ConvergencePlot = lazy(() => import("./ConvergencePlot.tsx"));

interface ChartProps {
  readonly chart: ChartName;
  readonly series: readonly Series[];
  readonly foot: ReactNode;
}

export function Chart({ chart, series, foot }: ChartProps): ReactElement {
  const layout = useMemo(() => layOut(chart, series), [chart, series]);
  const { points } = series[series.length - 1];
  const heading = useMemo(
    () => headingOf(chart, points.length > 0 ? methodsOf(points) : ["dual-scaling"]),
    [chart, points],
  );
  const point = pointUnder(chart, spanUnder(useCursor(), points));
  const [first, last] = [points[0], points.at(-1)].map((end) => end && brief(valueOn(chart, end)));
  const measured = layout.measured ? `; measured error ${brief(layout.measured.error)}` : "";
  return (
    <ChartCard
      title={heading.title}
      short={heading.short}
      meaning={heading.meaning}
      value={point && !METRICS[point.method][chart].absence ? brief(valueOn(chart, point)) : undefined}
      summary={heading.absence ?? (last ? `From ${first} to ${last}${measured}` : "No run yet")}
      foot={foot}
    >
      {heading.absence ? (
        <p className="absence muted">{heading.absence}</p>
      ) : (
        <ConvergencePlot layout={layout} />
      )}
    </ChartCard>
  );
}
