import type { Engine } from "../../linalg/engine.ts";
import { addScaled, combination, largestMagnitude, norm, type Vector } from "../../linalg/vector.ts";
import { countBelow, groupBy } from "../../problem/entries.ts";
import type { Block, BlockMatrix, Problem } from "../../problem/problem.ts";
import { zeroMatrix } from "../../problem/shapes.ts";
import { BorderedMatrix, borderedShape } from "../schur/bordered.ts";
import type { Term } from "../schur/system.ts";

/** An equation depends on those before it if the squared sine of its angle with them is below this. */
const DEPENDENT = 1e-12;

/** Dependent equations contradict each other if they differ by this share of their terms. */
const CONTRADICTORY = 1e-9;

/** The rows of E', each scaled to unit length, with the length that it had. */
function unitRows({ order, matrix, row, value }: Block): { rows: Term[]; lengths: Vector } {
  const first = countBelow(matrix, 1);
  const { start, members } = groupBy(row.subarray(first), order);
  const indices = members.map((e) => matrix[first + e] - 1);
  const values = Float64Array.from(members, (e) => value[first + e]);
  const lengths = new Float64Array(order);
  const rows = Array.from({ length: order }, (_, i): Term => {
    const own = values.subarray(start[i], start[i + 1]);
    lengths[i] = norm(own) || 1;
    for (let e = 0; e < own.length; e++) own[e] /= lengths[i];
    return { indices: indices.subarray(start[i], start[i + 1]), values: own, weight: Infinity };
  });
  return { rows, lengths };
}

/**
 * The equations E'y = c of a zero block. They have no barrier: y starts on them, and every direction keeps them.
 * Their x is free, so it takes whatever it can of the primal residual. Both ends solve with [I E; E' 0].
 */
export class Equations {
  /** Those that are independent. */
  readonly rows: readonly Term[];
  /** An X that shows that no y satisfies them all, if none does. */
  readonly contradiction: BlockMatrix | undefined;
  private readonly block: number;
  private readonly all: readonly Term[];
  private readonly lengths: Vector;
  private readonly c: Vector;
  private readonly matrix: BorderedMatrix;

  /** Undefined for a problem without equations. */
  static of(engine: Engine, problem: Problem): Equations | undefined {
    const block = problem.blocks.findIndex(({ kind }) => kind === "zero");
    return block < 0 ? undefined : new Equations(engine, problem, block);
  }

  private constructor(engine: Engine, { b, blocks }: Problem, block: number) {
    const { order, matrix, row, value } = blocks[block];
    const { rows, lengths } = unitRows(blocks[block]);
    this.block = block;
    this.all = rows;
    this.lengths = lengths;
    this.c = new Float64Array(order);
    for (let e = 0; matrix[e] === 0; e++) this.c[row[e]] = value[e] / lengths[row[e]];
    this.matrix = new BorderedMatrix(engine, borderedShape(engine, b.length, [], rows));
    this.matrix.setDiagonal(new Float64Array(b.length).fill(1));
    this.matrix.factor(rows, 0, DEPENDENT);
    this.rows = rows.filter((_, i) => !this.matrix.isDropped(i));

    // Only dependent rows are left unsatisfied. Less its image in the others, their residual ρ has Ex = 0 and c'x = ρ'ρ.
    const y = this.project(new Float64Array(b.length));
    const residual = this.residual(y).map((entry, i) => (this.matrix.isDropped(i) ? entry : 0));
    if (!(largestMagnitude(residual) > CONTRADICTORY * (norm(y) + largestMagnitude(this.c)))) return;
    const image = new Float64Array(b.length);
    for (const [i, { indices, values }] of rows.entries())
      for (let e = 0; e < indices.length; e++) image[indices[e]] += residual[i] * values[e];
    const x = combination(-1, residual, 1, this.matrix.solve(image).multipliers);
    this.contradiction = zeroMatrix(blocks).with(block, this.unscaled(x));
  }

  /** The nearest y that satisfies them. */
  project(y: Vector): Vector {
    return combination(1, y, 1, this.matrix.solve(new Float64Array(y.length), this.residual(y)).x);
  }

  /** The nearest direction that keeps them. */
  tangent(d: Vector): Vector {
    return this.matrix.solve(d).x;
  }

  /** Adds `scale` times the least-squares solution of Ex = e to their block of X. Gives what is left of e. */
  absorb(e: Vector, scale: number, X: BlockMatrix): Vector {
    const { x: rest, multipliers } = this.matrix.solve(e);
    addScaled(X[this.block], scale, this.unscaled(multipliers));
    return rest;
  }

  /** c − E'y. */
  private residual(y: Vector): Vector {
    return this.c.map((entry, i) => {
      const { indices, values } = this.all[i];
      for (let e = 0; e < indices.length; e++) entry -= values[e] * y[indices[e]];
      return entry;
    });
  }

  private unscaled(x: Vector): Vector {
    return x.map((entry, i) => entry / this.lengths[i]);
  }
}
