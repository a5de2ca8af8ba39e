/** The bytes at the start of memory that the board occupies. */
export const BOARD_BYTES = 1024;

// Each word that threads contend for has a cache line to itself.
const UNCLAIMED = 16;
const UNFINISHED = 32;
const FAILED = 48;
const JOB_OFFSET = 256;

/** How long an idle helper keeps polling before it sleeps: about the length of a serial stretch. */
const SPINS_BEFORE_SLEEP = 5000;

/** How long the solver's thread polls for a job's last tasks: about the length of a small one. */
const SPINS_BEFORE_YIELDING = 1000;

type Task = (...parameters: number[]) => unknown;

/**
 * Where threads find work. The solver's thread posts one job at a time: a kernel, its arguments and a
 * number of tasks. Every thread, that one included, claims tasks until none is left. So a helper that
 * starts late, or never, costs time and nothing else.
 */
export class JobBoard {
  private readonly counters: Int32Array;
  /** The kernel's number, the number of tasks, the number of arguments, and then the arguments. */
  private readonly job: Float64Array;
  private readonly names: readonly string[];
  private readonly kernels: readonly Task[];

  constructor(memory: WebAssembly.Memory, exports: WebAssembly.Exports) {
    this.counters = new Int32Array(memory.buffer, 0, JOB_OFFSET / 4);
    this.job = new Float64Array(memory.buffer, JOB_OFFSET, (BOARD_BYTES - JOB_OFFSET) / 8);
    this.names = Object.keys(exports);
    this.kernels = Object.values(exports) as Task[];
  }

  /** Runs `kernel(task, ...parameters)` for every task, and returns when all are done. */
  run(kernel: string, tasks: number, parameters: readonly (number | boolean)[]): void {
    const { counters, job } = this;
    job[0] = this.names.indexOf(kernel);
    job[1] = tasks;
    job[2] = parameters.length;
    for (let k = 0; k < parameters.length; k++) job[3 + k] = Number(parameters[k]);
    Atomics.store(counters, UNFINISHED, tasks);
    Atomics.store(counters, UNCLAIMED, tasks);
    Atomics.notify(counters, UNCLAIMED);
    this.work();
    // Only tasks under way remain. If one is slow to end, its thread has lost its core, and can have this one.
    for (let spins = 0, left = 1; left > 0; left = Atomics.load(counters, UNFINISHED)) {
      if (spins++ > SPINS_BEFORE_YIELDING) Atomics.wait(counters, UNFINISHED, left);
    }
    if (Atomics.exchange(counters, FAILED, 0)) throw new Error(`The kernel ${kernel} failed.`);
  }

  /** A helper's whole life. */
  serve(): never {
    for (;;) {
      this.work();
      let spins = SPINS_BEFORE_SLEEP;
      while (spins > 0 && Atomics.load(this.counters, UNCLAIMED) === 0) spins--;
      if (spins === 0) Atomics.wait(this.counters, UNCLAIMED, 0);
    }
  }

  private work(): void {
    const { counters, job } = this;
    for (let left = Atomics.load(counters, UNCLAIMED); left > 0; left = Atomics.load(counters, UNCLAIMED)) {
      if (Atomics.compareExchange(counters, UNCLAIMED, left, left - 1) !== left) continue;
      // The job is read after the claim: it cannot be replaced while this task is unfinished.
      const parameters = [job[1] - left];
      for (let k = 0; k < job[2]; k++) parameters.push(job[3 + k]);
      try {
        this.kernels[job[0]](...parameters);
      } catch {
        Atomics.store(counters, FAILED, 1);
      }
      if (Atomics.sub(counters, UNFINISHED, 1) === 1) Atomics.notify(counters, UNFINISHED);
    }
  }
}
