import { Fault, inserting, replacing } from "../errors.ts";
import { FUNCTIONS, OTHER_NAMES, UNSUPPORTED } from "../functions/table.ts";
import { COMPLEX } from "../syntax/expressions.ts";
import type { Source } from "../syntax/source.ts";
import { nearest } from "../syntax/spelling.ts";
import type { Name } from "../syntax/tree.ts";
import { Draft } from "../values/indexing.ts";
import type { Scope } from "./scope.ts";

/** What to say of a name that is neither the user's nor a function. `applied` means that brackets follow it. */
export function undefinedName(name: Name, applied: boolean, scope: Scope, source: Source): Fault {
  const { text } = name;
  const reason = UNSUPPORTED.get(text);
  if (reason) return new Fault(reason, name);
  const undefinedHere = `${source.excerpt(name)} is not defined.`;
  if (text === "I" && !applied) {
    const orders = [...scope.values()].flatMap(({ held }) =>
      held instanceof Draft && held.rows > 1 ? [held.rows] : [],
    );
    const fixes = [...new Set(orders.reverse())].slice(0, 3).map((order) => replacing(name, `eye(${order})`));
    return new Fault(`${undefinedHere} The identity matrix of order n is eye(n).`, name, fixes);
  }
  if (text === "T" && source.text[name.start - 1] === "^") {
    const fix = replacing({ start: name.start - 1, end: name.end }, "'");
    return new Fault(`${undefinedHere} The transpose of A is A'.`, name, [fix]);
  }
  const cut = [...Array(Math.min(text.length, 20)).keys()].find(
    (k) => scope.has(text.slice(0, k)) && scope.has(text.slice(k)),
  );
  const meant =
    OTHER_NAMES.get(text) ??
    (cut && `${text.slice(0, cut)}*${text.slice(cut)}`) ??
    numbered(text, scope) ??
    nearest(text, [...scope.keys(), ...(applied ? FUNCTIONS.keys() : [])]);
  if (meant) return new Fault(`${undefinedHere} Is it ${meant}?`, name, [replacing(name, meant)]);
  if (/^[ij]$/.test(text)) return new Fault(`${undefinedHere} If it is the imaginary unit: ${COMPLEX}`, name);
  if (applied)
    return new Fault(`${undefinedHere} It is no function here, and no line above gives it a value.`, name);
  const lineStart = source.text.lastIndexOf("\n", name.start) + 1;
  return new Fault(
    `${undefinedHere} Above this line, give it a value, or declare it with "variable ${source.excerpt(name)}".`,
    name,
    [inserting(lineStart, `variable ${text}\n`, `Declare ${text} as an unknown number`)],
  );
}

/** x(2) for x2 or x_2. */
function numbered(text: string, scope: Scope): string | undefined {
  const [, stem, digits] = /^(\p{L}{1,20})_?(\d+)$/u.exec(text) ?? [];
  return scope.has(stem) ? `${stem}(${digits})` : undefined;
}
