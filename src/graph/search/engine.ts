import { binaryOf, explainCompileError } from "../../kernels/binary.ts";
import { type Kernels, RELAXED_SIMD, SIMD, THREAD_SCRIPT } from "../../kernels/generated/search.ts";
import { Arena, reserveMemory } from "../../linalg/arena.ts";
import type { Host, Thread } from "../../linalg/host.ts";
import { BOARD_BYTES, JobBoard } from "../../linalg/job-board.ts";

/** Of the area that kernels/assembly/scratch.ts lays out, these kernels use only the packed panels. */
const SCRATCH_BYTES = 2 ** 20;

const MOST_BYTES = 2 ** 31;

type TaskKernel = "annealChain" | "tightenNode" | "walkCliques";

let compiled: Promise<WebAssembly.Module> | undefined;

function compileKernels(): Promise<WebAssembly.Module> {
  const relaxed = binaryOf(RELAXED_SIMD);
  return WebAssembly.compile(WebAssembly.validate(relaxed) ? relaxed : binaryOf(SIMD)).catch(
    explainCompileError,
  );
}

/** One search's memory, kernels and threads. It begins on one thread, since most searches are over at once. */
export class SearchEngine {
  readonly kernels: Kernels;
  readonly arena: Arena;
  private readonly module: WebAssembly.Module;
  private readonly memory: WebAssembly.Memory;
  private readonly board: JobBoard;
  /** The addresses of a job's tasks. */
  private readonly tasks: Uint32Array;
  private readonly threadsWanted: number;
  private helpers: Thread[] = [];

  private constructor(
    module: WebAssembly.Module,
    memory: WebAssembly.Memory,
    { exports }: WebAssembly.Instance,
    threads: number,
    bytes: number,
  ) {
    this.module = module;
    this.memory = memory;
    this.threadsWanted = threads;
    this.kernels = exports as unknown as Kernels;
    this.kernels.enterThread(0, BOARD_BYTES);
    this.board = new JobBoard(memory, exports);
    this.arena = new Arena(memory, this.kernels, BOARD_BYTES + threads * SCRATCH_BYTES, bytes);
    this.tasks = this.arena.integers(2 * threads);
  }

  static async open(threads: number, host: Host): Promise<SearchEngine> {
    compiled ??= compileKernels();
    const module = await compiled;
    const [memory, capacity] = reserveMemory(BOARD_BYTES + threads * SCRATCH_BYTES, MOST_BYTES);
    const instance = await WebAssembly.instantiate(module, { env: { memory } });
    return new SearchEngine(
      module,
      memory,
      instance,
      threads,
      Math.min(capacity, host.availableMemory ?? Infinity),
    );
  }

  get threads(): number {
    return 1 + this.helpers.length;
  }

  /** How many tasks a job should have: more than there are threads, since tasks differ in length. */
  get width(): number {
    return this.threads === 1 ? 1 : 2 * this.threads;
  }

  /** The search goes on without a helper that fails to start. */
  async startHelpers(host: Host): Promise<void> {
    const { module, memory } = this;
    const starting = Array.from({ length: this.threadsWanted - 1 }, (_, k) =>
      host.startThread(THREAD_SCRIPT, {
        module,
        memory,
        index: k + 1,
        scratch: BOARD_BYTES + (k + 1) * SCRATCH_BYTES,
      }),
    );
    const outcomes = await Promise.allSettled(starting);
    this.helpers = outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
  }

  /** Runs a kernel on each of at most `width` states in the arena. */
  share(name: TaskKernel, states: readonly { readonly address: number }[], ...rest: number[]): void {
    this.tasks.set(states.map(({ address }) => address));
    const parameters = [this.tasks.byteOffset, ...rest];
    if (states.length > 1) this.board.run(name, states.length, parameters);
    else (this.kernels[name] as (...parameters: number[]) => void)(0, ...parameters);
  }

  close(): void {
    for (const helper of this.helpers) helper.terminate();
  }
}
