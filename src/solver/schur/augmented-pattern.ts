// Where the augmented matrix has entries. Its columns are those of y, then one for each vector row, then the border.
import { startsOf } from "../../cones/cone.ts";
import type { Engine } from "../../linalg/engine.ts";
import { Columns, type SignedPattern } from "./columns.ts";
import type { RowBlock, VectorRows } from "./vector-rows.ts";

/** Up to this length a cone's H is a dense block. A longer one keeps its diagonal, and each rank-one term gets a column. */
export const SHORT_CONE = 5;

export interface AugmentedPattern extends SignedPattern {
  /** For each block and each term of its H, the first entry of its columns in the border. */
  readonly borders: readonly (readonly number[])[];
}

function addRowColumns(
  { arena, kernels }: Engine,
  columns: Columns,
  { start, indices }: VectorRows,
  each: RowBlock,
): void {
  const { block, firstRow, cones, starts } = each;
  const { order } = block;
  const { count, size } = columns;
  const ends = arena.integers(order);
  const rows = arena.integers(
    start[firstRow + order] - start[firstRow] + (cones > 0 ? (SHORT_CONE + 1) / 2 : 1) * order,
  );
  const data = [
    order,
    start.byteOffset + 4 * firstRow,
    indices.byteOffset,
    cones,
    starts,
    SHORT_CONE,
  ] as const;
  const entries = kernels.writeRowColumns(...data, count, size, ends.byteOffset, rows.byteOffset);
  columns.append(-1, ends, rows.subarray(0, entries));
}

/** With [−D u; u' ±1], eliminating the last row leaves −(D ± uu'). */
function addBorder(columns: Columns, m: number, { block, cone, firstRow }: RowBlock): number[] {
  const starts = startsOf(block);
  const long: number[] = [];
  for (let k = 1; k < starts.length; k++) if (starts[k] - starts[k - 1] > SHORT_CONE) long.push(k);
  return cone.termSigns.map((sign) => {
    const first = columns.size;
    for (const k of long) columns.close(sign, m + firstRow + starts[k - 1], m + firstRow + starts[k]);
    return first;
  });
}

/** `couplings` are the sets of constraints that meet in M, each ascending. */
export function augmentedPattern(
  engine: Engine,
  m: number,
  couplings: readonly Uint32Array[],
  vectorRows: VectorRows,
): AugmentedPattern {
  const { count, blocks, indices } = vectorRows;
  const columns = new Columns(m, couplings, 2 * count, indices.length + SHORT_CONE * count);
  for (const block of blocks) engine.arena.scoped(() => addRowColumns(engine, columns, vectorRows, block));
  const borders = blocks.map((block) => addBorder(columns, m, block));
  return { ...columns.pattern, borders };
}
