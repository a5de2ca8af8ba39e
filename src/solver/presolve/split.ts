import { symmetricEigenvalues } from "../../linalg/eigen.ts";
import { largestMagnitude } from "../../linalg/vector.ts";
import { BlockBuilder } from "../../problem/builder.ts";
import { plural } from "../../problem/describe.ts";
import { countBelow } from "../../problem/entries.ts";
import type { Block, BlockMatrix, BlockShape, Problem, RankOneTerm } from "../../problem/problem.ts";
import { columnStep, isSdpaKind, zeroMatrix } from "../../problem/shapes.ts";
import { gatherBlocks } from "./gather.ts";
import { followedBy, type Reduction, unchanged } from "./reduction.ts";

/** A rank-one term over at most this many rows, and half its block, is better off as entries. */
const SHORT_TERM = 32;

/** A constant part of S up to this order is tested, and dropped if it is semidefinite. */
const LARGEST_CONSTANT_PART = 200;

const NEGLIGIBLE = 1e-18;

/** Rows of one block that no entry links to its other rows. */
interface Part {
  readonly block: number;
  readonly rows: number[];
  /** Whether any constraint has an entry here. */
  varies: boolean;
  /** C on this part, if that is all there is and it is small enough to test. */
  constant?: Float64Array;
  /** Where its rows go: a new block, and the first index there. Nowhere if it is dropped. */
  target?: { readonly block: number; readonly offset: number };
}

/** For each row of a block, its part and its index within that part. */
interface Partition {
  readonly parts: readonly Part[];
  readonly partOf: readonly Part[];
  readonly indexOf: Int32Array;
}

function supportOf({ vector }: RankOneTerm): number[] {
  return [...vector.keys()].filter((i) => vector[i] !== 0);
}

/** The connected components of the union of a block's patterns. */
function partition(block: Block, number: number): Partition {
  const { order, row, column } = block;
  const parent = new Int32Array(order).map((_, i) => i);
  const root = (start: number): number => {
    let i = start;
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  let components = order;
  const join = (i: number, j: number): void => {
    if (parent[i] === parent[j] || root(i) === root(j)) return;
    parent[Math.max(root(i), root(j))] = Math.min(root(i), root(j));
    components--;
  };
  for (let e = 0; e < row.length && components > 1; e++) join(row[e], column[e]);
  for (const support of block.rankOne.map(supportOf)) for (const i of support) join(i, support[0]);

  const parts: Part[] = [];
  const partOf: Part[] = [];
  const indexOf = parent.map((_, i) => {
    if (root(i) === i) parts.push({ block: number, rows: [], varies: false });
    partOf[i] = root(i) === i ? parts[parts.length - 1] : partOf[root(i)];
    return partOf[i].rows.push(i) - 1;
  });
  for (let e = countBelow(block.matrix, 1); e < row.length && !(components === 1 && parts[0].varies); e++)
    partOf[row[e]].varies = true;
  for (const term of block.rankOne) for (const i of supportOf(term)) partOf[i].varies = true;
  collectConstants(block, { parts, partOf, indexOf });
  return { parts, partOf, indexOf };
}

function collectConstants(
  { matrix, row, column, value }: Block,
  { parts, partOf, indexOf }: Partition,
): void {
  for (const part of parts) {
    if (!part.varies && part.rows.length <= LARGEST_CONSTANT_PART)
      part.constant = new Float64Array(part.rows.length ** 2);
  }
  for (let e = 0; e < row.length && matrix[e] === 0; e++) {
    const { constant, rows } = partOf[row[e]];
    if (!constant) continue;
    const [i, j] = [indexOf[row[e]], indexOf[column[e]]];
    constant[i * rows.length + j] = constant[j * rows.length + i] = value[e];
  }
}

/** Whether the part holds for every y. Then X is zero there. */
function alwaysHolds({ constant, rows }: Part): boolean {
  if (!constant) return false;
  if (rows.length === 1) return constant[0] >= 0;
  const values = symmetricEigenvalues(constant, rows.length);
  return values[0] >= -4 * rows.length * Number.EPSILON * values[rows.length - 1];
}

function copyTerm(builder: BlockBuilder, term: RankOneTerm, { partOf, indexOf }: Partition): void {
  const support = supportOf(term);
  const part = partOf[support[0]];
  if (!part?.target || term.scale === 0) return;
  const { block, offset } = part.target;
  const { matrix, scale, vector } = term;
  if (support.length > Math.max(1, Math.min(SHORT_TERM, part.rows.length / 2))) {
    builder.addRankOne(block, { matrix, scale, vector: Float64Array.from(part.rows, (i) => vector[i]) });
    return;
  }
  for (const i of support) {
    for (const j of support) {
      if (i <= j)
        builder.add(block, matrix, offset + indexOf[i], offset + indexOf[j], scale * vector[i] * vector[j]);
    }
  }
}

/** Whether a block is one part that goes on just as it is. */
function staysWhole({ kind, order, rankOne }: Block, { parts }: Partition): boolean {
  const termsStay = rankOne.every((term) => 2 * supportOf(term).length > order && term.scale !== 0);
  return (
    kind === "semidefinite" && order > 1 && parts.length === 1 && parts[0].target !== undefined && termsStay
  );
}

function rebuild(
  blocks: readonly Block[],
  partitions: readonly Partition[],
  shapes: readonly BlockShape[],
): Block[] {
  const whole = blocks.map((block, k) => staysWhole(block, partitions[k]));
  const builder = new BlockBuilder(
    shapes,
    blocks.reduce((sum, { value }, k) => sum + (whole[k] ? 0 : value.length), 0),
  );
  blocks.forEach(({ matrix, row, column, value, rankOne }, k) => {
    if (whole[k]) return;
    const { partOf, indexOf } = partitions[k];
    for (let e = 0; e < value.length; e++) {
      const { target } = partOf[row[e]];
      if (!target) continue;
      builder.add(
        target.block,
        matrix[e],
        target.offset + indexOf[row[e]],
        target.offset + indexOf[column[e]],
        value[e],
      );
    }
    for (const term of rankOne) copyTerm(builder, term, partitions[k]);
  });
  const built = builder.build();
  for (const [k, block] of blocks.entries())
    if (whole[k]) built[partitions[k].parts[0].target?.block ?? 0] = block;
  return built;
}

function reassemble(blocks: readonly Block[], parts: readonly Part[], X: BlockMatrix): BlockMatrix {
  const whole = zeroMatrix(blocks);
  for (const { block, rows, target } of parts) {
    if (!target) continue;
    const step = columnStep(blocks[block]);
    const source = X[target.block];
    for (let j = 0, k = target.offset; j < rows.length; j++) {
      for (let i = 0; i < rows.length; i++) whole[block][rows[j] * step + rows[i]] = source[k++];
    }
  }
  return whole;
}

/** Other solvers refuse a singular X as their start, so rows that were dropped get a trace of one. */
function fillDroppedRows(blocks: readonly Block[], parts: readonly Part[], X: BlockMatrix): BlockMatrix {
  const dropped = parts.filter(({ target }) => !target);
  const size = dropped.length > 0 ? X.reduce((most, block) => Math.max(most, largestMagnitude(block)), 0) : 0;
  for (const { block, rows, constant = new Float64Array() } of dropped) {
    const value = (NEGLIGIBLE * size) / Math.max(1, largestMagnitude(constant));
    for (const i of rows) X[block][i * (columnStep(blocks[block]) + 1)] = value;
  }
  return X;
}

function describe(blocks: readonly Block[], partitions: readonly Partition[], dropped: number): string[] {
  const split = partitions.filter(({ parts }, k) => blocks[k].kind === "semidefinite" && parts.length > 1);
  const pieces = split.reduce((sum, { parts }) => sum + parts.length, 0);
  const scalars = blocks.filter(({ kind, order }) => kind === "semidefinite" && order === 1).length;
  return [
    split.length > 0 && `Split ${plural(split.length, "block")} into ${pieces} unconnected parts.`,
    scalars > 0 && `Took ${plural(scalars, "block")} of order 1 as linear inequalities.`,
    dropped > 0 && `Dropped ${plural(dropped, "row")} of S that no constraint touches.`,
  ].filter((note) => note !== false);
}

/** Parts of order 1 join the diagonal blocks in a single one. */
function splitSdpaBlocks(problem: Problem): Reduction {
  const { blocks } = problem;
  const partitions = blocks.map(partition);
  const parts = partitions.flatMap((each) => each.parts);
  const kept = parts.filter((part) => !alwaysHolds(part));
  const matrices = kept.filter(({ rows }) => rows.length > 1);
  const scalars = kept.filter(({ rows }) => rows.length === 1);
  for (const [k, part] of matrices.entries()) part.target = { block: k, offset: 0 };
  for (const [k, part] of scalars.entries()) part.target = { block: matrices.length, offset: k };
  const shapes = matrices.map(({ rows }): BlockShape => ({ kind: "semidefinite", order: rows.length }));
  if (scalars.length > 0) shapes.push({ kind: "diagonal", order: scalars.length });

  const asItWas =
    kept.length === parts.length &&
    shapes.length === blocks.length &&
    blocks.every(
      (block, k) =>
        block.kind === shapes[k].kind &&
        block.order === shapes[k].order &&
        (block.kind === "diagonal" || staysWhole(block, partitions[k])),
    );
  if (asItWas) return unchanged(problem);

  const dropped = parts.reduce((sum, { rows, target }) => sum + (target ? 0 : rows.length), 0);
  return {
    ...unchanged({ ...problem, blocks: rebuild(blocks, partitions, shapes) }),
    notes: describe(blocks, partitions, dropped),
    restoreX(X, isRay) {
      const whole = reassemble(blocks, parts, X);
      return isRay ? whole : fillDroppedRows(blocks, parts, whole);
    },
  };
}

/** Splits blocks into their connected parts, drops those that always hold, and gathers the rest by kind. */
export function splitBlocks(problem: Problem): Reduction {
  const { blocks } = problem;
  const others = blocks.filter((block) => !isSdpaKind(block));
  if (others.length === 0) return splitSdpaBlocks(problem);
  const split = splitSdpaBlocks({ ...problem, blocks: blocks.filter(isSdpaKind) });
  const whole: Reduction = {
    ...split,
    problem: { ...problem, blocks: [...others, ...split.problem.blocks] },
    restoreX(X, isRay) {
      const restored = split.restoreX(X.slice(others.length), isRay);
      let [own, other] = [0, 0];
      return blocks.map((block) => (isSdpaKind(block) ? restored[own++] : X[other++]));
    },
  };
  return followedBy(whole, gatherBlocks);
}
