import { Fault, inserting, replacing } from "../errors.ts";
import { FUNCTIONS, OTHER_NAMES } from "../functions/table.ts";
import { nearest } from "../syntax/spelling.ts";
import type { Name } from "../syntax/tree.ts";
import { whyUnsupported } from "../syntax/unsupported.ts";
import { Draft } from "../values/draft.ts";
import type { Evaluation } from "./evaluation.ts";
import type { Scope } from "./scope.ts";

/** What to say of a name that is neither the user's nor a function. `applied` means that brackets follow it. */
export function undefinedName(name: Name, applied: boolean, { scope, source, functions }: Evaluation): Fault {
  const { text } = name;
  const reason = whyUnsupported(text);
  if (reason) return new Fault(reason, name);
  const undefinedHere = `${source.excerpt(name)} is not defined.`;
  if (text === "I" && !applied) {
    const orders = [...scope.values()].flatMap(({ held }) =>
      held instanceof Draft && held.dims[0] > 1 ? [held.dims[0]] : [],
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
    nearest(text, [...scope.keys(), ...(applied ? [...functions.keys(), ...FUNCTIONS.keys()] : [])]);
  if (meant) return new Fault(`${undefinedHere} Is it ${meant}?`, name, [replacing(name, meant)]);
  if (/^cvx_(optval|status)$/.test(text))
    return new Fault(`${undefinedHere} It gets its value at cvx_end.`, name);
  if (applied)
    return new Fault(
      `${undefinedHere} No line above gives it a value, and no such function is supported. If it is your own, paste it below the script.`,
      name,
    );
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
