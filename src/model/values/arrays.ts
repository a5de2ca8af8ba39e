// Taking, setting and joining the entries of arrays of every kind.

import { Fault } from "../errors.ts";
import { checkLimit, spend } from "../limits.ts";
import type { Affine } from "./affine.ts";
import { join } from "./arithmetic.ts";
import { Draft, isNumericArray } from "./draft.ts";
import { row, toDense, zeros } from "./entries.ts";
import {
  checkFit,
  type Dims,
  grown,
  relocation,
  type Selection,
  type Subscript,
  sameDims,
  select,
} from "./indexing.ts";
import {
  cell,
  countOf,
  dimsOf,
  dimsText,
  type Fields,
  isData,
  isLinear,
  leading,
  linearly,
  nounOf,
  product,
  structure,
  type Text,
  text,
  trimmed,
  type Value,
  withDims,
  wrongKind,
} from "./value.ts";

export const EMPTY: Affine = zeros(0, 0);

export const codesOf = ({ text }: Text): Affine =>
  text ? row(text.split("").map((each) => each.charCodeAt(0))) : EMPTY;

/** Text, or the text with these character codes. */
export function charactersOf(value: Value): string {
  if (value.kind === "text") return value.text;
  if (value.kind !== "real" || !isData(value)) throw wrongKind(value, "text");
  return Array.from(toDense(value), (code) => String.fromCharCode(code)).join("");
}

function planar(dims: Dims): [rows: number, columns: number] {
  if (dims.length > 2) throw new Fault("Only an array of numbers can have more than two dimensions.");
  checkLimit("members", product(dims), "This would have # members");
  return [dims[0], dims[1]];
}

export function taken(array: Value, selection: Selection): Value {
  const { at, dims } = selection;
  if (isNumericArray(array)) return new Draft(array).read(selection);
  if (array.kind === "text") return text(Array.from(at, (k) => array.text[k]).join(""));
  if (array.kind === "cell")
    return cell(
      Array.from(at, (k) => array.members[k]),
      ...planar(dims),
    );
  if (array.kind === "structure")
    return structure(
      Array.from(at, (k) => array.members[k]),
      ...planar(dims),
    );
  return linearly([array], ([part]) => taken(part, { at, dims: planar(dims) }) as Affine);
}

interface List<T> {
  readonly members: readonly T[];
  readonly dims: Dims;
}

function writtenList<T>(
  base: List<T>,
  subscripts: readonly Subscript[],
  value: List<T>,
  blank: T,
): [T[], number, number] {
  const dims = planar(grown(base.dims, subscripts));
  const selection = select(dims, subscripts);
  checkFit(selection, subscripts.length, value.dims);
  const to = relocation(base.dims, dims) ?? ((position) => position);
  const members = Array<T>(product(dims)).fill(blank);
  for (const [k, member] of base.members.entries()) members[to(k)] = member;
  for (const [k, position] of selection.at.entries())
    members[position] = value.members[k % value.members.length];
  return [members, ...dims];
}

const listOf = <T>(array: Value & { readonly members: readonly T[] }): List<T> => ({
  members: array.members,
  dims: dimsOf(array),
});

/** The array after `array(subscripts) = value`. */
export function written(array: Value, subscripts: readonly Subscript[], value: Value): Value {
  if (isNumericArray(array) && isNumericArray(value)) {
    const draft = new Draft(array);
    draft.write(subscripts, value);
    return draft.value;
  }
  const isNew = countOf(array) === 0;
  if (array.kind === "cell" || (isNew && value.kind === "cell")) {
    const base = array.kind === "cell" ? array : cell([], 0, 0);
    return cell(
      ...writtenList(listOf(base), subscripts, listOf(value.kind === "cell" ? value : cell([value])), EMPTY),
    );
  }
  if (value.kind === "structure" && (isNew || array.kind === "structure")) {
    const base = array.kind === "structure" ? array : structure([], 0, 0);
    return structure(...writtenList<Fields>(listOf(base), subscripts, listOf(value), new Map()));
  }
  if (value.kind === "text" && (isNew || array.kind === "text"))
    return text(
      charactersOf(written(array.kind === "text" ? codesOf(array) : array, subscripts, codesOf(value))),
    );
  if (!isLinear(array) || !isLinear(value))
    throw new Fault(
      `This is ${nounOf(value)}, which cannot be part of ${nounOf(array)}. A cell can hold it, as in A{1} = ….`,
    );
  return linearly([array, value], ([base, part]) => written(base, subscripts, part) as Affine);
}

/** Joins arrays along the dimension `along`, from 0. As in MATLAB, an empty one may have any shape. */
export function joined(blocks: readonly Value[], along: number): Value {
  if (blocks.length === 0) return EMPTY;
  if (along < 2 && blocks.every(isLinear)) return linearly(blocks, (parts) => join(parts, along === 1));
  const leader = leading(blocks);
  const full = blocks.filter((block) => countOf(block) > 0);
  if (leader.kind === "text") {
    if (along !== 1 && full.length > 1)
      throw new Fault("Text has one row. For several, use a cell, as in {'a'; 'b'}.");
    return text(full.map(charactersOf).join(""));
  }
  if (leader.kind !== "cell" && full.length <= 1) return full[0] ?? leader;
  const parts =
    leader.kind === "cell" ? full.map((block) => (block.kind === "cell" ? block : cell([block]))) : full;
  if (parts.length === 0) return leader;
  const dims = joinedDims(parts.map(dimsOf), along);
  return taken(chained(parts, leader), { at: interleaving(parts.map(dimsOf), along), dims });
}

function joinedDims(all: readonly Dims[], along: number): Dims {
  const padded = all.map((dims) =>
    Array.from({ length: Math.max(dims.length, along + 1) }, (_, k) => dims[k] ?? 1),
  );
  const others = padded.map((dims) => trimmed(dims.with(along, 1)));
  const odd = others.findIndex((dims) => !sameDims(dims, others[0]));
  if (odd >= 0)
    throw new Fault(`A ${dimsText(all[0])} array and a ${dimsText(all[odd])} one cannot be joined this way.`);
  return trimmed(
    padded[0].with(
      along,
      padded.reduce((sum, dims) => sum + dims[along], 0),
    ),
  );
}

/** All their entries, one array after another. */
function chained(parts: readonly Value[], leader: Value): Value {
  if (leader.kind === "cell")
    return cell(parts.flatMap((part) => (part.kind === "cell" ? part.members : [])));
  if (leader.kind !== "structure")
    return linearly(
      parts.map((part) => withDims(part, [countOf(part), 1])),
      (columns) => join(columns, false),
    );
  return structure(
    parts.flatMap((part) => {
      if (part.kind !== "structure") throw wrongKind(part, "a structure");
      return part.members;
    }),
  );
}

/** For each entry of the joined array, its position among the chained ones. */
function interleaving(all: readonly Dims[], along: number): Float64Array {
  const count = all.reduce((sum, dims) => sum + product(dims), 0);
  spend(count);
  const runs = all.map((dims) => product(dims.slice(0, along + 1)));
  const period = runs.reduce((sum, run) => sum + run, 0);
  const at = new Float64Array(count);
  let [from, offset] = [0, 0];
  for (const [b, run] of runs.entries()) {
    for (let k = 0; k < product(all[b]); k++) at[offset + (k % run) + period * Math.floor(k / run)] = from++;
    offset += run;
  }
  return at;
}

/** The array whose entry with the subscripts s is entry Σ sₖ·stridesₖ of this one. A stride of 0 repeats. */
export function strided(array: Value, dims: Dims, strides: Dims, shape = trimmed(dims)): Value {
  const subscripts = dims.map((length, k) => {
    checkLimit("terms", length, "This array would have # entries");
    return { rows: length, columns: 1, at: new Float64Array(length).map((_, i) => i * strides[k]) };
  });
  return taken(array, {
    at: select(
      dims.map(() => 1),
      subscripts,
    ).at,
    dims: shape,
  });
}

export const stridesOf = (dims: Dims): number[] => dims.map((_, k) => product(dims.slice(0, k)));

/** Dimension k of the result is dimension `order[k]` of the array, from 0. */
export function permuted(array: Value, order: Dims): Value {
  const dims = order.map((_, k) => dimsOf(array)[k] ?? 1);
  const strides = stridesOf(dims);
  return strided(
    array,
    order.map((k) => dims[k]),
    order.map((k) => strides[k]),
  );
}

/** Both arrays in the shape of an operation by entry, where a length of 1 stretches to fit. */
export function stretched(a: Value, b: Value): [Value, Value] {
  const [first, second] = [dimsOf(a), dimsOf(b)];
  if (sameDims(first, second)) return [a, b];
  const dims = Array.from({ length: Math.max(first.length, second.length) }, (_, k) => {
    const [m, n] = [first[k] ?? 1, second[k] ?? 1];
    if (m === n || m === 1 || n === 1) return m === 1 ? n : m;
    throw new Fault(`The shapes ${dimsText(first)} and ${dimsText(second)} do not match.`);
  });
  const stretch = (array: Value, own: Dims): Value =>
    strided(
      array,
      dims,
      dims.map((_, k) => ((own[k] ?? 1) === 1 ? 0 : stridesOf(own)[k])),
    );
  return [stretch(a, first), stretch(b, second)];
}

/** The same kind, shape and entries. Text equals its character codes. */
export function areEqual(first: Value, second: Value): boolean {
  const [a, b] = [first, second].map((each) => (each.kind === "text" ? codesOf(each) : each));
  spend(8);
  if (a.kind !== b.kind || !sameDims(dimsOf(a), dimsOf(b))) return false;
  if (a.kind === "real" && b.kind === "real") {
    spend(a.factor.length);
    const isSame = (factor: number, k: number): boolean =>
      factor === b.factor[k] && a.entry[k] === b.entry[k] && a.unknown[k] === b.unknown[k];
    return a.factor.length === b.factor.length && a.factor.every(isSame);
  }
  if (a.kind === "complex" && b.kind === "complex") return areEqual(a.re, b.re) && areEqual(a.im, b.im);
  if (a.kind === "pages" && b.kind === "pages") return areEqual(a.flat, b.flat);
  if (a.kind === "cell" && b.kind === "cell")
    return a.members.every((member, k) => areEqual(member, b.members[k]));
  if (a.kind !== "structure" || b.kind !== "structure") return a === b;
  return a.members.every((fields, k) => {
    const others = b.members[k];
    return (
      fields.size === others.size &&
      [...fields].every(([name, value]) => others.has(name) && areEqual(value, others.get(name) ?? EMPTY))
    );
  });
}
