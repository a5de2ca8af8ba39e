import { useEffect, useState } from "react";

/** The latest value for each waiting setter, in the order in which they came. */
const waiting = new Map<(value: never) => void, unknown>();
let scheduled = false;

function nextTurn(): void {
  const [first] = waiting;
  scheduled = first !== undefined;
  if (!first) return;
  waiting.delete(first[0]);
  first[0](first[1] as never);
  requestAnimationFrame(nextTurn);
}

/**
 * Follows `value`, but only one user of this hook catches up in each frame. Recharts does its work in animation
 * frames, so four charts that changed together would make one long task.
 */
export function useInTurn<Value extends object>(value: Value): Value {
  const [shown, setShown] = useState(value);
  useEffect(() => {
    waiting.set(setShown, value);
    if (!scheduled) requestAnimationFrame(nextTurn);
    scheduled = true;
  }, [value]);
  return shown;
}
