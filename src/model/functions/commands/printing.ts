import { Fault } from "../../errors.ts";
import { displayed } from "../../output/display.ts";
import { formatted } from "../../output/format.ts";
import { realPart } from "../../values/complex.ts";
import { toDense } from "../../values/entries.ts";
import { flatOf, text } from "../../values/value.ts";
import type { Call, Row } from "../call.ts";

/** Input `first` is the format, and those after it fill it. */
export function sprintf(call: Call, first = 0): string {
  const flat = call.with(...call.values.map(flatOf));
  const items = call.values.flatMap((value, k): (string | number)[] => {
    if (k <= first) return [];
    return value.kind === "text" ? [value.text] : [...toDense(realPart(flat.numbers(k)))];
  });
  return formatted(call.text(first), items);
}

function print(call: Call, characters: string): [] {
  call.context.workspace.output.print(characters);
  return [];
}

/** The identifier in error('my:id', 'Words') is left out. */
function message(call: Call): string {
  const first = call.has(1) && /^[\w-]+(:[\w-]+)+$/.test(call.text()) ? 1 : 0;
  return sprintf(call, first)
    .replace(/[\p{Cc}\p{Cf}]+/gu, " ")
    .trim()
    .slice(0, 500);
}

function assert(call: Call): [] {
  const { factor, rows, columns } = call.data();
  if (factor.length === rows * columns && rows * columns > 0) return [];
  const words =
    call.has(1) && call.value(1).kind === "text" ? sprintf(call, 1).replace(/[\p{Cc}\p{Cf}]+/gu, " ") : "";
  throw new Fault(`This assertion fails. ${words.slice(0, 500)}`.trim());
}

export const PRINTING: readonly Row[] = [
  {
    usage: "disp(A)",
    help: "Prints a value.",
    apply: (call) => print(call, displayed(call.value(), call.context.workspace.indeterminates.nameOf)),
  },
  {
    usage: "fprintf(format, …)",
    help: "Prints the values by a format, such as 'x = %g\\n'.",
    apply: (call) =>
      print(call, call.value().kind === "text" ? sprintf(call) : call.has(1) ? sprintf(call, 1) : ""),
  },
  {
    usage: "sprintf(format, …)",
    help: "The text that fprintf would print.",
    apply: (call) => text(sprintf(call)),
  },
  {
    usage: "error(format, …)",
    help: "Ends the script with a message.",
    apply(call) {
      throw new Fault(`The script stops with: ${message(call)}`);
    },
  },
  { usage: "assert(condition, …)", help: "Ends the script unless the condition holds.", apply: assert },
];
