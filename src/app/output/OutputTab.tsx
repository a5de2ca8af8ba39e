/** What a script has drawn and printed. */
import { type CSSProperties, lazy, type ReactElement, useMemo, useRef } from "react";
import type { Axes, Figure, Series } from "../../model/output/figures.ts";
import type { ScriptOutput } from "../../worker/progress.ts";
import { ChartCard } from "../charts/plot/ChartCard.tsx";
import { isUnderWay, type Run, totalSeconds } from "../store/runs.ts";
import { counted } from "../ui/numbers.ts";
import { strokeOf } from "./axes.ts";
import { markerPath } from "./markers.ts";
import { plainLabel } from "./tex.ts";

const FigurePlot = lazy(() => import("./FigurePlot.tsx"));

/** For this long the last run's output stays, so that a figure moves with a slider and does not blink. */
const PATIENCE_SECONDS = 1.5;

function Key({ series, index }: { readonly series: Series; readonly index: number }): ReactElement {
  const { colour, width, dashes } = strokeOf(series, index);
  const line = series.kind === "bar" ? "M4 1h12v8h-12z" : series.line ? "M0 5h20" : "";
  return (
    <li>
      <svg
        width="20"
        height="10"
        aria-hidden="true"
        stroke={colour}
        fill={colour}
        fillOpacity={series.kind === "bar" ? 0.7 : 0.15}
      >
        <path d={line} strokeWidth={width} strokeDasharray={dashes} />
        <path d={`M10 5${markerPath(series.marker)}`} />
      </svg>
      {series.label}
    </li>
  );
}

function withPlainLabels(axes: Axes): Axes {
  const [x, y] = [axes.x, axes.y].map((scale) => ({ ...scale, label: plainLabel(scale.label) }));
  const series = axes.series.map((each) => ({ ...each, label: each.label && plainLabel(each.label) }));
  return { ...axes, x, y, series, title: plainLabel(axes.title) };
}

function AxesCard({ given, name, style }: { given: Axes; name: string; style: CSSProperties }): ReactElement {
  const axes = useMemo(() => withPlainLabels(given), [given]);
  const { series, title, x, y } = axes;
  const keys = Array.from(
    series.entries(),
    ([k, each]) => each.label && <Key key={k} series={each} index={k} />,
  );
  const legend = keys.some(Boolean) && <ul className="legend">{keys}</ul>;
  const summary = `${counted(series.length, "curve")} of ${y.label || "y"} against ${x.label || "x"}`;
  return (
    <div className="axes" style={style}>
      <ChartCard title={title || name} summary={summary} foot={legend}>
        <FigurePlot axes={axes} />
      </ChartCard>
      {legend}
    </div>
  );
}

/** Subplots of different grids share the widest one, in the order of their drawing. */
function FigureGrid({ figure: { number, axes } }: { readonly figure: Figure }): ReactElement {
  const columns = Math.max(...axes.map(({ position }) => position[1]));
  const isOneGrid = axes.every(
    ({ position }) => position[0] === axes[0].position[0] && position[1] === columns,
  );
  return (
    <div
      className="figure-grid"
      data-single={axes.length === 1}
      style={{ "--columns": Math.min(columns, 3) } as CSSProperties}
    >
      {axes.map((each) => {
        const [, across, cell] = each.position;
        const style = isOneGrid ? { order: cell } : { gridColumn: across === 1 ? "1 / -1" : undefined };
        const name = axes.length > 1 ? `Figure ${number}, plot ${cell}` : `Figure ${number}`;
        return <AxesCard key={each.position.join()} given={each} name={name} style={style} />;
      })}
    </div>
  );
}

function useSteadyOutput(run: Run | undefined): ScriptOutput | undefined {
  const shown = useRef<Pick<Run, "document" | "output">>(undefined);
  const waits = isUnderWay(run) && run.phase !== "paused" && totalSeconds(run) < PATIENCE_SECONDS;
  if (!waits || shown.current?.document.id !== run.document.id || !shown.current.output) shown.current = run;
  return shown.current?.output;
}

export default function OutputTab({ run }: { readonly run: Run | undefined }): ReactElement {
  const { text = "", figures = [], skipped = [] } = useSteadyOutput(run) ?? {};
  if (!text && figures.length + skipped.length === 0) {
    return (
      <p className="placeholder">
        <span>
          What the script prints with <code>disp</code> or <code>fprintf</code>, and draws with{" "}
          <code>plot</code>, will be here.
        </span>
      </p>
    );
  }
  return (
    <div className="tab-page output">
      {figures.map((figure) => (
        <FigureGrid key={figure.number} figure={figure} />
      ))}
      {skipped.length > 0 && <p className="muted">These drawing calls were skipped: {skipped.join(", ")}.</p>}
      {text && (
        <section aria-label="Printed">
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: long lines scroll, and the keyboard must reach them */}
          <pre className="mono" tabIndex={0}>
            {text}
          </pre>
        </section>
      )}
    </div>
  );
}
