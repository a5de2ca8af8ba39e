import { describeBytes } from "../../problem/describe.ts";
import type { Cluster } from "./cluster.ts";
import { DenseMatrix, denseMatrixBytes } from "./dense-matrix.ts";
import { DirectSystem } from "./direct.ts";
import { type MatrixFreeOperator, MatrixFreeSystem } from "./matrix-free.ts";
import { SparseMatrix } from "./sparse-matrix.ts";
import type { SchurContext, SchurSystem } from "./system.ts";

/** An iteration solves twice, and without correctors gains half as much: so four solves equal one factor. */
const SOLVES_PER_FACTORISATION = 4;

/** Fewer steps than this solve too few systems to be worth trying. */
const FEWEST_STEPS = 25;

export interface SchurChoice {
  readonly system: SchurSystem;
  /** True when M is never formed, however hard the systems become. */
  readonly matrixFree: boolean;
  readonly note?: string;
}

/** A distributed or a sparse factorisation, where one applies. */
function specialSystem(context: SchurContext, cluster: Cluster | undefined): SchurChoice | undefined {
  const { m, equations } = context.operator;
  if (cluster && m > 0 && !equations)
    return { system: new DirectSystem(cluster.schurMatrix(context), context), matrixFree: false };
  const sparse = SparseMatrix.create(context);
  return (
    sparse && {
      system: new DirectSystem(sparse, context),
      matrixFree: false,
      note: equations ? "The Schur matrix is bordered by the equations." : "The Schur matrix is sparse.",
    }
  );
}

/** For a method that needs M factored from the start. */
export function factoredSystem(context: SchurContext, cluster: Cluster | undefined): SchurSystem {
  return specialSystem(context, cluster)?.system ?? new DirectSystem(new DenseMatrix(context), context);
}

/** `reserve` is the memory that must stay free for checking the answer. */
export function chooseSchurSystem(
  context: SchurContext<MatrixFreeOperator>,
  matrixFreeSize: number,
  reserve: number,
  cluster: Cluster | undefined,
): SchurChoice {
  const { engine, operator } = context;
  const { m, costs } = operator;
  const matrixFree = (why: string): SchurChoice => ({
    system: new MatrixFreeSystem(context),
    matrixFree: true,
    note: `Solving matrix-free, by conjugate gradients, because ${why}. The accuracy may be lower.`,
  });
  if (matrixFreeSize >= 0 && m > matrixFreeSize)
    return matrixFree(`there are over ${matrixFreeSize} constraints`);
  const special = specialSystem(context, cluster);
  if (special) return special;
  if (operator.equations) return matrixFree("the Schur matrix and the equations do not fit in memory");
  const bytes = denseMatrixBytes(m);
  if (bytes + reserve > engine.arena.free)
    return matrixFree(`the Schur matrix would take ${describeBytes(bytes)}`);

  const create = (): SchurSystem => new DirectSystem(new DenseMatrix(context), context);
  const stepsWorthwhile = Math.floor(
    (m ** 3 / 6 + costs.hessian) / (SOLVES_PER_FACTORISATION * costs.hessianProduct),
  );
  const system =
    stepsWorthwhile >= FEWEST_STEPS ? new MatrixFreeSystem(context, { stepsWorthwhile, create }) : create();
  return { system, matrixFree: false };
}
