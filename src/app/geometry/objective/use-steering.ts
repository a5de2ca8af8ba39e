import { useState } from "react";
import type { Point } from "../../../worker/geometry/plane.ts";
import type { Axes } from "../../../worker/geometry/scene.ts";
import type { Source } from "../../../worker/messages.ts";
import type { Turning } from "./ObjectiveArrow.tsx";
import { withGain } from "./turning.ts";

/** A way of changing the objective's coefficients, where the problem has one. */
export interface Steering {
  /** The problem as it would be, which changes nothing. */
  sourceWith(objective: Float64Array): Source;
  /** Makes the change, as one step of undo, and solves. */
  commit(objective: Float64Array): void;
}

/** An objective that is being tried, with the problem that it makes. */
interface Trial {
  readonly objective?: Float64Array;
  readonly source?: Source;
  readonly dragging?: boolean;
}

/** A trial stays on show after it is committed, until the changed problem takes the place of `source`. */
export function useSteering(
  source: Source,
  steering: Steering | undefined,
): Trial & { turning(objective: Float64Array, axes: Axes, sign: number): Turning | undefined } {
  const [trial, setTrial] = useState<Trial & { readonly of: Source }>();
  const turning = (current: Float64Array, axes: Axes, sign: number): Turning | undefined => {
    if (!steering) return undefined;
    const attempt = (gain: Point, dragging: boolean): Float64Array => {
      const objective = withGain(current, axes, sign, gain);
      setTrial({ of: source, objective, source: steering.sourceWith(objective), dragging });
      return objective;
    };
    return {
      onTurn: (gain) => (gain ? attempt(gain, true) : setTrial(undefined)),
      onRelease: (gain) => steering.commit(attempt(gain, false)),
    };
  };
  return { ...(trial && (trial.of === source || trial.dragging) && trial), turning };
}
