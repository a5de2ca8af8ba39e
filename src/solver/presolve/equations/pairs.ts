// SDPA files write a'y = c as the two inequalities a'y ≤ c and −a'y ≤ −c, which leaves the dual without an interior.
import { plural } from "../../../problem/describe.ts";
import type { Problem } from "../../../problem/problem.ts";
import { gatherBlocks } from "../gather.ts";
import { findMultiples, rowsOf } from "../multiples.ts";
import { followedBy, type Reduction, unchanged } from "../reduction.ts";
import { deleteRows, principalBlock } from "../rows.ts";

/** Makes each such pair one row of the zero cone. The problem must have at most one diagonal block, as its last. */
export function pairsAsEquations(problem: Problem): Reduction {
  const { blocks } = problem;
  const last = blocks.at(-1);
  const opposed =
    last?.kind === "diagonal" ? findMultiples(rowsOf(last)).filter(({ ratio }) => ratio < 0) : [];
  if (!last || opposed.length === 0) return unchanged(problem);

  const pairs = [...new Map(opposed.map((pair) => [pair.first, pair])).values()].sort(
    (p, q) => p.first - q.first,
  );
  const gone = new Set(opposed.flatMap(({ first, index }) => [first, index]));
  const deletion = deleteRows(problem, Array(blocks.length).fill(new Set()).with(-1, gone));
  const equations = principalBlock(
    last,
    pairs.map(({ first }) => first),
  );
  const paired: Reduction = {
    ...unchanged({ ...problem, blocks: [...deletion.problem.blocks, { ...equations, kind: "zero" }] }),
    notes: [`Found ${plural(pairs.length, "equation")} written as two inequalities.`],
    restoreX(reduced, isRay) {
      const X = deletion.restoreX(reduced.slice(0, -1), isRay);
      const [free, x] = [reduced[blocks.length], X[blocks.length - 1]];
      pairs.forEach(({ first, index, ratio }, k) => {
        if (free[k] > 0) x[first] = free[k];
        else x[index] = Math.abs(free[k] / ratio);
      });
      return X;
    },
  };
  return followedBy(paired, gatherBlocks);
}
