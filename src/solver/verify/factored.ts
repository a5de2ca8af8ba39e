// Measuring a solution whose X is VV', with no dense matrix but S's factor, where that is dense.

import { OutOfMemory } from "../../linalg/arena.ts";
import type { Definiteness } from "../../linalg/definiteness.ts";
import type { Engine } from "../../linalg/engine.ts";
import { roundingError } from "../../linalg/sums.ts";
import type { Supernodes } from "../../linalg/supernodes.ts";
import { addScaled, dot, type Vector } from "../../linalg/vector.ts";
import { type BlockFactor, columnsOf } from "../../problem/factor.ts";
import type { Problem } from "../../problem/problem.ts";
import { slackWeights } from "../data.ts";
import type { Cluster } from "../schur/cluster.ts";
import { isScalar, slackDefiniteness, slackShape } from "./definiteness.ts";
import { errorsFrom, type Measurement } from "./dimacs.ts";
import { boundWithShift, shiftIfDefinite } from "./proven-bound.ts";

/** C•X and each A_i•X, with compensated sums. */
function factorProducts({ b, blocks }: Problem, V: BlockFactor): Vector {
  const products = new Float64Array(b.length + 1);
  const lost = new Float64Array(b.length + 1);
  blocks.forEach(({ order, matrix, row, column, value, rankOne }, k) => {
    const v = V[k];
    for (let e = 0; e < value.length; e++) {
      let x = 0;
      for (let i = row[e], j = column[e]; j < v.length; i += order, j += order) x += v[i] * v[j];
      const term = (row[e] === column[e] ? 1 : 2) * value[e] * x;
      lost[matrix[e]] += roundingError(products[matrix[e]], term);
      products[matrix[e]] += term;
    }
    for (const term of rankOne) {
      for (const part of columnsOf(v, order))
        products[term.matrix] += term.scale * dot(term.vector, part) ** 2;
    }
  });
  addScaled(products, 1, lost);
  return products;
}

/** The six errors, for a y whose S has a Cholesky factor. VV' is semidefinite whatever V is. */
export function measureFactored(problem: Problem, y: Vector, V: BlockFactor): Measurement {
  const products = factorProducts(problem, V);
  return errorsFrom(problem, y, products, { complementarity: dot(slackWeights(y), products) });
}

/** Proves bounds for one y after another, with S's rows ordered once. It allocates from the arena. */
export class Prover {
  /** For each block, the shape of its factor. Undefined if the factors do not fit. */
  private readonly shapes: (Supernodes | undefined)[] | undefined;
  private readonly engine: Engine;
  private readonly problem: Problem;

  /** `reserve` is the memory that the caller is yet to take. The ranks of a cluster agree on whether there is room. */
  constructor(engine: Engine, problem: Problem, reserve: number, cluster?: Cluster) {
    const { arena } = engine;
    const mark = arena.mark();
    this.engine = engine;
    this.problem = problem;
    try {
      const shapes = problem.blocks.map((block) => (isScalar(block) ? undefined : slackShape(engine, block)));
      if (shapes.every((shape) => (shape?.bytes ?? 0) + reserve < arena.free)) this.shapes = shapes;
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
    }
    if (cluster?.any(!this.shapes)) this.shapes = undefined;
    if (!this.shapes) arena.release(mark);
  }

  get fits(): boolean {
    return this.shapes !== undefined;
  }

  /** The most entries in a column of a factor, which is at least the treewidth of S's graph. */
  get front(): number {
    const nodes = this.shapes?.flatMap((shape) => shape?.nodes.list ?? []);
    return nodes?.reduce((most, { rows }) => Math.max(most, rows.length), 1) ?? Infinity;
  }

  /** In the guide's sign, given that tr X ≤ `trace`. Undefined if S has no Cholesky factor. */
  lowerBound(y: Vector, trace: number): number | undefined {
    const { engine, problem, shapes } = this;
    if (!shapes) return undefined;
    const weights = slackWeights(y);
    let shift = 0;
    for (const [k, block] of problem.blocks.entries()) {
      const test = (): Definiteness => slackDefiniteness(engine, block, weights, shapes[k]);
      shift = Math.max(
        shift,
        engine.arena.scoped(() => shiftIfDefinite(block, weights, test)),
      );
      if (shift === Infinity) return undefined;
    }
    return boundWithShift(problem.b, y, shift * trace);
  }
}
