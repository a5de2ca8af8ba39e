import { countBelow } from "../../problem/entries.ts";
import { InputError } from "../../problem/errors.ts";
import { LIMITS } from "../../problem/limits.ts";
import type { Block, Problem, RankOneTerm } from "../../problem/problem.ts";
import { asSdpa } from "../../problem/sdpa-form.ts";
import { sizeOfShape } from "../../problem/shapes.ts";

const PIECE_LENGTH = 1 << 16;

/** The problem in SDPA's sparse format, which reads back exactly. `comment` may have several lines. */
export function writeSdpa(problem: Problem, comment = ""): string {
  return [...sdpaPieces(problem, comment)].join("");
}

/** The same text in pieces, for a problem too large to hold as one string. */
export function* sdpaPieces(problem: Problem, comment = ""): Generator<string> {
  const { b, blocks } = asSdpa(problem);
  const dense = blocks.find(({ rankOne, order }) => rankOne.length > 0 && order > LIMITS.semidefiniteOrder);
  if (dense) {
    throw new InputError(
      `SDPA's format would spell out all entries of a rank-one matrix of order ${dense.order}, ` +
        `which is over the limit of ${LIMITS.semidefiniteOrder}.`,
    );
  }
  const comments = comment === "" ? [] : comment.split(/\r\n?|\n/).map((line) => `* ${line}`);
  const sizes = blocks.map(sizeOfShape);
  let piece = `${[...comments, b.length, blocks.length, sizes.join(" "), b.join(" ")].join("\n")}\n`;
  for (const { matrix, block } of partsByMatrix(blocks)) {
    for (const line of entryLines(blocks[block], matrix, `${matrix} ${block + 1}`)) {
      piece += line;
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = "";
    }
  }
  yield piece;
}

/** The pairs of matrix and block that hold anything, in the order that files have them. */
function partsByMatrix(blocks: readonly Block[]): { matrix: number; block: number }[] {
  const parts = blocks.flatMap(({ matrix, rankOne }, block) => {
    const present = new Set(matrix);
    for (const term of rankOne) present.add(term.matrix);
    return [...present].map((index) => ({ matrix: index, block }));
  });
  return parts.sort((p, q) => p.matrix - q.matrix);
}

function* entryLines(block: Block, matrix: number, prefix: string): Generator<string> {
  const line = (i: number, j: number, value: number) =>
    `${prefix} ${i + 1} ${j + 1} ${matrix === 0 ? -value : value}\n`;
  const { row, column, value, order } = block;
  const end = countBelow(block.matrix, matrix + 1);
  let k = countBelow(block.matrix, matrix);
  const terms = block.rankOne.filter((term) => term.matrix === matrix);
  if (terms.length === 0) {
    for (; k < end; k++) yield line(row[k], column[k], value[k]);
    return;
  }
  // SDPA has no rank-one terms, so they are multiplied out.
  for (let i = 0; i < order; i++) {
    for (let j = i; j < order; j++) {
      const sum = termsAt(terms, i, j) + (k < end && row[k] === i && column[k] === j ? value[k++] : 0);
      if (sum !== 0) yield line(i, j, sum);
    }
  }
}

function termsAt(terms: readonly RankOneTerm[], i: number, j: number): number {
  return terms.reduce((sum, { scale, vector }) => sum + scale * vector[i] * vector[j], 0);
}
