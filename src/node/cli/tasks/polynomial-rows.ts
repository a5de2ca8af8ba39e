// What dsdp4 says of a model's polynomials.

import type { PolynomialAnswer } from "../../../model/polynomials/answer/answer.ts";
import { plural } from "../../../problem/describe.ts";
import type { Row } from "./report.ts";

const WIDTH = 76;
const [MOST_LINES, MOST_LISTED] = [4, 12];

/** Broken before a sign, and cut short if it is long. */
function formulaRows(label: string, formula: string): Row[] {
  const lines = [""];
  for (const term of formula.split(/(?= [+-] )/)) {
    if (lines[lines.length - 1].length + term.length > WIDTH) lines.push("   ");
    lines[lines.length - 1] += term;
  }
  const shown = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), "    … (see -json)"] : lines;
  return shown.map((line, k) => [k === 0 ? label : "", line]);
}

function listed<T>(all: readonly T[], noun: string, rowsOf: (each: T, k: number) => Row[]): Row[] {
  const rest = all.length - MOST_LISTED;
  const rows = all.slice(0, MOST_LISTED).flatMap(rowsOf);
  return rest > 0 ? [...rows, ["", `(${plural(rest, `more ${noun}`)}: see -json)`]] : rows;
}

export function polynomialRows({ named, identities, minimum, certificate }: PolynomialAnswer): Row[] {
  const entries = named.flatMap(({ name, entries }) =>
    entries.flatMap((row, i) =>
      row.map((text, j) => [entries.length * row.length > 1 ? `${name}(${i + 1},${j + 1})` : name, text]),
    ),
  );
  const others = (minimum?.points.length ?? 0) - 1;
  const rows: Row[] = [
    ...(others > 0 ? [["", `(and ${plural(others, "other point")} as good: see -json)`] as const] : []),
    ...listed(entries, "polynomial", ([name, text]) => formulaRows(name, text)),
  ];
  if (certificate?.text) return rows;
  return [
    ...rows,
    ...listed(identities, "sum", ({ line, left, right }) => [
      ...formulaRows(`Squares, line ${line}`, left),
      ...listed(right, "term", (text, k) => formulaRows("", `${k === 0 ? "≈" : "+"} ${text}`)),
    ]),
    ...(certificate?.reason ? [["No certificate", certificate.reason] as const] : []),
  ];
}
