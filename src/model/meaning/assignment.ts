import { Fault, replacing } from "../errors.ts";
import type { Value } from "../functions/call.ts";
import { FUNCTIONS } from "../functions/table.ts";
import { checkLimit, spend } from "../limits.ts";
import type { Application, Expression, Statement } from "../syntax/tree.ts";
import { sizeOf } from "../values/affine.ts";
import { zeros } from "../values/entries.ts";
import { Draft } from "../values/indexing.ts";
import type { Evaluator } from "./evaluator.ts";

type Assignment = Extract<Statement, { kind: "assign" }>;

/** Carries out an assignment, and returns the names that it sets. */
export function assign({ target, sign, value }: Assignment, evaluator: Evaluator): string[] {
  const { scope } = evaluator;
  const asEquation = (reason: string) =>
    new Fault(`${reason} An equation is written with "==".`, sign, [replacing(sign, "==")]);
  const several = target.kind === "matrix" && target.rows.length === 1;
  const part = target.kind === "apply" || target.kind === "member" ? target : undefined;
  const names = (several ? target.rows[0] : [part?.target ?? target]).map((node: Expression) => {
    if (node.kind !== "name" || (part && !scope.has(node.text) && FUNCTIONS.has(node.text))) {
      throw asEquation('"=" gives a value to a name.');
    }
    if (scope.get(node.text)?.structure)
      throw asEquation(`${node.text} is an unknown, so it cannot be given a value.`);
    return node.text;
  });
  if (part) assignPart(names[0], part, value, evaluator);
  else {
    const values: Value[] = several ? evaluator.values(value, names.length) : [evaluator.value(value)];
    if (values.length < names.length) throw new Fault(`This does not give ${names.length} values.`, value);
    for (const [k, name] of names.entries()) if (name !== "~") scope.bind(name, values[k], target);
  }
  return names;
}

function assignPart(name: string, part: Application, node: Expression, evaluator: Evaluator): void {
  const { scope } = evaluator;
  const value = evaluator.matrix(node);
  const place = part.target;
  if (!scope.has(name)) scope.bind(name, part.kind === "member" ? [] : zeros(0, 0), place);
  const held = scope.get(name)?.held;
  if (part.kind === "apply" && held instanceof Draft) {
    held.write(evaluator.subscripts(part, held, value), value);
  } else if (
    part.kind === "member" &&
    (Array.isArray(held) || (held instanceof Draft && sizeOf(held) === 0))
  ) {
    const list = Array.isArray(held) ? held : [];
    const k = evaluator.position(part, list.length);
    const length = Math.max(k + 1, list.length);
    checkLimit("passes", length, "This list would have # members");
    spend(length);
    scope.bind(
      name,
      Array.from({ length }, (_, at) => (at === k ? value : (list[at] ?? zeros(0, 0)))),
      place,
    );
  } else throw new Fault("A matrix is indexed with round brackets, and a list with braces.", part);
}
