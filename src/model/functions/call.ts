import { blame, Fault, type Place } from "../errors.ts";
import type { Program } from "../meaning/program.ts";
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
import { checkSquare } from "../values/dense.ts";
import { toDense } from "../values/entries.ts";
import { asymmetry } from "../values/symmetry.ts";

/** What a name or an expression can hold: a matrix, a list of them, or text such as 'fro'. */
export type Value = Affine | Affine[] | string;

/** A function of the language. Its help, its completion and its entry in the manual all come from here. */
export interface Row {
  /** Such as "diag(A, k?)". It gives the name and the number of inputs: "?" marks those that may be left out. */
  readonly usage: string;
  readonly help: string;
  /** What to do instead, if it takes only data and was given unknowns. */
  readonly wayOut?: string;
  /** Several values answer "[m, n] = …". */
  apply(call: Call): Affine | Affine[];
}

export interface Context {
  readonly program: Program;
  /** Uniform in [0, 1), and the same in every run. */
  random(place: Place): number;
}

export interface Input {
  readonly value: Value;
  readonly place: Place;
}

export function asMatrix(value: Value, place: Place): Affine {
  if (typeof value === "string")
    throw new Fault("This is text, where a number or a matrix should stand.", place);
  if (Array.isArray(value)) throw new Fault("This is a list of matrices. Choose one, as in A{1}.", place);
  return value;
}

/** `what` names the value in a refusal. */
export function asData(value: Value, place: Place, what: string, wayOut = ""): Affine {
  const matrix = asMatrix(value, place);
  if (isConstant(matrix)) return matrix;
  throw new Fault(`${what} must be data, but this depends on the unknowns. ${wayOut}`.trim(), place);
}

export function asNumber(value: Value, place: Place, what: string): number {
  const matrix = asData(value, place, what);
  if (!isScalar(matrix))
    throw new Fault(`${what} must be one number, but this is ${shapeText(matrix)}.`, place);
  return matrix.factor[0] ?? 0;
}

/** From MATLAB's sizes: (n), (m, n) or ([m n]). `other` gives the columns where there is one number. */
export function asShape(inputs: readonly Input[], other?: number): Shape {
  const lengths = inputs.flatMap(({ value, place }) => {
    const given = asData(value, place, "A size");
    if (sizeOf(given) < 1 || sizeOf(given) > 3)
      throw new Fault(`A size cannot be ${shapeText(given)}.`, place);
    return Array.from(toDense(given), (length) => {
      if (Number.isInteger(length) && length >= 0) return length;
      throw new Fault(`A size is a whole number, not ${length}.`, place);
    });
  });
  if (lengths.slice(2).some((length) => length !== 1)) throw new Fault(TWO_DIMENSIONS, inputs.at(-1)?.place);
  return { rows: lengths[0] ?? 1, columns: lengths[1] ?? other ?? lengths[0] ?? 1 };
}

export const TWO_DIMENSIONS =
  "A matrix has two dimensions. For several matrices, use a list: A{1}, A{2} and so on.";

/** One use of a function: its inputs, each checked as it is asked for. */
export class Call {
  readonly name: string;
  readonly place: Place;
  readonly inputs: readonly Input[];
  readonly context: Context;
  /** How many values are wanted. */
  outputs = 1;
  wayOut: string | undefined;

  constructor(name: string, place: Place, inputs: readonly Input[], context: Context) {
    this.name = name;
    this.place = place;
    this.inputs = inputs;
    this.context = context;
  }

  has(k: number): boolean {
    return k < this.inputs.length;
  }

  matrix(k = 0): Affine {
    return asMatrix(this.inputs[k].value, this.inputs[k].place);
  }

  /** A list counts as a row. */
  shapeOf(k = 0): Shape {
    const { value } = this.inputs[k];
    return Array.isArray(value) ? { rows: 1, columns: value.length } : this.matrix(k);
  }

  data(k = 0): Affine {
    return asData(this.inputs[k].value, this.inputs[k].place, this.describe(k), this.wayOut);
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
    return typeof value === "string" ? value.toLowerCase() : undefined;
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
