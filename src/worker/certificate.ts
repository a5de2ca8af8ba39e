import { decodeText } from "../formats/text.ts";
import { drive } from "../library/drive.ts";
import type { Host } from "../linalg/host.ts";
import type { Certificate } from "../model/polynomials/answer/answer.ts";
import { Script } from "../model/script.ts";
import type { Problem } from "../problem/problem.ts";
import type { Options } from "../solver/options.ts";
import type { Result } from "../solver/result.ts";
import { startRun } from "../solver/run/run.ts";
import type { Source } from "./messages.ts";

/** Solves a model again, unseen, and makes its sums of squares exact. */
export async function certificate(
  host: Host,
  source: Source,
  options: Partial<Options>,
): Promise<Certificate> {
  if (source.mode !== "model") throw new Error("Only a model has sums of squares.");
  const { text } = source;
  const script = new Script(
    typeof text === "string" ? text : decodeText(new Uint8Array(await text.arrayBuffer())),
    { exact: true },
  );
  const check = async (problem: Problem): Promise<Result> =>
    drive(await startRun(problem, { ...options, wantX: true }, host), { shouldStop: () => false });
  const { polynomials } = await script.run({
    solve: ({ problem }) => check(problem),
    check,
    shouldStop: () => false,
  });
  return polynomials?.certificate ?? { text: null, reason: "The model demands no sum of squares." };
}
