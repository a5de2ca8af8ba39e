import { startsWith } from "../text.ts";
import { CLASS, FLAG, HEADER_BYTES, TYPE } from "./codes.ts";
import { damaged, type Element, inflate, type Numbers, numbersIn, partsOf } from "./elements.ts";

type Visit = (row: number, column: number, value: number) => void;

/** A numeric or logical matrix, sparse or dense. */
export interface MatMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly isLogical?: boolean;
  /** Set if any entry has an imaginary part. */
  readonly imaginary?: MatMatrix;
  /** Visits the real parts that are not zero, column by column. */
  forEach(visit: Visit): void;
}

/** A variable or a field, decoded only when it is asked for: a file may hold much besides the problem. */
export interface MatValue {
  readonly dims: readonly number[];
  /** Undefined unless it holds numbers. The pages of an array stand side by side. */
  matrix(): MatMatrix | undefined;
  /** Undefined unless it is a row of characters. */
  text(): string | undefined;
  /** Undefined unless it is a cell array. */
  members(): MatValue[] | undefined;
  /** Undefined unless it is a single structure. */
  fields(): MatVariables | undefined;
}

export type MatVariables = ReadonlyMap<string, MatValue>;

/** The longest name that MATLAB has ever allowed. */
const NAME_BYTES = 2048;

const EMPTY: MatMatrix = { rows: 0, columns: 0, forEach: () => undefined };

/** The variables of a MAT file of level 5, which is what -v6 and -v7 save. */
export function readMat(bytes: Uint8Array): MatVariables {
  const littleEndian = startsWith(bytes.subarray(HEADER_BYTES - 2), "IM");
  if (!littleEndian && !startsWith(bytes.subarray(HEADER_BYTES - 2), "MI")) throw damaged("it has no header");
  const variables = new Map<string, MatValue>();
  let expanded = 0;
  for (const stored of partsOf({ bytes: bytes.subarray(HEADER_BYTES), littleEndian })) {
    let element: Element | undefined = stored;
    if (stored.type === TYPE.compressed) {
      const contents = inflate(stored, expanded);
      expanded += contents.length;
      element = partsOf({ bytes: contents, littleEndian }).next().value;
    }
    if (element?.type !== TYPE.matrix) throw damaged("it holds something other than arrays");
    const [, , name] = partsOf(element);
    if (name) variables.set(nameIn(name.bytes), valueIn(element));
  }
  return variables;
}

function nameIn(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, NAME_BYTES)).split("\0")[0];
}

/** An array is its flags, its dimensions and its name, and then the parts that its class calls for. */
function open(element: Element): { flags: number; shape: number[]; parts: Generator<Element, undefined> } {
  const parts = partsOf(element);
  const flags = numbersIn(parts.next().value, 1).at(0);
  if ((flags & 0xff) > CLASS.uint64) return { flags, shape: [], parts };
  const dimensions = numbersIn(parts.next().value, 2);
  const shape = Array.from({ length: Math.min(dimensions.length, 32) }, (_, k) => dimensions.at(k));
  if (!shape.every((size) => Number.isInteger(size) && size >= 0))
    throw damaged("an array has no valid size");
  parts.next();
  return { flags, shape, parts };
}

function valueIn(element: Element): MatValue {
  // An empty field may be a bare tag.
  const none = (): undefined => undefined;
  if (element.bytes.length === 0)
    return { dims: [0, 0], matrix: () => EMPTY, text: none, members: none, fields: none };
  return {
    get dims() {
      return open(element).shape;
    },
    matrix: () => matrixIn(element),
    text: () => textIn(element),
    members: () => membersIn(element),
    fields: () => fieldsIn(element),
  };
}

function textIn(element: Element): string | undefined {
  const { flags, shape, parts } = open(element);
  const data = parts.next().value;
  if ((flags & 0xff) !== CLASS.char || shape[0] > 1 || !data) return undefined;
  const isWide = data.type === TYPE.uint16 || data.type === TYPE.utf16;
  return new TextDecoder(isWide ? (data.littleEndian ? "utf-16le" : "utf-16be") : "utf-8").decode(data.bytes);
}

function membersIn(element: Element): MatValue[] | undefined {
  const { flags, shape, parts } = open(element);
  if ((flags & 0xff) !== CLASS.cell) return undefined;
  const members = Array.from(parts, valueIn);
  if (members.length !== shape.reduce((count, size) => count * size))
    throw damaged("a cell array lacks members");
  return members;
}

function fieldsIn(element: Element): MatVariables | undefined {
  const { flags, shape, parts } = open(element);
  if ((flags & 0xff) !== CLASS.struct || shape.some((size) => size !== 1)) return undefined;
  const width = numbersIn(parts.next().value, 1).at(0);
  const names = parts.next().value?.bytes;
  if (!names) throw damaged("a structure lacks its names");
  const fields = new Map<string, MatValue>();
  for (let at = 0; at < names.length; at += width) {
    const field = parts.next().value;
    if (field?.type !== TYPE.matrix) throw damaged("a structure lacks a field");
    fields.set(nameIn(names.subarray(at, at + width)), valueIn(field));
  }
  return fields;
}

function matrixIn(element: Element): MatMatrix | undefined {
  const { flags, shape, parts } = open(element);
  const kind = flags & 0xff;
  if (kind < CLASS.sparse || kind > CLASS.uint64) return undefined;
  const [rows, columns] = [shape[0], shape.slice(1).reduce((count, size) => count * size)];
  // Octave gives a sparse logical array the class of a dense one. Its three parts tell it apart.
  const isSparse = kind === CLASS.sparse || (flags & FLAG.logical && [...open(element).parts].length > 2);
  const pattern = isSparse ? sparsePattern(rows, columns, parts) : densePattern(rows, columns);
  const data = parts.next().value;
  // MATLAB writes a sparse logical array's entries as bytes, whatever type it gives them.
  const asBytes = data && flags & FLAG.logical && data.bytes.length < 8 * pattern.count;
  const real = numbersIn(asBytes ? { ...data, type: TYPE.int8 } : data, pattern.count);
  const part = (values: Numbers): MatMatrix => ({
    rows,
    columns,
    forEach: (visit) => pattern.visit(values, visit),
  });
  const imaginary = flags & FLAG.complex ? part(numbersIn(parts.next().value, pattern.count)) : undefined;
  return {
    ...part(real),
    isLogical: (flags & FLAG.logical) !== 0,
    imaginary: isZero(imaginary) ? undefined : imaginary,
  };
}

export function isZero(matrix: MatMatrix | undefined): boolean {
  let zero = true;
  matrix?.forEach(() => {
    zero = false;
  });
  return zero;
}

/** Where an array's stored numbers belong. */
interface Pattern {
  readonly count: number;
  visit(values: Numbers, visit: Visit): void;
}

function densePattern(rows: number, columns: number): Pattern {
  return {
    count: rows * columns,
    visit(values, visit) {
      for (let k = 0; k < rows * columns; k++) {
        const value = values.at(k);
        if (value !== 0) visit(k % rows, Math.floor(k / rows), value);
      }
    },
  };
}

function sparsePattern(rows: number, columns: number, parts: Generator<Element, undefined>): Pattern {
  const rowOf = numbersIn(parts.next().value);
  const starts = numbersIn(parts.next().value, columns + 1);
  const count = starts.at(columns);
  const isWithin = (index: number, least: number, most: number): boolean =>
    Number.isInteger(index) && index >= least && index <= most;
  return {
    count,
    visit(values, visit) {
      for (let j = 0, k = 0; j < columns; j++) {
        const end = starts.at(j + 1);
        if (starts.at(j) !== k || !isWithin(end, k, Math.min(count, rowOf.length))) {
          throw damaged("a sparse array's columns are out of order");
        }
        for (; k < end; k++) {
          const [i, value] = [rowOf.at(k), values.at(k)];
          if (!isWithin(i, 0, rows - 1)) throw damaged("a sparse array has an entry outside it");
          if (value !== 0) visit(i, j, value);
        }
      }
    },
  };
}
