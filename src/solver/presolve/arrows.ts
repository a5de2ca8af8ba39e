// SDPA files write a second-order cone as an arrow [t x'; x dI], in some order of its rows. If t and d are the same, it
// is semidefinite when (t, x) is in the second-order cone, and otherwise when (t, d/2, x) is in the rotated one.
import { BlockBuilder } from "../../problem/builder.ts";
import { plural } from "../../problem/describe.ts";
import type { Block, BlockShape, Problem } from "../../problem/problem.ts";
import { arrowMultiplier } from "../../problem/sdpa-form.ts";
import { isMatrix } from "../../problem/shapes.ts";
import { type Reduction, unchanged } from "./reduction.ts";

interface Arrow {
  /** The row of t. */
  readonly hub: number;
  readonly isRotated: boolean;
}

function arrowAt({ order, matrix, row, column, value }: Block, hub: number): Arrow | undefined {
  let isRotated = false;
  for (let e = 0; e < value.length; ) {
    let [t, d, copies] = [0, 0, 0];
    for (const own = matrix[e]; matrix[e] === own; e++) {
      if (row[e] !== column[e]) {
        if (row[e] !== hub && column[e] !== hub) return undefined;
      } else if (row[e] === hub) t = value[e];
      else if (copies++ === 0) d = value[e];
      else if (value[e] !== d) return undefined;
    }
    if (copies > 0 && copies < order - 1) return undefined;
    isRotated ||= t !== d;
  }
  return { hub, isRotated };
}

export function arrowOf(block: Block): Arrow | undefined {
  const { order, row, column, rankOne } = block;
  if (!isMatrix(block) || order < 2 || rankOne.length > 0) return undefined;
  let first = 0;
  while (first < row.length && row[first] === column[first]) first++;
  return first < row.length ? (arrowAt(block, row[first]) ?? arrowAt(block, column[first])) : undefined;
}

function addCone(builder: BlockBuilder, block: Block, { hub, isRotated }: Arrow, first: number): void {
  const { matrix, row, column, value } = block;
  const target = Number(isRotated);
  for (let e = 0; e < value.length; e++) {
    const other = row[e] + column[e] - hub;
    const add = (i: number, share: number): void =>
      builder.add(target, matrix[e], first + i, first + i, share * value[e]);
    if (row[e] !== column[e]) add(target + other + Number(other < hub), 1);
    else if (row[e] === hub) add(0, 1);
    else if (isRotated && row[e] === Number(hub === 0)) add(1, 1 / 2);
  }
}

/** Turns the arrows of at least this order into two blocks of cones, which come last. Either may be empty. */
export function arrowsAsCones(problem: Problem, smallest: number): Reduction {
  const { blocks } = problem;
  const arrows = blocks.map((block) => (block.order >= smallest ? arrowOf(block) : undefined));
  const others = blocks.filter((_, k) => !arrows[k]);
  if (others.length === blocks.length) return unchanged(problem);

  const starts = [[0], [0]];
  const firstRows = arrows.map((arrow, k) => {
    if (!arrow) return 0;
    const own = starts[Number(arrow.isRotated)];
    const first = own[own.length - 1];
    own.push(first + blocks[k].order + Number(arrow.isRotated));
    return first;
  });
  const builder = new BlockBuilder(
    starts.map(
      (own, k): BlockShape => ({
        kind: k ? "rotated" : "second-order",
        order: own[own.length - 1],
        starts: Int32Array.from(own),
      }),
    ),
  );
  for (const [k, arrow] of arrows.entries()) if (arrow) addCone(builder, blocks[k], arrow, firstRows[k]);
  return {
    ...unchanged({ ...problem, blocks: [...others, ...builder.build()] }),
    notes: [`Took ${plural(blocks.length - others.length, "arrow")} as second-order cones.`],
    restoreX(X) {
      let kept = 0;
      return arrows.map((arrow, k) => {
        if (!arrow) return X[kept++];
        const extra = Number(arrow.isRotated);
        const x = X[others.length + extra].subarray(firstRows[k], firstRows[k] + blocks[k].order + extra);
        return arrowMultiplier(extra ? x[0] : x[0] / 2, x[extra] / 2, x.subarray(1 + extra), arrow.hub);
      });
    },
  };
}
