import { type PointerEvent, type ReactElement, useMemo } from "react";
import { type Cursor, setCursor, stepUnder, useCursor } from "../store/runs.ts";
import { brief } from "../ui/numbers.ts";
import { type Layout, layOut, valueOn } from "./layout.ts";
import { type ChartName, headingOf, isProgress } from "./metrics.ts";
import { Plot } from "./Plot.tsx";
import { methodsOf, nearestIndex, type Point } from "./points.ts";
import { exponentOf, fraction } from "./scales.ts";
import type { Series } from "./series.ts";

/** The steps under the cursor: one, or all of an iteration whose row of the log is pointed at. */
function spanUnder(cursor: Cursor, points: readonly Point[]): readonly Point[] {
  const last = stepUnder(cursor, points);
  const whole = cursor.iteration !== undefined && cursor.step === undefined;
  return points.slice(whole ? points.findIndex(({ x }) => x === points[last].iteration) : last, last + 1);
}

interface CrosshairProps extends Layout {
  readonly span: readonly Point[];
  readonly point: Point;
}

/** Plain HTML over the plot, so that moving it redraws no chart. At rest it is a ring on the latest point. */
function Crosshair({ chart, series, inset, x, y, span, point }: CrosshairProps): ReactElement {
  const active = useCursor((cursor) => cursor.iteration !== undefined);
  const { points } = series[series.length - 1];
  const exponent = exponentOf(valueOn(chart, point));
  const across = (value: number): string => `${100 * fraction(x, value)}%`;
  const track = ({ clientX, currentTarget }: PointerEvent): void => {
    const area = currentTarget.getBoundingClientRect();
    const step = nearestIndex(points, ((clientX - area.left) / area.width) * x.high);
    setCursor(points[step].iteration, step);
  };
  const leave = ({ pointerType }: PointerEvent): void => {
    if (pointerType !== "touch") setCursor(undefined);
  };
  return (
    <div
      className="plot-area"
      style={inset}
      onPointerDown={track}
      onPointerMove={track}
      onPointerLeave={leave}
    >
      {active && (
        <i
          className="crosshair"
          style={{ left: across(span[0].x), width: across(span[span.length - 1].x - span[0].x) }}
        />
      )}
      {exponent !== null && (
        <i className="marker" style={{ left: across(point.x), bottom: `${100 * fraction(y, exponent)}%` }} />
      )}
    </div>
  );
}

export function Chart({ chart, series }: { chart: ChartName; series: readonly Series[] }): ReactElement {
  const layout = useMemo(() => layOut(chart, series), [chart, series]);
  const { points } = series[series.length - 1];
  const { title, short, meaning } = useMemo(
    () => headingOf(chart, points.length > 0 ? methodsOf(points) : ["dual-scaling"]),
    [chart, points],
  );
  const span = spanUnder(useCursor(), points);
  // As in the log, an iteration has its predictor's step and ‖P‖, and the μ and gap with which it ends.
  const point = span.at(isProgress(chart) ? -1 : 0);
  const [first, last] = [points[0], points.at(-1)].map((end) => end && brief(valueOn(chart, end)));
  const measured = layout.measured ? `; measured error ${brief(layout.measured.error)}` : "";

  return (
    <figure className="card chart" aria-label={title}>
      <figcaption title={meaning}>
        <span className="full">{title}</span>
        <span className="short">{short}</span>
        <span className="mono muted">{point && brief(valueOn(chart, point))}</span>
      </figcaption>
      <div
        className="plot"
        role="img"
        aria-label={last ? `From ${first} to ${last}${measured}` : "No run yet"}
      >
        <Plot layout={layout} />
        {point && <Crosshair {...layout} span={span} point={point} />}
      </div>
    </figure>
  );
}
