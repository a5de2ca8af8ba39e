// From a model's cones to the conic form, and from the form's vectors back.

import { ConicBuilder } from "../conic/builder.ts";
import { CONSTANT, type ConicForm, OBJECTIVE, packedIndex, type Sense, unpacked } from "../conic/form.ts";
import type { ConicAnswer } from "../conic/lower.ts";
import type { Place } from "./errors.ts";
import { checkPremises } from "./functions/premises.ts";
import type { Atom, Cone, Program } from "./meaning/program.ts";
import type { Constraint, Specification } from "./meaning/specification.ts";
import type { Source } from "./syntax/source.ts";
import { type Affine, sizeOf } from "./values/affine.ts";
import { add, scale, transpose } from "./values/arithmetic.ts";
import { zeros } from "./values/entries.ts";
import { isSymmetric } from "./values/symmetry.ts";

/** A constant entry that misses its cone by no more than this is taken to meet it. */
const ROUNDING = 1e-12;

/** The rows that a cone became. Entries that say the same share a row, and those that say nothing have none. */
interface Placement {
  readonly first: number;
  /** Set if `first` is a column. */
  readonly isUnknown?: boolean;
  /** For a cone that holds by entry: those that have a row, and that row, from `first`. */
  readonly entries?: readonly number[];
  readonly rows?: readonly number[];
}

/** A problem as it was stated, and its conic form. */
export interface Compiled {
  readonly specification: Specification;
  readonly source: Source;
  readonly formulation: Formulation;
  /** Those that the goal and the constraints use. */
  readonly atoms: readonly Atom[];
  /** Those whose domains hold: also the atoms with the weight 0. */
  readonly defined: readonly Atom[];
  /** All that were formulated, each with the text that it comes from. */
  readonly cones: ReadonlyMap<Cone, Place>;
}

/** Without a goal, any feasible point will do. */
export function formulate(specification: Specification, source: Source): Compiled {
  const { program, constraints, goal } = specification;
  const objective = goal?.value ?? zeros(1, 1);
  const weightless = program.atomsUnder(Array.from(program.weightless, ({ t }) => t));
  const { atoms, cones } = conesOf(program, constraints, weightless, objective);
  checkPremises(program, atoms, constraints);
  const sense = goal?.sense ?? "minimize";
  const formulation = new Formulation(program.unknowns, sense, objective, [...cones.keys()]);
  const defined = [...new Set([...atoms, ...weightless])];
  return { specification, source, formulation, atoms, defined, cones };
}

/** The cones of constraints and of the atoms that they or the goal use, and the domains of other `defined` atoms. */
export function conesOf(
  program: Program,
  constraints: readonly Constraint[],
  defined: readonly Atom[],
  goal = zeros(1, 1),
): Pick<Compiled, "atoms" | "cones"> {
  const cones = new Map<Cone, Place>(constraints.map((cone) => [cone, cone.place]));
  const under = (): Atom[] => program.atomsUnder([goal, ...Array.from(cones.keys(), ({ value }) => value)]);
  const used = new Set(defined.length > 0 ? under() : []);
  for (const { auxiliary = [], place } of constraints) for (const cone of auxiliary) cones.set(cone, place);
  for (const atom of defined)
    if (!used.has(atom)) for (const cone of atom.domain) cones.set(cone, atom.place);
  const atoms = under();
  for (const atom of atoms) for (const cone of atom.cones) cones.set(cone, atom.place);
  return { atoms, cones };
}

export class Formulation {
  readonly form: ConicForm;
  /** By unknown. One that appears nowhere has no column, which −1 marks; so has the constant. */
  readonly columnOf: Int32Array;
  columns = 0;
  /** The cones with an entry that is constant and violates them. */
  readonly contradictions = new Set<Cone>();
  private readonly builder = new ConicBuilder();
  private readonly placements = new Map<Cone, Placement>();

  constructor(unknowns: number, sense: Sense, goal: Affine, cones: readonly Cone[]) {
    this.columnOf = new Int32Array(unknowns + 1).fill(CONSTANT);
    const constraints = cones.filter((cone) => !this.placeAsUnknown(cone));
    const used = new Uint8Array(unknowns + 1);
    for (const { value } of [{ value: goal }, ...constraints])
      for (const unknown of value.unknown) used[unknown] = 1;
    const first = this.columns;
    for (let unknown = 1; unknown <= unknowns; unknown++) {
      if (used[unknown] && this.columnOf[unknown] === CONSTANT) this.columnOf[unknown] = this.columns++;
    }
    this.builder.addUnknowns({ kind: "free", size: this.columns - first });
    this.addTerms(goal, () => OBJECTIVE);
    for (const cone of constraints) this.placements.set(cone, this.place(cone));
    this.form = this.builder.build(sense);
  }

  /** All unknowns, after the constant 1, from the form's x. Along a ray the constant is 0. */
  point(values: Float64Array, isRay: boolean): Float64Array {
    return Float64Array.from(this.columnOf, (column, unknown) =>
      unknown === 0 ? Number(!isRay) : (values[column] ?? 0),
    );
  }

  /** The multiplier of a cone in the shape of its value, from the form's λ and z. Zero if it was left out. */
  multiplier(cone: Cone, answer: ConicAnswer): Float64Array {
    const placement = this.placements.get(cone);
    if (!placement) return new Float64Array(sizeOf(cone.value));
    const { first, isUnknown, entries, rows = [] } = placement;
    const all = isUnknown ? answer.reducedCosts : answer.multipliers;
    if (cone.kind === "semidefinite") return unpacked(all, first, cone.value.rows);
    if (!entries) return all.slice(first, first + sizeOf(cone.value));
    const sharers = new Int32Array(rows.length);
    for (const row of rows) sharers[row]++;
    const multiplier = new Float64Array(sizeOf(cone.value));
    for (const [k, row] of rows.entries()) multiplier[entries[k]] = all[first + row] / sharers[row];
    return multiplier;
  }

  /** X ⪰ 0, on unknowns that are all distinct and have no column yet, needs no rows: it is a cone of the form's x. */
  private placeAsUnknown(cone: Cone): boolean {
    const { rows: n, unknown, factor } = cone.value;
    if (cone.kind !== "semidefinite" || factor.length !== n * n) return false;
    const { columnOf, columns: first } = this;
    let column = first;
    for (let j = 0; j < n; j++) {
      for (let k = n * j; k <= n * j + j; k++) {
        if (
          cone.value.entry[k] !== k ||
          factor[k] !== 1 ||
          unknown[k] === 0 ||
          columnOf[unknown[k]] !== CONSTANT
        ) {
          for (const each of unknown) if (columnOf[each] >= first) columnOf[each] = CONSTANT;
          return false;
        }
        columnOf[unknown[k]] = column++;
      }
    }
    this.columns = column;
    this.placements.set(cone, {
      first: this.builder.addUnknowns({ kind: cone.kind, size: n }),
      isUnknown: true,
    });
    return true;
  }

  private place(cone: Cone): Placement {
    const { kind, value, exponent } = cone;
    if (kind === "zero" || kind === "nonnegative") return this.placeByEntry(cone, kind);
    const n = value.rows;
    const each =
      kind === "hyperbolic" ? ({ kind: "semidefinite", size: 2 } as const) : { kind, size: n, exponent };
    const first = this.builder.addConstraint(each);
    if (kind === "semidefinite") {
      this.addTerms(value, (entry) =>
        entry % n <= entry / n ? first + packedIndex(entry % n, Math.floor(entry / n)) : undefined,
      );
    } else {
      for (let j = 1; j < value.columns; j++) this.builder.addConstraint(each);
      this.addTerms(value, (entry) => first + entry);
    }
    return { first };
  }

  private placeByEntry(cone: Cone, kind: "zero" | "nonnegative"): Placement {
    // Mirror entries that differ by rounding alone would be two equations that all but repeat each other.
    const isMirrored = cone.value.rows > 1 && cone.kind === "zero" && isSymmetric(cone.value);
    const value = isMirrored ? scale(add(cone.value, transpose(cone.value)), 0.5) : cone.value;
    const { entry, unknown, factor } = value;
    const [entries, rows, runs]: [number[], number[], [from: number, to: number][]] = [[], [], []];
    const rowByHash = new Map<number, number>();
    for (let from = 0, to = 0; from < entry.length; from = to) {
      let hash = 0;
      for (; entry[to] === entry[from]; to++)
        hash = (Math.imul(hash, 31) + unknown[to] + factor[to] * 1048573) | 0;
      if (factor[from] === Infinity) continue;
      if (unknown[to - 1] === 0) {
        if ((cone.kind === "zero" ? Math.abs(factor[from]) : -factor[from]) <= ROUNDING) continue;
        this.contradictions.add(cone);
      }
      const twin = rowByHash.get(hash);
      const isNew = twin === undefined || !sameTerms(value, runs[twin], [from, to]);
      if (isNew) rowByHash.set(hash, runs.push([from, to]) - 1);
      entries.push(entry[from]);
      rows.push(isNew ? runs.length - 1 : twin);
    }
    const first = this.builder.addConstraint({ kind, size: runs.length });
    runs.forEach(([from, to], row) => {
      for (let k = from; k < to; k++) this.builder.add(first + row, this.columnOf[unknown[k]], factor[k]);
    });
    return { first, entries, rows };
  }

  private addTerms({ entry, unknown, factor }: Affine, rowOf: (entry: number) => number | undefined): void {
    for (let k = 0; k < factor.length; k++) {
      const row = rowOf(entry[k]);
      if (row !== undefined) this.builder.add(row, this.columnOf[unknown[k]], factor[k]);
    }
  }
}

function sameTerms(
  { unknown, factor }: Affine,
  [from, to]: readonly number[],
  [other, end]: readonly number[],
): boolean {
  if (to - from !== end - other) return false;
  for (let k = 0; k < to - from; k++) {
    if (unknown[from + k] !== unknown[other + k] || factor[from + k] !== factor[other + k]) return false;
  }
  return true;
}
