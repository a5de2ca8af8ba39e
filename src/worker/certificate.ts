import { drive } from "../library/drive.ts";
import type { Host } from "../linalg/host.ts";
import type { Certificate } from "../model/polynomials/answer/answer.ts";
import type { Problem } from "../problem/problem.ts";
import type { Options } from "../solver/options.ts";
import type { Result } from "../solver/result.ts";
import { startRun } from "../solver/run/run.ts";
import type { Source } from "./messages.ts";
import { load } from "./reading.ts";

/** Solves a model again, unseen, and makes its sums of squares exact. */
export async function certificate(
  host: Host,
  source: Source,
  options: Partial<Options>,
): Promise<Certificate> {
  const { script } = await load(source, true);
  const check = async (problem: Problem): Promise<Result> =>
    drive(await startRun(problem, { ...options, wantX: true }, host), { shouldStop: () => false });
  const own = await script?.run({
    solve: ({ problem }) => check(problem),
    check,
    shouldStop: async () => false,
  });
  return (
    (own?.format === "model" && own.polynomials?.certificate) || {
      text: null,
      reason: "The model demands no sum of squares.",
    }
  );
}
