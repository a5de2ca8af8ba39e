import { readFileSync } from "node:fs";
import { join } from "node:path";
import { plainValue } from "../../src/model/answer/matrix-text.ts";
import { Interpreter } from "../../src/model/meaning/interpreter.ts";
import { inspectModel, Script } from "../../src/model/script.ts";
import { Source } from "../../src/model/syntax/source.ts";
import { parseScript } from "../../src/model/syntax/statements.ts";
import { Workspace } from "../../src/model/workspace.ts";
import { solve } from "../solver/planted.ts";
import { ROOT } from "../support/cases.ts";

export const modelPath = (name) => join(ROOT, "test/fixtures/models", name);

export const modelText = (name) => readFileSync(modelPath(name), "utf8");

export const shell = (options = {}, results = []) => ({
  solve: async ({ problem }) => results[results.push(await solve(problem, options)) - 1],
  check: (problem) => solve(problem),
  shouldStop: () => false,
});

/** The answer, with `values` for the variables and what is derived from them, by name. */
export async function solved(text, data = {}, side = undefined, options = {}) {
  const script = new Script(text, { data, side });
  const results = [];
  const answer = await script.run(shell(options, results));
  const [model, result] = [script.firstModel(), results.at(-1)];
  const named = [...answer.variables, ...answer.derived].map((matrix) => [matrix.name, plainValue(matrix)]);
  return { ...answer, values: Object.fromEntries(named), model, result };
}

export const errorOf = (text, data = {}) => inspectModel(text, { data }).error;

/** Runs statements that need not make a whole model, and returns the names that they leave. */
export function scopeOf(text) {
  const source = new Source(text);
  const script = parseScript(source);
  if (script.unread) throw script.unread.fault;
  const interpreter = new Interpreter(source, script, new Workspace());
  for (const { kind } of interpreter.run(script.statements))
    if (kind !== "pause") throw new Error("This solves.");
  return interpreter.scope;
}
