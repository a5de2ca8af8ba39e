import type { Engine } from "../../linalg/engine.ts";

/** A vector or a block-diagonal matrix in the arena, in one precision. */
export type Numbers = Float64Array;

/** A double-double operation takes about this many times as long as one in doubles, at the kernels' speeds. */
export const PRECISE_COST = 6;

/** Vectors in doubles, or with `precise` in double-doubles. */
export class Arithmetic {
  readonly engine: Engine;
  readonly precise: boolean;
  /** The doubles in a number. */
  readonly width: number;

  constructor(engine: Engine, precise: boolean) {
    this.engine = engine;
    this.precise = precise;
    this.width = precise ? 2 : 1;
  }

  vector(length: number): Numbers {
    return this.engine.arena.doubles(this.width * length);
  }

  /** Numbers with the values of these doubles, one list after another. */
  from(lists: readonly Float64Array[]): Numbers {
    const numbers = this.vector(lists.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const list of lists) {
      this.assign(numbers.subarray(at, at + this.width * list.length), list);
      at += this.width * list.length;
    }
    return numbers;
  }

  /** out = these doubles. */
  assign(out: Numbers, doubles: Float64Array): Numbers {
    if (!this.precise) out.set(doubles);
    for (let i = 0; this.precise && i < doubles.length; i++) {
      out[2 * i] = doubles[i];
      out[2 * i + 1] = 0;
    }
    return out;
  }

  /** x in doubles, which is x itself unless it is precise. */
  asDoubles(x: Numbers): Float64Array {
    return this.precise ? this.rounded(x) : x;
  }

  /** weight·x, rounded to doubles outside the arena. */
  rounded(x: Numbers, weight = 1): Float64Array {
    const { width } = this;
    if (!this.precise)
      return this.engine.arena.scoped(() => this.set(this.vector(x.length), weight, x).slice());
    const doubles = new Float64Array(x.length / width);
    for (let i = 0; i < doubles.length; i++) doubles[i] = weight * x[i * width];
    return doubles;
  }

  clear(x: Numbers): Numbers {
    this.engine.kernels.clear(x.length, x.byteOffset);
    return x;
  }

  /** out = a·x. */
  set(out: Numbers, a: number, x: Numbers): Numbers {
    return this.combine(out, a, x, 0, x);
  }

  /** out += a·x. */
  add(out: Numbers, a: number, x: Numbers): Numbers {
    return this.combine(out, 1, out, a, x);
  }

  /** out = a·x + b·y. */
  combine(out: Numbers, a: number, x: Numbers, b: number, y: Numbers): Numbers {
    const count = out.length / this.width;
    this.engine.kernels.combineNumbers(this.precise, count, a, x.byteOffset, b, y.byteOffset, out.byteOffset);
    return out;
  }

  dot(x: Numbers, y: Numbers): number {
    return this.engine.kernels.dotNumbers(this.precise, x.length / this.width, x.byteOffset, y.byteOffset);
  }

  norm(x: Numbers): number {
    return Math.sqrt(this.dot(x, x));
  }
}
