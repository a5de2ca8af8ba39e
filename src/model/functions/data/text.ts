import { entryText } from "../../answer/matrix-text.ts";
import { spend } from "../../limits.ts";
import { formatted, general } from "../../output/format.ts";
import { charactersOf, EMPTY } from "../../values/arrays.ts";
import { imaginaryPart, realPart } from "../../values/complex.ts";
import { fromDense, row, scalar, toDense, truth } from "../../values/entries.ts";
import { cell, countOf, text, type Value } from "../../values/value.ts";
import type { Call, Row } from "../call.ts";

function entryTexts(call: Call, write: (part: number) => string): string[][] {
  const z = call.numbers();
  const { rows, columns } = z;
  spend(50 * rows * columns);
  const matrix = {
    rows,
    columns,
    values: toDense(realPart(z)),
    imaginary: z.kind === "real" ? undefined : toDense(imaginaryPart(z)),
  };
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => entryText(matrix, i + rows * j, write)),
  );
}

/** Four digits after the point, and at least five in all. Rows go on lines of their own. */
function num2str(call: Call): Value {
  if (call.value().kind === "text") return call.value();
  if (call.word(1) !== undefined) return text(formatted(call.text(1), [...toDense(call.data())]).trim());
  const digitsOf = (value: number): number =>
    Math.min(Math.max(Math.floor(Math.log10(Math.abs(value))) + 5, 5) || 5, 16);
  const asked = call.has(1) ? Math.min(Math.max(call.whole(1), 1), 17) : undefined;
  const cells = entryTexts(call, (value) =>
    general(value, asked ?? (Number.isInteger(value) ? 16 : digitsOf(value))),
  );
  const width = cells.flat().reduce((most, each) => Math.max(most, each.length), 0) + 2;
  const lines = cells.map((each) => each.map((entry) => entry.padStart(width)).join(""));
  const margin = lines.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return text(lines.map((line) => line.slice(margin)).join("\n"));
}

function mat2str(call: Call): Value {
  const digits = Math.min(Math.max(call.whole(1, 15), 1), 17);
  const body = entryTexts(call, (value) => general(value, digits))
    .map((each) => each.join(" "))
    .join(";");
  return text(countOf(call.value()) === 1 ? body : `[${body}]`);
}

/** A cell array is compared member by member. */
function comparing(name: string, help: string, key: (characters: string) => string): Row {
  const areSame = (a: Value, b: Value): boolean =>
    a.kind === "text" && b.kind === "text" && key(a.text) === key(b.text);
  return {
    usage: `${name}(a, b)`,
    help,
    apply({ values: [a, b] }) {
      const [list, other] = a.kind === "cell" ? [a, b] : [b, a];
      if (list.kind !== "cell") return truth(areSame(a, b));
      const same = list.members.map((each, k) =>
        Number(areSame(each, other.kind === "cell" ? (other.members[k] ?? EMPTY) : other)),
      );
      return { ...fromDense(list.rows, list.columns, same), logical: true };
    },
  };
}

function positions(whole: string, part: string): number[] {
  const found: number[] = [];
  spend(whole.length);
  for (let at = part ? whole.indexOf(part) : -1; at >= 0; at = whole.indexOf(part, at + 1))
    found.push(at + 1);
  return found;
}

function strrep(call: Call): Value {
  const pieces = call.text(1) ? call.text().split(call.text(1)) : [call.text()];
  spend(pieces.length * call.text(2).length);
  return text(pieces.join(call.text(2)));
}

function strjoin(call: Call): Value {
  const [parts, gap] = [
    call.of("cell").members.map(charactersOf),
    call.has(1) ? formatted(call.text(1), []) : " ",
  ];
  spend(parts.reduce((sum, part) => sum + part.length + gap.length, 0));
  return text(parts.join(gap));
}

const changing = (name: string, help: string, change: (characters: string) => string): Row => ({
  usage: `${name}(text)`,
  help,
  apply: (call) => text(change(call.text())),
});

export const TEXT: readonly Row[] = [
  {
    usage: "num2str(A, format?)",
    help: "A number as text, by a format or to so many digits.",
    apply: num2str,
  },
  {
    usage: "int2str(A)",
    help: "The nearest whole number as text.",
    apply: (call) => num2str(call.with(call.use("round", call.value()))),
  },
  { usage: "mat2str(A, digits?)", help: "A matrix as the text that makes it.", apply: mat2str },
  {
    usage: "str2double(text)",
    help: "The number that the text spells, or NaN.",
    apply: (call) => scalar(Number(call.text().trim() || "?")),
  },
  comparing("strcmp", "Whether two texts are the same.", (characters) => characters),
  comparing("strcmpi", "Whether two texts are the same but for their case.", (characters) =>
    characters.toLowerCase(),
  ),
  {
    usage: "strfind(text, part)",
    help: "The positions at which the part begins.",
    apply: (call) => row(positions(call.text(), call.text(1))),
  },
  {
    usage: "contains(text, part)",
    help: "Whether the text has the part.",
    apply: (call) => truth(call.text().includes(call.text(1))),
  },
  { usage: "strrep(text, old, new)", help: "The text with each old part replaced.", apply: strrep },
  {
    usage: "strcat(text, …)",
    help: "The texts joined, without their trailing blanks.",
    apply: (call) => text(call.values.map((_, k) => call.text(k).trimEnd()).join("")),
  },
  { usage: "strjoin(list, gap?)", help: "The texts of a cell array, joined.", apply: strjoin },
  {
    usage: "strsplit(text, gap?)",
    help: "The parts between the gaps, as a cell array.",
    apply: (call) =>
      cell(
        call
          .text()
          .split(call.has(1) ? call.text(1) : " ")
          .map(text),
      ),
  },
  changing("upper", "In capitals.", (characters) => characters.toUpperCase()),
  changing("lower", "In small letters.", (characters) => characters.toLowerCase()),
  changing("strtrim", "Without blanks at its ends.", (characters) => characters.trim()),
  changing("char", "The text with these character codes.", (characters) => characters),
  { usage: "newline", help: "The text that ends a line.", apply: () => text("\n") },
];
