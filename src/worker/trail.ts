import type { Iteration, Step } from "../solver/result.ts";
import type { RunStep } from "./progress.ts";

/** Within a long iteration, the steps so far are sent this often. */
const STREAM_MS = 100;

/** Collects a run's steps for the page. A message for each would cost as much as a small corrector does. */
export class Trail {
  private readonly waiting: RunStep[] = [];
  private sentAt = performance.now();
  private last: Omit<RunStep, "trustRadius"> | undefined;

  constructor(
    /** What the solver's own record of a step leaves out. */
    private readonly state: () => Pick<RunStep, "trustRadius" | "y">,
    private readonly send: (steps: readonly RunStep[]) => void,
  ) {}

  add(step: Step): void {
    this.keep(step);
    if (performance.now() > this.sentAt + STREAM_MS) this.send(this.take());
  }

  /** The iteration's steps that have not been sent. One that reported none is itself a step, or a starting point. */
  close({ event, ...record }: Iteration): readonly RunStep[] {
    if (this.last?.iteration !== record.iteration) {
      const starts = record.method !== this.last?.method || (event !== undefined && record.step === 0);
      this.keep({ ...record, kind: starts ? "start" : "whole" });
    }
    return this.take();
  }

  private keep(step: Omit<RunStep, "trustRadius">): void {
    this.last = step;
    this.waiting.push({ ...step, ...this.state() });
  }

  private take(): RunStep[] {
    this.sentAt = performance.now();
    return this.waiting.splice(0);
  }
}
