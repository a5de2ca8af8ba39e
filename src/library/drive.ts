import type { Iteration } from "../solver/result.ts";
import type { Run } from "../solver/run/run.ts";
import { yieldToEvents } from "./events.ts";

/** The longest that quick iterations keep the event loop waiting, in milliseconds. */
const TIME_SLICE = 20;

/** Steps a run until it is over, or until `shouldStop`, which is asked once after each iteration. */
export async function drive(
  run: Run,
  onIteration: (iteration: Iteration) => void,
  shouldStop: () => boolean,
): Promise<void> {
  let sliceEnd = Date.now() + TIME_SLICE;
  for (let iteration = run.step(); iteration; iteration = run.step()) {
    onIteration(iteration);
    if (Date.now() >= sliceEnd) {
      await yieldToEvents();
      sliceEnd = Date.now() + TIME_SLICE;
    }
    if (shouldStop()) return;
  }
}
