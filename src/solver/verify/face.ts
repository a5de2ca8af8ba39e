// Facial reduction, replayed on the user's data. A step is a matrix Z whose product is zero with every feasible X,
// or with every feasible S. If Z is semidefinite on what the earlier steps have left, X or S is zero on Z's range.
// The other of the two then needs to be semidefinite only on the rest, since any multiple of Z can be added to it.

import { coneOf } from "../../cones/registry.ts";
import { Definiteness } from "../../linalg/definiteness.ts";
import type { Engine } from "../../linalg/engine.ts";
import { applyPivot, eliminateSymmetric, type Pivot } from "../../linalg/pivoted.ts";
import { dot, largestMagnitude, type Vector } from "../../linalg/vector.ts";
import type { Block, BlockMatrix, BlockShape, Problem } from "../../problem/problem.ts";
import { isMatrix, isSdpaKind, largestByCone } from "../../problem/shapes.ts";
import {
  absoluteRowSums,
  combineMatrices,
  congruent,
  innerProducts,
  relative,
  slackWeights,
  termSizes,
} from "../data.ts";
import { isScalar, slackDefiniteness } from "./definiteness.ts";

/** A y with b'y = 0 and Z = −A'y, which narrows X. Or an X with A(X) = 0, C•X = 0 and Z = X, which narrows S. */
export type FaceStep = { readonly y: Vector } | { readonly X: BlockMatrix };

/** What must cancel in a step may leave this share of its terms. A pivot must be above the same share. */
const ROUNDING = 1e-11;

/** In one block: the rows that are left, after a change of basis by the pivots that took the others away. */
interface BlockFace {
  readonly rows: readonly number[];
  readonly pivots: readonly Pivot[];
}

/** Whether a block plus shift·I is positive definite, in floating point. */
export function isDefinite(
  engine: Engine,
  { kind, order }: BlockShape,
  matrix: Float64Array,
  shift: number,
): boolean {
  if (kind === "diagonal" || order < 2) return matrix.every((entry) => entry + shift > 0);
  return engine.arena.scoped(() => Definiteness.ofMatrix(engine, matrix, order).factors(shift));
}

/** The subspace on which X, or S, may still be nonzero. */
export class Face {
  readonly shapes: readonly Block[];
  /** The matrices of the other side are measured here: S against each cone, or X against its dual. */
  private readonly measure: "violation" | "dualViolation";
  /** Undefined where a block is whole. */
  private readonly blocks: readonly (BlockFace | undefined)[];

  constructor(shapes: readonly Block[], measure: Face["measure"], blocks: Face["blocks"] = []) {
    this.shapes = shapes;
    this.measure = measure;
    this.blocks = blocks;
  }

  isWhole(k: number): boolean {
    return this.blocks[k] === undefined;
  }

  /** Block k of a matrix of the other side, on the subspace. */
  restrict(k: number, matrix: Float64Array): [BlockShape, Float64Array] {
    const face = this.blocks[k];
    if (!face) return [this.shapes[k], matrix];
    const { kind, order } = this.shapes[k];
    const { rows } = face;
    const n = rows.length;
    if (kind === "diagonal") return [{ kind, order: n }, Float64Array.from(rows, (i) => matrix[i])];
    const changed = this.inBasis(k, matrix);
    const part = new Float64Array(n * n);
    for (let j = 0; j < n; j++)
      for (let i = 0; i < n; i++) part[j * n + i] = changed[rows[j] * order + rows[i]];
    return [{ kind, order: n }, part];
  }

  /** max(0, −λ_min) on the subspace. If the matrix is the combination of the data with some `weights`, pass them. */
  negativity(engine: Engine, matrix: BlockMatrix, weights?: Vector): number {
    return this.shapes.reduce((worst, block, k) => {
      const own =
        weights && this.isWhole(k) && !isScalar(block) && block.rankOne.length === 0
          ? engine.arena.scoped(() => slackDefiniteness(engine, block, weights).negativity())
          : this.violation(engine, ...this.restrict(k, matrix[k]));
      return Math.max(worst, own);
    }, 0);
  }

  /** The same, with each row and column divided by the root of the row's size, which must keep the cone. */
  relativeNegativity(engine: Engine, matrix: BlockMatrix, sizes: BlockMatrix): number {
    return sizes.reduce((worst, size, k) => {
      const [shape, part] = this.restrict(k, matrix[k]);
      const rows = this.blocks[k]?.rows;
      const d = new Float64Array(shape.order);
      for (let i = 0; i < d.length; i++) d[i] = size[rows?.[i] ?? i] && 1 / Math.sqrt(size[rows?.[i] ?? i]);
      return Math.max(worst, this.violation(engine, shape, congruent(shape, part, d)));
    }, 0);
  }

  /**
   * Without the range of Z, whose rows have terms of the given sizes. `remainder` is how far Z is from semidefinite
   * here, and `rows` are those that go, as [block, row]. Only SDPA's two kinds of block lose rows.
   */
  narrowed(
    engine: Engine,
    Z: BlockMatrix,
    sizes: BlockMatrix,
  ): { face: Face; rows: [number, number][]; remainder: number } {
    const gone: [number, number][] = [];
    let worst = 0;
    const blocks = this.shapes.map((shape, k) => {
      const { kind, order } = shape;
      if (largestMagnitude(sizes[k]) === 0) return this.blocks[k];
      if (!isSdpaKind(shape)) {
        worst = Math.max(
          worst,
          this.violation(engine, shape, relative(Z[k], largestByCone(shape, sizes[k]))),
        );
        return undefined;
      }
      const { rows = [...Array(order).keys()], pivots: earlier = [] } = this.blocks[k] ?? {};
      const { pivots, rest, remainder } =
        kind === "diagonal"
          ? eliminateDiagonal(relative(Z[k], sizes[k]), rows)
          : eliminateSymmetric(this.inBasis(k, Z[k]), rows, sizes[k], ROUNDING);
      worst = Math.max(worst, remainder);
      for (const { row } of pivots) gone.push([k, row]);
      return pivots.length > 0 ? { rows: rest, pivots: [...earlier, ...pivots] } : this.blocks[k];
    });
    return {
      face: new Face(this.shapes, this.measure, blocks),
      rows: gone.sort((p, q) => p[0] - q[0] || p[1] - q[1]),
      remainder: worst,
    };
  }

  private violation(engine: Engine, shape: BlockShape, values: Vector): number {
    return coneOf(shape)[this.measure](shape, values, engine);
  }

  private inBasis(k: number, matrix: Float64Array): Float64Array {
    const changed = matrix.slice();
    for (const pivot of this.blocks[k]?.pivots ?? []) applyPivot(changed, this.shapes[k].order, pivot);
    return changed;
  }
}

function eliminateDiagonal(z: Vector, rows: readonly number[]): ReturnType<typeof eliminateSymmetric> {
  const rest = rows.filter((i) => !(z[i] > ROUNDING));
  return {
    pivots: rows.filter((i) => z[i] > ROUNDING).map((row) => ({ row, multipliers: [] })),
    rest,
    remainder: rest.reduce((most, i) => Math.max(most, -z[i]), 0),
  };
}

/** A step that held. */
export interface CheckedStep {
  readonly step: FaceStep;
  /** The face that it narrowed, as it was before. */
  readonly before: Face;
  readonly rows: readonly (readonly [block: number, row: number])[];
}

/** Where X may be nonzero, which is where S must be semidefinite; and the reverse. */
export interface Faces {
  readonly ofX: Face;
  readonly ofS: Face;
  readonly steps: readonly CheckedStep[];
  /** The most that was left of anything that had to cancel, relatively. */
  readonly error: number;
}

export function matrixOf({ blocks }: Problem, step: FaceStep): BlockMatrix {
  if ("X" in step) return step.X;
  const weights = slackWeights(step.y, true);
  return blocks.map((block) => combineMatrices(block, weights));
}

/** The sizes of the terms in each row of Z, and how far Z's product with the feasible points is from zero. */
function termsOf(problem: Problem, step: FaceStep): { sizes: BlockMatrix; product: number } {
  const { b, blocks } = problem;
  if ("y" in step) {
    const weights = slackWeights(step.y, true);
    const product = Math.abs(dot(b, step.y)) / (dot(b.map(Math.abs), step.y.map(Math.abs)) || 1);
    return { sizes: blocks.map((block) => absoluteRowSums(block, weights)), product };
  }
  const sizes = blocks.map((block, k) => {
    const { order } = block;
    return new Float64Array(order).map((_, i) =>
      isMatrix(block)
        ? largestMagnitude(step.X[k].subarray(i * order, (i + 1) * order))
        : Math.abs(step.X[k][i]),
    );
  });
  return {
    sizes,
    product: largestMagnitude(relative(innerProducts(problem, step.X), termSizes(problem, step.X))),
  };
}

/** Where nothing is known to be zero. */
export function wholeCones({ blocks }: Problem): Faces {
  return { ofX: new Face(blocks, "violation"), ofS: new Face(blocks, "dualViolation"), steps: [], error: 0 };
}

/** The faces that the steps prove. A step that does not hold is left out, and so proves nothing. */
export function replay(engine: Engine, problem: Problem, steps: readonly FaceStep[]): Faces {
  let faces = wholeCones(problem);
  for (const step of steps) {
    const side = "y" in step ? "ofX" : "ofS";
    const { sizes, product } = termsOf(problem, step);
    const { face, rows, remainder } = faces[side].narrowed(engine, matrixOf(problem, step), sizes);
    const error = Math.max(faces.error, product, remainder);
    if (error <= ROUNDING)
      faces = { ...faces, [side]: face, steps: [...faces.steps, { step, before: faces[side], rows }], error };
  }
  return faces;
}
