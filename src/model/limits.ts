import { Fault } from "./errors.ts";
import type { Solving } from "./solving.ts";

/** Sizes above which a model is refused. */
export const MODEL_LIMITS = {
  characters: 5_000_000,
  /** Rows times columns of one matrix, which may be sparse. */
  entries: 200_000_000,
  /** The numbers stored for one matrix: a nonzero constant, or the coefficient of an unknown. */
  terms: 10_000_000,
  unknowns: 5_000_000,
  /** Brackets, signs, loops, calls and cells within each other. */
  nesting: 100,
  /** Through the bodies of all loops together, from one solve to the next. */
  passes: 200_000,
  /** From one solve to the next. A step computes one term. */
  steps: 100_000_000,
  solves: 5000,
  /** Of a cell array or a structure, at all depths. */
  members: 500_000,
  indeterminates: 1000,
  degree: 1000,
  /** Of one polynomial, and the entries of a matrix of them. */
  monomials: 500_000,
  /** The monomials of one sum of squares, before symmetries split them. */
  gram: 2000,
} as const;

/** A script's own try and catch cannot go on after this. */
export class OverLimit extends Fault {}

export function grouped(count: number): string {
  return count < 1e15 ? String(count).replace(/\B(?=(\d{3})+$)/g, ",") : count.toPrecision(3);
}

export function checkLimit(limit: keyof typeof MODEL_LIMITS, count: number, what: string): void {
  if (count <= MODEL_LIMITS[limit]) return;
  throw new OverLimit(
    `${what.replace("#", grouped(count))}, and the limit is ${grouped(MODEL_LIMITS[limit])}.`,
  );
}

let stepsLeft = Infinity;

/** Counts work before it is done, so that no text, however short, can keep the compiler busy for long. */
export function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft >= 0) return;
  throw new OverLimit(
    `The model takes more than ${grouped(MODEL_LIMITS.steps)} steps to build, which is the limit. ` +
      "Make it smaller, or write one matrix expression in place of a loop.",
  );
}

/** Does `work`, which is synchronous, on a fresh allowance of steps. */
export function metered<T>(work: () => T, allowance: number = MODEL_LIMITS.steps): T {
  const outer = stepsLeft;
  stepsLeft = allowance;
  try {
    return work();
  } finally {
    stepsLeft = outer;
  }
}

/** Does `work` on an allowance that each solve renews. Other scripts may run while it waits. */
export function* meteredBetweenSolves<T>(
  work: Solving<T>,
  allowance: number = MODEL_LIMITS.steps,
): Solving<T> {
  let left = allowance;
  let reply: Parameters<typeof work.next>[0];
  for (;;) {
    const next = metered(() => {
      const reached = work.next(reply);
      left = stepsLeft;
      return reached;
    }, left);
    if (next.done) return next.value;
    reply = yield next.value;
    if (next.value.kind !== "pause") left = allowance;
  }
}
