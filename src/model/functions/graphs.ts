// The pieces from which convex functions are built: a bound t on the function, and cones that hold it there.

import { Fault } from "../errors.ts";
import { spend } from "../limits.ts";
import { type Atom, type Cone, CURVATURE_WORDS, type Pattern } from "../meaning/program.ts";
import { type Affine, checkFinite, isConstant, type Shape, sizeOf, Terms } from "../values/affine.ts";
import { bordered, map, scale, stack, subtract } from "../values/arithmetic.ts";
import { picked, valueAt } from "../values/entries.ts";
import { shortened } from "../values/shorten.ts";
import type { Call } from "./call.ts";

export type Fresh = (rows: number, columns?: number, pattern?: Pattern) => Affine;

/**
 * The inputs that keep the curvature. Any function takes affine ones. An increasing one also takes those of
 * its own curvature, a decreasing one those of the other, and one that increases with |x| takes convex ones
 * that are never negative.
 */
type Growth = "always" | "never" | "with size" | undefined;

export interface Graph extends Pick<Atom, "curvature" | "logarithm" | "premise"> {
  /** For all inputs, or for each. */
  readonly grows?: Growth | Growth[];
  readonly nonnegative?: boolean;
  /** Everywhere, unless given. */
  readonly domain?: readonly Cone[];
  /** One number, unless given. */
  readonly shape?: Shape;
  /** What the new unknowns count in, so that they are not huge. */
  readonly unit?: number;
  /** The function itself, on constants. */
  value(...inputs: Affine[]): Affine;
  /** Cones that say t ≥ f, or t ≤ f for a concave function. */
  cones(t: Affine, fresh: Fresh): Cone[];
}

/** The function's value on data, and otherwise new unknowns that bound it. */
export function atom(call: Call, inputs: readonly Affine[], graph: Graph): Affine {
  if (inputs.every(isConstant)) return graph.value(...inputs);
  const { name, place, context } = call;
  const { program } = context;
  const {
    curvature,
    logarithm,
    premise,
    nonnegative = false,
    domain = [],
    shape = { rows: 1, columns: 1 },
  } = graph;
  for (const [k, input] of inputs.entries()) {
    const grows = Array.isArray(graph.grows) ? graph.grows[k] : graph.grows;
    const wanted = !grows ? 0 : curvature > 0 === (grows === "never") ? -1 : 1;
    checkFinite(input);
    const doubtful = grows === "with size" ? program.doubtfulEntries(input) : undefined;
    const takes = doubtful ? "affine, or convex and never negative" : CURVATURE_WORDS[wanted];
    const rule = `By the rules of composition, ${Array.isArray(graph.grows) ? `input ${k + 1}` : "the input"} of ${name} must be ${takes}`;
    program.require(input, wanted, rule, (entry) => !doubtful?.has(entry));
  }
  const t = scale(program.fresh(shape.rows, shape.columns), graph.unit ?? 1);
  const cones = graph.cones(t, (...size) => program.fresh(...size)).filter(({ value }) => sizeOf(value) > 0);
  const evaluate = (point: Float64Array) => graph.value(...inputs.map((input) => valueAt(input, point)));
  program.addAtom({
    name,
    place,
    curvature,
    nonnegative,
    logarithm,
    premise,
    t,
    cones,
    domain,
    valueAt: evaluate,
  });
  return t;
}

/** A function that acts on each entry alone. */
export function entrywise(
  call: Call,
  x: Affine,
  f: (value: number) => number,
  graph: Omit<Graph, "value">,
): Affine {
  return atom(call, [x], { ...graph, shape: x, value: (a) => map(a, f) });
}

/** A solution may miss the domain x ≥ 0 by the solver's tolerance, and then counts as on its edge. Data may not. */
export function nonnegativePart(x: Affine): (value: number) => number {
  const tolerance = isConstant(x) ? 0 : 1e-6;
  return (value) => (value < -tolerance ? value : Math.max(value, 0));
}

export const atLeast = (a: Affine, b: Affine): Cone => ({ kind: "nonnegative", value: subtract(a, b) });

export const notNegative = (value: Affine): Cone => ({ kind: "nonnegative", value });

export const semidefinite = (value: Affine): Cone => ({ kind: "semidefinite", value });

const entryOf = (a: Affine, k: number): Affine => picked(a, 1, 1, () => k);

/** Makes `count` small things, such as cones, each of which costs far more than its terms. */
export function several<T>(count: number, make: (k: number) => T): T[] {
  spend(1000 * count);
  return Array.from({ length: count }, (_, k) => make(k));
}

/** ‖x‖ ≤ t. */
export const secondOrder = (t: Affine, x: Affine): Cone => ({
  kind: "second-order",
  value: stack(t, shortened(x)),
});

/** ‖x‖² ≤ uv with u, v ≥ 0. */
export function rotated(u: Affine, v: Affine, x: Affine): Cone {
  if (sizeOf(x) === 1) return semidefinite(bordered(u, x, v));
  return { kind: "rotated", value: stack(u, scale(v, 0.5), shortened(x)) };
}

/** The matrix whose k-th column has the k-th entries of x, y and z. One number stands for each entry. */
export function triples(...parts: [x: Affine, y: Affine, z: Affine]): Affine {
  const count = parts.map(sizeOf).find((size) => size !== 1) ?? 1;
  spend(100 * count);
  const terms = new Terms(3 * count);
  for (let k = 0; k < count; k++)
    for (let i = 0; i < 3; i++) terms.addEntry(3 * k + i, parts[i], sizeOf(parts[i]) === 1 ? 0 : k);
  return terms.finish(3, count);
}

/** x² ≤ uv with u, v ≥ 0, by entry. */
export const hyperbolicCones = (u: Affine, v: Affine, x: Affine): Cone => ({
  kind: "hyperbolic",
  value: triples(u, x, v),
});

/** x^α·y^(1−α) ≥ |z| with x, y ≥ 0, by entry. */
export function powerCones(x: Affine, y: Affine, z: Affine, exponent: number): Cone {
  if (exponent === 0.5) return hyperbolicCones(x, y, z);
  if (!(exponent > 1e-12 && exponent < 1 - 1e-12))
    throw new Fault("This exponent is too large, or too near 0 or 1, for double precision.");
  return { kind: "power", value: triples(x, y, z), exponent };
}

/**
 * y·exp(x/y) ≤ z, by entry. Where y or z is identically zero, as in 0·log 0, the cone would have no interior point.
 * What it says there is linear: x ≤ 0, y = 0 and z ≥ 0.
 */
export function exponentialCones(x: Affine, y: Affine, z: Affine): Cone[] {
  const value = triples(x, y, z);
  const hasTerms = new Uint8Array(sizeOf(value));
  for (const entry of value.entry) hasTerms[entry] = 1;
  const [proper, flat]: number[][] = [[], []];
  for (let k = 0; k < sizeOf(value); k += 3) (hasTerms[k + 1] && hasTerms[k + 2] ? proper : flat).push(k);
  if (flat.length === 0) return [{ kind: "exponential", value }];
  const row = (i: number): Affine => picked(value, flat.length, 1, (k) => flat[k] + i);
  return [
    { kind: "exponential", value: picked(value, 3, proper.length, (i, j) => proper[j] + i) },
    { kind: "nonnegative", value: stack(scale(row(0), -1), row(2)) },
    { kind: "zero", value: row(1) },
  ];
}

/** t ≤ (x₁⋯xₙ)^(1/n). Padded with copies of the mean to a power of 2, it is a tree of means of two. */
export function belowGeometricMean(t: Affine, x: Affine, fresh: Fresh): Cone[] {
  const n = sizeOf(x);
  const mean = fresh(1);
  const cones = [atLeast(mean, t)];
  let level = several(2 ** Math.max(Math.ceil(Math.log2(n)), 1), (k) => (k < n ? entryOf(x, k) : mean));
  while (level.length > 1) {
    const below = level;
    level = Array.from({ length: below.length / 2 }, (_, k) => {
      if (below[2 * k] === mean) return mean;
      const parent = below.length === 2 ? mean : fresh(1);
      cones.push(rotated(below[2 * k], below[2 * k + 1], parent));
      return parent;
    });
  }
  return cones;
}
