import { Definiteness } from "../../linalg/definiteness.ts";
import type { Engine } from "../../linalg/engine.ts";
import { Supernodes } from "../../linalg/supernodes.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Block } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";

/** The shape of the factor of any combination of a block's matrices. A rank-one term makes it dense. */
export function slackShape(engine: Engine, { order, row, column, rankOne }: Block): Supernodes {
  return new Supernodes(engine, order, rankOne.length > 0 ? undefined : { rows: row, columns: column });
}

/** Of Σ weights_k·(matrix k), rounded just as `combineMatrices` rounds it, but formed in the factor alone. */
export function slackDefiniteness(
  engine: Engine,
  block: Block,
  weights: Vector,
  shape = slackShape(engine, block),
): Definiteness {
  const { order, matrix, row, column, value, rankOne } = block;
  const { position } = shape;
  return new Definiteness(engine, shape, (values) => {
    if (rankOne.length === 0) engine.kernels.clear(values.length, values.byteOffset);
    else for (let j = 0; j < order; j++) values.fill(0, shape.locate(j, j), shape.locate(order - 1, j) + 1);
    for (let e = 0; e < value.length; e++) {
      values[shape.locate(position[row[e]], position[column[e]])] += weights[matrix[e]] * value[e];
    }
    for (const { matrix: k, scale, vector } of rankOne) {
      const weight = weights[k] * scale;
      for (let j = 0; j < order; j++) {
        const top = shape.locate(j, j) - j;
        for (let i = j; i < order; i++) values[top + i] += weight * (vector[i] * vector[j]);
      }
    }
  });
}

/** Whether a block needs no factorisation. */
export function isScalar(block: Block): boolean {
  return !isMatrix(block) || block.order < 2;
}
