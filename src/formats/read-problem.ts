import { hasRay, isInfeasible, outcomeOf } from "../conic/outcome.ts";
import { InputError } from "../problem/errors.ts";
import { type FileKind, recognise } from "./detect.ts";
import { decompress } from "./gzip.ts";
import type { ProblemFile } from "./problem-file.ts";
import { readSdpa, type SdpaOptions } from "./sdpa/read.ts";
import type { TextInput } from "./text.ts";

/**
 * Reads a problem in any format, gzipped or not, which unless it is given is recognised by content. A reader other than SDPA's is
 * loaded only when it is wanted. Throws an InputError that names the cause and, in text, the line.
 */
export async function readProblem(
  given: TextInput,
  options: SdpaOptions = {},
  kind?: FileKind,
): Promise<ProblemFile> {
  const input = typeof given === "string" ? given : await decompress(given);
  switch (kind ?? recognise(input)) {
    case "sedumi":
      return (await import("./sedumi/read.ts")).readSedumi(input);
    case "cbf":
      return (await import("./cbf/read.ts")).readCbf(input, options);
    case "model":
      throw new InputError("This is a model. Give its text to solveModel.");
    case "sdpa":
    case "graph":
      return readSdpaProblem(input, options);
  }
}

/** SDPA's problem in x is the guide's dual, with x = −y. */
function readSdpaProblem(input: TextInput, options: SdpaOptions): ProblemFile {
  return {
    ...readSdpa(input, options),
    format: "sdpa",
    constant: 0,
    answer: (result) => ({
      outcome: outcomeOf(result, "dual"),
      hasRay: hasRay(result, "dual"),
      objective: isInfeasible(result) ? null : result.objective,
      bound: result.provenBound === null ? null : { kind: "upper", value: result.provenBound },
      x: result.y.map((entry) => 0 - entry),
      y: new Float64Array(0),
      X: [],
      Y: result.X,
    }),
  };
}
