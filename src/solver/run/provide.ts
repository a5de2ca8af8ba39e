import { Engine } from "../../linalg/engine.ts";
import type { Host } from "../../linalg/host.ts";
import type { Problem } from "../../problem/problem.ts";
import { checkMemory, mostBytes, refuseIfOutOfMemory, resultBytes } from "../memory.ts";
import type { Options } from "../options.ts";
import { primalDualBytes } from "../primal-dual/plan.ts";

/** With fewer flops than this in an iteration, a solve is over before a thread has started. */
const FLOPS_WORTH_THREADS = 1e8;

/** About what an iteration of dual scaling takes, with everything dense. */
export function iterationFlops({ b, blocks }: Problem): number {
  return blocks.reduce(
    (sum, { kind, order, value }) =>
      sum + (kind === "diagonal" ? 0 : 2 * order ** 3 + 2 * b.length * value.length),
    b.length ** 3 / 3,
  );
}

function threadsFor(problem: Problem, { threads }: Options, host: Host): number {
  return iterationFlops(problem) < FLOPS_WORTH_THREADS || host.cores < 2 ? 1 : threads || host.cores;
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
  const secondStage = options.method === "dual-scaling" ? 0 : primalDualBytes(reduced, true, threads);
  const engine = await Engine.open(mostBytes(original, reduced, threads) + secondStage, threads, host).catch(
    refuseIfOutOfMemory,
  );
  engine.arena.limit = Math.min(
    engine.arena.limit,
    (host.availableMemory ?? Infinity) - resultBytes(original),
  );
  return engine;
}
