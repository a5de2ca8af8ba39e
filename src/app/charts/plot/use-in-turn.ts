import { useEffect, useState } from "react";
import { flushSync } from "react-dom";

const waiting: (() => void)[] = [];

function serve(): void {
  const [redraw] = waiting.splice(0, 1);
  if (waiting.length > 0) setTimeout(serve);
  flushSync(redraw);
}

/**
 * Follows a value, but in a task of its own, and skips what is overtaken while it waits. Recharts redraws in one
 * piece, so several plots that changed together would otherwise hold the page's thread for the sum of their times.
 */
export function useInTurn<Value>(value: Value): Value | undefined {
  const [shown, setShown] = useState<Value>();
  const [turn] = useState(() => ({ value, redraw: (): void => setShown(() => turn.value) }));
  useEffect(() => {
    turn.value = value;
    if (waiting.length === 0) setTimeout(serve);
    if (!waiting.includes(turn.redraw)) waiting.push(turn.redraw);
  }, [turn, value]);
  return shown;
}
