// What users are shown and given of X and S is in SDPA's blocks, wherever a problem has that form.
import type { BlockMatrix, BlockShape, Problem } from "../problem/problem.ts";
import { type SdpaForm, shownForm } from "../problem/sdpa-form.ts";
import { columnStep, isMatrix, zeroMatrix } from "../problem/shapes.ts";
import { combineMatrices, slackWeights } from "./data.ts";
import type { ProofStep, Result } from "./result.ts";

/** Has a matrix formed when it is first read. */
export function defer(result: Result, name: "X" | "S", form: () => BlockMatrix): void {
  let matrix: BlockMatrix | undefined;
  Object.defineProperty(result, name, {
    enumerable: true,
    configurable: true,
    get: () => {
      matrix ??= form();
      return matrix;
    },
    set: (value: BlockMatrix) => {
      matrix = value;
    },
  });
}

/** The nonzeros of the upper triangle, counted from 1. */
export function upperEntries(shapes: readonly BlockShape[], X: BlockMatrix): NonNullable<ProofStep["X"]> {
  const entries: [number, number, number, number][] = [];
  shapes.forEach((shape, k) => {
    for (let i = 0; i < shape.order; i++) {
      for (let j = i; j < (isMatrix(shape) ? shape.order : i + 1); j++) {
        const value = X[k][i * columnStep(shape) + j];
        if (value !== 0) entries.push([k + 1, i + 1, j + 1, value]);
      }
    }
  });
  return entries;
}

function shownStep({ blocks }: Problem, form: SdpaForm, step: ProofStep): ProofStep {
  const rows = step.rows.map(([block, row]) => {
    const [k, i] = form.placeOf(block - 1, row - 1);
    return [k + 1, i + 1] as const;
  });
  if (!step.X) return { ...step, rows };
  const X = zeroMatrix(blocks);
  for (const [block, row, column, value] of step.X) {
    const across = columnStep(blocks[block - 1]);
    X[block - 1][(row - 1) * across + column - 1] = X[block - 1][(column - 1) * across + row - 1] = value;
  }
  return { X: upperEntries(form.shapes, form.expand(X)), rows };
}

/** A result of `problem` as one of `shownProblem(problem)`. Its X and S cost nothing until they are read. */
export function shownResult(problem: Problem, result: Result): Result {
  const form = shownForm(problem);
  if (!form) return result;
  const shown = { ...result, proof: result.proof?.map((step) => shownStep(problem, form, step)) ?? null };
  const weights = slackWeights(result.y, result.certificateError !== null);
  if (result.X.length > 0) defer(shown, "X", () => form.expand(result.X));
  defer(shown, "S", () => form.problem.blocks.map((block) => combineMatrices(block, weights)));
  return shown;
}
