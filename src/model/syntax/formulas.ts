// The statements that begin with no keyword.

import { between, Fault, inserting, replacing } from "../errors.ts";
import type { Cursor } from "./cursor.ts";
import { parseExpression, parseInputs } from "./expressions.ts";
import { nearest } from "./spelling.ts";
import { type Binary, type Expression, isRelation, type Statement, ungrouped } from "./tree.ts";
import { whyUnsupported } from "./unsupported.ts";
import { KEYWORDS } from "./words.ts";

const OTHER_WORDS = new Map(Object.entries({ min: "minimize", max: "maximize", var: "variable" }));

/** An assignment, a constraint, or an expression alone. */
export function parseFormula(cursor: Cursor, duals: ReadonlySet<string>): Statement {
  refuseCommand(cursor);
  const first = cursor.token;
  const label = leadingLabel(cursor, duals);
  const value = parseExpression(cursor);
  const sign = cursor.accept("=");
  if (sign) {
    if (cursor.sees("<") || cursor.sees(">")) {
      const place = between(sign, cursor.token);
      throw new Fault("The equals sign comes second.", place, [replacing(place, `${cursor.token.text}=`)]);
    }
    if (label) throw new Fault('An equation is written with "==".', sign, [replacing(sign, "==")]);
    return { kind: "assign", target: value, sign, value: parseExpression(cursor), ...cursor.since(first) };
  }
  const relation = ungrouped(value);
  if (!isRelation(relation)) return { kind: "show", value, quiet: cursor.sees(";"), ...cursor.since(first) };
  return { kind: "constraint", label, relation, ...trailingLabel(relation, duals), ...cursor.since(first) };
}

/** Two words in a row start no formula, so the first is a keyword that is misspelt or unsupported. */
function refuseCommand(cursor: Cursor): void {
  const { token } = cursor;
  const second = cursor.ahead();
  if (token.kind !== "name" || second.text === "=") return;
  if (
    /^(global|persistent|classdef|import|from|do|unwind_protect)$/.test(token.text) &&
    second.kind !== "symbol"
  )
    throw new Fault(whyUnsupported(token.text) ?? `${token.text} is not supported.`, token);
  const wordy = second.kind === "name" || second.kind === "number";
  if (!wordy && !/^(m[ai][nx]im|cvx_[be])/i.test(token.text)) return;
  const meant = OTHER_WORDS.get(token.text) ?? nearest(token.text, KEYWORDS.keys());
  if (meant && meant !== token.text && token.text.length > 2 && (wordy || token.text.length > 6)) {
    throw new Fault(`"${token.text}" is no keyword. Is it "${meant}"?`, token, [replacing(token, meant)]);
  }
  if (wordy && second.kind === "name" && cursor.ahead(2).kind !== "symbol") {
    const fix = inserting(token.start, "% ", "Make the line a comment");
    throw new Fault('This line is no statement. A comment begins with "%".', between(token, second), [fix]);
  }
}

/** The "y :" or "y{i} :" before a constraint. */
function leadingLabel(cursor: Cursor, duals: ReadonlySet<string>): Expression | undefined {
  const { kind, text, start, end } = cursor.token;
  const member = cursor.ahead().text === "{" && duals.has(text);
  if (kind !== "name" || (cursor.ahead().text !== ":" && !member)) return undefined;
  const target: Expression = { kind, text, start, end };
  cursor.next();
  const inputs = member && parseInputs(cursor);
  const place = cursor.since(target);
  if (!cursor.accept(":")) throw cursor.unexpected('":"');
  return inputs ? { kind: "member", target, inputs, ...place } : target;
}

/** The ": y" after a constraint reads as a range, unless y was declared a dual variable. */
function trailingLabel(
  relation: Binary,
  duals: ReadonlySet<string>,
): { label: Expression; relation: Binary } | undefined {
  if (relation.right.kind !== "range" || relation.right.parts.length > 2) return undefined;
  const [right, label] = relation.right.parts;
  const name = label.kind === "member" ? label.target : label;
  if (name.kind !== "name" || !duals.has(name.text)) return undefined;
  return { label, relation: { ...relation, right, end: right.end } };
}
