import { Engine } from "../../linalg/engine.ts";
import type { Host } from "../../linalg/host.ts";
import { countBelow } from "../../problem/entries.ts";
import type { Problem } from "../../problem/problem.ts";
import { checkMemory, mostBytes, refuseIfOutOfMemory, resultBytes } from "../memory.ts";
import type { Options } from "../options.ts";
import { primalDualBytes } from "../primal-dual/plan.ts";
import type { LowRankPlan } from "./low-rank-plan.ts";

/** With fewer flops than this in an iteration, a solve is over before a thread has started. */
const FLOPS_WORTH_THREADS = 1e8;

/** With more than this, a second solve that is only a check is no longer over in a moment. */
const DEAR_FLOPS = 1e9;

/** About what an iteration of the low-rank method takes, for each entry of C and each row. */
const LOW_RANK_FLOPS = { entry: 4e3, row: 2e4 };

/** About what an iteration of dual scaling takes, with everything dense. */
function iterationFlops({ b, blocks }: Problem): number {
  return blocks.reduce(
    (sum, { kind, order, value }) =>
      sum + (kind === "diagonal" ? 0 : 2 * order ** 3 + 2 * b.length * value.length),
    b.length ** 3 / 3,
  );
}

export function isDear(problem: Problem): boolean {
  return iterationFlops(problem) > DEAR_FLOPS;
}

function threadsFor(flops: number, { threads }: Options, host: Host): number {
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
  const engine = await open(
    original,
    reduced,
    options,
    threadsFor(iterationFlops(reduced), options, host),
    host,
  );
  engine.arena.limit = Math.min(
    engine.arena.limit,
    (host.availableMemory ?? Infinity) - resultBytes(original),
  );
  return engine;
}

/** An engine for the low-rank method. It can also grow to what the methods that may follow it need. */
export async function provideLowRankEngine(
  { form, budget }: LowRankPlan,
  options: Options,
  host: Host,
): Promise<Engine> {
  const { problem } = form;
  const entries = problem.blocks.reduce((sum, { matrix }) => sum + countBelow(matrix, 1), 0);
  const flops = LOW_RANK_FLOPS.entry * entries + LOW_RANK_FLOPS.row * problem.b.length;
  // Threads that the user has asked for are started whenever the methods that may follow could use them.
  const threads = threadsFor(
    options.threads > 0 ? Math.max(flops, iterationFlops(problem)) : flops,
    options,
    host,
  );
  const engine = await open(problem, problem, options, threads, host);
  const outside = budget < Infinity ? resultBytes(problem) : 0;
  engine.arena.limit = Math.min(engine.arena.limit, (host.availableMemory ?? Infinity) - outside);
  return engine;
}

function open(
  original: Problem,
  reduced: Problem,
  { method }: Options,
  threads: number,
  host: Host,
): Promise<Engine> {
  const secondStage = method === "dual-scaling" ? 0 : primalDualBytes(reduced, true, threads);
  return Engine.open(mostBytes(original, reduced, threads) + secondStage, threads, host).catch(
    refuseIfOutOfMemory,
  );
}
