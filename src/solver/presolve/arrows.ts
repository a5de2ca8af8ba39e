// SDPA files write a second-order cone as an arrow [t x'; x dI], in some order of its rows. It is semidefinite when
// ((t + d)/2, (t − d)/2, x) is in the cone, and the second row is not needed if t and d are the same.
import { BlockBuilder } from "../../problem/builder.ts";
import { plural } from "../../problem/describe.ts";
import type { Block, Problem } from "../../problem/problem.ts";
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
  const spoke = hub === 0 ? 1 : 0;
  for (let e = 0; e < value.length; e++) {
    const add = (i: number, share: number): void =>
      builder.add(0, matrix[e], first + i, first + i, share * value[e]);
    const other = row[e] + column[e] - hub;
    if (row[e] !== column[e]) add(Number(isRotated) + other + Number(other < hub), 1);
    else if (!isRotated && row[e] === hub) add(0, 1);
    else if (isRotated && (row[e] === hub || row[e] === spoke)) {
      add(0, 1 / 2);
      add(1, row[e] === hub ? 1 / 2 : -1 / 2);
    }
  }
}

/** Turns the arrows of at least this order into one block of second-order cones, which comes last. */
export function arrowsAsCones(problem: Problem, smallest: number): Reduction {
  const { blocks } = problem;
  const arrows = blocks.map((block) => (block.order >= smallest ? arrowOf(block) : undefined));
  const starts = [0];
  for (const [k, arrow] of arrows.entries())
    if (arrow) starts.push(starts[starts.length - 1] + blocks[k].order + Number(arrow.isRotated));
  if (starts.length === 1) return unchanged(problem);

  const order = starts[starts.length - 1];
  const builder = new BlockBuilder([{ kind: "second-order", order, starts: Int32Array.from(starts) }]);
  let cone = 0;
  for (const [k, arrow] of arrows.entries()) if (arrow) addCone(builder, blocks[k], arrow, starts[cone++]);
  return {
    ...unchanged({ ...problem, blocks: [...blocks.filter((_, k) => !arrows[k]), ...builder.build()] }),
    notes: [`Took ${plural(cone, "arrow")} as second-order cones.`],
    restoreX(X) {
      let [kept, next] = [0, 0];
      return arrows.map((arrow) => {
        if (!arrow) return X[kept++];
        const x = X[X.length - 1].subarray(starts[next], starts[++next]);
        const lean = arrow.isRotated ? x[1] : 0;
        return arrowMultiplier(
          (x[0] + lean) / 2,
          (x[0] - lean) / 2,
          x.subarray(arrow.isRotated ? 2 : 1),
          arrow.hub,
        );
      });
    },
  };
}
