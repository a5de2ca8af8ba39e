// M₀ + Σ w_i·a_i·a_i', where each term keeps a row of its own and so fills nothing:
//
//     [ M₀    A     ] [x]   [b]
//     [ A'  −Diag(1/w) ] [λ] = [0]
//
// An equation a'x = 0 is a term of infinite weight. It is pivoted after its y_i, and so needs no regularisation.
import type { Engine } from "../../linalg/engine.ts";
import { Ldl, LdlShape } from "../../linalg/ldl.ts";
import { addScaled, largestMagnitude, type Vector } from "../../linalg/vector.ts";
import { Columns, type SchurColumns, SchurPanel, type SignedPattern } from "./columns.ts";
import type { Term } from "./system.ts";

/** This pivot takes its row out of the system. */
const DROPPED = 1e128;

/** The share of the terms' stiffness that is put on the diagonal of a y_i which M₀ does not hold. */
const PROXIMAL = 1e-8;

/** Refinement ends once a correction is this small beside x, since the next would be its square. */
const REFINEMENT = { enough: 1e-5, mostRounds: 4 };

export interface BorderedShape {
  readonly m: number;
  readonly pattern: SignedPattern;
  readonly factor: LdlShape;
  /** The y_i that are in a term and in no coupling. */
  readonly uncoupled: readonly number[];
}

/** The terms' weights keep their signs from now on, and the equations are the last. */
export function borderedShape(
  engine: Engine,
  m: number,
  couplings: readonly Uint32Array[],
  terms: readonly Term[],
): BorderedShape {
  const entries = terms.reduce((sum, { indices }) => sum + indices.length + 1, 0);
  const columns = new Columns(m, couplings, terms.length, entries);
  const isUncoupled = new Uint8Array(m);
  for (const { indices, weight } of terms) {
    columns.rows.set(indices, columns.size);
    columns.size += indices.length;
    columns.close(-Math.sign(weight));
    for (let e = 0; e < indices.length; e++) isUncoupled[indices[e]] = 1;
  }
  for (const coupling of couplings) for (let k = 0; k < coupling.length; k++) isUncoupled[coupling[k]] = 0;
  const { pattern } = columns;
  const firstEquation = m + terms.filter(({ weight }) => weight < Infinity).length;
  const uncoupled =
    couplings.length + firstEquation > m ? [...isUncoupled.keys()].filter((j) => isUncoupled[j]) : [];
  return { m, pattern, factor: new LdlShape(engine, pattern, firstEquation), uncoupled };
}

export class BorderedMatrix {
  private readonly engine: Engine;
  private readonly shape: BorderedShape;
  private readonly ldl: Ldl;
  private readonly diagonal: Vector;
  private readonly solution: Vector;
  private readonly correction: Vector;
  private panel: SchurPanel | undefined;
  private terms: readonly Term[] = [];

  constructor(engine: Engine, shape: BorderedShape) {
    const { m, pattern, factor } = shape;
    this.engine = engine;
    this.shape = shape;
    this.ldl = new Ldl(engine, factor, pattern.signs, false);
    this.diagonal = new Float64Array(m);
    this.solution = engine.arena.doubles(pattern.order);
    this.correction = engine.arena.doubles(pattern.order);
  }

  /** Takes M₀. */
  assemble(addColumns: SchurColumns): void {
    const { m, pattern } = this.shape;
    const { values } = this.ldl;
    this.panel ??= new SchurPanel(this.engine, m, pattern, false);
    this.panel.assemble(addColumns, values);
    for (let j = 0; j < m; j++) this.diagonal[j] = values[pattern.start[j + 1] - 1];
  }

  /** Takes an M₀ that is diagonal. */
  setDiagonal(diagonal: Vector): void {
    this.diagonal.set(diagonal);
  }

  /**
   * Factors, with the diagonal of M₀ multiplied by 1 + shift. An equation whose pivot is no larger than `dependent`
   * follows from the others, and is dropped. False if the rest is not positive definite.
   */
  factor(terms: readonly Term[], shift: number, dependent = 0): boolean {
    const { ldl } = this;
    const { m, pattern } = this.shape;
    const { start } = pattern;
    const diagonal = this.regularised(terms);
    this.terms = terms;
    for (let j = 0; j < m; j++) ldl.values[start[j + 1] - 1] = (1 + shift) * diagonal[j];
    for (const [i, { values, weight }] of terms.entries()) {
      ldl.values.set(values, start[m + i]);
      ldl.values[start[m + i + 1] - 1] = -1 / weight;
    }
    if (!ldl.factor({ absolute: 0, relative: 0, smallestPivot: dependent, replacement: DROPPED }))
      return false;
    return (
      ldl.replacedPivots === 0 || ldl.replacedPivots === terms.filter((_, i) => this.isDropped(i)).length
    );
  }

  isDropped(term: number): boolean {
    return this.terms[term].weight === Infinity && this.ldl.pivot(this.shape.m + term) < -DROPPED / 2;
  }

  /** x and λ, for a right side (b, r). Eliminating a heavy term last cancels digits, which refinement restores. */
  solve(b: Vector, r?: Vector): { x: Vector; multipliers: Vector } {
    const { ldl, solution, correction } = this;
    const { m } = this.shape;
    const load = (vector: Vector): Vector => {
      vector.fill(0, m).set(b);
      if (r) vector.set(r, m);
      return vector;
    };
    ldl.solve(load(solution));
    for (let round = 0, last = Infinity; this.terms.length > 0 && round < REFINEMENT.mostRounds; round++) {
      ldl.subtractProduct(load(correction), solution);
      ldl.solve(correction);
      const size = largestMagnitude(correction.subarray(0, m));
      if (!(size < last / 2)) break;
      addScaled(solution, 1, correction);
      if (size <= REFINEMENT.enough * largestMagnitude(solution.subarray(0, m))) break;
      last = size;
    }
    return { x: solution.slice(0, m), multipliers: solution.slice(m) };
  }

  /**
   * x alone. The residual loses its part along the equations, which changes no x but would drown the rest in rounding
   * errors (Gould, Hribar and Nocedal, 2001).
   */
  precondition(residual: Vector): Vector {
    const { x, multipliers } = this.solve(residual);
    for (const [i, { indices, values, weight }] of this.terms.entries()) {
      if (weight < Infinity) continue;
      for (let e = 0; e < indices.length; e++) residual[indices[e]] -= multipliers[i] * values[e];
    }
    return x;
  }

  /**
   * An uncoupled y_j has next to no pivot, and dividing by that would swamp its terms' rows. Term i holds it with the
   * stiffness a_ij²/(1/w_i + Σ a_ik²/M_kk), over the k whose stiffness is known: first the coupled, then their neighbours.
   */
  private regularised(terms: readonly Term[]): Vector {
    const { uncoupled } = this.shape;
    if (uncoupled.length === 0) return this.diagonal;
    const diagonal = this.diagonal.slice();
    const known = this.diagonal.slice();
    for (const j of uncoupled) known[j] = Infinity;
    for (let left = uncoupled, before = Infinity; left.length > 0 && left.length < before; ) {
      const stiffness = stiffnesses(terms, known);
      before = left.length;
      for (const j of left) if (stiffness[j] > 0) known[j] = stiffness[j];
      for (const j of left) diagonal[j] += PROXIMAL * stiffness[j];
      left = left.filter((j) => stiffness[j] === 0);
    }
    return diagonal;
  }
}

function stiffnesses(terms: readonly Term[], known: Vector): Vector {
  const sums = new Float64Array(known.length);
  for (const { indices, values, weight } of terms) {
    let compliance = 1 / Math.abs(weight);
    for (let e = 0; e < indices.length; e++) compliance += values[e] ** 2 / known[indices[e]];
    for (let e = 0; compliance > 0 && e < indices.length; e++)
      sums[indices[e]] += values[e] ** 2 / compliance;
  }
  return sums;
}
