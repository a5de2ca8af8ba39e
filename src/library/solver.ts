import { BlockBuilder } from "../problem/builder.ts";
import { InputError } from "../problem/errors.ts";
import type { BlockMatrix, BlockShape, SdpaKind, SdpaProblem } from "../problem/problem.ts";
import { shapeOfSize } from "../problem/shapes.ts";
import { checkProblem, checkShape, finiteVector, isIndex } from "../problem/validate.ts";
import { OPTION_NAMES, type Options, resolveOptions } from "../solver/options.ts";
import type { Iteration, Result, Status } from "../solver/result.ts";
import { DataMatrix, type Numbers } from "./matrix-kinds.ts";
import { histories } from "./report/summary.ts";
import { checkOptionNames, type SolveOptions, solveChecked } from "./solve.ts";

/** 1 to 4 and −5 are the guide's codes. The others continue them: negative where a limit ended the run. */
const STOP_REASONS: Readonly<Record<Status, number>> = {
  optimal: 1,
  "small-steps": 2,
  "primal-infeasible": 3,
  "dual-infeasible": 4,
  "dual-bound": 5,
  "reduced-accuracy": 6,
  "iteration-limit": -5,
  "time-limit": -6,
  stopped: -7,
};

export interface SolverResult extends Result {
  /** 1 optimal, 2 small steps, 3 primal infeasible, 4 dual infeasible, −5 iteration limit; see `status`. */
  readonly stopReason: number;
  /** primal − dual, for each iteration from 0. */
  readonly gapHistory: readonly number[];
  /** r, for each iteration from 0. */
  readonly infeasibilityHistory: readonly number[];
}

/**
 * Builds and solves max b'y subject to C − Σ y_i A_i ⪰ 0, one matrix at a time, as in the guide's §3.5.
 *
 * Blocks, rows and columns count from 0. Constraints count from 1, and constraint 0 is C. A matrix that is
 * never set is zero, and one that is set again is replaced. All data is copied.
 */
export class Solver {
  readonly #m: number;
  readonly #shapes: readonly BlockShape<SdpaKind>[];
  readonly #matrices = new Map<number, DataMatrix>();
  readonly #withoutX = new Set<number>();
  readonly #disposal = new AbortController();
  #b: Float64Array;
  #scaling: Float64Array | undefined;
  #options: SolveOptions = {};
  #problem: SdpaProblem | undefined;

  /** A negative size makes a diagonal (LP) block, as in SDPA. */
  constructor(constraints: number, blockSizes: ArrayLike<number>) {
    this.#m = constraints;
    this.#shapes = Array.from(finiteVector("blockSizes", blockSizes), shapeOfSize);
    checkShape(constraints, this.#shapes);
    this.#b = new Float64Array(constraints);
  }

  setObjective(b: Numbers): this {
    this.#checkOpen();
    this.#b = finiteVector("b", b, this.#m);
    return this;
  }

  /** A symmetric matrix, as its rows or as n² numbers. */
  setDense(block: number, constraint: number, values: Numbers | readonly Numbers[]): this {
    return this.#set(block, constraint, (matrix) => matrix.dense(values));
  }

  /** Both triangles, compressed by columns: column j is at `columnStarts[j]` up to `columnStarts[j + 1]`. */
  setSparse(block: number, constraint: number, values: Numbers, rows: Numbers, columnStarts: Numbers): this {
    return this.#set(block, constraint, (matrix) => matrix.byColumns(values, rows, columnStarts));
  }

  /** The same as `setSparse`: the solver chooses each matrix's storage from its entries. */
  setDenseFromSparse(
    block: number,
    constraint: number,
    values: Numbers,
    rows: Numbers,
    columnStarts: Numbers,
  ): this {
    return this.setSparse(block, constraint, values, rows, columnStarts);
  }

  /** Both triangles, by coordinates. Values at one position add up. */
  setEntries(block: number, constraint: number, values: Numbers, rows: Numbers, columns: Numbers): this {
    return this.#set(block, constraint, (matrix) => matrix.coordinates(rows, columns, values));
  }

  setDiagonal(block: number, constraint: number, values: Numbers): this {
    return this.#set(block, constraint, (matrix) => matrix.diagonal(values));
  }

  setSparseDiagonal(block: number, constraint: number, values: Numbers, indices: Numbers): this {
    return this.#set(block, constraint, (matrix) => matrix.diagonal(values, indices ?? []));
  }

  /** Every entry is `value`. It is kept as n numbers. */
  setConstant(block: number, constraint: number, value: number): this {
    return this.#set(block, constraint, (matrix) => matrix.constant(value));
  }

  /** One entry, on the diagonal. */
  setSingleton(block: number, constraint: number, index: number, value: number): this {
    return this.#set(block, constraint, (matrix) => matrix.submatrix(1, [index], [value]));
  }

  /** Zero outside the rows and columns [i0, i1], where it is [d00, d01, d11]. */
  setTwoByTwo(block: number, constraint: number, indices: Numbers, upper: Numbers): this {
    return this.#set(block, constraint, (matrix) => matrix.submatrix(2, indices, upper));
  }

  /** Zero outside the rows and columns [i0, i1, i2], where it is [d00, d01, d02, d11, d12, d22]. */
  setThreeByThree(block: number, constraint: number, indices: Numbers, upper: Numbers): this {
    return this.#set(block, constraint, (matrix) => matrix.submatrix(3, indices, upper));
  }

  /** scale · vector · vector'. It is kept as n numbers. */
  setRankOne(block: number, constraint: number, scale: number, vector: Numbers): this {
    return this.#set(block, constraint, (matrix) => matrix.rankOne(scale, vector));
  }

  setZero(block: number, constraint: number): this {
    return this.#set(block, constraint, () => undefined);
  }

  /** Changes the options named, and keeps the others. `undefined` restores a default. */
  setOptions(options: Partial<Options> & Pick<SolveOptions, "print">): this {
    checkOptionNames(options, [...OPTION_NAMES, "print"]);
    resolveOptions(options);
    return this.#configure(options);
  }

  setY0(y0: Numbers | undefined): this {
    return this.#configure({ y0: y0 && finiteVector("y0", y0, this.#m) });
  }

  setMonitor(monitor: ((iteration: Iteration) => void) | undefined): this {
    return this.#configure({ onIteration: monitor });
  }

  /** Has the solver divide a constraint, or C, by `divisor`. The solution is still that of the data as given. */
  setScaling(constraint: number, divisor: number): this {
    this.#checkConstraint(constraint);
    if (!(divisor > 0 && Number.isFinite(divisor))) {
      throw new RangeError(
        `The scaling of constraint ${constraint} must be positive and finite, not ${divisor}.`,
      );
    }
    this.#scaling ??= new Float64Array(this.#m + 1);
    this.#scaling[constraint] = divisor;
    return this;
  }

  /** With false, this block of the result's X is empty. */
  setWantX(block: number, wanted: boolean): this {
    this.#checkBlock(block);
    if (wanted) this.#withoutX.delete(block);
    else this.#withoutX.add(block);
    return this;
  }

  /** Fixes the data, and returns it as a Problem. `solve` calls it if you have not. */
  setup(): SdpaProblem {
    this.#checkAlive();
    if (this.#problem) return this.#problem;
    const builder = new BlockBuilder(this.#shapes);
    for (const [, matrix] of [...this.#matrices].sort(([p], [q]) => p - q)) matrix.addTo(builder);
    const problem: SdpaProblem = { b: this.#b, blocks: builder.build(), objectiveSign: 1 };
    checkProblem(problem);
    this.#matrices.clear();
    this.#problem = problem;
    return problem;
  }

  /**
   * Solves from the present start and options, as often as you like. Rejects with an InputError whose `code`
   * is −100 if the option r0 leaves the first S not positive definite.
   */
  async solve(options: Pick<SolveOptions, "signal"> = {}): Promise<SolverResult> {
    checkOptionNames(options, ["signal"]);
    const problem = this.setup();
    const withoutX = new Set(this.#withoutX);
    const signal = AbortSignal.any([this.#disposal.signal, ...(options.signal ? [options.signal] : [])]);
    const wantX = withoutX.size < this.#shapes.length;
    const result = await solveChecked(problem, { ...this.#options, signal, wantX }, this.#scaling?.slice());
    // A result with V forms X when it is read, as a copy of the result would.
    const X = (): BlockMatrix =>
      this.#shapes.map((_, block) => (!withoutX.has(block) && result.X[block]) || new Float64Array(0));
    const figures = { stopReason: STOP_REASONS[result.status], ...histories(result) };
    return Object.assign(result, figures, withoutX.size > 0 ? { X: X() } : {});
  }

  /** Stops any solve and lets go of the data. A solve releases its own work space as it ends. */
  dispose(): void {
    this.#disposal.abort();
    this.#matrices.clear();
    this.#problem = undefined;
  }

  #set(block: number, constraint: number, fill: (matrix: DataMatrix) => void): this {
    this.#checkOpen();
    this.#checkBlock(block);
    this.#checkConstraint(constraint);
    const matrix = new DataMatrix(block, constraint, this.#shapes[block]);
    fill(matrix);
    this.#matrices.set(block * (this.#m + 1) + constraint, matrix);
    return this;
  }

  #configure(options: SolveOptions): this {
    this.#checkAlive();
    this.#options = { ...this.#options, ...options };
    return this;
  }

  #checkBlock(block: number): void {
    if (isIndex(block, this.#shapes.length)) return;
    throw new InputError(`There is no block ${block}: they count from 0 to ${this.#shapes.length - 1}.`);
  }

  #checkConstraint(constraint: number): void {
    if (isIndex(constraint, this.#m + 1)) return;
    throw new InputError(
      `There is no constraint ${constraint}: they count from 1 to ${this.#m}, and 0 is C.`,
    );
  }

  #checkAlive(): void {
    if (this.#disposal.signal.aborted) throw new Error("This Solver has been disposed.");
  }

  #checkOpen(): void {
    this.#checkAlive();
    if (this.#problem)
      throw new Error("The data is fixed once the Solver is set up. Make a new one for new data.");
  }
}
