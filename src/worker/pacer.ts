import { yieldToEvents } from "../library/host/events.ts";
import type { Pace } from "./progress.ts";

/** Iterations of a small problem cost less than a look at the messages, so they run this long between looks. */
const DEAF_MS = 10;

/** Decides when the next iteration may start, and times the run without its pauses. */
export class Pacer {
  /** How many more iterations may be made. */
  private allowance = 0;
  private stopped = false;
  private wake: (() => void) | undefined;
  private origin = performance.now();
  private listenedAt = this.origin;

  get seconds(): number {
    return (performance.now() - this.origin) / 1000;
  }

  set(pace: Pace): void {
    if (pace === "stop") this.stopped = true;
    else if (pace === "step") this.allowance = this.allowance === Infinity ? 1 : this.allowance + 1;
    else this.allowance = pace === "run" ? Infinity : 0;
    this.wake?.();
  }

  restartClock(): void {
    this.origin = performance.now();
  }

  /** Looks at the messages, but waits for no step. */
  async isStopped(): Promise<boolean> {
    await yieldToEvents();
    return this.stopped;
  }

  /** Resolves to true when an iteration is due, and to false once the run is to stop. */
  async turn(): Promise<boolean> {
    if (this.allowance !== Infinity || performance.now() > this.listenedAt + DEAF_MS) {
      await yieldToEvents();
      this.listenedAt = performance.now();
    }
    while (this.allowance === 0 && !this.stopped) {
      const pausedAt = performance.now();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      this.origin += performance.now() - pausedAt;
    }
    this.allowance--;
    return !this.stopped;
  }
}
