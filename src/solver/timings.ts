/** Seconds by phase. A phase that runs inside another is not counted twice. */
export class Timings {
  readonly seconds: Record<string, number> = {};
  private readonly clock: () => number;
  private readonly start: number;
  private phase: string | undefined;
  private since = 0;

  constructor(clock = (): number => performance.now() / 1000) {
    this.clock = clock;
    this.start = clock();
  }

  get elapsed(): number {
    return this.clock() - this.start;
  }

  measure<T>(phase: string, work: () => T): T {
    const outer = this.phase;
    this.switchTo(phase);
    try {
      return work();
    } finally {
      this.switchTo(outer);
    }
  }

  private switchTo(phase: string | undefined): void {
    const now = this.clock();
    if (this.phase) this.seconds[this.phase] = (this.seconds[this.phase] ?? 0) + (now - this.since);
    this.phase = phase;
    this.since = now;
  }
}
