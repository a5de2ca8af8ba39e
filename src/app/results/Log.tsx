import { memo, type ReactElement, useEffect, useRef } from "react";
import type { Iteration } from "../../solver/result.ts";
import { type Run, setCursor, useCursor } from "../store/runs.ts";
import { brief, digits } from "../ui/numbers.ts";

const COLUMNS = {
  Iter: "The iteration; 0 is the starting point",
  Primal: "The objective of X, in your problem's sign",
  Dual: "The objective of y, in your problem's sign",
  "Infeas.": "r, the multiple of the identity that S still needs",
  Mu: "The barrier parameter μ",
  Step: "The fraction of the Newton step taken",
  Pnrm: "‖P‖, the distance from the central path",
};

const Row = memo(function Row({ point, sign }: { point: Iteration; sign: number }): ReactElement {
  const { iteration, event } = point;
  const marked = useCursor((cursor) => cursor.iteration === iteration);
  return (
    <>
      {event && (
        <tr className="event">
          <td colSpan={Object.keys(COLUMNS).length}>{event}</td>
        </tr>
      )}
      <tr
        data-iteration={iteration}
        aria-current={marked || undefined}
        onPointerMove={() => setCursor(iteration)}
      >
        <td>{iteration}</td>
        <td>{digits(sign * point.primal, 9)}</td>
        <td>{digits(sign * point.dual, 9)}</td>
        <td>{brief(point.infeasibility)}</td>
        <td>{brief(point.mu)}</td>
        <td>{brief(point.step)}</td>
        <td>{brief(point.centrality)}</td>
      </tr>
    </>
  );
});

/** Scrolls the log, and nothing around it, to the row under the charts' crosshair. */
function followCursor(box: HTMLElement | null, iteration: number | undefined): void {
  const row = box?.querySelector<HTMLElement>(`[data-iteration="${iteration}"]`);
  if (!box || !row || box.matches(":hover")) return;
  // Only whole rows show under the heading.
  const highest = row.offsetTop - (box.querySelector("thead")?.offsetHeight ?? 0);
  const spare = box.clientHeight - (row.offsetTop - highest) - row.offsetHeight;
  const lowest = highest - row.offsetHeight * Math.floor(spare / row.offsetHeight);
  box.scrollTop = Math.min(highest, Math.max(lowest, box.scrollTop));
}

export function Log({ run }: { readonly run: Run }): ReactElement {
  const box = useRef<HTMLElement>(null);
  useEffect(() => useCursor.subscribe(({ iteration }) => followCursor(box.current, iteration)), []);
  const { iterations, facts } = run;
  useEffect(() => followCursor(box.current, iterations.at(-1)?.iteration), [iterations]);

  return (
    <section
      ref={box}
      className="log"
      aria-label="Iterations"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
      tabIndex={0}
      onPointerLeave={() => setCursor(undefined)}
    >
      <table className="numbers">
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
          {iterations.map((point) => (
            <Row key={point.iteration} point={point} sign={facts?.objectiveSign ?? 1} />
          ))}
        </tbody>
      </table>
    </section>
  );
}
