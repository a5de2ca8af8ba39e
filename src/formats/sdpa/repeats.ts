import type { Repeat } from "../../problem/builder.ts";
import { plural } from "../../problem/describe.ts";
import { CHOOSE_A_RULE, type Duplicates } from "../duplicates.ts";
import { SdpaError } from "./errors.ts";

/** (i, j) and (j, i) with one value are one entry. Any other repeat needs `duplicates`. */
export class RepeatRule {
  private readonly duplicates: Duplicates | undefined;
  private mirrors = 0;
  private settled = 0;
  /** The refused pair that a reader of the file meets first. */
  private refused: readonly [Repeat, Repeat] | undefined;

  constructor(duplicates: Duplicates | undefined) {
    this.duplicates = duplicates;
  }

  merge(repeats: readonly Repeat[]): number {
    const [first, second] = repeats;
    const mirrored = first.mirrored !== second.mirrored && first.value === second.value;
    if (mirrored && repeats.length === 2) {
      this.mirrors++;
      return first.value;
    }
    this.settled++;
    if (this.duplicates === "sum") return sumOfRepeats(repeats);
    const culprit = repeats[mirrored ? 2 : 1];
    if (!this.duplicates && culprit.origin < (this.refused?.[1].origin ?? Infinity)) {
      this.refused = [first, culprit];
    }
    return repeats[repeats.length - 1].value;
  }

  /** Throws for a repeat that nothing settles, and otherwise says what was merged. */
  conclude(): string[] {
    if (this.refused) {
      const [line, otherLine] = [this.refused[1].origin, this.refused[0].origin];
      const message =
        `Lines ${otherLine} and ${line} give the same position, and solvers disagree on what that means. ` +
        `Keep one of them, or ${CHOOSE_A_RULE}.`;
      throw new SdpaError("repeated-entry", message, { line, otherLine });
    }
    const mirrors = `${plural(this.mirrors, "entry is", "entries are")} given in both triangles; each counts once.`;
    const settled =
      `${plural(this.settled, "position is", "positions are")} given more than once; ` +
      (this.duplicates === "sum" ? "the values were added up." : "the last value was kept.");
    return [...(this.mirrors > 0 ? [mirrors] : []), ...(this.settled > 0 ? [settled] : [])];
  }
}

/** Each triangle is added up by itself; where the two agree, they are mirror images and count once. */
function sumOfRepeats(repeats: readonly Repeat[]): number {
  const sums = [0, 0];
  for (const { mirrored, value } of repeats) sums[Number(mirrored)] += value;
  const sum = sums[0] === sums[1] ? sums[0] : sums[0] + sums[1];
  if (Number.isFinite(sum)) return sum;
  const line = repeats[repeats.length - 1].origin;
  throw new SdpaError("number", "The sum of this entry and its repeats is too large for double precision.", {
    line,
  });
}
