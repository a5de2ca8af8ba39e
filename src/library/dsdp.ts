import { InputError } from "../problem/errors.ts";
import { shapeOfSize } from "../problem/shapes.ts";
import { checkDense, finiteVector } from "../problem/validate.ts";
import { OPTION_NAMES, OPTIONS, type Options, optionFault } from "../solver/options.ts";
import type { DimacsErrors, Status } from "../solver/result.ts";
import type { Numbers } from "./matrix-kinds.ts";
import { rowsOfSquare } from "./report/summary.ts";
import { checkOptionNames } from "./solve.ts";
import { Solver, type SolverResult } from "./solver.ts";

/** Both triangles of a symmetric matrix, by coordinates from 0. Values at one position add up. */
export interface SparseMatrix {
  readonly size: number;
  readonly rows: Numbers;
  readonly columns: Numbers;
  readonly values: Numbers;
}

/** The nonzeros of an LP block's vector. */
export interface SparseVector {
  readonly size: number;
  readonly indices: Numbers;
  readonly values: Numbers;
}

/** One block of C or of an A_i: a matrix, or a vector for an LP block. null and [] are zero. */
export type DsdpBlock = readonly Numbers[] | SparseMatrix | Numbers | SparseVector | null | undefined;

/** The guide's OPTIONS (§3.2), and the last five of our own. */
export interface DsdpOptions {
  readonly gaptol?: number;
  readonly inftol?: number;
  readonly steptol?: number;
  readonly maxit?: number;
  readonly matrixfreesize?: number;
  readonly printyes?: number | boolean;
  readonly dual_bound?: number;
  readonly maxtrustradius?: number;
  readonly r0?: number;
  readonly method?: Options["method"];
  readonly threads?: number;
  readonly timelimit?: number;
  /** With false, every block of X is []. */
  readonly wantX?: boolean;
  readonly signal?: AbortSignal;
}

/** The guide's STAT (§3.2), and the last four of our own. */
export interface DsdpStat {
  /** b'y. */
  readonly obj: number;
  readonly primal: number | "infeasible" | "unbounded";
  readonly dual: number | "infeasible" | "unbounded";
  readonly iterates: number;
  readonly dual_infeasibility: number;
  readonly gaphist: readonly number[];
  readonly infhist: readonly number[];
  /** 0 solution found, 1 primal infeasible, 2 dual infeasible, 3 stopped short: see `status`. */
  readonly termcode: 0 | 1 | 2 | 3;
  /** No feasible X has C•X below this. −Infinity where nothing is proved. */
  readonly provenBound: number;
  readonly status: Status;
  readonly dimacs: DimacsErrors;
  readonly warnings: readonly string[];
}

export interface DsdpResult {
  readonly stat: DsdpStat;
  readonly y: number[];
  /** For each block, the rows of a matrix, or the vector of an LP block. */
  readonly X: (number[][] | number[])[];
}

/**
 * The guide's MATLAB call (§3.2): max b'y subject to C − Σ y_i A_i ⪰ 0, and min C•X subject to A_i•X = b_i.
 * `A[block][i]` goes with `b[i]`; messages call it constraint i + 1.
 */
export async function dsdp(
  A: readonly (readonly DsdpBlock[])[],
  C: readonly DsdpBlock[],
  b: Numbers,
  options?: DsdpOptions | null,
  y0?: Numbers,
): Promise<DsdpResult> {
  const blocks = matricesByBlock(A, C, finiteVector("b", b).length);
  const sizes = blocks.map(blockSize);
  if (options?.wantX !== false)
    checkDense(sizes.map(shapeOfSize), "Set wantX to false, or use a Solver, which gives V.");
  const solver = new Solver(b.length, sizes).setObjective(b).setY0(y0);
  configure(solver, options ?? {});
  blocks.forEach((matrices, block) => {
    solver.setWantX(block, options?.wantX !== false);
    matrices.forEach((matrix, constraint) => {
      setMatrix(solver, block, constraint, matrix);
    });
  });
  const result = await solver.solve({ signal: options?.signal });
  const X = result.X.map((values, block) =>
    sizes[block] < 0 ? Array.from(values) : rowsOfSquare(values).map((row) => Array.from(row)),
  );
  return { stat: statOf(result), y: Array.from(result.y), X };
}

/** For each block, C and then the A_i. */
function matricesByBlock(
  A: readonly (readonly DsdpBlock[])[],
  C: readonly DsdpBlock[],
  m: number,
): DsdpBlock[][] {
  if (!Array.isArray(A) || !Array.isArray(C) || A.length !== C.length) {
    throw new InputError(
      "A and C must be arrays with one element for each block: A[block][constraint], C[block].",
    );
  }
  return Array.from(A, (matrices, block) => {
    if (Array.isArray(matrices) && matrices.length === m) return [C[block], ...matrices];
    throw new InputError(
      `Block ${block}: A[${block}] must be an array of ${m} matrices, one for each element of b.`,
    );
  });
}

/** A matrix's order, negated for a vector; 0 for one that is zero at any size. */
function sizeOf(matrix: DsdpBlock): number {
  if (matrix === null || matrix === undefined) return 0;
  if (typeof matrix !== "object") return Number.NaN;
  if ("size" in matrix) return "indices" in matrix ? -matrix.size : matrix.size;
  return typeof matrix[0] === "object" ? matrix.length : -matrix.length;
}

function blockSize(matrices: readonly DsdpBlock[], block: number): number {
  const words = (size: number) => (size < 0 ? `a vector of length ${-size}` : `a matrix of order ${size}`);
  const sizes = matrices.map(sizeOf);
  const first = sizes.findIndex((size) => size !== 0);
  sizes.forEach((size, constraint) => {
    const place = `Block ${block}, constraint ${constraint}`;
    if (!Number.isInteger(size))
      throw new InputError(`${place}: expected an array, or a sparse matrix with a size.`);
    if (size === 0 || size === sizes[first]) return;
    throw new InputError(
      `${place}: this is ${words(size)}, but constraint ${first} is ${words(sizes[first])}.`,
    );
  });
  return sizes[first] ?? 0;
}

function setMatrix(solver: Solver, block: number, constraint: number, matrix: DsdpBlock): void {
  if (!matrix || sizeOf(matrix) === 0) return;
  if ("indices" in matrix) solver.setSparseDiagonal(block, constraint, matrix.values, matrix.indices);
  else if ("size" in matrix) solver.setEntries(block, constraint, matrix.values, matrix.rows, matrix.columns);
  else if (sizeOf(matrix) < 0) solver.setDiagonal(block, constraint, matrix as Numbers);
  else solver.setDense(block, constraint, matrix);
}

function configure(solver: Solver, options: DsdpOptions): void {
  checkOptionNames(options, [
    ...OPTION_NAMES.map((name) => OPTIONS[name].flag),
    "printyes",
    "wantX",
    "signal",
  ]);
  solver.setOptions({ print: Boolean(options.printyes) });
  for (const name of OPTION_NAMES) {
    const { flag } = OPTIONS[name];
    const value = options[flag as keyof DsdpOptions];
    const fault = value === undefined ? undefined : optionFault(name, value);
    if (fault) throw new RangeError(`The option ${flag} ${fault}, but it is ${String(value)}.`);
    solver.setOptions({ [name]: value });
  }
}

function statOf(result: SolverResult): DsdpStat {
  const { status, dimacs, warnings } = result;
  const stat: DsdpStat = {
    obj: result.dualObjective,
    primal: result.primalObjective,
    dual: result.dualObjective,
    iterates: result.iterations,
    dual_infeasibility: result.infeasibility,
    gaphist: result.gapHistory,
    infhist: result.infeasibilityHistory,
    termcode: status === "optimal" ? 0 : 3,
    provenBound: result.provenBound ?? -Infinity,
    status,
    dimacs,
    warnings,
  };
  if (status === "primal-infeasible")
    return { ...stat, termcode: 1, primal: "infeasible", dual: "unbounded" };
  if (status === "dual-infeasible") return { ...stat, termcode: 2, primal: "unbounded", dual: "infeasible" };
  return stat;
}
