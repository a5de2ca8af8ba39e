// A rotated cone (u, v, x) as the second-order cone (u + v/2, u − v/2, x): the squares of those two differ by 2uv, and
// halving rounds nothing.
import { BlockBuilder } from "./builder.ts";
import type { Block } from "./problem.ts";

/** Any other block comes back as it is. */
export function unrotated(block: Block): Block {
  const { kind, order, starts = [], matrix, row, value } = block;
  if (kind !== "rotated") return block;
  const builder = new BlockBuilder([{ ...block, kind: "second-order" }], 2 * value.length);
  const role = new Uint8Array(order + 2);
  for (const from of starts) role.set([1, 2], from);
  for (let e = 0; e < value.length; e++) {
    const add = (i: number, share: number): void => builder.add(0, matrix[e], i, i, share * value[e]);
    const i = row[e];
    add(i, role[i] === 2 ? -1 / 2 : 1);
    if (role[i] === 1) add(i + 1, 1);
    if (role[i] === 2) add(i - 1, 1 / 2);
  }
  return builder.build()[0];
}

function mixed(
  { kind, starts = new Int32Array() }: Block,
  x: Float64Array,
  weights: readonly number[],
): Float64Array {
  if (kind !== "rotated") return x;
  const result = x.slice();
  for (const i of starts.subarray(0, -1)) {
    result[i] = weights[0] * x[i] + weights[1] * x[i + 1];
    result[i + 1] = weights[2] * x[i] + weights[3] * x[i + 1];
  }
  return result;
}

/** The x of a block, from that of `unrotated(block)`. */
export function rotatedMultiplier(block: Block, x: Float64Array): Float64Array {
  return mixed(block, x, [1, 1, 1 / 2, -1 / 2]);
}

/** The reverse. */
export function unrotatedMultiplier(block: Block, x: Float64Array): Float64Array {
  return mixed(block, x, [1 / 2, 1, 1 / 2, -1]);
}
