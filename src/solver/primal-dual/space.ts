import type { Pair } from "../../cones/cone.ts";
import { coneOf } from "../../cones/registry.ts";
import type { Engine } from "../../linalg/engine.ts";
import type { Block, BlockMatrix, Problem } from "../../problem/problem.ts";
import { storedLength } from "../../problem/shapes.ts";
import { combineMatrices } from "../data.ts";
import { Arithmetic, type Numbers } from "./arithmetic.ts";
import { MatrixCones } from "./matrix-cones.ts";
import type { Pieces } from "./pieces.ts";
import { VectorCones } from "./vector-cones.ts";

/** A point or a direction. Its parts are views of `all`. */
export interface Point extends Pair {
  readonly all: Numbers;
  readonly y: Numbers;
  /** x and y together. */
  readonly xy: Numbers;
  /** The part of x and s in the blocks that are condensed, and in those that keep their rows. */
  readonly matrix: Pair;
  readonly vector: Pair;
}

/** The data and the cones of a problem, in one precision. x and s are the blocks one after another. */
export class Space extends Arithmetic {
  readonly m: number;
  /** ν, the sum of the cones' degrees. */
  readonly degree: number;
  readonly b: Numbers;
  /** −c. */
  readonly minusC: Numbers;
  readonly matrices: MatrixCones;
  readonly vectors: VectorCones;
  /** −c and b together. */
  private readonly costs: Numbers;
  private readonly blocks: readonly Block[];
  /** Where the vector cones start in x and s. */
  private readonly split: number;

  /** The first blocks, which the pieces are of, are condensed. */
  constructor(engine: Engine, { b, blocks }: Problem, pieces: Pieces, precise: boolean) {
    super(engine, precise);
    const weights = new Float64Array(b.length + 1).fill(-1, 0, 1);
    const condensed = blocks.slice(0, pieces.blockCount);
    this.m = b.length;
    this.blocks = blocks;
    this.degree = blocks.reduce((sum, block) => sum + coneOf(block).degree(block), 0);
    this.split = this.width * condensed.reduce((sum, block) => sum + storedLength(block), 0);
    this.costs = this.from([...blocks.map((block) => combineMatrices(block, weights)), b]);
    this.minusC = this.costs.subarray(0, this.costs.length - this.width * b.length);
    this.b = this.costs.subarray(this.minusC.length);
    this.matrices = new MatrixCones(engine, condensed, pieces, precise);
    this.vectors = new VectorCones(this, blocks.slice(pieces.blockCount));
  }

  point(): Point {
    const n = this.minusC.length;
    const all = this.engine.arena.doubles(2 * n + this.b.length);
    const [s, x] = [all.subarray(0, n), all.subarray(n, 2 * n)];
    const part = (from: number, to: number): Pair => ({ x: x.subarray(from, to), s: s.subarray(from, to) });
    return {
      all,
      x,
      s,
      y: all.subarray(2 * n),
      xy: all.subarray(n),
      matrix: part(0, this.split),
      vector: part(this.split, n),
    };
  }

  /** Writes the point e of the cones, for which e = −∇f(e). */
  center(e: Numbers): Numbers {
    const doubles = new Float64Array(e.length / this.width);
    for (const [k, part] of this.blocksOf(doubles).entries())
      coneOf(this.blocks[k]).center(this.blocks[k], part);
    return this.assign(e, doubles);
  }

  /** Views of the blocks of x or s, given in doubles. */
  blocksOf(doubles: Float64Array): BlockMatrix {
    let end = 0;
    return this.blocks.map((block) => {
      end += storedLength(block);
      return doubles.subarray(end - storedLength(block), end);
    });
  }

  /** b'y − c'x, as one sum, since the two cancel. */
  objectiveGap({ xy }: Point): number {
    return this.dot(this.costs, xy);
  }

  /** y += weight·Ax. */
  addProducts(y: Numbers, weight: number, x: Numbers): Numbers {
    this.matrices.constraints.addProducts(y, weight, x);
    this.vectors.rows.addProducts(y, weight, x.subarray(this.split));
    return y;
  }

  /** s += weight·A'y. */
  addCombination(s: Numbers, weight: number, y: Numbers): Numbers {
    this.matrices.constraints.addCombination(s, weight, y);
    this.vectors.rows.addCombination(s.subarray(this.split), weight, y);
    return s;
  }

  /** Linearises the central path at a point. False unless it is interior. */
  scale(point: Point): boolean {
    return this.matrices.scale(point.matrix) && this.vectors.scale(point.vector);
  }

  /** ‖s + μ∇f(x)‖/μ in the local norm, at the point last scaled. Its x's is given. */
  centrality(complementarity: number, mu: number): number {
    const squares = this.matrices.squaredNorm + this.vectors.squaredNorm;
    return Math.sqrt(Math.max(0, squares / mu ** 2 - (2 * complementarity) / mu + this.degree));
  }

  /** Aims the next direction at the central point of μ = target, with the predictor's second-order term. */
  aim(point: Point, target: number, predictor?: Point): void {
    this.matrices.aim(target, predictor?.matrix);
    this.vectors.aim(point.vector, target, predictor?.vector);
  }

  longestStep(point: Point, direction: Point, limit: number): number {
    const step = this.vectors.longestStep(point.vector, direction.vector, limit);
    return this.matrices.longestStep(point.matrix, direction.matrix, step);
  }

  /** For x alone, and for s alone. The other side moves along itself, which never leaves its cone. */
  longestSteps(point: Point, direction: Point, limit: number): number[] {
    return (["s", "x"] as const).map((still) => {
      const matrix = { ...direction.matrix, [still]: point.matrix[still] };
      const vector = { ...direction.vector, [still]: point.vector[still] };
      return this.longestStep(point, { ...direction, matrix, vector }, limit);
    });
  }

  /** Whether s is in the cones. */
  contains(s: Numbers): boolean {
    return this.vectors.contains(s.subarray(this.split)) && this.matrices.contains(s);
  }
}
