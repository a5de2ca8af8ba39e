// AA'y = r. The columns of A that have one entry add up to a diagonal D. If there are others, B, then
//
//     [ −I    B' ] [t]   [0]
//     [  B    D  ] [y] = [r]
//
// is factored, whose ordering chooses between BB' and B'B, and is not troubled by a dense row or column.

import type { Engine } from "../../linalg/engine.ts";
import { Ldl, LdlShape, type SymmetricPattern } from "../../linalg/ldl.ts";
import type { Vector } from "../../linalg/vector.ts";
import { groupBy } from "../../problem/entries.ts";
import type { PackedProblem } from "./packed.ts";

/** Added to D, beside rows of about unit length. The method solves for a correction, so this does not move its limit. */
const REGULARISATION = { absolute: 1e-9, relative: 0, smallestPivot: 1e-11, replacement: 1e-6 };

interface Augmented {
  readonly pattern: SymmetricPattern;
  /** For each entry of A its place in the pattern: its row's diagonal, if it is alone in its column. */
  readonly places: Uint32Array;
}

/** For each column of A, its place among those with several entries, counted from 1; or else 0. */
function numberSharedColumns({ c, columns }: PackedProblem): { numbers: Uint32Array; count: number } {
  const numbers = new Uint32Array(c.length);
  for (let e = 0; e < columns.length; e++) numbers[columns[e]]++;
  let count = 0;
  for (let j = 0; j < numbers.length; j++) numbers[j] = numbers[j] > 1 ? ++count : 0;
  return { numbers, count };
}

function augment({ b, rows, columns }: PackedProblem, numbers: Uint32Array, shared: number): Augmented {
  const order = shared + b.length;
  const byRow = groupBy(rows, b.length);
  const start = new Uint32Array(order + 1).map((_, j) => j);
  const listed = new Uint32Array(order + rows.length).map((_, j) => j);
  const places = new Uint32Array(rows.length);
  const latest = new Uint32Array(shared + 1);
  for (let i = 0, end = shared; i < b.length; i++) {
    const entries = byRow.members.subarray(byRow.start[i], byRow.start[i + 1]);
    for (const e of entries) {
      const number = numbers[columns[e]];
      if (number === 0 || latest[number] >= start[shared + i]) continue;
      latest[number] = end;
      listed[end++] = number - 1;
    }
    latest[0] = end;
    listed[end++] = shared + i;
    start[shared + i + 1] = end;
    for (const e of entries) places[e] = latest[numbers[columns[e]]];
  }
  return { pattern: { order, start, rows: listed }, places };
}

export class NormalEquations {
  /** The right side, and after `solve` the solution. */
  readonly vector: Vector;
  readonly factorFlops: number = 0;
  /** The entries of the factor. */
  readonly entries: number = 0;
  readonly isAffordable: boolean = true;
  private readonly engine: Engine;
  private readonly problem: PackedProblem;
  private readonly numbers: Uint32Array;
  private readonly whole: Vector;
  private readonly inverseDiagonal: Vector;
  private readonly augmented?: Augmented & { readonly ldl: Ldl };

  /** With a finite `budget` of flops, a factor that is over it or does not fit is not made, and every solution is 0. */
  constructor(engine: Engine, problem: PackedProblem, budget: number) {
    const { numbers, count } = numberSharedColumns(problem);
    this.engine = engine;
    this.problem = problem;
    this.numbers = numbers;
    this.whole = engine.arena.doubles(count + problem.b.length);
    this.vector = this.whole.subarray(count);
    this.inverseDiagonal = engine.arena.doubles(problem.b.length);
    if (count === 0) return;
    const augmented = augment(problem, numbers, count);
    const shape = new LdlShape(engine, augmented.pattern);
    this.isAffordable =
      budget === Infinity || (shape.flops < budget && shape.bytes(false) < engine.arena.free / 2);
    if (!this.isAffordable) return;
    const signs = new Int8Array(this.whole.length).fill(1).fill(-1, 0, count);
    this.augmented = { ...augmented, ldl: new Ldl(engine, shape, signs, false) };
    this.factorFlops = shape.flops;
    this.entries = shape.entries;
  }

  /** For the present values of A. */
  factor(): void {
    const { rows, columns, values } = this.problem;
    const { augmented, numbers, inverseDiagonal } = this;
    if (!this.isAffordable) return;
    if (!augmented) {
      inverseDiagonal.fill(0);
      for (let e = 0; e < values.length; e++) inverseDiagonal[rows[e]] += values[e] * values[e];
      for (let i = 0; i < inverseDiagonal.length; i++) inverseDiagonal[i] = 1 / (inverseDiagonal[i] || 1);
      return;
    }
    const { ldl, places } = augmented;
    const matrix = ldl.values.fill(0).fill(-1, 0, this.whole.length - this.vector.length);
    for (let e = 0; e < values.length; e++)
      matrix[places[e]] += numbers[columns[e]] ? values[e] : values[e] * values[e];
    ldl.factor(REGULARISATION);
  }

  solve(): void {
    const { engine, augmented, whole, vector, inverseDiagonal } = this;
    engine.kernels.clear(whole.length - vector.length, whole.byteOffset);
    if (augmented) augmented.ldl.solve(whole);
    else
      engine.kernels.multiplyEntries(
        vector.length,
        inverseDiagonal.byteOffset,
        vector.byteOffset,
        vector.byteOffset,
      );
  }
}
