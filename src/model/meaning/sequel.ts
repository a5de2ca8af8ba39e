import { Fault, type Place } from "../errors.ts";
import type { Part, Statement } from "../syntax/tree.ts";
import { assign } from "./assignment.ts";
import { Interpreter } from "./interpreter.ts";

const PART_OF_MODEL = "This belongs before cvx_end: a model holds one problem.";

/** Carries out what follows cvx_end, where every name is data. */
export class Sequel extends Interpreter {
  /** The names that it assigns. An expression that stands alone is named by its text. */
  readonly reported = new Map<string, Place>();

  protected override execute(statement: Statement): void {
    const { evaluator } = this;
    if (statement.kind === "assign") {
      for (const name of assign(statement, evaluator)) this.reported.set(name, statement);
    } else if (statement.kind === "show") {
      const name = evaluator.source.excerpt(statement);
      evaluator.scope.bind(name, evaluator.value(statement.value));
      this.reported.set(name, statement);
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
