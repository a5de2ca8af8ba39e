// All that a name or an expression can hold, and what every kind of value can do.

import { Fault } from "../errors.ts";
import { checkLimit, spend } from "../limits.ts";
import { asPolynomials, mappedLinearly, type Polynomials, withCoefficients } from "../polynomials/matrix.ts";
import type { Lambda } from "../syntax/tree.ts";
import { type Affine, isConstant, type Shape } from "./affine.ts";
import { reshape } from "./arithmetic.ts";
import { type Complex, complex, imaginaryPart, type Numeric, realPart } from "./complex.ts";

export type Value = Affine | Complex | Polynomials | Pages | Text | Cell | Structure | Handle;

/** An array of three or more dimensions. `flat` has its pages side by side. */
export interface Pages {
  readonly kind: "pages";
  readonly dims: readonly number[];
  readonly flat: Numeric;
}

export interface Text {
  readonly kind: "text";
  readonly text: string;
}

/** Its members run down the columns. */
export interface Cell extends Shape, Nested {
  readonly kind: "cell";
  readonly members: readonly Value[];
}

export type Fields = ReadonlyMap<string, Value>;

/** Most often it has one member. */
export interface Structure extends Shape, Nested {
  readonly kind: "structure";
  readonly members: readonly Fields[];
}

/** A function as a value: the name of one, or a formula with the values that it mentions. */
export interface Handle extends Nested {
  readonly kind: "function";
  readonly target: string | Lambda;
  readonly captured: Fields;
}

interface Nested {
  /** How many values lie within each other here. */
  readonly depth: number;
  /** How many it holds at all depths. One that is held twice counts twice. */
  readonly held: number;
}

type Change = (part: Affine) => Affine;
type LinearMap = (parts: readonly Affine[]) => Affine;

interface Kind<V extends Value> {
  /** As in "This is …". */
  readonly noun: string;
  dims(value: V): readonly number[];
  /** The same value with each matrix in it changed, as when the unknowns get their values. */
  mapped(value: V, change: Change): Value;
  /** For a kind of matrix that is a combination of real ones: a linear map of them, part by part. */
  linear?(values: readonly Value[], map: LinearMap): Value;
}

const planar = ({ rows, columns }: Shape): number[] => [rows, columns];

function mappedFields(fields: Fields, change: Change): Fields {
  return new Map(Array.from(fields, ([name, value]) => [name, mapped(value, change)]));
}

/** Where kinds meet in an operation, the later one decides. */
const KINDS: { readonly [K in Value["kind"]]: Kind<Extract<Value, { kind: K }>> } = {
  real: {
    noun: "a matrix",
    dims: planar,
    mapped: (value, change) => change(value),
    linear: (values, map) => map(values as readonly Affine[]),
  },
  complex: {
    noun: "complex",
    dims: planar,
    mapped: ({ re, im }, change) => complex(change(re), change(im)),
    linear: (values, map) =>
      complex(
        map((values as readonly Numeric[]).map(realPart)),
        map((values as readonly Numeric[]).map(imaginaryPart)),
      ),
  },
  polynomial: {
    noun: "a polynomial",
    dims: planar,
    mapped: withCoefficients,
    linear: (values, map) =>
      mappedLinearly(
        values.map((value) => {
          if (value.kind === "real" || value.kind === "polynomial") return asPolynomials(value);
          throw wrongKind(value, "a polynomial with real coefficients");
        }),
        map,
      ),
  },
  pages: {
    noun: "an array of more than two dimensions",
    dims: ({ dims }) => dims,
    mapped: ({ dims, flat }, change) => withDims(mapped(flat, change), dims),
  },
  text: {
    noun: "text",
    dims: ({ text }) => [Math.min(text.length, 1), text.length],
    mapped: (value) => value,
  },
  function: {
    noun: "a function",
    dims: () => [1, 1],
    mapped: (value, change) => ({ ...value, captured: mappedFields(value.captured, change) }),
  },
  structure: {
    noun: "a structure",
    dims: planar,
    mapped: (value, change) => ({
      ...value,
      members: value.members.map((each) => mappedFields(each, change)),
    }),
  },
  cell: {
    noun: "a cell array",
    dims: planar,
    mapped: (value, change) => ({ ...value, members: value.members.map((each) => mapped(each, change)) }),
  },
};

const RANKS: readonly string[] = Object.keys(KINDS);
const kindOf = (value: Value): Kind<Value> => KINDS[value.kind] as Kind<Value>;

export const nounOf = (value: Value): string => kindOf(value).noun;
export const dimsOf = (value: Value): readonly number[] => kindOf(value).dims(value);
export const product = (dims: readonly number[]): number => dims.reduce((all, length) => all * length, 1);
export const countOf = (value: Value): number => product(dimsOf(value));
export const dimsText = (dims: readonly number[]): string => dims.join("×");
export const isNumeric = (value: Value): value is Numeric =>
  value.kind === "real" || value.kind === "complex";
/** Whether it is a matrix that linear maps apply to. */
export const isLinear = (value: Value): boolean => kindOf(value).linear !== undefined;

export function mapped(value: Value, change: Change): Value {
  spend(4);
  return kindOf(value).mapped(value, change);
}

export function partsOf(value: Value): Affine[] {
  const parts: Affine[] = [];
  mapped(value, (part) => parts[parts.push(part) - 1]);
  return parts;
}

export const isData = (value: Value): boolean =>
  value.kind === "real" ? isConstant(value) : partsOf(value).every(isConstant);

/** The one whose kind decides an operation on them all. */
export function leading(values: readonly Value[]): Value {
  return values.reduce((a, b) =>
    a.kind !== b.kind && RANKS.indexOf(b.kind) > RANKS.indexOf(a.kind) ? b : a,
  );
}

const ADVICE: Partial<Record<Value["kind"], string>> = {
  cell: " Choose a member, as in A{1}.",
  polynomial:
    " Polynomials are made by sums, products and whole powers only. For a value, there is subs(p, x, v).",
};

export function wrongKind(value: Value, wanted: string): Fault {
  const advice = ADVICE[value.kind] ?? "";
  return new Fault(`This is ${nounOf(value)}, where ${wanted} should stand.${advice}`);
}

/** Applies to matrices of any kind a map that is written for real ones, and is linear in them together. */
export function linearly(values: readonly Value[], map: LinearMap): Value {
  const leader = leading(values);
  const { linear } = kindOf(leader);
  if (!linear) throw wrongKind(leader, "a number or a matrix");
  return linear(values, map);
}

export const flatOf = (value: Value): Value => (value.kind === "pages" ? value.flat : value);

/** Without the lengths of 1 that follow the second. */
export function trimmed(dims: readonly number[]): number[] {
  const length = Math.max(dims.findLastIndex((each) => each !== 1) + 1, 2);
  return Array.from({ length }, (_, k) => dims[k] ?? 1);
}

/** The same entries in another shape. */
export function withDims(value: Value, given: readonly number[]): Value {
  const dims = trimmed(given);
  const [rows, columns] = [dims[0], product(dims.slice(1))];
  if (dims.length === 2 && (value.kind === "cell" || value.kind === "structure"))
    return { ...value, rows, columns };
  const flat = linearly([flatOf(value)], ([part]) => reshape(part, rows, columns));
  if (dims.length === 2) return flat;
  if (!isNumeric(flat)) throw wrongKind(flat, "numbers");
  return { kind: "pages", dims, flat };
}

function nestingOf(values: Iterable<Value>): Nested {
  let [depth, held] = [1, 0];
  for (const value of values) {
    held++;
    if ("depth" in value) [depth, held] = [Math.max(depth, value.depth + 1), held + value.held];
  }
  checkLimit("nesting", depth, "These values lie # deep within each other");
  checkLimit("members", held, "This would have # members");
  return { depth, held };
}

export function text(characters: string): Text {
  checkLimit("characters", characters.length, "This text has # characters");
  spend(characters.length / 8);
  return { kind: "text", text: characters };
}

export function cell(members: readonly Value[], rows = 1, columns = members.length): Cell {
  spend(members.length);
  return { kind: "cell", rows, columns, members, ...nestingOf(members) };
}

export function structure(members: readonly Fields[], rows = 1, columns = members.length): Structure {
  const values = members.flatMap((fields) => [...fields.values()]);
  spend(values.length + members.length);
  return { kind: "structure", rows, columns, members, ...nestingOf(values) };
}

export function handle(target: string | Lambda, captured: Fields = new Map()): Handle {
  return { kind: "function", target, captured, ...nestingOf(captured.values()) };
}
