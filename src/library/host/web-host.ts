import type { Host, Thread, ThreadSetup } from "../../linalg/host.ts";

/** Appended to a thread's script. The first message is a ping; the second is the setup. */
const HANDSHAKE = `
self.onmessage = () => {
  self.onmessage = ({ data }) => {
    self.postMessage("serving");
    thread.serve(data);
  };
  self.postMessage("alive");
};`;

/** A browser ends a tab that takes too much, without warning. Only Chromium tells how much the device has. */
const ASSUMED_GIB = 8;
const TAB_SHARE = 0.75;

function exchange(worker: Worker, message: unknown): Promise<void> {
  return new Promise((resolve, reject) => {
    worker.onmessage = () => resolve();
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(`A solver thread could not start: ${event.message ?? "the browser refused it"}`));
    };
    worker.postMessage(message);
  });
}

/**
 * A nested worker needs its parent's event loop until it has answered a message, and the parent is about
 * to block in Atomics.wait. So the thread counts as started only once it has acknowledged its setup.
 */
async function startThread(source: string, setup: ThreadSetup): Promise<Thread> {
  const url = URL.createObjectURL(new Blob([source, HANDSHAKE], { type: "text/javascript" }));
  let worker: Worker | undefined;
  try {
    worker = new Worker(url, { name: "solver thread" });
    await exchange(worker, "ping");
    await exchange(worker, setup);
    return worker;
  } catch (error) {
    worker?.terminate();
    throw error;
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** Memory can be shared only under cross-origin isolation, and a page's main thread may not wait on it. */
export const webHost: Host = {
  get cores(): number {
    const mayUseThreads = globalThis.crossOriginIsolated && typeof document === "undefined";
    return mayUseThreads ? navigator.hardwareConcurrency || 1 : 1;
  },
  get availableMemory(): number {
    const { deviceMemory = ASSUMED_GIB } = navigator as { deviceMemory?: number };
    return TAB_SHARE * deviceMemory * 2 ** 30;
  },
  startThread,
};
