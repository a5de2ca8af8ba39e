import { spend } from "../limits.ts";
import { type Affine, checkTerms, isConstant, sizeOf, Terms } from "./affine.ts";
import { complex, imaginaryPart, type Numeric, realPart } from "./complex.ts";
import { moved, zeros } from "./entries.ts";
import {
  checkFit,
  type Dims,
  grown,
  relocation,
  type Selection,
  type Subscript,
  select,
} from "./indexing.ts";
import { isLargeBlock, submatrix, withSubmatrix } from "./submatrix.ts";
import { dimsOf, type Pages, product, type Value } from "./value.ts";

/** The real or the imaginary part of a draft. */
class Part {
  private readonly writes = new Map<number, readonly [source: Affine, entry: number]>();
  private base: Affine;

  constructor(base: Affine) {
    this.base = base;
  }

  value(rows: number, columns: number): Affine {
    const { base, writes } = this;
    if (writes.size === 0) return { ...base, rows, columns };
    const terms = new Terms(base.factor.length + writes.size);
    for (let k = 0; k < base.factor.length; k++) {
      if (!writes.has(base.entry[k])) terms.add(base.entry[k], base.unknown[k], base.factor[k]);
    }
    for (const [entry, [source, from]] of writes) terms.addEntry(entry, source, from);
    this.base = terms.finish(rows, columns);
    writes.clear();
    return this.base;
  }

  read(at: Float64Array, rows: number, columns: number): Affine {
    spend(at.length);
    const terms = new Terms(at.length);
    for (let k = 0; k < at.length; k++) {
      const written = this.writes.get(at[k]);
      terms.addEntry(k, written?.[0] ?? this.base, written?.[1] ?? at[k]);
    }
    return terms.finish(rows, columns);
  }

  write(at: Float64Array, value: Affine): void {
    spend(16 * at.length);
    checkTerms(this.base.factor.length + this.writes.size + at.length);
    const step = Number(sizeOf(value) > 1);
    for (let k = 0; k < at.length; k++) this.writes.set(at[k], [value, k * step]);
  }

  move(before: number, after: number, to: (position: number) => number): void {
    this.base = moved(this.value(before, 1), after, 1, to);
  }
}

export type NumericArray = Numeric | Pages;

export const isNumericArray = (value: Value): value is NumericArray =>
  value.kind === "real" || value.kind === "complex" || value.kind === "pages";

export const numbersOf = (array: NumericArray): Numeric => (array.kind === "pages" ? array.flat : array);

/** An array that is read and written by index. Writes are kept aside, so that a loop of them takes linear time. */
export class Draft {
  dims: Dims;
  private readonly re: Part;
  private im: Part | undefined;
  private logical: boolean;
  private whole: NumericArray | undefined;

  constructor(array: NumericArray) {
    const numbers = numbersOf(array);
    this.whole = array;
    this.dims = dimsOf(array);
    this.re = new Part(realPart(numbers));
    this.im = numbers.kind === "complex" ? new Part(numbers.im) : undefined;
    this.logical = numbers.kind === "real" && numbers.logical === true;
  }

  get value(): NumericArray {
    this.whole ??= this.assembled(this.dims, (part, rows, columns) => part.value(rows, columns));
    return this.whole;
  }

  /** The subscripts are within range. */
  part(subscripts: readonly Subscript[]): NumericArray {
    const whole = isLargeBlock(subscripts) ? this.value : undefined;
    return (
      (whole?.kind === "real" && submatrix(whole, subscripts)) || this.read(select(this.dims, subscripts))
    );
  }

  read({ at, dims }: Selection): NumericArray {
    return this.assembled(dims, (part, rows, columns) => part.read(at, rows, columns));
  }

  write(subscripts: readonly Subscript[], array: NumericArray): void {
    const value = numbersOf(array);
    const dims = grown(this.dims, subscripts);
    const whole = dims === this.dims && isLargeBlock(subscripts) && !this.logical ? this.value : undefined;
    const changed =
      whole?.kind === "real" && array.kind === "real" && withSubmatrix(whole, subscripts, array);
    if (changed) return void Object.assign(this, new Draft(changed));
    const selection = select(dims, subscripts);
    checkFit(selection, subscripts.length, dimsOf(array));
    const to = dims === this.dims ? undefined : relocation(this.dims, dims);
    if (to) for (const part of [this.re, this.im]) part?.move(product(this.dims), product(dims), to);
    this.dims = dims;
    this.whole = undefined;
    // A mask stays one for as long as it is given only zeros and ones.
    this.logical &&= value.kind === "real" && isConstant(value) && value.factor.every((each) => each === 1);
    if (value.kind === "complex") this.im ??= new Part(zeros(0, 0));
    this.re.write(selection.at, realPart(value));
    this.im?.write(selection.at, imaginaryPart(value));
  }

  private assembled(dims: Dims, of: (part: Part, rows: number, columns: number) => Affine): NumericArray {
    const [rows, columns] = [dims[0], product(dims) / dims[0] || product(dims.slice(1))];
    const re = { ...of(this.re, rows, columns), logical: this.logical };
    const flat = this.im ? complex(re, of(this.im, rows, columns)) : re;
    return dims.length > 2 ? { kind: "pages", dims, flat } : flat;
  }
}
