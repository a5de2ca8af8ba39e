import type { Scalapack } from "./scalapack.ts";

/** What a rank is about to do together with the others. */
export const STEP = { decide: 1, share: 2, factor: 3, solve: 4, leave: 5, fail: 6 } as const;

/** Doubles in one message, well within what a 32-bit count of bytes allows. */
const MESSAGE_LENGTH = 2 ** 26;

/** The slots that each rank fills at a meeting: its step, its checksum and its value. */
const SLOTS = 3;

/** Another rank has failed, and it is the one to say why. */
export class RankFailed extends Error {
  override readonly name = "RankFailed";
}

/**
 * The ranks, as a BLACS grid of one column. Every collective operation opens with a meeting, which is the same
 * message for all of them. So a rank that has failed, or gone its own way, is noticed there, and none is left
 * waiting in a call that the others never make.
 */
export class Grid {
  readonly rank: number;
  readonly size: number;
  readonly context: number;
  readonly library: Scalapack;
  /** The lowest rank that has failed, once a meeting has shown one. */
  failedRank: number | undefined;

  constructor(library: Scalapack) {
    const [rank, size, context] = [0, 1, 2].map(() => new Int32Array(1));
    library.Cblacs_pinfo(rank, size);
    library.Cblacs_get(-1, 0, context);
    library.Cblacs_gridinit(context, "R", size[0], 1);
    this.library = library;
    [this.rank, this.size, this.context] = [rank[0], size[0], context[0]];
  }

  /** Waits for all ranks, and gives each one's value. They must agree on the step and on the checksum. */
  meet(step: number, checksum = 0, value = 0): number[] {
    const slots = new Float64Array(SLOTS * this.size);
    slots.set([step, checksum, value], SLOTS * this.rank);
    this.sum(slots);
    const column = (slot: number): number[] =>
      Array.from({ length: this.size }, (_, rank) => slots[SLOTS * rank + slot]);
    const failed = column(0).indexOf(STEP.fail);
    if (failed >= 0) {
      this.failedRank = failed;
      throw new RankFailed(`Rank ${failed} has failed.`);
    }
    if (![0, 1].every((slot) => column(slot).every((entry) => Object.is(entry, slots[slot])))) {
      throw new Error("The ranks no longer agree. Give them all the same version and options.");
    }
    return column(2);
  }

  /** Replaces x by its sum over the ranks. */
  sum(x: Float64Array): void {
    this.library.Cdgsum2d(this.context, "A", " ", x.length, 1, x, x.length, -1, -1);
  }

  /** Replaces x by the first rank's. */
  broadcast(x: Float64Array): void {
    for (let start = 0; start < x.length; start += MESSAGE_LENGTH) {
      const part = x.subarray(start, start + MESSAGE_LENGTH);
      if (this.rank === 0) this.library.Cdgebs2d(this.context, "A", " ", part.length, 1, part, part.length);
      else this.library.Cdgebr2d(this.context, "A", " ", part.length, 1, part, part.length, 0, 0);
    }
  }
}
