import { type Calls, type Fault, FaultError, type Reply, type Request } from "./messages.ts";
import type { Progress } from "./progress.ts";

export function faultIn(error: unknown): Fault {
  return error instanceof FaultError ? error.fault : { cause: "crash", message: String(error) };
}

/** A worker that is this slow to drop its work is quicker to replace. */
const ABANDON_WAIT_MS = 250;

/** The page's end of one worker. The worker starts when first called, and afresh after it has died. */
export class WorkerClient {
  onProgress: (progress: Progress) => void = () => undefined;
  private worker: Worker | undefined;
  private readonly pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private nextId = 0;

  /** Starts the worker ahead of its first call. */
  prepare(): Worker {
    this.worker ??= this.start();
    return this.worker;
  }

  /** Rejects with a FaultError. */
  call<Method extends keyof Calls>(
    method: Method,
    ...args: Parameters<Calls[Method]>
  ): Promise<Awaited<ReturnType<Calls[Method]>>> {
    return new Promise((resolve, reject) => {
      const request: Request = { id: this.nextId++, method, args };
      this.prepare().postMessage(request);
      this.pending.set(request.id, { resolve, reject });
    });
  }

  /** A call that has no answer. If the worker dies, the call that does have one reports it. */
  tell<Method extends "setPace" | "adjust" | "stopSearch">(
    method: Method,
    ...args: Parameters<Calls[Method]>
  ): void {
    this.call(method, ...args).catch(() => undefined);
  }

  /** Resolves, soon, with a worker that has nothing else to do. */
  async free(): Promise<void> {
    if (this.pending.size === 0) return;
    const timer = setTimeout(() => this.terminate(), ABANDON_WAIT_MS);
    await this.call("abandon").catch(() => undefined);
    clearTimeout(timer);
  }

  terminate(fault: Fault = { cause: "crash", message: "The work was interrupted." }): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(new FaultError(fault));
    this.pending.clear();
  }

  private start(): Worker {
    const worker = new Worker(new URL("./main.ts", import.meta.url), { type: "module", name: "solver" });
    const die = (message: string): void => {
      if (this.worker === worker) this.terminate({ cause: "crash", message });
    };
    worker.onerror = (event) => {
      event.preventDefault();
      die(event.message || "The solver's script could not be loaded.");
    };
    worker.onmessageerror = () => die("The solver's answer could not be received.");
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (this.worker !== worker) return;
      if (data.type === "alive")
        void navigator.locks.request(data.lock, () => die("The browser ended the worker."));
      else if (data.type === "progress") this.onProgress(data.progress);
      else this.settle(data);
    };
    return worker;
  }

  private settle(reply: Extract<Reply, { id: number }>): void {
    const call = this.pending.get(reply.id);
    this.pending.delete(reply.id);
    if (reply.type === "value") {
      call?.resolve(reply.value);
      return;
    }
    call?.reject(new FaultError(reply.fault));
    if (reply.fault.cause === "memory" || reply.fault.cause === "crash") this.terminate(reply.fault);
  }
}
