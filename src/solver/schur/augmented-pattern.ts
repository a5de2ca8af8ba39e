// Where the augmented matrix has entries. Its columns are those of y, then one for each vector row, then the border.
import { Columns, type SignedPattern } from "./columns.ts";
import type { RowBlock, VectorRows } from "./vector-rows.ts";

/** Up to this length a cone's H is a dense block. A longer one keeps its diagonal, and each rank-one term gets a column. */
export const SHORT_CONE = 5;

export interface AugmentedPattern extends SignedPattern {
  /** For each block and each term of its H, the first entry of its columns in the border. */
  readonly borders: readonly (readonly number[])[];
}

function addRowColumns(
  columns: Columns,
  { start, indices }: VectorRows,
  { block, firstRow }: RowBlock,
): void {
  const { order, starts } = block;
  const { rows } = columns;
  for (let i = 0, k = 0; i < order; i++) {
    for (let e = start[firstRow + i]; e < start[firstRow + i + 1]; e++) rows[columns.size++] = indices[e];
    if (starts && i === starts[k + 1]) k++;
    const above = starts && starts[k + 1] - starts[k] <= SHORT_CONE ? i - starts[k] : 0;
    columns.close(-1, columns.count - above, columns.count);
  }
}

/** With [−D u; u' ±1], eliminating the last row leaves −(D ± uu'). */
function addBorder(columns: Columns, m: number, { block: { starts }, cone, firstRow }: RowBlock): number[] {
  return cone.termSigns.map((sign) => {
    const first = columns.size;
    for (let k = 1; starts && k < starts.length; k++) {
      if (starts[k] - starts[k - 1] > SHORT_CONE)
        columns.close(sign, m + firstRow + starts[k - 1], m + firstRow + starts[k]);
    }
    return first;
  });
}

/** `couplings` are the sets of constraints that meet in M, each ascending. */
export function augmentedPattern(
  m: number,
  couplings: readonly Uint32Array[],
  vectorRows: VectorRows,
): AugmentedPattern {
  const { count, blocks, indices } = vectorRows;
  const columns = new Columns(m, couplings, 2 * count, indices.length + SHORT_CONE * count);
  for (const block of blocks) addRowColumns(columns, vectorRows, block);
  const borders = blocks.map((block) => addBorder(columns, m, block));
  return { ...columns.pattern, borders };
}
