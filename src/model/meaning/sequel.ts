import { Fault, type Place } from "../errors.ts";
import type { Part, Statement } from "../syntax/tree.ts";
import type { Affine } from "../values/affine.ts";
import { assign } from "./assignment.ts";
import { Interpreter } from "./interpreter.ts";

const PART_OF_MODEL = "This belongs before cvx_end: a model holds one problem.";

/** Carries out what follows cvx_end, where every name is data. */
export class Sequel extends Interpreter {
  /** What it assigns or shows, by name or by its text. */
  readonly results = new Map<string, { readonly place: Place; readonly value: () => Affine | undefined }>();

  protected override execute(statement: Statement): void {
    const { evaluator } = this;
    if (statement.kind === "assign") {
      for (const name of assign(statement, evaluator)) {
        this.results.set(name, { place: statement, value: () => evaluator.scope.matrix(name) });
      }
    } else if (statement.kind === "show") {
      const value = evaluator.value(statement.value);
      if (typeof value === "string" || Array.isArray(value)) return;
      this.results.set(evaluator.source.excerpt(statement), { place: statement, value: () => value });
    } else if (isPartOfModel(statement)) throw new Fault(PART_OF_MODEL);
    else super.execute(statement);
  }
}

function isPartOfModel({ kind }: Statement): boolean {
  return !["assign", "show", "for", "if"].includes(kind);
}

/** Left out in silence, a constraint or a second problem would make the answer that of another model. */
export function checkSequel({ statements }: Part): void {
  const stray = statements.find(isPartOfModel);
  if (stray) throw new Fault(PART_OF_MODEL, stray);
}
