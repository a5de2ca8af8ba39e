import type { Sense } from "../../conic/form.ts";
import { shapeFault } from "../../problem/limits.ts";
import { Fault, type Place } from "../errors.ts";
import { spend } from "../limits.ts";
import type { Polynomial } from "../polynomials/algebra/polynomial.ts";
import type { Declared } from "../polynomials/language/indeterminates.ts";
import type { Polynomials } from "../polynomials/matrix.ts";
import type { Identity } from "../polynomials/squares/identity.ts";
import { type Affine, checkFinite, checkTerms, sizeOf } from "../values/affine.ts";
import type { Numeric } from "../values/complex.ts";
import { roundings } from "../values/rounding.ts";
import type { Value } from "../values/value.ts";
import { type Cone, Program } from "./program.ts";
import type { Scope } from "./scope.ts";

/** What `>=` means between square matrices: "unstated" until a cvx_begin says. */
export type Mode = "sdp" | "entries" | "unstated";

export interface Unknown {
  readonly name: string;
  readonly place: Place;
  readonly value: Value;
}

/** A cone that a relation asks for. */
export interface Demand extends Cone {
  /** Where the relation is complex: its multiplier, from that of the real cone that stands for it. */
  readonly multiplierOf?: (real: Affine) => Numeric;
  /** Set if it compares square matrices by entry, for want of "sdp". */
  readonly mayBeMatrix?: boolean;
  /** Cones on further unknowns that it brings in. */
  readonly auxiliary?: readonly Cone[];
  /** What it stands for, if it has indeterminates. A region has no unknowns, and its cone says nothing. */
  readonly polynomial?:
    | { readonly kind: "squares"; readonly identity: Identity }
    | { readonly kind: "coefficients" | "region"; readonly difference: Polynomials };
}

/** The name that gets a constraint's multiplier, or the member of it that does, from 0. */
export interface Label {
  readonly name: string;
  readonly member?: number;
}

/** A constraint that the user wrote, or that a declaration implies. */
export interface Constraint extends Demand {
  readonly place: Place;
  /** Such as "y" or "y{2}". */
  readonly name?: string;
  readonly label?: Label;
  /** The values of the loops around it, such as "i = 1, j = 3". */
  readonly pass: string;
}

export interface Goal {
  readonly sense: Sense;
  readonly value: Affine;
  readonly place: Place;
}

export interface PolynomialGoal extends Omit<Goal, "value"> {
  readonly p: Polynomial;
}

/** Part of a problem where none is being stated. Left out, it would make the answer that of another model. */
export class OutsideProblem extends Fault {}

/** One problem as it is being stated, from cvx_begin to cvx_end. */
export class Specification {
  readonly program = new Program();
  readonly unknowns: Unknown[] = [];
  readonly constraints: Constraint[] = [];
  /** The names that were declared dual variables. */
  readonly duals = new Set<string>();
  /** Hermitian unknowns, each with the cone of the real matrix that it is made from, for a later X ⪰ 0 to demand. */
  readonly realForms: { readonly value: Numeric; readonly demand: Demand }[] = [];
  /** The names that its solution gives values to. */
  readonly scope: Scope;
  /** The problem whose statement called the function that holds this one. */
  readonly outer: Specification | undefined;
  /** Those that were declared while it was open, and its mode at the time. */
  readonly indeterminates: { readonly declared: Declared; readonly mode: Mode }[] = [];
  private readonly roundingsBefore = roundings();
  goal: Goal | undefined;
  polynomialGoal: PolynomialGoal | undefined;
  mode: Mode = "unstated";
  quiet = false;
  /** Its cvx_begin. */
  place: Place = { start: 0, end: 0 };

  constructor(scope: Scope, outer?: Specification) {
    this.scope = scope;
    this.outer = outer;
  }

  /** Whether the coefficients are those of the text, with its data as they were computed. */
  get isExact(): boolean {
    return roundings() === this.roundingsBefore && !this.constraints.some(({ polynomial }) => polynomial);
  }

  demand(constraint: Constraint): void {
    const { kind, value, place } = constraint;
    const fault = kind === "semidefinite" && shapeFault([{ kind, order: value.rows }]);
    if (fault) throw new Fault(fault, place);
    if (kind !== "semidefinite") checkTerms(sizeOf(value));
    spend(200 + value.factor.length + sizeOf(value) / 4);
    checkFinite(value, kind === "nonnegative");
    if (sizeOf(value) > 0) this.constraints.push(constraint);
  }
}
