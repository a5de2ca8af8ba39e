import { type ReactElement, useCallback, useMemo, useState } from "react";
import type { BlockShape } from "../../problem/problem.ts";
import type { MatrixName, Picture, Spectrum } from "../../worker/messages.ts";
import { fraction, logAxis } from "../charts/plot/scales.ts";
import type { Run } from "../store/runs.ts";
import { solvers } from "../store/workers.ts";
import { Button } from "../ui/Button.tsx";
import { brief, digits, grouped } from "../ui/numbers.ts";
import { useAnswer } from "../ui/use-answer.ts";
import { MatrixPicture, type Paint } from "./MatrixPicture.tsx";

/** Above this order the eigenvalues take seconds, so they wait to be asked for. */
const QUICK_ORDER = 1000;
/** The colour scale is never finer than this, or a block that is zero would show its noise in full colour. */
const NEGLIGIBLE = 1e-5;
const PLOT = { width: 112, height: 112, left: 34, top: 6, bottom: 6 };

function HeatMap({
  name,
  picture,
  order,
}: {
  name: MatrixName;
  picture: Picture;
  order: number;
}): ReactElement {
  const [cell, setCell] = useState<{ row: number; column: number }>();
  const largest = useMemo(
    () => picture.cells.reduce((most, value) => Math.max(most, Math.abs(value)), NEGLIGIBLE),
    [picture],
  );
  const paint = useCallback(
    (value: number): Paint => [value < 0 ? "--second" : "--accent", (Math.abs(value) / largest) ** 0.7],
    [largest],
  );
  const index = (place: number): number => Math.ceil((place * order) / picture.size) + 1;
  const value = cell && picture.cells[cell.row * picture.size + cell.column];
  return (
    <div>
      <MatrixPicture picture={picture} label={`Heat map of ${name}`} paint={paint} onPoint={setCell} />
      <small>
        {cell && value !== undefined ? (
          `${picture.size < order ? "near " : ""}(${index(cell.row)}, ${index(cell.column)}) ${digits(value, 5)}`
        ) : (
          <>
            −{brief(largest)} <i className="ramp" /> {brief(largest)}
          </>
        )}
      </small>
    </div>
  );
}

function SpectrumPlot({ name, spectrum }: { name: MatrixName; spectrum: Spectrum }): ReactElement {
  const { values, threshold } = spectrum;
  // Rounding can leave a vanishing eigenvalue at or below zero, which a logarithmic axis has no place for.
  const shown = Array.from(values, (value) => Math.max(value, 1e-10 * threshold));
  const axis = logAxis([...shown, threshold]);
  const heightOf = (value: number): number =>
    PLOT.top + (1 - fraction(axis, value)) * (PLOT.height - PLOT.top - PLOT.bottom);
  const line = heightOf(threshold);
  const dots = shown.map((value, k) => ({
    value,
    x: PLOT.left + ((k + 0.5) / shown.length) * (PLOT.width - PLOT.left),
  }));
  return (
    <div>
      <svg
        className="spectrum"
        viewBox={`0 0 ${PLOT.width} ${PLOT.height}`}
        role="img"
        aria-label={`Eigenvalues of ${name}, from ${brief(values[0])} down to ${brief(values[values.length - 1])}`}
      >
        {axis.ticks.map((tick) => (
          <text key={tick} x={PLOT.left - 4} y={heightOf(tick) + 3.5}>
            {axis.label(tick)}
          </text>
        ))}
        <line x1={PLOT.left} x2={PLOT.width} y1={line} y2={line} />
        {dots.map(({ value, x }, k) => (
          <circle
            key={x}
            cx={x}
            cy={heightOf(value)}
            r={dots.length > 30 ? 1.3 : 2.6}
            className={value > threshold ? "counted" : undefined}
          >
            <title>{digits(values[k], 7)}</title>
          </circle>
        ))}
      </svg>
      <small>eigenvalues</small>
    </div>
  );
}

interface MatrixViewProps {
  readonly run: Run;
  readonly name: MatrixName;
  readonly block: number;
  readonly shape: BlockShape;
}

export function MatrixView({ run, name, block, shape }: MatrixViewProps): ReactElement {
  const [askedOf, setAskedOf] = useState<Run>();
  const fromFactor = name === "X" && run.answer?.hasFactor;
  const possible = fromFactor || !run.facts?.factorOnly;
  const quick = fromFactor || shape.kind !== "semidefinite" || shape.order <= QUICK_ORDER;
  const wanted = possible && (quick || askedOf === run);
  const picture = useAnswer(
    useCallback(() => solvers[run.document.mode].call("heatMap", name, block), [run, name, block]),
  );
  const spectrum = useAnswer(
    useCallback(
      () => (wanted ? solvers[run.document.mode].call("spectrum", name, block) : undefined),
      [run, name, block, wanted],
    ),
  );
  const fault = picture.fault ?? spectrum.fault;
  return (
    <figure className="matrix-view" aria-label={name}>
      <figcaption>
        <b>{name}</b>{" "}
        {spectrum.value && !spectrum.pending && (
          <span
            className="muted"
            title={`Eigenvalues above the dashed line, ${brief(spectrum.value.threshold)}`}
          >
            rank {grouped(spectrum.value.rank)} of {grouped(shape.order)}
          </span>
        )}
      </figcaption>
      {picture.value && <HeatMap name={name} picture={picture.value} order={shape.order} />}
      {spectrum.value && <SpectrumPlot name={name} spectrum={spectrum.value} />}
      {wanted && !spectrum.value && !fault && <small>Finding eigenvalues…</small>}
      {possible && !wanted && (
        <Button small onClick={() => setAskedOf(run)}>
          Find eigenvalues
        </Button>
      )}
      {fault && <small>{fault}</small>}
    </figure>
  );
}
