/** What the Geometry and Matrices views share: their problem, and a way to keep asking the worker about it. */
import { useEffect, useRef, useState } from "react";
import type { Course, Source, Subject } from "../../worker/messages.ts";
import type { Facts } from "../../worker/progress.ts";

export interface StudyProps {
  /** The same object for as long as the problem is the same. */
  readonly source: Source;
  readonly facts: Facts;
  /** The latest run of this very problem. */
  readonly course?: Course;
  /** The user's name for a variable, counted from 0. */
  nameOf(variable: number): string;
}

const keys = new WeakMap<Source, number>();
let nextKey = 0;

export function subjectOf(source: Source): Subject {
  const key = keys.get(source) ?? nextKey++;
  keys.set(source, key);
  return { key, source };
}

interface Latest<Value> {
  readonly value?: Value;
  readonly fault?: string;
}

/**
 * The latest answer to a question that changes faster than it can be answered. One is asked at a time, those that
 * were overtaken meanwhile are skipped, and every answer is shown: so a drag neither lags nor freezes.
 */
export function useLatest<Value>(ask: () => Promise<Value>): Latest<Value> {
  const [latest, setLatest] = useState<Latest<Value>>({});
  const line = useRef<{ next?: () => Promise<Value>; busy?: boolean }>({}).current;
  useEffect(() => {
    const serve = async (): Promise<void> => {
      line.busy = true;
      for (let next = line.next; next; next = line.next) {
        line.next = undefined;
        setLatest(
          await next().then(
            (value) => ({ value }),
            (error: Error) => ({ fault: error.message }),
          ),
        );
      }
      line.busy = false;
    };
    line.next = ask;
    if (!line.busy) void serve();
  }, [ask, line]);
  return latest;
}
