// The nearest point of K*, block by block. kernels/assembly/eigen/projection.ts has the semidefinite case.

import { vectorConeOf } from "../../cones/registry.ts";
import { Eigensolver, eigensolverBytes, LEAF_ORDER } from "../../linalg/eigen.ts";
import type { Engine } from "../../linalg/engine.ts";
import type { Vector } from "../../linalg/vector.ts";
import { countBelow } from "../../problem/entries.ts";
import { isMatrix } from "../../problem/shapes.ts";
import { projectionFlops } from "./cost.ts";
import type { PackedProblem } from "./packed.ts";

/** The tasks among which the small blocks are shared out, at most. */
const SMALL_TASKS = 16;

/** The columns of a projection in one task. */
const STRIP = 32;

export class ConeProjection {
  private readonly engine: Engine;
  private readonly problem: PackedProblem;
  private readonly large: { readonly solver: Eigensolver; readonly offset: number }[] = [];
  /** The order and the offset of each small semidefinite block. */
  private readonly small: Uint32Array;
  private readonly smallFlops: number = 0;
  private readonly vectorBlocks: number[] = [];

  constructor(engine: Engine, problem: PackedProblem) {
    const { blocks, offsets } = problem;
    const largest = blocks.reduce((most, block) => (isMatrix(block) ? Math.max(most, block.order) : most), 0);
    const work = engine.arena.allocate(eigensolverBytes(largest));
    const small: number[] = [];
    for (const [k, block] of blocks.entries()) {
      const { order } = block;
      if (!isMatrix(block)) this.vectorBlocks.push(k);
      else if (order > LEAF_ORDER)
        this.large.push({ solver: new Eigensolver(engine, order, work), offset: offsets[k] });
      else if (order > 0) {
        small.push(order, offsets[k]);
        this.smallFlops += projectionFlops(order);
      }
    }
    this.engine = engine;
    this.problem = problem;
    this.small = engine.arena.integersFrom(small);
  }

  /** x = Π(v), for two vectors in the arena. */
  apply(v: Vector, x: Vector): void {
    const { engine, small } = this;
    for (const { solver, offset } of this.large) {
      this.projectMatrix(solver, v.byteOffset + 8 * offset, x.byteOffset + 8 * offset);
    }
    const count = small.length / 2;
    const batch = Math.ceil(count / SMALL_TASKS) || 1;
    const operands = [batch, count, small.byteOffset, v.byteOffset, x.byteOffset] as const;
    engine.share("projectSmallBlocks", Math.ceil(count / batch), this.smallFlops, ...operands);
    for (const k of this.vectorBlocks)
      this.projectVector(k, this.problem.part(v, k), this.problem.part(x, k));
  }

  private projectMatrix(solver: Eigensolver, v: number, x: number): void {
    const { engine } = this;
    const { order: n, work } = solver;
    engine.kernels.unpackBlock(n, work, v);
    const negatives = countBelow(solver.decompose(), 0);
    const [from, to, addend] = 2 * negatives < n ? [0, negatives, v] : [negatives, n, 0];
    solver.eigenvectors(from, to);
    engine.kernels.weighEigenvectors(n, work, from, to);
    engine.share(
      "formProjection",
      Math.ceil(n / STRIP),
      n * n * (to - from),
      STRIP,
      n,
      work,
      from,
      to,
      addend,
      x,
    );
  }

  /** By Moreau's decomposition, the projection on K* is v + Π_K(−v). */
  private projectVector(k: number, v: Vector, x: Vector): void {
    const block = this.problem.blocks[k];
    const { kernels } = this.engine;
    const [from, to] = [v.byteOffset, x.byteOffset];
    kernels.combineThree(v.length, -1, from, 0, from, 0, from, to);
    vectorConeOf(block).project(block, x);
    kernels.combineThree(v.length, 1, from, 1, to, 0, from, to);
  }
}
