import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solve } from "../../src/library/solve.ts";
import { plainValue } from "../../src/model/answer/matrix-text.ts";
import { compileModel, inspectModel } from "../../src/model/compile.ts";
import { Evaluator } from "../../src/model/meaning/evaluator.ts";
import { Interpreter } from "../../src/model/meaning/interpreter.ts";
import { Source } from "../../src/model/syntax/source.ts";
import { parseScript } from "../../src/model/syntax/statements.ts";
import { ROOT } from "../support/cases.ts";

export const modelPath = (name) => join(ROOT, "test/fixtures/models", name);

export const modelText = (name) => readFileSync(modelPath(name), "utf8");

/** The answer, with `values` for the variables and what is derived from them, by name. */
export async function solved(text, data = {}, side = undefined, options = {}) {
  const model = compileModel(text, data, side);
  const result = await solve(model.problem, options);
  const answer = await model.checkedAnswer(result, solve);
  const named = [...answer.variables, ...answer.derived].map((matrix) => [matrix.name, plainValue(matrix)]);
  return { ...answer, values: Object.fromEntries(named), model, result };
}

export const errorOf = (text, data = {}) => inspectModel(text, data).error;

/** Runs statements that need not make a whole model, and returns the names that they leave. */
export function scopeOf(text) {
  const evaluator = new Evaluator(new Source(text));
  const { model } = parseScript(evaluator.source);
  if (model.fault) throw model.fault;
  new Interpreter(evaluator).run(model.statements);
  return evaluator.scope;
}
