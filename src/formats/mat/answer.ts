import type { Result } from "../../solver/result.ts";
import type { FileAnswer } from "../problem-file.ts";
import { ComplexColumn, matPieces } from "./write.ts";

/** An answer as a MAT file: x, y and info, as SeDuMi returns them, and any matrices in the cells X and Y. */
export function answerAsMat(
  { outcome, objective, x, y, X, Y, imaginary }: FileAnswer,
  result: Pick<Result, "status" | "iterations">,
): Uint8Array[] {
  const info = {
    outcome,
    status: result.status,
    objective: objective ?? Number.NaN,
    iter: result.iterations,
    pinf: Number(outcome === "infeasible"),
    dinf: Number(outcome === "unbounded"),
    numerr: outcome !== "unknown" ? 0 : result.status === "reduced-accuracy" ? 1 : 2,
  };
  return matPieces({
    x: imaginary ? new ComplexColumn(x, imaginary.x) : x,
    y: imaginary ? new ComplexColumn(y, imaginary.y) : y,
    ...(X.length > 0 && { X }),
    ...(Y.length > 0 && { Y }),
    info,
  });
}
