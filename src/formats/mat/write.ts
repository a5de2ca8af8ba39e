import { CLASS, FLAG, HEADER_BYTES, TYPE } from "./codes.ts";

/** A vector is saved as a column, and a list of square matrices as a cell array. */
export type MatOutput = number | string | Float64Array | ComplexColumn | readonly Float64Array[] | MatRecord;

export class ComplexColumn {
  readonly parts: readonly Float64Array[];

  constructor(re: Float64Array, im: Float64Array) {
    this.parts = [re, im];
  }
}

export interface MatRecord {
  readonly [name: string]: MatOutput;
}

const NAME_BYTES = 32;

/** A MAT file of level 5, uncompressed, in pieces that share the memory of the vectors. */
export function matPieces(variables: MatRecord): Uint8Array[] {
  const header = ascii("MATLAB 5.0 MAT-file, written by SDP Workbench".padEnd(HEADER_BYTES - 4));
  const versionAndByteOrder = bytesOf(Uint16Array.of(0x0100, 0x4d49));
  return [
    header,
    versionAndByteOrder,
    ...Object.entries(variables).flatMap(([name, value]) => array(value, name)),
  ];
}

function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

function element(type: number, pieces: readonly ArrayBufferView[]): Uint8Array[] {
  const length = pieces.reduce((sum, piece) => sum + piece.byteLength, 0);
  return [Uint32Array.of(type, length), ...pieces, new Uint8Array(-length & 7)].map(bytesOf);
}

function headed(
  kind: number,
  name: string,
  rows: number,
  columns: number,
  parts: Uint8Array[],
): Uint8Array[] {
  return element(TYPE.matrix, [
    ...element(TYPE.uint32, [Uint32Array.of(kind, 0)]),
    ...element(TYPE.int32, [Int32Array.of(rows, columns)]),
    ...element(TYPE.int8, [ascii(name)]),
    ...parts,
  ]);
}

function doubles(values: Float64Array, name: string, rows: number, columns: number): Uint8Array[] {
  return headed(CLASS.double, name, rows, columns, element(TYPE.double, [values]));
}

function array(value: MatOutput, name = ""): Uint8Array[] {
  if (typeof value === "number") return doubles(Float64Array.of(value), name, 1, 1);
  if (value instanceof Float64Array) return doubles(value, name, value.length, 1);
  if (value instanceof ComplexColumn) {
    const parts = value.parts.flatMap((part) => element(TYPE.double, [part]));
    return headed(CLASS.double | FLAG.complex, name, value.parts[0].length, 1, parts);
  }
  if (typeof value === "string") {
    const units = new Uint16Array(value.length).map((_, k) => value.charCodeAt(k));
    return headed(CLASS.char, name, 1, units.length, element(TYPE.uint16, [units]));
  }
  if (Array.isArray(value)) {
    const cells = value.flatMap((cell) => doubles(cell, "", Math.sqrt(cell.length), Math.sqrt(cell.length)));
    return headed(CLASS.cell, name, value.length, 1, cells);
  }
  const names = Object.keys(value).map((field) => ascii(field.padEnd(NAME_BYTES, "\0")));
  return headed(CLASS.struct, name, 1, 1, [
    // MATLAB takes the names' width only as a small element, which shares eight bytes with its tag.
    bytesOf(Uint32Array.of((4 << 16) | TYPE.int32, NAME_BYTES)),
    ...element(TYPE.int8, names),
    ...Object.values(value).flatMap((field) => array(field)),
  ]);
}
