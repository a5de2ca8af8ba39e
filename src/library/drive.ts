import type { Iteration, Result } from "../solver/result.ts";
import type { Run } from "../solver/run/run.ts";
import { yieldToEvents } from "./host/events.ts";

/** The longest that quick iterations keep the event loop waiting, in milliseconds. */
const TIME_SLICE = 20;

export interface Watcher {
  onIteration?(iteration: Iteration): void;
  /** Asked once after each iteration. */
  shouldStop(): boolean;
  /** Awaited after the last iteration, and before the result is measured. */
  beforeFinish?(): Promise<void>;
}

/** Steps a run until it is over or is to stop, and gives its result. The run is disposed of, whatever happens. */
export async function drive(run: Run, { onIteration, shouldStop, beforeFinish }: Watcher): Promise<Result> {
  try {
    let sliceEnd = Date.now() + TIME_SLICE;
    for (let iteration = run.step(); iteration; iteration = run.step()) {
      onIteration?.(iteration);
      if (Date.now() >= sliceEnd) {
        await yieldToEvents();
        sliceEnd = Date.now() + TIME_SLICE;
      }
      if (shouldStop()) break;
    }
    await beforeFinish?.();
    return run.finish();
  } finally {
    run.dispose();
  }
}
