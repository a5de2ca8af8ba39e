/** Seconds by phase. A phase that runs inside another is not counted twice. */
export class Timings {
  readonly seconds: Record<string, number> = {};
  private readonly start = performance.now();
  private phase: string | undefined;
  private since = 0;

  get elapsed(): number {
    return (performance.now() - this.start) / 1000;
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
    const now = performance.now();
    if (this.phase) this.seconds[this.phase] = (this.seconds[this.phase] ?? 0) + (now - this.since) / 1000;
    this.phase = phase;
    this.since = now;
  }
}
