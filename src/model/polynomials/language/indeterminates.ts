import { Fault, type Place } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import { type Shape, sizeOf } from "../../values/affine.ts";
import { indeterminate } from "../algebra/monomial.ts";
import { fixed, indexOf } from "../algebra/parametric.ts";
import { term } from "../algebra/polynomial.ts";
import { type Polynomials, polynomials } from "../matrix.ts";
import { FIRST_OF_VECTOR } from "../squares/identity.ts";

/** One name of an `indeterminates` statement. */
export interface Declared extends Shape {
  readonly name: string;
  readonly place: Place;
  /** The number of each entry. */
  readonly indices: readonly number[];
}

/** A script's indeterminates, numbered from 0. One that is declared again is the same as before. */
export class Indeterminates {
  /** The latest declaration of each name. */
  readonly declared = new Map<string, Declared>();
  private readonly names: string[] = [];
  private readonly indexOf = new Map<string, number>();

  declare(name: string, { rows, columns }: Shape, place: Place): [Declared, Polynomials] {
    checkLimit("indeterminates", rows * columns, "This declares # indeterminates");
    const indices = Array.from({ length: rows * columns }, (_, k) => {
      const subscripts =
        rows === 1 || columns === 1 ? `${k + 1}` : `${(k % rows) + 1},${Math.floor(k / rows) + 1}`;
      const own = rows * columns === 1 ? name : `${name}(${subscripts})`;
      const index = this.indexOf.get(own) ?? this.names.push(own) - 1;
      this.indexOf.set(own, index);
      return index;
    });
    checkLimit("indeterminates", this.names.length, "The script has # indeterminates");
    const declared = { name, place, rows, columns, indices };
    this.declared.set(name, declared);
    return [declared, polynomials(declared, (k) => fixed(term(indeterminate(indices[k]))))];
  }

  /** As a model writes it, such as "x(2)". The vector of a matrix's quadratic form is v, unless that is taken. */
  readonly nameOf = (index: number): string => {
    if (index < FIRST_OF_VECTOR) return this.names[index];
    let name = "v";
    while (this.declared.has(name)) name += "v";
    return `${name}(${index - FIRST_OF_VECTOR + 1})`;
  };

  /** As a computer algebra system takes it, such as "x_2". */
  readonly symbolOf = (index: number): string => {
    const name = this.nameOf(index);
    let joint = "_";
    const clashes = (other: string): boolean => other.startsWith(`${name.split("(")[0]}${joint}`);
    while (name.includes("(") && [...this.declared.keys()].some(clashes)) joint += "_";
    return name.replace(")", "").replace(/[(,]/g, joint);
  };
}

/** The number of each entry, all of which must be different indeterminates. */
export function indicesOf(x: Polynomials, place: Place): number[] {
  const indices = x.entries.map(indexOf);
  if (!indices.includes(-1) && new Set(indices).size === sizeOf(x)) return indices;
  throw new Fault("This must be an indeterminate, or a list of different ones such as [x; y].", place);
}
