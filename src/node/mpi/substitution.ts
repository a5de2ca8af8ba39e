import type { Grid } from "./grid.ts";
import { integer, ONE } from "./scalapack.ts";

/** This rank's entries of a distributed matrix or vector, with ScaLAPACK's description of the whole. */
export interface Distributed {
  readonly local: Float64Array;
  readonly descriptor: Int32Array;
}

/** A range of indices, which counts from 1. */
interface Range {
  readonly start: Int32Array;
  readonly length: Int32Array;
}

const PLUS = Float64Array.of(1);
const MINUS = Float64Array.of(-1);

/**
 * Solves L·L'·x = b with ScaLAPACK's factor, one column of blocks at a time. A strip of rows lies on few ranks,
 * and the others would wait for it. A column is spread over them all.
 */
export class Substitution {
  private readonly grid: Grid;
  private readonly factor: Distributed;
  private readonly vector: Distributed;
  /** For each column of blocks, its diagonal block's indices and all later ones. */
  private readonly columns: { readonly block: Range; readonly rest: Range }[] = [];

  constructor(grid: Grid, factor: Distributed, vector: Distributed, m: number, width: number) {
    this.grid = grid;
    this.factor = factor;
    this.vector = vector;
    const range = (from: number, to: number): Range => ({
      start: integer(from + 1),
      length: integer(to - from),
    });
    for (let first = 0; first < m; first += width) {
      const last = Math.min(m, first + width);
      this.columns.push({ block: range(first, last), rest: range(last, m) });
    }
  }

  /** Replaces the vector b by x. */
  solve(): void {
    for (const { block, rest } of this.columns) {
      this.divide("N", block);
      this.subtract("N", block, rest);
    }
    for (const { block, rest } of this.columns.toReversed()) {
      this.subtract("T", block, rest);
      this.divide("T", block);
    }
  }

  /** x[block] = L[block, block]⁻¹·x[block], or the same with the transpose. */
  private divide(operation: "N" | "T", block: Range): void {
    this.grid.library.pdtrsv_(
      "L",
      operation,
      "N",
      block.length,
      ...this.part(block, block),
      ...this.span(block),
    );
  }

  /** x[rest] −= L[rest, block]·x[block], or with the transpose, x[block] −= L[rest, block]'·x[rest]. */
  private subtract(operation: "N" | "T", block: Range, rest: Range): void {
    if (rest.length[0] === 0) return;
    const [known, target] = operation === "N" ? [block, rest] : [rest, block];
    const product = [MINUS, ...this.part(rest, block), ...this.span(known)];
    this.grid.library.pdgemv_(operation, rest.length, block.length, ...product, PLUS, ...this.span(target));
  }

  /** The arguments that name L[rows, columns]. */
  private part(rows: Range, columns: Range): ArrayBufferView[] {
    return [this.factor.local, rows.start, columns.start, this.factor.descriptor];
  }

  /** The arguments that name x[range]. */
  private span(range: Range): ArrayBufferView[] {
    return [this.vector.local, range.start, ONE, this.vector.descriptor, ONE];
  }
}
