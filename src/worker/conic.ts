/** Reads what becomes a semidefinite program through the conic form: a model, or a SeDuMi or CBF file. */
import { readCbf } from "../formats/cbf/read.ts";
import { dataFiles } from "../formats/data-files.ts";
import type { ConicFormat } from "../formats/detect.ts";
import type { SdpaOptions } from "../formats/sdpa/read.ts";
import { readSedumi } from "../formats/sedumi/read.ts";
import { decodeText, quote, type TextInput } from "../formats/text.ts";
import { ModelError, withLine } from "../model/errors.ts";
import type { NameInfo } from "../model/names.ts";
import { inspectModel, type Script } from "../model/script.ts";
import type { Model } from "../model/solving.ts";
import { InputError } from "../problem/errors.ts";
import type { Result } from "../solver/result.ts";
import { type Described, factsOf } from "./facts.ts";
import { FaultError } from "./messages.ts";
import { MOST_TRACED, type OwnAnswer } from "./progress.ts";
import type { LoadedScript } from "./script-run.ts";

/** What a reader makes of a source. */
export interface Reading extends Described {
  /** A conic file's. */
  answer?(result: Result): OwnAnswer;
  readonly script?: LoadedScript;
}

export interface ConicOptions extends SdpaOptions {
  /** The contents of a script's data files, by name. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly exact: boolean;
}

function readingOf(model: Model, names: readonly NameInfo[]): Reading {
  const { problem, description, constant, sense, side, warnings, pass } = model;
  const axes = side === "dual" && problem.b.length > MOST_TRACED ? [] : model.namesOfY();
  const facts = { hasGoal: sense !== null, names, warnings, axes, line: model.line, pass };
  return { problem, description, constant, warnings: warnings.map(withLine), model: facts };
}

function loaded(script: Script): LoadedScript {
  const { output, solves } = script;
  const { warnings } = script.firstModel();
  const brief = { variables: [], constraints: [], derived: [], solves: [], output: "", stopped: false };
  return {
    output: () => ({ text: output.text, figures: output.drawing.figures, skipped: [...output.skipped] }),
    latest: () => solves.last && { format: "model", ...solves.last.answer, ...brief },
    async run(shell) {
      const solve = (model: Model): Promise<Result> =>
        shell.solve({ problem: model.problem, facts: factsOf(readingOf({ ...model, warnings }, [])) });
      const answer = await script.run({ ...shell, solve }).catch((error: unknown) => {
        throw error instanceof ModelError ? new FaultError({ cause: "input", ...error.diagnostic }) : error;
      });
      return { format: "model", ...answer };
    },
  };
}

function readModel(text: string, { files: given, exact }: ConicOptions): Reading {
  const files = dataFiles((name) => {
    const bytes = given.get(name);
    if (bytes) return bytes;
    const others = given.size > 0 ? ` This model has ${[...given.keys()].map(quote).join(", ")}.` : "";
    throw new InputError(
      `There is no file ${quote(name)}. Drop it on the page, or add it with Data.${others}`,
    );
  });
  const { script, model, error, names } = inspectModel(text, { files, exact });
  if (error) throw new FaultError({ cause: "input", ...error, names });
  return { ...readingOf(model, names), script: loaded(script) };
}

export function readConic(format: ConicFormat, input: TextInput, options: ConicOptions): Reading {
  if (format === "model") return readModel(decodeText(input), options);
  const { format: _, answer, ...file } = format === "cbf" ? readCbf(input, options) : readSedumi(input);
  return { ...file, answer: (result) => ({ format, ...answer(result) }) };
}
