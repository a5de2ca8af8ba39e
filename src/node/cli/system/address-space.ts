import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import type { Host } from "../../../linalg/host.ts";

/*
 * Life under `ulimit -v`, which batch systems set. It caps address space, and V8 reserves far more of that than
 * it uses: 10 GB of guard pages round each WebAssembly memory, and most of 1 GB for each thread.
 */

const GIB = 2 ** 30;
const NO_GUARD_PAGES = "--disable-wasm-trap-handler";
/** A cap above this leaves room for the guard pages of every memory that a run makes. */
const AMPLE = 64 * GIB;
/** Threads get what is left after the largest solve, since one that finds no room aborts the process. */
const LARGEST_SOLVE = 6 * GIB;
/** For the JavaScript heap and the compilers to grow into. */
const HEADROOM = GIB / 8;
const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"] as const;

function procNumber(file: string, pattern: RegExp): number | undefined {
  try {
    const found = pattern.exec(readFileSync(`/proc/self/${file}`, "utf8"));
    return found ? Number(found[1]) : undefined;
  } catch {
    return undefined;
  }
}

const cap = procNumber("limits", /^Max address space +(\d+)/m) ?? Infinity;

/** The host, with no more threads and memory than the cap leaves room for. */
export function withinCap(host: Host): Host {
  if (cap >= AMPLE) return host;
  const free = Math.max(0, cap - 1024 * (procNumber("status", /^VmSize:\s+(\d+)/m) ?? 0) - HEADROOM);
  return {
    ...host,
    cores: Math.min(host.cores, 1 + Math.floor(Math.max(0, free - LARGEST_SOLVE) / GIB)),
    availableMemory: Math.min(host.availableMemory ?? Infinity, free),
  };
}

export function needsRestart(): boolean {
  if (cap >= AMPLE || process.execArgv.includes(NO_GUARD_PAGES)) return false;
  return process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES);
}

/** Whether a descriptor is still open, and is not one of the event loop's polls and counters. */
function isFile(descriptor: number): boolean {
  try {
    return !readlinkSync(`/proc/self/fd/${descriptor}`).startsWith("anon_inode:");
  } catch {
    return false;
  }
}

/** Each descriptor under its own number, for `/dev/fd/3`, the shell's `<(…)` and MPICH's line to its launcher. */
function openDescriptors(): (number | "ignore")[] {
  const open = readdirSync("/proc/self/fd").map(Number).filter(isFile);
  return Array.from({ length: Math.max(...open) + 1 }, (_, k) => (open.includes(k) ? k : "ignore"));
}

/** Runs this program again without guard pages, which only a new process can do, and ends as that one does. */
export async function restartWithoutGuardPages(): Promise<never> {
  const { spawn } = await import("node:child_process");
  const words = [NO_GUARD_PAGES, ...process.execArgv, ...process.argv.slice(1)];
  // The C library would also reserve 64 MB for each of the engine's own threads.
  const child = spawn(process.execPath, words, {
    stdio: openDescriptors(),
    env: { MALLOC_ARENA_MAX: "1", ...process.env },
  });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  return new Promise((_, reject) => {
    child.on("error", reject).on("exit", (code, signal) => {
      if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
      else process.exit(code ?? 0);
    });
  });
}
