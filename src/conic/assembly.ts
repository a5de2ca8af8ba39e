import { roundingError } from "../linalg/sums.ts";
import { BlockBuilder } from "../problem/builder.ts";
import { InputError } from "../problem/errors.ts";
import type { Problem } from "../problem/problem.ts";
import { checkShape } from "../problem/validate.ts";
import type { Layout } from "./layout.ts";

/** Below this, halving a number may round it. */
const TINY = 2 ** -1000;

/** Collects a Problem and its objective's constant, and notices whether any number was rounded on the way. */
export class Assembly {
  exact: boolean;
  constant = 0;
  private readonly layout: Layout;
  private readonly builder: BlockBuilder;
  private readonly b: Float64Array;

  constructor(m: number, layout: Layout, capacity: number) {
    checkShape(m, layout.shapes);
    this.exact = layout.isExact;
    this.layout = layout;
    this.builder = new BlockBuilder(layout.shapes, capacity);
    this.b = new Float64Array(m);
  }

  /** Adds the layout's image of one scalar to a matrix: 0 for C, and i for A_i. */
  addToMatrix(matrix: number, scalar: number, value: number): void {
    const checked = this.sum(0, value);
    this.layout.forEachEntry(scalar, (block, i, j, factor) =>
      this.builder.add(block, matrix, i, j, factor * checked),
    );
  }

  /** Adds to the b_i of A_i, with i from 1. */
  addToB(matrix: number, value: number): void {
    this.b[matrix - 1] = this.sum(this.b[matrix - 1], value);
  }

  addToConstant(value: number): void {
    this.constant = this.sum(this.constant, value);
  }

  build(objectiveSign: 1 | -1): Problem {
    const blocks = this.builder.build((repeats) =>
      repeats.reduce((sum, { value }) => this.sum(sum, value), 0),
    );
    return { b: this.b, blocks, objectiveSign };
  }

  private sum(a: number, b: number): number {
    if (!Number.isFinite(a + b)) {
      throw new InputError("A coefficient of the problem is not a finite number. Scale the data down.");
    }
    if (roundingError(a, b) !== 0 || Math.abs(b) < TINY) this.exact = false;
    return a + b;
  }
}
