import { describeBytes } from "../problem/describe.ts";
import { InputError } from "../problem/errors.ts";
import { LIMITS } from "../problem/limits.ts";

/** Text, or the bytes of a text file in any common encoding. */
export type TextInput = string | Uint8Array;

export const GZIP = "\x1f\x8b";
const SNIFFED_BYTES = 512;
/** A little under the longest string that JavaScript engines can hold. */
const LONGEST_STRING = 500_000_000;

const utf8 = new TextDecoder();

const MATLAB_DATA = "This is a MATLAB data file, not text. If it holds a SeDuMi problem, dsdp4 solves it.";
const NOT_TEXT: readonly (readonly [signature: string, message: string])[] = [
  [GZIP, "This file is gzipped. Decompress it first."],
  ["PK\x03\x04", "This is a zip archive or a spreadsheet. Unpack it, or save it as text."],
  ["BZh91AY", "This file is compressed with bzip2. Unpack it first; only gzip is read directly."],
  ["\xfd7zXZ", "This file is compressed with xz. Unpack it first; only gzip is read directly."],
  ["\x28\xb5\x2f\xfd", "This file is compressed with zstd. Unpack it first; only gzip is read directly."],
  ["MATLAB 5.0 MAT", MATLAB_DATA],
  ["MATLAB 7.3 MAT", MATLAB_DATA],
  ["{\\rtf", "This is a rich-text document. Save it as plain text."],
  ["%PDF-", "This is a PDF document, not a text file."],
];

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, k) => bytes[k] === character.charCodeAt(0));
}

/** Throws if a file of this size is over the limit. Call it before reading the file. */
export function checkFileSize(bytes: number, verb = "holds"): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(
    `The file ${verb} ${describeBytes(bytes)}, which is over the limit of ${describeBytes(LIMITS.fileBytes)}.`,
  );
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** UTF-16 shows by its byte-order mark or, without one, by the zero half of each ASCII character. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff")) return "utf-16be";
  const zeros = [0, 0];
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  for (let k = 0; k < sample.length; k++) if (sample[k] === 0) zeros[k % 2]++;
  if (zeros[0] === 0 && zeros[1] > sample.length / 4) return "utf-16le";
  if (zeros[1] === 0 && zeros[0] > sample.length / 4) return "utf-16be";
  return undefined;
}

function checkLength(bytes: Uint8Array): void {
  if (bytes.length > LONGEST_STRING) {
    throw new InputError(`The text is longer than ${describeBytes(LONGEST_STRING)}, which is the limit.`);
  }
}

/** DIMACS's binary graphs start with the length of a preamble, which is text and holds the "p" line. */
function isBinaryDimacs(bytes: Uint8Array): boolean {
  const [start, length] = /^(\d{1,6})\n(?=[cp]\s)/.exec(utf8.decode(bytes.subarray(0, 10))) ?? [];
  if (!start) return false;
  return /^p\s+[a-z]+\s+\d+\s+\d+/m.test(utf8.decode(bytes.subarray(0, start.length + Number(length))));
}

/** The input in an encoding that extends ASCII, without a byte-order mark. Most files are not copied. */
export function textBytes(input: TextInput): Uint8Array {
  const given = typeof input === "string" ? new TextEncoder().encode(input) : input;
  checkFileSize(given.length);
  for (const [signature, message] of NOT_TEXT)
    if (startsWith(given, signature)) throw new InputError(message);
  if (isBinaryDimacs(given)) {
    throw new InputError(
      "This graph is in DIMACS's binary form (.col.b, .clq.b). Fetch its text form, or convert it with DIMACS's bin2asc.",
    );
  }
  const utf16 = utf16Encoding(given);
  if (utf16) checkLength(given);
  const bytes = utf16 ? new TextEncoder().encode(new TextDecoder(utf16).decode(given)) : given;
  if (bytes.subarray(0, SNIFFED_BYTES).includes(0)) {
    throw new InputError("This is not a text file. Save it as plain text, in UTF-8.");
  }
  // A plain view, also of a Node Buffer, so that the readers' loops see one type only.
  const start = startsWith(bytes, "\xef\xbb\xbf") ? 3 : 0;
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, bytes.length - start);
}

/** Windows-1252 from 0x80 to 0x9f, where it is not Latin-1. Node 20's TextDecoder takes it to be. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeWindows(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes).map((byte) => WINDOWS_EXTRAS.charCodeAt(byte - 0x80) || byte);
  return new TextDecoder("utf-16le").decode(units);
}

/**
 * Decodes part of what `textBytes` gave. Each run of bytes beyond ASCII is UTF-8 if it is valid as such, and
 * otherwise Windows-1252. So a file that two programs have written to keeps the words of both.
 */
export function decodePart(bytes: Uint8Array): string {
  checkLength(bytes);
  const text = utf8.decode(bytes);
  if (!text.includes("\uFFFD")) return text;
  // Windows-1252 has one character for each byte, so places in its text are places in the bytes.
  return decodeWindows(bytes).replace(/\P{ASCII}+/gu, (run, at: number) => {
    const other = utf8.decode(bytes.subarray(at, at + run.length));
    return other.includes("\uFFFD") ? run : other;
  });
}

/** The text of a file that is not, or no longer, gzipped. */
export function decodeText(input: TextInput): string {
  return typeof input === "string" ? input.replace(/^\uFEFF/, "") : decodePart(textBytes(input));
}

/** A piece of the user's text, cut short and made safe to print, in quotes. */
export function quote(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return `"${shown.replace(/[\p{Cc}\p{Cf}]/gu, "\uFFFD")}"`;
}
