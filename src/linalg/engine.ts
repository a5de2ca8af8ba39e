import { binaryOf, explainCompileError } from "../kernels/binary.ts";
import { type Kernels, RELAXED_SIMD, SIMD, THREAD_SCRIPT } from "../kernels/generated/kernels.ts";
import { ADDRESSABLE_BYTES, Arena, reserveMemory } from "./arena.ts";
import type { Host, Thread } from "./host.ts";
import { BOARD_BYTES, JobBoard } from "./job-board.ts";

/** What each thread needs for packed panels and temporaries; kernels/assembly/scratch.ts lays it out. */
const SCRATCH_BYTES = 2 * 2 ** 20;

/** Below this many flops, a job is over before a second thread could help. */
export const FLOPS_WORTH_SHARING = 2e5;

/** Every engine can grow to this size, and one that stayed within it is kept for the next solve. */
const REUSABLE_BYTES = 128 * 2 ** 20;

type TaskKernel = {
  [Name in keyof Kernels]: Kernels[Name] extends (task: number, ...rest: never[]) => void ? Name : never;
}[keyof Kernels];

type TaskArguments<Name extends TaskKernel> = Kernels[Name] extends (
  task: number,
  ...rest: infer Rest
) => void
  ? Rest
  : never;

const compiled = new Map<boolean, Promise<WebAssembly.Module>>();
let idle: Engine | undefined;
let lent: Engine | undefined;

/** The relaxed-SIMD build where it is wanted and the platform takes it, and the plain one elsewhere. */
function compileKernels(reproducible: boolean): Promise<WebAssembly.Module> {
  let module = compiled.get(reproducible);
  if (!module) {
    const relaxed = binaryOf(RELAXED_SIMD);
    const binary = !reproducible && WebAssembly.validate(relaxed) ? relaxed : binaryOf(SIMD);
    module = WebAssembly.compile(binary).catch(explainCompileError);
    compiled.set(reproducible, module);
  }
  return module;
}

/** One solve's memory, kernels and threads. Solves that overlap in time have an engine each. */
export class Engine {
  readonly kernels: Kernels;
  readonly arena: Arena;
  private readonly threadsWanted: number;
  private readonly board: JobBoard;
  private readonly capacity: number;
  private readonly base: number;
  private readonly helpers: Thread[] = [];

  private constructor(
    memory: WebAssembly.Memory,
    instance: WebAssembly.Instance,
    threads: number,
    capacity: number,
  ) {
    this.kernels = instance.exports as unknown as Kernels;
    this.kernels.enterThread(0, BOARD_BYTES);
    this.threadsWanted = threads;
    this.capacity = capacity;
    this.base = BOARD_BYTES + threads * SCRATCH_BYTES;
    this.board = new JobBoard(memory, instance.exports);
    this.arena = new Arena(memory, this.kernels, this.base, capacity);
  }

  /** The threads that have started, the caller's included. They are numbered from 0, without gaps. */
  get threads(): number {
    return 1 + this.helpers.length;
  }

  /** An engine that can grow to `bytes`, within the host's means. Call `close` when done with it. */
  static async open(bytes: number, threads = 1, host?: Host): Promise<Engine> {
    const wanted = Math.min(ADDRESSABLE_BYTES, Math.max(REUSABLE_BYTES, bytes + threads * SCRATCH_BYTES));
    let engine = idle;
    if (engine?.threadsWanted === threads && engine.capacity >= wanted && !host?.reproducible)
      idle = undefined;
    else engine = await Engine.create(wanted, threads, host);
    engine.arena.limit = Math.min(engine.capacity, host?.availableMemory ?? Infinity);
    return engine;
  }

  /** Lends `work` an engine at once. It has one thread, and rounds alike on every processor. */
  static borrow<T>(bytes: number, work: (engine: Engine) => T): T {
    const engine = lent && lent.arena.free >= bytes ? lent : Engine.createNow(bytes);
    if (engine.capacity <= REUSABLE_BYTES) lent = engine;
    return engine.arena.scoped(() => work(engine));
  }

  private static createNow(bytes: number): Engine {
    const wanted = Math.min(ADDRESSABLE_BYTES, Math.max(REUSABLE_BYTES, bytes + 2 * SCRATCH_BYTES));
    const [memory, capacity] = reserveMemory(BOARD_BYTES + SCRATCH_BYTES, wanted);
    try {
      const instance = new WebAssembly.Instance(new WebAssembly.Module(binaryOf(SIMD)), { env: { memory } });
      return new Engine(memory, instance, 1, capacity);
    } catch (error) {
      return explainCompileError(error);
    }
  }

  private static async create(bytes: number, threads: number, host?: Host): Promise<Engine> {
    const module = await compileKernels(host?.reproducible ?? false);
    const [memory, capacity] = reserveMemory(BOARD_BYTES + threads * SCRATCH_BYTES, bytes);
    const instance = await WebAssembly.instantiate(module, { env: { memory } });
    const engine = new Engine(memory, instance, threads, capacity);
    const starting: Promise<Thread>[] = [];
    for (let index = 1; host && index < threads; index++) {
      const scratch = BOARD_BYTES + index * SCRATCH_BYTES;
      starting.push(host.startThread(THREAD_SCRIPT, { module, memory, index, scratch }));
    }
    // The solve goes on without a helper that fails to start, and without those after it, whose numbers
    // would lie beyond the workspace that is kept for each thread.
    for (const [k, outcome] of (await Promise.allSettled(starting)).entries()) {
      if (outcome.status === "rejected") continue;
      if (k === engine.helpers.length) engine.helpers.push(outcome.value);
      else outcome.value.terminate();
    }
    return engine;
  }

  /**
   * Runs a kernel once for each task, on all threads if the job's `flops` warrant it. How a job is cut
   * into tasks never depends on the number of threads, so neither does the answer.
   */
  share<Name extends TaskKernel>(
    name: Name,
    tasks: number,
    flops: number,
    ...rest: TaskArguments<Name>
  ): void {
    if (this.helpers.length > 0 && tasks > 1 && flops >= FLOPS_WORTH_SHARING) {
      this.board.run(name, tasks, rest as number[]);
      return;
    }
    const kernel = this.kernels[name] as (...parameters: unknown[]) => void;
    for (let task = 0; task < tasks; task++) kernel(task, ...rest);
  }

  close(): void {
    this.arena.release(this.base);
    const retired = this.arena.peak <= REUSABLE_BYTES ? idle : this;
    if (retired !== this) idle = this;
    for (const helper of retired?.helpers ?? []) helper.terminate();
  }
}
