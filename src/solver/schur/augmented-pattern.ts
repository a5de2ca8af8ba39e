// Where the augmented matrix has entries. Its columns are those of y, then one for each vector row, then the border.
import type { SymmetricPattern } from "../../linalg/ldl.ts";
import { groupBy } from "../../problem/entries.ts";
import type { RowBlock, VectorRows } from "./vector-rows.ts";

/** Up to this length a cone's H is a dense block. A longer one keeps its diagonal, and each rank-one term gets a column. */
export const SHORT_CONE = 5;

export interface AugmentedPattern extends SymmetricPattern {
  /** Of the pivots. */
  readonly signs: Int8Array;
  /** For each block and each term of its H, the first entry of its columns in the border. */
  readonly borders: readonly (readonly number[])[];
}

class Columns {
  readonly start: Uint32Array;
  readonly signs: Int8Array;
  readonly rows: Uint32Array;
  count = 0;
  size = 0;

  constructor(columns: number, entries: number) {
    this.start = new Uint32Array(columns + 1);
    this.signs = new Int8Array(columns);
    this.rows = new Uint32Array(entries);
  }

  /** Ends a column with the rows from…to, and its diagonal entry. */
  close(sign: number, from = 0, to = 0): void {
    for (let i = from; i < to; i++) this.rows[this.size++] = i;
    this.rows[this.size++] = this.count;
    this.signs[this.count++] = sign;
    this.start[this.count] = this.size;
  }
}

/** Two constraints meet in M if they share a coupling. */
function addSchurColumns(columns: Columns, m: number, couplings: readonly Uint32Array[]): void {
  const owners = couplings.flatMap((coupling) => Array<Uint32Array>(coupling.length).fill(coupling));
  const constraints = new Uint32Array(owners.length);
  couplings.reduce((at, coupling) => {
    constraints.set(coupling, at);
    return at + coupling.length;
  }, 0);
  const { start, members } = groupBy(constraints, m);
  const seenIn = new Int32Array(m).fill(-1);
  for (let j = 0; j < m; j++) {
    for (let t = start[j]; t < start[j + 1] && columns.size - columns.start[j] < j; t++) {
      const coupling = owners[members[t]];
      for (let k = 0; coupling[k] < j; k++) {
        if (seenIn[coupling[k]] !== j) columns.rows[columns.size++] = coupling[k];
        seenIn[coupling[k]] = j;
      }
    }
    columns.close(1);
  }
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
  const inM = couplings.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
  const columns = new Columns(
    m + 2 * count,
    m + Math.min(inM, (m * (m - 1)) / 2) + indices.length + SHORT_CONE * count,
  );
  addSchurColumns(columns, m, couplings);
  for (const block of blocks) addRowColumns(columns, vectorRows, block);
  const borders = blocks.map((block) => addBorder(columns, m, block));
  return {
    order: columns.count,
    start: columns.start.subarray(0, columns.count + 1),
    rows: columns.rows.subarray(0, columns.size),
    signs: columns.signs.subarray(0, columns.count),
    borders,
  };
}
