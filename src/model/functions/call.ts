import { blame, Fault, type Place } from "../errors.ts";
import type { Program } from "../meaning/program.ts";
import type { Scope } from "../meaning/scope.ts";
import type { Specification } from "../meaning/specification.ts";
import type { Solving } from "../solving.ts";
import {
  type Affine,
  isConstant,
  isScalar,
  isVector,
  type Shape,
  shapeText,
  sizeOf,
} from "../values/affine.ts";
import { vec } from "../values/arithmetic.ts";
import { charactersOf } from "../values/arrays.ts";
import { cleaned, type Numeric } from "../values/complex.ts";
import { checkSquare } from "../values/dense.ts";
import { toDense } from "../values/entries.ts";
import { asymmetry } from "../values/symmetry.ts";
import {
  dimsOf,
  type Handle,
  isData,
  isNumeric,
  nounOf,
  trimmed,
  type Value,
  wrongKind,
} from "../values/value.ts";
import type { Workspace } from "../workspace.ts";

export const MOST_DIMENSIONS = 32;

export type Apply = (call: Call) => Value | Value[];
/** What a function does for a kind of input. Undefined leaves it to the function's row. */
export type Overload = (call: Call) => Value | Value[] | undefined;
export type Overloads = ReadonlyMap<string, Overload>;

export const overloads = (byName: Record<string, Overload>): Overloads => new Map(Object.entries(byName));

export type Invoke = (target: Handle, inputs: readonly Value[], outputs: number) => Solving<Value[]>;

/** A function of the language. Its help, its completion and its entry in the manual all come from here. */
export interface Row {
  /** Such as "diag(A, k?)". It gives the name and the number of inputs: "?" marks those that may be left out. */
  readonly usage: string;
  readonly help: string;
  /** What to do instead, if it takes only data and was given unknowns. */
  readonly wayOut?: string;
  /**
   * Whether it is linear in its first input, or in all together. It is then written for real matrices, and is
   * applied to each part of any other kind.
   */
  readonly linear?: "first" | "all";
  /** Whether it acts on each entry alone, and so on arrays of any number of dimensions. */
  readonly entrywise?: boolean;
  /** Several values answer "[m, n] = …", and a command gives none. */
  readonly apply?: Apply;
  /** In place of `apply`, for one that calls a function of the user's. */
  readonly calling?: (call: Call, invoke: Invoke) => Solving<Value[]>;
}

export interface Context {
  /** That of the problem being stated. */
  readonly program: Program;
  readonly scope: Scope;
  readonly workspace: Workspace;
  /** The values of the loops that are running. */
  readonly pass: string;
  /** The problem being stated. Throws if there is none. */
  posed(): Specification;
  warn(message: string, place: Place): void;
  /** Applies a function of the language. */
  use(name: string, place: Place, values: readonly Value[], outputs?: number): Value[];
}

export interface Input {
  readonly value: Value;
  readonly place: Place;
}

export function asNumeric(value: Value, place: Place): Numeric {
  if (isNumeric(value)) return value;
  throw Object.assign(wrongKind(value, "a number or a matrix"), { place });
}

/** An imaginary part that is mere rounding is dropped. */
export function asMatrix(value: Value, place: Place): Affine {
  const matrix = value.kind === "real" ? value : cleaned(asNumeric(value, place));
  if (matrix.kind === "real") return matrix;
  throw new Fault("This is complex, and must be real here. Take real(…) or abs(…) of it.", place);
}

/** `what` names the value in a refusal. */
export function asData(value: Value, place: Place, what: string, wayOut?: () => string | undefined): Affine {
  const matrix = asMatrix(value, place);
  if (isConstant(matrix)) return matrix;
  throw new Fault(
    `${what} must be data, but this depends on the unknowns. ${wayOut?.() ?? ""}`.trim(),
    place,
  );
}

export function asNumber(value: Value, place: Place, what: string): number {
  const matrix = asData(value, place, what);
  if (!isScalar(matrix))
    throw new Fault(`${what} must be one number, but this is ${shapeText(matrix)}.`, place);
  return matrix.factor[0] ?? 0;
}

/** From MATLAB's sizes: (n), (m, n, …) or ([m n …]). `other` gives the columns where there is one number. */
export function asDims(inputs: readonly Input[], other?: number): number[] {
  const lengths = inputs.flatMap(({ value, place }) => {
    const given = asData(value, place, "A size");
    if (sizeOf(given) < 1 || sizeOf(given) > MOST_DIMENSIONS)
      throw new Fault(`A size cannot be ${shapeText(given)}.`, place);
    return Array.from(toDense(given), (length) => {
      if (Number.isInteger(length)) return Math.max(length, 0);
      throw new Fault(`A size is a whole number, not ${length}.`, place);
    });
  });
  return trimmed(lengths.length === 1 ? [lengths[0], other ?? lengths[0]] : lengths);
}

export function asShape(inputs: readonly Input[], other?: number): Shape {
  const [rows, columns, pages] = asDims(inputs, other);
  if (pages !== undefined)
    throw new Fault("This takes the two dimensions of a matrix.", inputs.at(-1)?.place);
  return { rows, columns };
}

/** One use of a function: its inputs, each checked as it is asked for. */
export class Call {
  readonly name: string;
  readonly place: Place;
  readonly inputs: readonly Input[];
  readonly context: Context;
  /** How many values are wanted. A statement of its own wants none. */
  readonly outputs: number;
  wayOut: string | undefined;

  constructor(name: string, place: Place, inputs: readonly Input[], context: Context, outputs = 1) {
    this.name = name;
    this.place = place;
    this.inputs = inputs;
    this.context = context;
    this.outputs = outputs;
  }

  get values(): Value[] {
    return this.inputs.map(({ value }) => value);
  }

  /** The same call, with its first inputs replaced. */
  with(...values: Value[]): Call {
    const inputs = this.inputs.map((input, k) =>
      k < values.length ? { ...input, value: values[k] } : input,
    );
    return Object.assign(new Call(this.name, this.place, inputs, this.context, this.outputs), {
      wayOut: this.wayOut,
    });
  }

  /** What another function of the language gives. */
  use(name: string, ...values: Value[]): Value {
    return this.context.use(name, this.place, values)[0];
  }

  value(k = 0): Value {
    return this.inputs[k].value;
  }

  dims(k = 0): readonly number[] {
    return dimsOf(this.value(k));
  }

  text(k = 0): string {
    return blame(this.inputs[k].place, () => charactersOf(this.value(k)));
  }

  /** Input k, which must be of this kind. */
  of<Kind extends Value["kind"]>(kind: Kind, k = 0): Extract<Value, { kind: Kind }> {
    const value = this.value(k);
    if (value.kind === kind) return value as Extract<Value, { kind: Kind }>;
    throw this.fault(k, `must be ${kind === "text" ? kind : `a ${kind}`}, but it is ${nounOf(value)}.`);
  }

  /** Real or complex data. */
  numbers(k = 0): Numeric {
    const value = asNumeric(this.value(k), this.inputs[k].place);
    if (isData(value)) return value;
    throw this.fault(k, `must be data, but this depends on the unknowns. ${this.wayOut ?? ""}`.trim());
  }

  has(k: number): boolean {
    return k < this.inputs.length;
  }

  matrix(k = 0): Affine {
    return asMatrix(this.inputs[k].value, this.inputs[k].place);
  }

  data(k = 0): Affine {
    return asData(this.inputs[k].value, this.inputs[k].place, this.describe(k), () => this.wayOut);
  }

  number(k: number, otherwise = 0): number {
    return this.has(k) ? asNumber(this.inputs[k].value, this.inputs[k].place, this.describe(k)) : otherwise;
  }

  whole(k: number, otherwise = 0): number {
    const value = this.number(k, otherwise);
    if (!Number.isInteger(value)) throw this.fault(k, `must be a whole number, not ${value}.`);
    return value;
  }

  /** Whether to work down the columns. Unless input k says, MATLAB does so for all but a row. */
  down(k: number): boolean {
    const dimension = this.number(k, this.matrix().rows === 1 ? 2 : 1);
    if (dimension !== 1 && dimension !== 2) throw this.fault(k, "is a dimension: 1 or 2.");
    return dimension === 1;
  }

  /** Input k in lower case, if it is text. */
  word(k: number): string | undefined {
    const value = this.inputs[k]?.value;
    return value?.kind === "text" ? value.text.toLowerCase() : undefined;
  }

  /** As a column. */
  vector(k = 0): Affine {
    if (isVector(this.matrix(k))) return vec(this.matrix(k));
    throw this.fault(k, `must be a vector, but it is ${shapeText(this.matrix(k))}.`);
  }

  square(k = 0): Affine {
    blame(this.inputs[k].place, () => checkSquare(this.matrix(k), this.name));
    return this.matrix(k);
  }

  symmetric(k = 0): Affine {
    const [i, j] = asymmetry(this.square(k))?.map((index) => index + 1) ?? [];
    if (i) throw this.fault(k, `must be symmetric, but its entries (${i},${j}) and (${j},${i}) differ.`);
    return this.matrix(k);
  }

  fault(k: number, predicate: string): Fault {
    return new Fault(`${this.describe(k)} ${predicate}`, this.inputs[k].place);
  }

  private describe(k: number): string {
    return this.inputs.length === 1 ? `The input of ${this.name}` : `Input ${k + 1} of ${this.name}`;
  }
}
