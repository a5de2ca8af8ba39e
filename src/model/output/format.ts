// MATLAB's sprintf. Unlike C's, it takes its numbers from arrays, and repeats the format until they are used up.

import { Fault } from "../errors.ts";
import { spend } from "../limits.ts";

const ESCAPES = new Map(Object.entries({ n: "\n", t: "\t", r: "\r", a: "", "\\": "\\" }));
const CONVERSION = /%%|%([-+ 0#]*)(\d+|\*)?(?:\.(\d*|\*))?l?([diufeEgGxXocs])/g;
const LONGEST_FIELD = 1000;

export const unescaped = (text: string): string =>
  text.replace(/\\(.)/g, (whole, letter) => ESCAPES.get(letter) ?? whole);

/** With at least two digits in the exponent, as in C. */
const scientific = (size: number, digits: number): string =>
  size.toExponential(digits).replace(/e([-+])(\d)$/, "e$10$2");

/** C rounds an exact half to the even digit, and JavaScript rounds it up. */
function fixed(size: number, digits: number): string {
  if (size >= 1e21) return `${BigInt(size)}${digits > 0 ? `.${"0".repeat(digits)}` : ""}`;
  const isTie = (size * 2 ** (digits + 1)) % 2 === 1;
  const cut = size.toFixed(Math.min(digits + 1, 100)).replace(/\.?\d$/, "");
  return isTie && Number(cut.at(-1)) % 2 === 0 ? cut : size.toFixed(digits);
}

/** C's %g. */
export function general(value: number, digits: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "Inf");
  const size = Math.abs(value);
  const exponent = Number(size.toExponential(digits - 1).split("e")[1]);
  const text =
    exponent < -4 || exponent >= digits
      ? scientific(size, digits - 1)
      : fixed(size, Math.min(digits - 1 - exponent, 100));
  return (value < 0 ? "-" : "") + text.replace(/(\.\d*?)0+(?=e|$)/, "$1").replace(/\.(?=e|$)/, "");
}

function unsigned(size: number, letter: string, precision: number | undefined): string {
  const digits = Math.min(precision ?? 6, 99);
  if (!Number.isFinite(size)) return general(size, 1);
  if (letter === "f") return fixed(size, digits);
  if (letter === "e") return scientific(size, digits);
  if (letter === "g" || !Number.isInteger(size)) return general(size, Math.max(digits, 1));
  return BigInt(size)
    .toString(letter === "x" ? 16 : letter === "o" ? 8 : 10)
    .padStart(precision ?? 0, "0");
}

function field(
  item: number | string,
  flags: string,
  width: number,
  precision: number | undefined,
  letter: string,
): string {
  const isCharacter =
    "sc".includes(letter) && typeof item === "number" && Number.isInteger(item) && item >= 0;
  let text: string;
  if (typeof item === "string") text = item.slice(0, precision);
  else if (isCharacter) text = String.fromCharCode(item);
  else {
    const sign = item < 0 ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
    const digits = unsigned(Math.abs(item), letter.toLowerCase(), precision);
    const zeros =
      flags.includes("0") && !flags.includes("-") && Number.isFinite(item) ? width - sign.length : 0;
    text =
      sign +
      (/[EGX]/.test(letter) && Number.isFinite(item) ? digits.toUpperCase() : digits).padStart(zeros, "0");
  }
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

/** Text counts as one item, whatever the conversion. */
export function formatted(template: string, given: readonly (number | string)[]): string {
  const format = unescaped(template);
  const items = given.toReversed();
  const count = (written: string | undefined): number | undefined => {
    const value = written === "*" ? Number(items.pop()) : written === undefined ? undefined : Number(written);
    if (value === undefined || (value >= 0 && value <= LONGEST_FIELD)) return value;
    throw new Fault(`A field is up to ${LONGEST_FIELD} characters wide.`);
  };
  let text = "";
  for (let left = Infinity; items.length < left && (items.length > 0 || left === Infinity); ) {
    left = items.length;
    let from = 0;
    spend(format.length);
    for (const { 0: whole, 1: flags, 2: width, 3: precision, 4: letter, index } of format.matchAll(
      CONVERSION,
    )) {
      text += format.slice(from, index);
      from = index + whole.length;
      if (letter && items.length === 0 && given.length > 0) return text;
      const [least, digits] = [count(width) ?? 0, count(precision)];
      spend(20 + least);
      const item = letter ? (items.pop() ?? "") : "%";
      text += field(
        item,
        flags ?? "",
        least,
        "sc".includes(letter) || typeof item === "number" ? digits : undefined,
        letter ?? "s",
      );
    }
    text += format.slice(from);
  }
  return text;
}
