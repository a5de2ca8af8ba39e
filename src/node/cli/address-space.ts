import { readFileSync } from "node:fs";

const NO_GUARD_PAGES = "--disable-wasm-trap-handler";
/** Enough for the guard pages of every memory that a run makes. */
const AMPLE_BYTES = 64 * 2 ** 30;

/**
 * V8 surrounds each WebAssembly memory with 10 GB of guard pages. They use no memory, but they count against
 * `ulimit -v`, which batch systems set, and then even the smallest problem fails.
 */
export function lacksAddressSpace(): boolean {
  if (process.platform !== "linux" || process.execArgv.includes(NO_GUARD_PAGES)) return false;
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1];
    return Number(limit) < AMPLE_BYTES && process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES);
  } catch {
    return false;
  }
}

/** Runs this program again without guard pages, which only a new process can do, and ends as that one does. */
export async function restartWithoutGuardPages(): Promise<never> {
  const { spawn } = await import("node:child_process");
  const words = [NO_GUARD_PAGES, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  return new Promise((_, reject) => {
    child.on("error", reject).on("exit", (code, signal) => {
      if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
      else process.exit(code ?? 0);
    });
  });
}
