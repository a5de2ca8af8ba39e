import type { ReactElement } from "react";
import type { RunStep } from "../../../worker/progress.ts";
import { setCursor, stepUnder, useCursor } from "../../store/runs.ts";
import { typed } from "../../ui/numbers.ts";
import type { Shot } from "../use-shot.ts";
import { describeStep, lengthOf } from "./words.ts";

/** The logarithmic scale takes in the whole of the trust radius's slider. */
const SCALE = { low: 0.03, high: 100 };
/** A short run leaves room to its right, so that Step can be seen to add bars. */
const FEWEST_SLOTS = 24;

function heightOf(length: number): number {
  return Math.max(0.03, Math.min(1, Math.log(length / SCALE.low) / Math.log(SCALE.high / SCALE.low)));
}

function bars(steps: readonly RunStep[], wanted: (step: RunStep, index: number) => boolean): string {
  const bar = (step: RunStep, k: number): string =>
    `M${k + 0.14},1h0.72v${-heightOf(lengthOf(step) ?? 0)}h-0.72Z`;
  return steps.map((step, k) => (wanted(step, k) ? bar(step, k) : "")).join("");
}

/** Each step's length in the local norm, under the trust radius. It scrubs the run too, one step at a time. */
export function StepLengths({ shot: { steps } }: { readonly shot: Shot }): ReactElement | null {
  // Not the shot's own index, which lags by a trip to the worker, and would pull the thumb back.
  const at = stepUnder(useCursor(), steps);
  if (at < 0) return null;
  const slots = Math.max(FEWEST_SLOTS, steps.length);
  const infeasible = [...steps.keys()].filter((k) => steps[k].infeasibility > 0);
  const last = steps.length - 1;
  const ceiling = steps.map(({ trustRadius }, k) => `${k ? "L" : "M"}${k},${1 - heightOf(trustRadius)}h1`);
  return (
    <div className="step-lengths">
      <p>
        <span>Length of each step</span>
        <span className="radius">Trust radius {typed(steps[at].trustRadius)}</span>
      </p>
      <div>
        <svg viewBox={`0 0 ${slots} 1`} preserveAspectRatio="none" aria-hidden="true">
          <path className="infeasible" d={infeasible.map((k) => `M${k},0h1v1h-1Z`).join("")} />
          <rect className="here" x={at} width={1} height={1} />
          <path className="corrector" d={bars(steps, ({ kind }) => kind === "corrector")} />
          <path className="predictor" d={bars(steps, ({ kind }) => kind !== "corrector")} />
          <path className="chosen" d={bars(steps, (_, k) => k === at)} />
          <path className="trust" d={`${ceiling.join("")}H${slots}`} />
        </svg>
        {infeasible[0] === 0 && <small>r &gt; 0</small>}
        <input
          type="range"
          aria-label="Point on show"
          aria-valuetext={describeStep(steps[at])}
          title="Drag to go through the run, step by step"
          style={{ width: `${(100 * steps.length) / slots}%` }}
          min={0}
          max={last}
          value={at}
          onChange={({ target: { valueAsNumber: k } }) =>
            k === last ? setCursor(undefined) : setCursor(steps[k].iteration, k)
          }
        />
      </div>
    </div>
  );
}
