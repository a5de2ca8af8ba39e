import { largestMagnitude } from "../linalg/vector.ts";
import { BlockBuilder } from "../problem/builder.ts";
import { InputError } from "../problem/errors.ts";
import type { BlockShape, RankOneTerm } from "../problem/problem.ts";
import { areMirrors, finiteVector, isIndex } from "../problem/validate.ts";

export type Numbers = ArrayLike<number>;

/**
 * One block of one data matrix, taken from any of the guide's kinds (§3.5.2) and checked. It keeps the
 * nonzeros of the upper triangle, or a rank-one term.
 */
export class DataMatrix {
  private readonly block: number;
  private readonly constraint: number;
  private readonly shape: BlockShape;
  /** Row, column and value of each entry in turn. */
  private readonly entries: number[] = [];
  private term: RankOneTerm | undefined;

  constructor(block: number, constraint: number, shape: BlockShape) {
    this.block = block;
    this.constraint = constraint;
    this.shape = shape;
  }

  addTo(builder: BlockBuilder): void {
    const { block, constraint, entries } = this;
    for (let k = 0; k < entries.length; k += 3) {
      builder.add(block, constraint, entries[k], entries[k + 1], entries[k + 2]);
    }
    if (this.term) builder.addRankOne(block, this.term);
  }

  dense(given: Numbers | readonly Numbers[]): void {
    const n = this.shape.order;
    const rows = this.rowsOf(given);
    const largest = rows.reduce((most, row) => Math.max(most, largestMagnitude(row)), 0);
    for (let i = 0; i < n; i++) {
      for (let j = i; j < n; j++) this.putMirrors(i, j, rows[i][j], rows[j][i], largest);
    }
  }

  /** Both triangles, by coordinates. Values at one position add up, as in MATLAB's sparse(). */
  coordinates(rows: Numbers, columns: Numbers, given: Numbers): void {
    const values = this.vector("values", given);
    const [i, j] = [
      this.indices("rows", rows, values.length),
      this.indices("columns", columns, values.length),
    ];
    const pairs = new BlockBuilder([this.shape, this.shape], values.length);
    values.forEach((value, k) => {
      pairs.add(Number(i[k] > j[k]), 0, i[k], j[k], value);
    });
    const [upper, lower] = pairs.build();
    const largest = largestMagnitude(values);
    const place = (half: typeof upper, k: number) =>
      k < half.value.length ? half.row[k] * this.shape.order + half.column[k] : Infinity;
    for (let u = 0, l = 0; u < upper.value.length || l < lower.value.length; ) {
      const ahead = place(upper, u) - place(lower, l);
      const [row, column] = ahead <= 0 ? [upper.row[u], upper.column[u]] : [lower.row[l], lower.column[l]];
      const above = ahead <= 0 ? upper.value[u++] : 0;
      const below = ahead >= 0 ? lower.value[l++] : 0;
      this.putMirrors(row, column, above, row === column ? above : below, largest);
    }
  }

  byColumns(values: Numbers, rows: Numbers, columnStarts: Numbers): void {
    const { length } = this.vector("values", values);
    const starts = this.vector("columnStarts", columnStarts, this.shape.order + 1);
    const rises = starts.every((start, j) => Number.isInteger(start) && start >= (starts[j - 1] ?? 0));
    if (!rises || starts[0] !== 0 || starts.at(-1) !== length) {
      throw this.fault(`columnStarts must rise from 0 to the number of values, ${length}.`);
    }
    const columns = new Int32Array(length);
    for (let j = 0; j < this.shape.order; j++) columns.fill(j, starts[j], starts[j + 1]);
    this.coordinates(rows, columns, values);
  }

  /** All of the diagonal, or with `indices` some of it. */
  diagonal(given: Numbers, indices?: Numbers): void {
    const values = this.vector("values", given, indices ? undefined : this.shape.order);
    const places = indices && this.indices("indices", indices, values.length);
    values.forEach((value, k) => {
      this.put(places?.[k] ?? k, places?.[k] ?? k, value);
    });
  }

  /** A matrix that is zero outside `size` rows and columns, by its upper triangle there, row after row. */
  submatrix(size: number, indices: Numbers, upper: Numbers): void {
    const places = this.indices("indices", indices, size);
    const values = this.vector("values", upper, (size * (size + 1)) / 2);
    if (new Set(places).size < size) throw this.fault(`the indices ${places.join(", ")} must differ.`);
    for (let i = 0, k = 0; i < size; i++)
      for (let j = i; j < size; j++) this.put(places[i], places[j], values[k++]);
  }

  constant(value: number): void {
    this.rankOne(value, new Float64Array(this.shape.order).fill(1));
  }

  rankOne(scale: number, given: Numbers): void {
    if (!Number.isFinite(scale)) throw this.fault(`the value must be a finite number, not ${scale}.`);
    const vector = this.vector("the vector", given, this.shape.order);
    const first = vector.findIndex((value) => value !== 0);
    const last = vector.findLastIndex((value) => value !== 0);
    const largest = largestMagnitude(vector);
    if (!Number.isFinite(scale * largest * largest))
      throw this.fault("the matrix overflows double precision.");
    if (scale === 0 || first < 0) return;
    if (first === last || this.shape.kind === "diagonal")
      this.put(first, last, scale * vector[first] * vector[last]);
    else this.term = { matrix: this.constraint, scale, vector };
  }

  private rowsOf(given: Numbers | readonly Numbers[]): Float64Array[] {
    const n = this.shape.order;
    if (typeof given?.[0] !== "object") {
      const flat = this.vector("the matrix", given as Numbers, n * n);
      return Array.from({ length: n }, (_, i) => flat.subarray(i * n, (i + 1) * n));
    }
    if (given.length !== n)
      throw this.fault(`the matrix has ${given.length} rows, but the block has order ${n}.`);
    return Array.from(given as readonly Numbers[], (row, i) => this.vector(`row ${i}`, row, n));
  }

  private putMirrors(i: number, j: number, above: number, below: number, largest: number): void {
    if (areMirrors(above, below, largest)) this.put(i, j, above + (below - above) / 2);
    else
      throw this.fault(
        `the matrix is not symmetric: (${i}, ${j}) is ${above}, but (${j}, ${i}) is ${below}.`,
      );
  }

  private put(i: number, j: number, value: number): void {
    if (value === 0) return;
    if (i !== j && this.shape.kind === "diagonal") {
      throw this.fault(`the block is diagonal, but the matrix has an entry at (${i}, ${j}).`);
    }
    this.entries.push(i, j, value);
  }

  private vector(name: string, given: Numbers, length?: number): Float64Array {
    return finiteVector(`${this.place()}: ${name}`, given, length);
  }

  private indices(name: string, given: Numbers, length: number): Int32Array {
    const indices = this.vector(name, given, length);
    const wrong = indices.find((index) => !isIndex(index, this.shape.order));
    if (wrong === undefined) return Int32Array.from(indices);
    throw this.fault(`${name} must be from 0 to ${this.shape.order - 1}, but one is ${wrong}.`);
  }

  private place(): string {
    return `Block ${this.block}, constraint ${this.constraint}${this.constraint === 0 ? " (C)" : ""}`;
  }

  private fault(text: string): InputError {
    return new InputError(`${this.place()}: ${text}`);
  }
}
