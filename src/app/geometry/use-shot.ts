import { useCallback, useMemo } from "react";
import { type Box, type Point, pointOf } from "../../worker/geometry/plane.ts";
import type { Axes, Scene } from "../../worker/geometry/scene.ts";
import type { Course, Source } from "../../worker/messages.ts";
import { stepUnder, useCursor } from "../store/runs.ts";
import { type StudyProps, subjectOf, useLatest } from "../store/study.ts";
import { illustrator } from "../store/workers.ts";
import { useWorkspace } from "../store/workspace.ts";

/** All that one picture shows, so that its parts never disagree. */
export interface Shot extends Course {
  readonly scene: Scene;
  readonly axes: Axes;
  /** The index of the current step, or −1 before a run. */
  readonly at: number;
  /** Each step's point, projected onto the axes. */
  readonly points: readonly Point[];
}

/** Whether a step's r is 0, or as good as 0 in the picture. */
export function isSettled({ steps, scene }: Shot, index: number): boolean {
  return steps[index]?.infeasibility <= scene.negligible;
}

function once<Value>(work: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= work();
    return value;
  };
}

/** A trial is solved in the view's own worker, so that a drag fills neither the history of runs nor that of edits. */
export function useShot(
  { source, facts, course }: StudyProps,
  trial: Source | undefined,
  axes: Axes,
  window: Box | undefined,
): { readonly value?: Shot; readonly fault?: string } {
  const cursor = useCursor();
  const options = useWorkspace((workspace) => workspace.options);
  const rehearsal = useMemo(
    () => trial && once(() => illustrator.call("rehearse", trial, options).catch(() => undefined)),
    [trial, options],
  );
  const ask = useCallback(async (): Promise<Shot> => {
    const { steps = [], iterations = [], status } = (rehearsal ? await rehearsal() : course) ?? {};
    const at = stepUnder(rehearsal ? {} : cursor, steps);
    const request = { axes, steps: steps.slice(0, at + 1), window };
    const scene = await illustrator.call("scene", subjectOf(trial ?? source), request);
    const points = steps.map(({ y }) => pointOf((axis) => facts.objectiveSign * (y?.[axes[axis]] ?? 0)));
    return { scene, axes, steps, iterations, status, at, points };
  }, [source, facts, course, trial, rehearsal, cursor, axes, window]);
  return useLatest(ask);
}
