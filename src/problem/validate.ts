import { InputError } from "./errors.ts";
import { fitsDense, LIMITS, largestOrder, shapeFault } from "./limits.ts";
import type { Block, BlockShape, Problem, Solution } from "./problem.ts";
import { storedLength } from "./shapes.ts";

/** A copy of the numbers that a caller gave, which must be finite. `what` starts any message. */
export function finiteVector(what: string, given: ArrayLike<number>, length?: number): Float64Array {
  if (!Array.isArray(given) && !ArrayBuffer.isView(given)) throw new InputError(`${what} must be an array.`);
  if (length !== undefined && given.length !== length) {
    throw new InputError(`${what} has length ${given.length}, but it must have length ${length}.`);
  }
  for (let k = 0; k < given.length; k++) {
    if (Number.isFinite(given[k])) continue;
    const value = typeof given[k] === "string" ? `"${given[k]}"` : String(given[k]);
    throw new InputError(`${what} has ${value} at index ${k}, where a finite number is needed.`);
  }
  return Float64Array.from(given);
}

export function isIndex(value: number, limit: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < limit;
}

/** Whether entries (i, j) and (j, i) agree but for rounding, in a matrix whose largest entry is given. */
export function areMirrors(one: number, other: number, largest: number): boolean {
  return Math.abs(one - other) <= 1e-12 * largest;
}

/** Checks the sizes of a problem against the limits. Call it before allocating anything for one. */
export function checkShape(m: number, shapes: readonly BlockShape[]): void {
  if (!isIndex(m, LIMITS.constraints + 1)) {
    throw new InputError(
      `The number of constraints must be from 0 to ${LIMITS.constraints}, but it is ${m}.`,
    );
  }
  if (shapes.length < 1 || shapes.length > LIMITS.blocks) {
    throw new InputError(
      `The number of blocks must be from 1 to ${LIMITS.blocks}, but it is ${shapes.length}.`,
    );
  }
  const odd = shapes.findIndex(({ order }) => !isIndex(order, Infinity));
  if (odd >= 0)
    throw new InputError(`Block ${odd}: its size must be a whole number, not ${shapes[odd].order}.`);
  const fault = shapeFault(shapes, LIMITS.factoredOrder);
  if (fault) throw new InputError(fault);
}

/** Refuses to form X and S where a block is too large for that. `remedy` ends the message. */
export function checkDense(
  shapes: readonly BlockShape[],
  remedy = "Only y and V can be had, where X = VV'.",
): void {
  if (fitsDense(shapes)) return;
  throw new InputError(
    `A semidefinite block of order ${largestOrder(shapes)} is over the limit of ${LIMITS.semidefiniteOrder} ` +
      `for a dense X and S. ${remedy}`,
  );
}

/** Checks all that the Problem type promises, since the kernels index memory by it without looking. */
export function checkProblem(problem: Problem): void {
  if (!(problem?.b instanceof Float64Array) || !Array.isArray(problem.blocks)) {
    throw new TypeError("Expected a Problem, such as readSdpa(text).problem or solver.setup().");
  }
  const { b, blocks, objectiveSign, traceBound = 0 } = problem;
  checkShape(b.length, blocks);
  finiteVector("b", b);
  if (Math.abs(objectiveSign) !== 1) throw new InputError("objectiveSign must be 1 or -1.");
  if (!(traceBound >= 0 && traceBound < Infinity)) throw new InputError("traceBound must be finite, from 0.");
  blocks.forEach((block, index) => {
    checkEntries(block, index, b.length);
    checkTerms(block, index, b.length);
  });
}

function checkEntries({ kind, order, matrix, row, column, value }: Block, index: number, m: number): void {
  if (kind !== "semidefinite" && kind !== "diagonal") {
    throw new InputError(`Block ${index}: its kind must be "semidefinite" or "diagonal".`);
  }
  const indices = [matrix, row, column];
  if (
    !(value instanceof Float64Array) ||
    indices.some((k) => !(k instanceof Int32Array && k.length === value.length))
  ) {
    throw new InputError(`Block ${index}: matrix, row, column and value must be typed arrays of one length.`);
  }
  for (let k = 0; k < value.length; k++) {
    const ahead = k === 0 ? 1 : matrix[k] - matrix[k - 1] || row[k] - row[k - 1] || column[k] - column[k - 1];
    let fault: string | undefined;
    if (matrix[k] < 0 || matrix[k] > m) fault = `belongs to no matrix from 0 to ${m}`;
    else if (row[k] < 0 || row[k] > column[k] || column[k] >= order) fault = "is outside the upper triangle";
    else if (kind === "diagonal" && row[k] !== column[k]) fault = "is off the diagonal of a diagonal block";
    else if (value[k] === 0 || !Number.isFinite(value[k])) fault = `is ${value[k]}`;
    else if (ahead <= 0) fault = "is repeated or out of order";
    if (fault)
      throw new InputError(
        `Block ${index}, constraint ${matrix[k]}: entry (${row[k]}, ${column[k]}) ${fault}.`,
      );
  }
}

function checkTerms({ kind, order, rankOne }: Block, index: number, m: number): void {
  if (!Array.isArray(rankOne) || (kind === "diagonal" && rankOne.length > 0)) {
    throw new InputError(`Block ${index}: rankOne must be an array, and empty in a diagonal block.`);
  }
  rankOne.forEach(({ matrix, scale, vector }, k) => {
    const what = `Block ${index}, constraint ${matrix}: the rank-one term`;
    if (!isIndex(matrix, m + 1) || matrix < (rankOne[k - 1]?.matrix ?? 0)) {
      throw new InputError(`${what} is out of range or out of order.`);
    }
    finiteVector(`${what}'s scale`, [scale]);
    finiteVector(`${what}'s vector`, vector, order);
  });
}

/** A copy of a caller's solution, checked against its problem. With `partial`, blocks may be absent. */
export function checkedSolution({ b, blocks }: Problem, solution: Solution, partial = false): Solution {
  if (!partial) checkDense(blocks);
  const [X, S] = (["X", "S"] as const).map((name) =>
    blocks.map((block, index) => {
      const values = solution[name]?.[index] ?? [];
      const length = partial && values.length === 0 ? 0 : storedLength(block);
      return finiteVector(`Block ${index} of ${name}`, values, length);
    }),
  );
  return { y: finiteVector("y", solution.y, b.length), X, S };
}
