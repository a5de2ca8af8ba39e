// A constraint that has a position to itself is in no linear dependence, and setting it aside may leave others
// with one. Most problems are peeled down to nothing in this way, in a few passes over their entries.

import { seededRandom } from "../../../linalg/random.ts";
import { type EntryRange, entryRanges } from "../../../problem/entries.ts";
import type { Block } from "../../../problem/problem.ts";

/** Positions are hashed, to this many cells for each entry. A collision only keeps a constraint for another round. */
const CELLS_PER_ENTRY = 4;
const MOST_CELL_BITS = 26;
/** The rounds go on for as long as each sets aside this share of the entries. */
const WORTHWHILE = 1 / 8;

/** The cell of entry e's position, in a table whose length is a power of two. */
function cellOf(users: Uint8Array, { row, column }: Block, e: number, hash: number): number {
  return Math.imul((row[e] << 14) ^ column[e], hash) >>> (Math.clz32(users.length) + 1);
}

/** Counts, up to 2, the entries of a range in each cell. */
function countUsers(users: Uint8Array, block: Block, { from, to }: EntryRange, hash: number): void {
  for (let e = from; e < to; e++) {
    const cell = cellOf(users, block, e, hash);
    users[cell] = users[cell] === 0 ? 1 : 2;
  }
}

function hasOwnCell(users: Uint8Array, block: Block, { from, to }: EntryRange, hash: number): boolean {
  for (let e = from; e < to; e++) if (users[cellOf(users, block, e, hash)] === 1) return true;
  return false;
}

/** Clears the mark of each suspect that has a cell to itself in this block. Gives the entries of those that stay. */
function peelBlock(block: Block, suspect: Uint8Array, hash: number): number {
  const ranges = entryRanges(block).filter(({ matrix }) => suspect[matrix]);
  let entries = ranges.reduce((sum, { from, to }) => sum + to - from, 0);
  if (entries === 0) return 0;
  const users = new Uint8Array(
    2 ** Math.min(MOST_CELL_BITS, Math.ceil(Math.log2(CELLS_PER_ENTRY * entries))),
  );
  for (const range of ranges) countUsers(users, block, range, hash);
  for (const range of ranges) {
    if (!hasOwnCell(users, block, range, hash)) continue;
    suspect[range.matrix] = 0;
    entries -= range.to - range.from;
  }
  return entries;
}

/** Of the matrices that `suspect` marks, leaves marked only those that may be combinations of one another. */
export function peel(blocks: readonly Block[], suspect: Uint8Array): void {
  // What the light blocks clear need not be looked at in the heavy ones.
  const lightestFirst = blocks.toSorted((a, b) => a.value.length - b.value.length);
  const random = seededRandom(1);
  let left = blocks.reduce((sum, { value }) => sum + value.length, 0);
  for (let before = Infinity; left > 0 && left <= (1 - WORTHWHILE) * before; ) {
    const hash = (2 ** 32 * random()) | 1;
    before = left;
    left = lightestFirst.reduce((sum, block) => sum + peelBlock(block, suspect, hash), 0);
  }
}
