import { Engine } from "../../linalg/engine.ts";
import type { Host } from "../../linalg/host.ts";
import type { Problem } from "../../problem/problem.ts";
import { checkMemory, mostBytes, refuseIfOutOfMemory, resultBytes } from "../memory.ts";
import type { Options } from "../options.ts";

/** With fewer flops than this in an iteration, a solve is over before a thread has started. */
const FLOPS_WORTH_THREADS = 1e8;

function threadsFor({ b, blocks }: Problem, { threads }: Options, host: Host): number {
  const flops = blocks.reduce(
    (sum, { kind, order, value }) =>
      sum + (kind === "diagonal" ? 0 : 2 * order ** 3 + 2 * b.length * value.length),
    b.length ** 3 / 3,
  );
  return flops < FLOPS_WORTH_THREADS || host.cores < 2 ? 1 : threads || host.cores;
}

/** An engine with the threads and memory for a presolved problem. Throws an InputError if it does not fit. */
export async function provideEngine(
  original: Problem,
  reduced: Problem,
  options: Options,
  host: Host,
): Promise<Engine> {
  checkMemory(original, reduced, host);
  const threads = threadsFor(reduced, options, host);
  const engine = await Engine.open(mostBytes(original, reduced, threads), threads, host).catch(
    refuseIfOutOfMemory,
  );
  engine.arena.limit = Math.min(
    engine.arena.limit,
    (host.availableMemory ?? Infinity) - resultBytes(original),
  );
  return engine;
}
