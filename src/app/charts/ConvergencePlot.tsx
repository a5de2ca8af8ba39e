import { memo, type ReactElement } from "react";
import { DefaultZIndexes, ReferenceLine, ZIndexLayer } from "recharts";
import { setCursor } from "../store/runs.ts";
import { brief } from "../ui/numbers.ts";
import { type Layout, valueOn } from "./layout.ts";
import { Bands, Crosshair, Dots, ErrorMark } from "./Marks.tsx";
import { LinePlot } from "./plot/LinePlot.tsx";
import { Readout } from "./plot/Readout.tsx";
import { nearestIndex } from "./plot/traces.ts";
import { useInTurn } from "./plot/use-in-turn.ts";
import { feasibleFrom, type Point, placeName } from "./points.ts";
import { FEASIBLE_MARK } from "./series.ts";

/** Room for the stages' names. */
const TOP_WITH_BANDS = 18;

/** The value of each run that got as far as x, this run's first. */
function readoutAt({ chart, series }: Layout, x: number): ReactElement | null {
  const reached = series.filter(({ points }) => points.length > 0 && x <= points[points.length - 1].x);
  if (reached.length === 0) return null;
  const { points } = reached[reached.length - 1];
  const readings = reached.map((each) => ({
    ...each,
    value: brief(valueOn(chart, each.points[nearestIndex(each.points, x)])),
  }));
  return <Readout title={placeName(points, nearestIndex(points, x))} readings={readings.reverse()} />;
}

const Drawing = memo(function Drawing({ layout }: { readonly layout: Layout }): ReactElement {
  const { series, traces, stages, measured, x, y } = layout;
  const { points } = series[series.length - 1];
  const feasibleAt = feasibleFrom(points)?.x;
  const ofKind = (...kinds: Point["kind"][]): Point[] => points.filter(({ kind }) => kinds.includes(kind));
  const track = (at: number | undefined): void => {
    const step = at === undefined ? -1 : nearestIndex(points, at);
    if (step < 0) setCursor(undefined);
    else setCursor(points[step].iteration, step);
  };
  return (
    <LinePlot
      traces={traces}
      x={x}
      y={y}
      top={stages.length > 0 ? TOP_WITH_BANDS : undefined}
      tooltip={(at) => readoutAt(layout, at)}
      onPoint={track}
    >
      {stages.length > 0 && <Bands layout={layout} />}
      {feasibleAt !== undefined && <ReferenceLine className="feasible" x={feasibleAt} {...FEASIBLE_MARK} />}
      <ZIndexLayer zIndex={DefaultZIndexes.scatter}>
        <Dots layout={layout} kind="corrector" at={ofKind("corrector", "whole")} />
        <Dots layout={layout} kind="predictor" at={ofKind("predictor")} />
        {measured && <ErrorMark layout={layout} feasibleAt={feasibleAt} {...measured} />}
        <Crosshair layout={layout} />
      </ZIndexLayer>
    </LinePlot>
  );
});

export default function ConvergencePlot({ layout }: { readonly layout: Layout }): ReactElement | undefined {
  const shown = useInTurn(layout);
  return shown && <Drawing layout={shown} />;
}
