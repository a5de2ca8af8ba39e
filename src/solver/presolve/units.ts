// The natural units of a model or a conic file: those in which its entries are as near to 1 as scaling its rows, its
// unknowns and its objective can bring them. They do not depend on the units that it was written in. Every factor is a
// power of two, so nothing is rounded, and the whole run, with its checks, is made in these units.
import { largestMagnitude, type Vector } from "../../linalg/vector.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { congruent, largestEntries } from "../data.ts";
import { balancingExponents } from "./curtis-reid.ts";
import { type Reduction, unchanged } from "./reduction.ts";

/** Units within this power of two of the user's are not worth the change. */
const NEAR = 10;

/** The passes over entries that finding the units may take, within these numbers of sweeps. */
const SWEEPS = { passes: 1e6, fewest: 4, most: 120 };

/** With more entries, the units are worked out only if the sizes of the matrices show the need. */
const MANY_ENTRIES = 2e4;

export interface Units extends Reduction {
  /** The user's V is this problem's with each row multiplied by its factor. */
  readonly rowFactors: readonly Vector[];
}

function isNear(size: number): boolean {
  return size === 0 || Math.abs(Math.log2(size)) <= NEAR;
}

/** b as one more row. */
function costRow(b: Vector): Block {
  const matrix = Int32Array.from(b.keys(), (i) => i + 1).filter((k) => b[k - 1] !== 0);
  const row = new Int32Array(matrix.length);
  return {
    kind: "diagonal",
    order: 1,
    matrix,
    row,
    column: row,
    value: b.filter((cost) => cost !== 0),
    rankOne: [],
  };
}

function scaledBlock(block: Block, rows: Vector, matrices: Vector): Block {
  const { matrix, row, column } = block;
  return {
    ...block,
    value: block.value.map((a, e) => a * matrices[matrix[e]] * rows[row[e]] * rows[column[e]]),
  };
}

/** Overflow or underflow would change the problem. */
function isSafe(values: Vector): boolean {
  return values.every((value) => Math.abs(value) > 1e-100 && Math.abs(value) < 1e100);
}

/** Undefined if the problem is an SDPA one, or its own units will do. */
export function naturalUnits(problem: Problem): Units | undefined {
  const { b, blocks, source } = problem;
  const entries = blocks.reduce((sum, { value }) => sum + value.length, 0);
  if (
    !source ||
    (entries > MANY_ENTRIES && isNear(largestMagnitude(b)) && largestEntries(problem).every(isNear))
  )
    return undefined;
  const sweeps = Math.max(SWEEPS.fewest, Math.min(SWEEPS.most, SWEEPS.passes / entries));
  const costs = costRow(b);
  const exponents = balancingExponents(b.length, [...blocks, costs], sweeps, true);
  const matrices = exponents.matrices.map((exponent) => 2 ** exponent);
  const rows = exponents.rows.map((block) => block.map((exponent) => 2 ** exponent));
  const [ofCosts] = rows.splice(-1)[0];
  const [primalScale, slackScale] = [ofCosts ** -2, 1 / matrices[0]];
  const unitsOfY = matrices.subarray(1).map((factor) => factor * slackScale);
  const rowsAreNear = rows.every((block) => block.every((factor) => isNear(factor ** 2 / slackScale)));
  if (rowsAreNear && unitsOfY.every(isNear) && isNear(primalScale * slackScale)) return undefined;

  const scaled = blocks.map((block, k) => scaledBlock(block, rows[k], matrices));
  if (
    ![...scaled, scaledBlock(costs, Float64Array.of(ofCosts), matrices)].every(({ value }) => isSafe(value))
  )
    return undefined;
  const objectiveUnit = primalScale * slackScale;
  return {
    ...unchanged({
      ...problem,
      b: b.map((cost, i) => (cost * matrices[i + 1]) / primalScale),
      blocks: scaled,
      source: { ...source, constant: source.constant / objectiveUnit, unit: source.unit / objectiveUnit },
    }),
    primalScale,
    slackScale,
    rowFactors: rows.map((block) => block.map((factor) => factor / ofCosts)),
    reduceY: (y) => y.map((entry, i) => entry / unitsOfY[i]),
    restoreY: (y) => y.map((entry, i) => entry * unitsOfY[i]),
    restoreX: (X) => X.map((x, k) => congruent(blocks[k], x, rows[k])),
  };
}
