// What a model amounts to: numbered unknowns, and affine matrices that must lie in cones.

import type { ConeKind } from "../../conic/form.ts";
import { Fault, type Place } from "../errors.ts";
import { checkLimit, spend } from "../limits.ts";
import { type Affine, checkShape, checkTerms, type Shape } from "../values/affine.ts";

/**
 * The value of a semidefinite cone is the whole symmetric matrix. That of an exponential, a power or a hyperbolic
 * one has three rows, and each column lies in the cone. "hyperbolic" is (u, x, v) with [u x; x v] ⪰ 0.
 */
export interface Cone {
  readonly kind: Exclude<ConeKind, "free" | "nonpositive" | `dual-${string}`> | "hyperbolic";
  readonly value: Affine;
  /** The α of a power cone. */
  readonly exponent?: number;
  /** Set if the inequality is strict: 0, or the tiny margin that it was written with to say so. */
  readonly margin?: number;
}

/** 1 for convex, −1 for concave, and 0 for both, which is affine. */
export type Curvature = 1 | -1 | 0;

export const CURVATURE_WORDS = { 1: "convex", 0: "affine", "-1": "concave" } as const;

/**
 * One use of a convex function f. New unknowns t stand for its value, and its cones say that t ≥ f; for a
 * concave one, t ≤ f. That is exact wherever a smaller t is never worse, which the signs of t's coefficients
 * tell. So expressions stay affine, and CVX's rules of composition come down to a look at those signs.
 */
export interface Atom {
  readonly name: string;
  readonly place: Place;
  readonly curvature: 1 | -1;
  readonly nonnegative: boolean;
  readonly t: Affine;
  readonly cones: readonly Cone[];
  /** The closure of where f has a value. The cones imply it. */
  readonly domain: readonly Cone[];
  /** Set where f is the exponential of this. */
  readonly logarithm?: Affine;
  /** Set where f is what the user wrote only if the model keeps this input from being negative. */
  readonly premise?: { readonly nonnegative: Affine; readonly doubt: Fault };
  /** f itself, with the earlier unknowns at `point`. */
  valueAt(point: Float64Array): Affine;
}

/** The entry whose unknown (i, j) has: its own, or one before it. It is negated for the opposite sign, and none means zero. */
export type Pattern = (i: number, j: number, shape: Shape) => number | undefined;

export const GENERAL: Pattern = (i, j, { rows }) => i + rows * j;
export const SYMMETRIC: Pattern = (i, j, { rows }) => (i < j ? j + rows * i : i + rows * j);

/** Free entries where `holds` says, and zeros elsewhere. */
export function only(holds: (i: number, j: number) => boolean): Pattern {
  return (i, j, shape) => (holds(i, j) ? GENERAL(i, j, shape) : undefined);
}

export const LOWER = only((i, j) => i >= j);

export class Program {
  /** They are numbered from 1. */
  unknowns = 0;
  readonly atoms: Atom[] = [];
  /** Those that a product gave the weight 0. Their domains hold all the same. */
  readonly weightless = new Set<Atom>();
  private readonly atomOf = new Map<number, Atom>();

  /** A matrix of new unknowns. */
  fresh(rows: number, columns = 1, pattern = GENERAL): Affine {
    checkShape(rows, columns);
    const size = rows * columns;
    checkTerms(size);
    spend(size);
    const shape = { rows, columns };
    const [entry, unknown, numbers] = [0, 1, 2].map(() => new Int32Array(size));
    const factor = new Float64Array(size);
    let count = 0;
    for (let at = 0; at < size; at++) {
      const from = pattern(at % rows, (at - (at % rows)) / rows, shape);
      if (from === undefined) continue;
      if (from === at) numbers[at] = ++this.unknowns;
      entry[count] = at;
      unknown[count] = numbers[Math.abs(from)];
      factor[count++] = from < 0 ? -1 : 1;
    }
    checkLimit("unknowns", this.unknowns, "The model is too large: it has # unknowns");
    const kept = { entry: entry.subarray(0, count), unknown: unknown.subarray(0, count) };
    return { kind: "real", ...shape, ...kept, factor: factor.subarray(0, count) };
  }

  addAtom(atom: Atom): void {
    this.atoms.push(atom);
    for (const unknown of atom.t.unknown) this.atomOf.set(unknown, atom);
  }

  /** The atom whose bound has this unknown. */
  atomWith(unknown: number): Atom | undefined {
    return this.atomOf.get(unknown);
  }

  /** Returns the product, and notes the atoms of its factors that it has lost. */
  keepingDomains(factors: readonly Affine[], product: Affine): Affine {
    if (this.atoms.length === 0) return product;
    const lost = new Set<Atom | undefined>();
    for (const { unknown } of factors) for (const each of unknown) if (each) lost.add(this.atomOf.get(each));
    lost.delete(undefined);
    if (lost.size > 0) for (const each of product.unknown) lost.delete(this.atomOf.get(each));
    for (const atom of lost) if (atom) this.weightless.add(atom);
    return product;
  }

  /** The atoms that `values` depend on, in the order of their making. */
  atomsUnder(values: readonly Affine[]): Atom[] {
    const used = new Set<Atom | undefined>();
    const mark = ({ unknown }: Affine): void => {
      if (this.atoms.length > 0) for (const each of unknown) used.add(this.atomOf.get(each));
    };
    values.forEach(mark);
    for (const atom of this.atoms.toReversed())
      if (used.has(atom)) for (const { value } of atom.cones) mark(value);
    return this.atoms.filter((atom) => used.has(atom));
  }

  /** Refuses `value` unless it is affine or has the `wanted` curvature, at the function that spoils it. */
  require(value: Affine, wanted: Curvature, rule: string, allowed?: (entry: number) => boolean): void {
    if (this.atoms.length === 0) return;
    spend(value.factor.length);
    value.factor.forEach((factor, k) => {
      const atom = this.atomOf.get(value.unknown[k]);
      if (!atom || (atom.curvature * Math.sign(factor) === wanted && (allowed?.(value.entry[k]) ?? true)))
        return;
      const how =
        wanted === atom.curvature
          ? factor < 0
            ? " and enters with a negative sign"
            : " within something that may be negative"
          : "";
      throw new Fault(`${rule}, but ${atom.name} is ${CURVATURE_WORDS[atom.curvature]}${how}.`, atom.place);
    });
  }

  /** The entries that might be negative, for all that their terms show. */
  doubtfulEntries({ entry, unknown, factor }: Affine): Set<number> {
    const isSafe = (k: number) =>
      factor[k] > 0 && (unknown[k] === 0 || this.atomOf.get(unknown[k])?.nonnegative);
    return new Set(this.atoms.length > 0 ? entry.filter((_, k) => !isSafe(k)) : []);
  }

  isNonnegative(value: Affine): boolean {
    return this.atoms.length > 0 && this.doubtfulEntries(value).size === 0;
  }
}
