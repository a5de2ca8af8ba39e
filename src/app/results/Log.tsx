import { ChevronDown, ChevronRight } from "lucide-react";
import { memo, type ReactElement, useCallback, useEffect, useMemo, useRef, useState } from "react";
import type { MethodName } from "../../solver/options.ts";
import type { Iteration } from "../../solver/result.ts";
import type { Facts } from "../../worker/progress.ts";
import { METHOD_NAMES } from "../charts/metrics.ts";
import { type Point, pointsOf } from "../charts/points.ts";
import { ownValue } from "../store/own-terms.ts";
import { type Cursor, type Run, setCursor, useCursor } from "../store/runs.ts";
import { brief, counted, digits } from "../ui/numbers.ts";

const COLUMNS = {
  Iter: "The iteration; 0 is the starting point",
  Primal: "The objective of X, in your problem's sign",
  Dual: "The objective of y, in your problem's sign",
  "Infeas.": "r, the multiple of the identity that S still needs",
  Mu: "The barrier parameter μ, as the iteration ends",
  Step: "The fraction of the Newton step that the predictor took",
  Pnrm: "‖P‖, the predictor's distance from the point of the central path that it aimed at",
  "Corr.": "The correctors that followed the predictor. Press the number to see each",
};

/** What the columns hold, where that is not what their headings say. */
const COLUMN_NOTES: Record<MethodName, string> = {
  "dual-scaling": "",
  "primal-dual": "Infeas. is the dual residual, and Step the shorter of X's and S's.",
  "low-rank":
    "Infeas. is the shift that S needs, Step a share of the trust region, and Pnrm the gradient's norm.",
  splitting: "Infeas. is the dual residual, and Pnrm the primal one. It has no μ and no step length.",
};

function Figures({
  point,
  facts,
}: {
  point: Omit<Iteration, "event">;
  facts: Facts | undefined;
}): ReactElement {
  return (
    <>
      <td>{digits(ownValue(point.primal, facts), 9)}</td>
      <td>{digits(ownValue(point.dual, facts), 9)}</td>
      <td>{brief(point.infeasibility)}</td>
      <td>{point.method === "splitting" ? "–" : brief(point.mu)}</td>
      <td>{point.method === "splitting" ? "–" : brief(point.step)}</td>
      <td>{point.method === "primal-dual" ? "–" : brief(point.centrality)}</td>
    </>
  );
}

function StepRow({
  point,
  step,
  nth,
  facts,
}: {
  point: Point;
  step: number;
  nth: number;
  facts: Facts | undefined;
}): ReactElement {
  const marked = useCursor((cursor) => cursor.step === step);
  return (
    <tr
      className="step"
      data-step={step}
      aria-current={marked || undefined}
      onPointerMove={() => setCursor(point.iteration, step)}
    >
      <td>{nth === 0 ? "pred." : `c${nth}`}</td>
      <Figures point={point} facts={facts} />
      <td />
    </tr>
  );
}

interface RowProps {
  readonly record: Iteration;
  readonly facts: Facts | undefined;
  readonly beginsMethod: boolean;
  /** The index of its first step. */
  readonly first: number;
  readonly correctors: number;
  /** All of the run's steps, given only while the row is unfolded. */
  readonly points?: readonly Point[];
  onToggle(iteration: number): void;
}

const Row = memo(function Row({
  record,
  facts,
  beginsMethod,
  first,
  correctors,
  points,
  onToggle,
}: RowProps): ReactElement {
  const { iteration, event, method } = record;
  const marked = useCursor(
    (cursor) => cursor.iteration === iteration && !(points && cursor.step !== undefined),
  );
  return (
    <>
      {(event || beginsMethod) && (
        <tr className={beginsMethod ? "event method" : "event"}>
          <td colSpan={Object.keys(COLUMNS).length}>
            {beginsMethod && <b>{METHOD_NAMES[method]}. </b>}
            {event} {beginsMethod && COLUMN_NOTES[method]}
          </td>
        </tr>
      )}
      <tr
        data-iteration={iteration}
        aria-current={marked || undefined}
        onPointerMove={() => setCursor(iteration)}
      >
        <td>{iteration}</td>
        <Figures point={record} facts={facts} />
        <td>
          {correctors > 0 && (
            <button
              type="button"
              aria-label={`${counted(correctors, "corrector")} of iteration ${iteration}`}
              aria-expanded={points !== undefined}
              onClick={() => onToggle(iteration)}
            >
              {correctors}
              {points ? <ChevronDown /> : <ChevronRight />}
            </button>
          )}
        </td>
      </tr>
      {points?.slice(first, first + correctors + 1).map((point, nth) => (
        <StepRow key={point.x} point={point} step={first + nth} nth={nth} facts={facts} />
      ))}
    </>
  );
});

/** Scrolls the log, and nothing around it, to the row under the charts' crosshair. */
function followCursor(box: HTMLElement | null, { iteration, step }: Cursor): void {
  const row =
    box?.querySelector<HTMLElement>(`[data-step="${step}"]`) ??
    box?.querySelector<HTMLElement>(`[data-iteration="${iteration}"]`);
  if (!box || !row || box.matches(":hover")) return;
  // Only whole rows show under the heading.
  const highest = row.offsetTop - (box.querySelector("thead")?.offsetHeight ?? 0);
  const spare = box.clientHeight - (row.offsetTop - highest) - row.offsetHeight;
  const lowest = highest - row.offsetHeight * Math.floor(spare / row.offsetHeight);
  box.scrollTop = Math.min(highest, Math.max(lowest, box.scrollTop));
}

function Rows({ run }: { readonly run: Run }): ReactElement[] {
  const [unfolded, setUnfolded] = useState<readonly number[]>([]);
  const toggle = useCallback(
    (row: number) =>
      setUnfolded((rows) => (rows.includes(row) ? rows.filter((other) => other !== row) : [...rows, row])),
    [],
  );
  const points = pointsOf(run);
  const firsts = useMemo(
    () => points.flatMap(({ kind }, step) => (kind === "corrector" ? [] : step)),
    [points],
  );
  return run.iterations.map((record, k) => {
    const correctors = (firsts[k + 1] ?? points.length) - firsts[k] - 1;
    return (
      <Row
        key={record.iteration}
        record={record}
        facts={run.facts}
        beginsMethod={record.method !== (run.iterations[k - 1]?.method ?? "dual-scaling")}
        first={firsts[k]}
        correctors={correctors}
        points={correctors > 0 && unfolded.includes(k) ? points : undefined}
        onToggle={toggle}
      />
    );
  });
}

export function Log({ run }: { readonly run: Run }): ReactElement {
  const box = useRef<HTMLElement>(null);
  useEffect(() => useCursor.subscribe((cursor) => followCursor(box.current, cursor)), []);
  const { iterations } = run;
  useEffect(() => followCursor(box.current, { iteration: iterations.at(-1)?.iteration }), [iterations]);

  return (
    <section
      ref={box}
      className="log"
      aria-label="Iterations"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
      tabIndex={0}
      onPointerLeave={() => setCursor(undefined)}
    >
      <table className="numbers" data-correctors={iterations.some(({ method }) => method === "dual-scaling")}>
        <thead>
          <tr>
            {Object.entries(COLUMNS).map(([name, meaning]) => (
              <th key={name} title={meaning}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <Rows run={run} />
        </tbody>
      </table>
    </section>
  );
}
