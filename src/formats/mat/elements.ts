import { Unzlib } from "fflate/browser";
import { InputError } from "../../problem/errors.ts";
import { checkFileSize, concatenate } from "../text.ts";
import { TYPE } from "./codes.ts";

export function damaged(detail: string): InputError {
  return new InputError(`This MAT file is damaged or cut short: ${detail}. Fetch or save it again.`);
}

/** A tagged stretch of a MAT file. Its bytes are all there: no size is believed before they are seen. */
export interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
  readonly littleEndian: boolean;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The elements that lie one after another within an element. */
export function* partsOf({ bytes, littleEndian }: Omit<Element, "type">): Generator<Element, undefined> {
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length; ) {
    if (at + 8 > bytes.length) throw damaged("it ends within a tag");
    const tag = view.getUint32(at, littleEndian);
    // Up to four bytes of data may share eight bytes with their type and length.
    const small = tag > 0xffff;
    const type = tag & 0xffff;
    const [start, length] = small ? [at + 4, tag >>> 16] : [at + 8, view.getUint32(at + 4, littleEndian)];
    if (length > (small ? 4 : bytes.length - start)) throw damaged("an array is longer than what holds it");
    yield { type, bytes: bytes.subarray(start, start + length), littleEndian };
    at = small ? at + 8 : start + (type === TYPE.compressed ? length : 8 * Math.ceil(length / 8));
  }
}

/** The numbers in an element, read in place. */
export interface Numbers {
  readonly length: number;
  at(index: number): number;
}

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

/** By type. MATLAB stores an array of any class in the narrowest type that holds its values. */
const STORAGE: Readonly<Record<number, readonly [width: number, get: Getter]>> = {
  1: [1, (view, at) => view.getInt8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, at, little) => view.getInt16(at, little)],
  4: [2, (view, at, little) => view.getUint16(at, little)],
  5: [4, (view, at, little) => view.getInt32(at, little)],
  6: [4, (view, at, little) => view.getUint32(at, little)],
  7: [4, (view, at, little) => view.getFloat32(at, little)],
  9: [8, (view, at, little) => view.getFloat64(at, little)],
  12: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  13: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
};

export function numbersIn(element: Element | undefined, least = 0): Numbers {
  if (!element || !STORAGE[element.type]) throw damaged("an array lacks its numbers");
  const [width, get] = STORAGE[element.type];
  const view = viewOf(element.bytes);
  const length = Math.floor(view.byteLength / width);
  if (length < least) throw damaged("an array has fewer numbers than its size says");
  return { length, at: (index) => get(view, index * width, element.littleEndian) };
}

/** Deflate expands a thousandfold at most, so a piece this long cannot fill the memory. */
const PIECE_BYTES = 1 << 15;

/** Expands a compressed element, within the limit on a file's size, of which `used` bytes are taken. */
export function inflate({ bytes }: Element, used: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = used;
  const stream = new Unzlib((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
    checkFileSize(size, "expands to more than");
  });
  try {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged("a compressed array cannot be expanded");
  }
  const expanded = concatenate(chunks);
  if (bytes.length < 4 || adler32(expanded) !== viewOf(bytes).getUint32(bytes.length - 4)) {
    throw damaged("a compressed array fails its checksum");
  }
  return expanded;
}

/** zlib's checksum (RFC 1950), which fflate does not verify. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= 65521, high %= 65521) {
    for (const end = Math.min(at + 2048, bytes.length); at < end; high += low) low += bytes[at++];
  }
  return high * 65536 + low;
}
