import { availableParallelism, totalmem } from "node:os";
import type { Host } from "../linalg/host.ts";

export const nodeHost: Host = {
  cores: availableParallelism(),

  // Under a container's or a batch job's cap, touching more memory ends the process without a word.
  availableMemory: Math.min(process.constrainedMemory() || Infinity, totalmem()),

  async startThread(source, setup) {
    const { Worker } = await import("node:worker_threads");
    // The script runs as CommonJS or as a module, whichever the process prefers; import() suits both.
    const script = `${source}\nimport("node:worker_threads").then((t) => thread.serve(t.workerData));`;
    const worker = new Worker(script, { eval: true, workerData: setup, execArgv: [] });
    // A helper that cannot start leaves its tasks to the others, and an idle one keeps no process alive.
    worker.on("error", () => {});
    worker.unref();
    return { terminate: () => void worker.terminate() };
  },
};
