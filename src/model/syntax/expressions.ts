// Expressions, with MATLAB's precedence and its rules for blanks within square brackets.

import { between, Fault, replacing } from "../errors.ts";
import type { Cursor } from "./cursor.ts";
import { type Expression, RELATIONS } from "./tree.ts";
import { opensStatement } from "./words.ts";

/** From the loosest to the tightest. All associate to the left. Signs, then powers, bind tighter still. */
const LEVELS = [["|"], ["&"], RELATIONS, [":"], ["+", "-"], ["*", "/", "\\", ".*", "./", ".\\"]];
const LEVEL_OF = new Map(LEVELS.flatMap((symbols, level) => symbols.map((symbol) => [symbol, level])));

export function parseExpression(cursor: Cursor, loosest = 0): Expression {
  let left = signed(cursor, powers);
  for (let level = operatorLevel(cursor); level >= loosest; level = operatorLevel(cursor)) {
    const operator = cursor.next();
    if (cursor.sees("=")) throw splitOperator(cursor, left);
    const right = parseExpression(cursor, level + 1);
    if (operator.text === ":") {
      const parts = [left, right];
      if (cursor.accept(":")) parts.push(parseExpression(cursor, level + 1));
      if (left.kind === "range") throw new Fault("A range is first:last, or first:step:last.", operator);
      left = { kind: "range", parts, ...cursor.since(left) };
    } else left = { kind: "binary", operator, left, right, start: left.start, end: right.end };
  }
  return left;
}

/** −1 where no binary operator stands. In [a -b] the minus is a sign, and in [a - b] and [a-b] it is not. */
function operatorLevel(cursor: Cursor): number {
  const { kind, text, spaced } = cursor.token;
  if (kind !== "symbol") return -1;
  const isSign = (text === "+" || text === "-") && cursor.blanksSeparate && spaced && !cursor.ahead().spaced;
  return isSign ? -1 : (LEVEL_OF.get(text) ?? -1);
}

/** Such as "s += x" or "x > = 0". */
function splitOperator(cursor: Cursor, left: Expression): Fault {
  const { text } = cursor.previous;
  const place = between(cursor.previous, cursor.token);
  const meant = RELATIONS.includes(text) ? `${text[0]}=` : `= ${cursor.source.slice(left)} ${text}`;
  const fixes = /^[+<>=]/.test(text) ? [replacing(place, meant)] : [];
  return new Fault(`There is no operator "${cursor.source.excerpt(place)}".`, place, fixes);
}

function signed(cursor: Cursor, parseOperand: (cursor: Cursor) => Expression): Expression {
  const sign = cursor.accept("-") ?? cursor.accept("+") ?? cursor.accept("~");
  if (!sign) return parseOperand(cursor);
  const operand = cursor.nested(() => signed(cursor, parseOperand));
  return { kind: "unary", operator: sign.text, operand, start: sign.start, end: operand.end };
}

/** Powers, transposes and indices, from left to right: 2^3^2 is 64, and A^2' is (A^2)'. */
function powers(cursor: Cursor): Expression {
  let left = indexed(cursor, primary(cursor));
  for (let length = 1; ; length++) {
    const operator = cursor.accept("'") ?? cursor.accept(".'") ?? cursor.accept("^") ?? cursor.accept(".^");
    if (!operator) return left;
    cursor.checkDepth(length);
    if (operator.text.endsWith("'")) {
      left = indexed(cursor, {
        kind: "unary",
        operator: operator.text,
        operand: left,
        ...between(left, operator),
      });
    } else {
      const right = signed(cursor, () => indexed(cursor, primary(cursor)));
      left = { kind: "binary", operator, left, right, ...between(left, right) };
    }
  }
}

function indexed(cursor: Cursor, first: Expression): Expression {
  let target = first;
  for (let length = 1; cursor.sees("(") || cursor.sees("{") || cursor.sees("."); length++) {
    if (cursor.blanksSeparate && cursor.token.spaced) break;
    if (target.kind === "number") throw cursor.unexpected("an operator");
    cursor.checkDepth(length);
    const kind = cursor.sees("(") ? "apply" : "member";
    target = cursor.accept(".")
      ? { kind: "field", target, inputs: fieldName(cursor), ...cursor.since(target) }
      : { kind, target, inputs: parseInputs(cursor), ...cursor.since(target) };
  }
  return target;
}

/** In s.name the name is text, and in s.(name) it is computed. */
function fieldName(cursor: Cursor): Expression[] {
  if (cursor.sees("(")) return parseInputs(cursor);
  if (cursor.token.kind !== "name") throw cursor.unexpected("the name of a field");
  const { text, start, end } = cursor.next();
  return [{ kind: "string", text, start, end }];
}

/** The names between the brackets of a function's heading. A tilde stands for one that is not used. */
export function parseNames(cursor: Cursor, closer: string): string[] {
  return cursor.enclosed(closer, () => {
    const names: string[] = [];
    while (cursor.token.kind === "name" || cursor.sees("~")) {
      names.push(cursor.next().text);
      cursor.accept(",");
    }
    return names;
  });
}

function handle(cursor: Cursor): Expression {
  const sign = cursor.next();
  if (cursor.token.kind === "name")
    return { kind: "handle", text: cursor.next().text, ...cursor.since(sign) };
  if (!cursor.sees("(")) throw cursor.unexpected('a function, such as "@(x) x + 1",');
  const parameters = parseNames(cursor, ")");
  const [body, names] = cursor.withNames(() => cursor.nested(() => parseExpression(cursor)));
  return { kind: "lambda", parameters, body, names, ...cursor.since(sign) };
}

/** What stands between the brackets of a call, an index or a declaration. */
export function parseInputs(cursor: Cursor): Expression[] {
  const closer = cursor.sees("(") ? ")" : "}";
  return cursor.enclosed(closer, () => {
    const inputs: Expression[] = [];
    if (cursor.sees(closer)) return inputs;
    do {
      const colon = cursor.accept(":");
      inputs.push(colon ? { kind: "all", ...cursor.since(colon) } : parseExpression(cursor));
    } while (cursor.accept(","));
    return inputs;
  });
}

function primary(cursor: Cursor): Expression {
  const { kind, text, start, end } = cursor.token;
  if (kind === "number") return number(cursor);
  if (kind === "name" || kind === "string") {
    cursor.next();
    return kind === "name" && text === "end" ? { kind: "last", start, end } : { kind, text, start, end };
  }
  if (text === "@") return handle(cursor);
  if (text === "(") {
    const inner = cursor.enclosed(")", () => parseExpression(cursor));
    return { kind: "group", inner, start, end: cursor.previous.end };
  }
  if (text !== "[" && text !== "{") throw cursor.unexpected("a number, a name or a bracket");
  const closer = text === "[" ? "]" : "}";
  const rows = cursor.enclosed(closer, () => literalRows(cursor, closer));
  return { kind: text === "[" ? "matrix" : "list", rows, start, end: cursor.previous.end };
}

function number(cursor: Cursor): Expression {
  const token = cursor.next();
  const { start, end, text } = token;
  const value = Number(text.replace(/d/i, "e").replace("−", "-"));
  if (value === Infinity) throw new Fault("This number is too large for double precision.", token);
  if (cursor.token.spaced || cursor.token.kind !== "name" || !/^[ij]$/i.test(cursor.token.text))
    return { kind: "number", value, start, end };
  return { kind: "imaginary", value, start, end: cursor.next().end };
}

function literalRows(cursor: Cursor, closer: string): Expression[][] {
  const rows: Expression[][] = [[]];
  while (!cursor.sees(closer)) {
    const row = rows[rows.length - 1];
    const { token } = cursor;
    if (token.kind === "newline" || cursor.sees(";")) {
      if (opensStatement(cursor.ahead(), cursor.ahead(2))) throw cursor.unclosed();
      cursor.next();
      rows.push([]);
      continue;
    }
    if (cursor.sees(")") || (row.length > 0 && !token.spaced && cursor.previous.text !== ",")) {
      throw cursor.unexpected(`"${closer}"`);
    }
    // The tilde of [n, ~] = size(A) is a name that nothing reads.
    const skipped = cursor.sees("~") && /^[,\]]$/.test(cursor.ahead().text) && cursor.next();
    row.push(skipped ? { ...skipped, kind: "name" } : parseExpression(cursor));
    cursor.accept(",");
  }
  return rows.filter((row) => row.length > 0);
}
