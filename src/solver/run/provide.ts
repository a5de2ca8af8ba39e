import { Engine } from "../../linalg/engine.ts";
import { checkMemory, mostBytes, refuseIfOutOfMemory, resultBytes } from "../memory.ts";
import type { Plan } from "../method.ts";
import { primalDualBytes } from "../primal-dual/plan.ts";
import type { Situation } from "./situation.ts";

/** With fewer flops than this in an iteration, a solve is over before a thread has started. */
const FLOPS_WORTH_THREADS = 1e8;

/**
 * An engine with the threads and memory for a run's first method, which can also grow to what the later ones need.
 * Throws an InputError if the problem does not fit.
 */
export async function provideEngine({ context, host }: Situation, plan: Plan): Promise<Engine> {
  const { problem, options } = context;
  const reduced = plan.reduction?.problem ?? problem;
  if (!plan.isFactored) checkMemory(problem, reduced, host);
  const threads = plan.flops < FLOPS_WORTH_THREADS || host.cores < 2 ? 1 : options.threads || host.cores;
  const precise =
    options.method === "dual-scaling"
      ? 0
      : primalDualBytes(reduced, true, threads, reduced.b.length ** 3 / 3);
  const engine = await Engine.open(
    mostBytes(problem, reduced, threads) + Math.max(precise, plan.bytes?.(threads) ?? 0),
    threads,
    host,
  ).catch(refuseIfOutOfMemory);
  const outside = plan.isFactored ? 0 : resultBytes(problem);
  engine.arena.limit = Math.min(engine.arena.limit, (host.availableMemory ?? Infinity) - outside);
  return engine;
}
