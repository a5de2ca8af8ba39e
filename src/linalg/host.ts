/** What a helper thread needs to join a solve. It crosses to the thread by structured clone. */
export interface ThreadSetup {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** Counts from 1; the thread that runs the solver is 0. */
  readonly index: number;
  readonly scratch: number;
}

export interface Thread {
  terminate(): void;
}

/** The little that the solver asks of the platform under it. */
export interface Host {
  /** How many threads can share memory here: 1 on a page's main thread, or without cross-origin isolation. */
  readonly cores: number;
  /** The bytes that a solve may use, where that is known to be less than WebAssembly's 4 GiB. */
  readonly availableMemory?: number;
  /** Forgo fused multiply-add, whose rounding depends on the processor. */
  readonly reproducible?: boolean;
  /**
   * Evaluates the script `source` on a new thread and calls the `thread.serve(setup)` that it defines,
   * which never returns. Resolves once the thread no longer needs the caller's event loop to get there.
   */
  startThread(source: string, setup: ThreadSetup): Promise<Thread>;
}
