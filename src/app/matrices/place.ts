import type { Position } from "../../worker/typeset.ts";

/** The objective, or one entry. */
export type Place = Position | "objective";

/** An entry and its mirror image are one place. */
export function samePlace(p: Place, q: Place): boolean {
  if (p === "objective" || q === "objective") return p === q;
  const mirrored = p.row === q.column && p.column === q.row;
  return (
    p.matrix === q.matrix && p.block === q.block && (mirrored || (p.row === q.row && p.column === q.column))
  );
}

/** Ties the typeset problem to the text that it came from. */
export interface Linking {
  /** What stands under the text's cursor. */
  readonly lit: readonly Place[];
  reveal(place: Place): void;
}
