// The factor file. Three comment lines give the version, the shape and SDPA's x, which is −y. Then come the rows of V,
// block after block, so that NumPy's loadtxt and Octave's load read it as it is.

import type { BlockFactor } from "../../problem/factor.ts";
import type { BlockShape } from "../../problem/problem.ts";
import { sizeOfShape } from "../../problem/shapes.ts";

const VERSION = 1;
const ROWS_IN_PIECE = 256;

export function* factorPieces(
  blocks: readonly BlockShape[],
  y: Float64Array,
  V: BlockFactor,
): Generator<string> {
  const rank = blocks.reduce((most, { order }, k) => Math.max(most, order && V[k].length / order), 0);
  yield `# SDP Workbench factor, version ${VERSION}: X = VV'\n`;
  yield `# columns ${rank} blocks ${blocks.map(sizeOfShape).join(" ")}\n`;
  yield `# x ${y.map((value) => -value).join(" ")}\n`;
  for (const [k, { order }] of blocks.entries()) {
    const line = (i: number): string =>
      `${Array.from({ length: rank }, (_, j) => V[k][j * order + i]).join(" ")}\n`;
    for (let top = 0; top < order; top += ROWS_IN_PIECE) {
      yield Array.from({ length: Math.min(ROWS_IN_PIECE, order - top) }, (_, i) => line(top + i)).join("");
    }
  }
}
