import { spend } from "../../limits.ts";
import type { Monomial } from "../algebra/monomial.ts";

/**
 * The changes of sign that leave some monomials as they are. Averaged over those, a Gram matrix is zero between two
 * monomials that one of them treats differently (Löfberg, 2009). Two are treated alike if their parities differ by a
 * sum of the given ones', which is linear algebra modulo 2.
 */
export class SignSymmetries {
  /** The parities' span, in echelon form: no vector has the highest bit of an earlier one. */
  private readonly span: bigint[] = [];
  private readonly bits = new Map<string, bigint>();

  constructor(invariants: Iterable<Monomial>) {
    for (const monomial of invariants) {
      const rest = this.classOf(monomial);
      if (rest !== 0n) this.span.push(rest);
    }
  }

  /** 0 for a monomial that no symmetry changes. */
  classOf(monomial: Monomial): bigint {
    spend(monomial.length + this.span.length);
    let parity = 0n;
    for (let k = 0; k < monomial.length; k++) {
      const bit = this.bits.get(monomial[k]) ?? 1n << BigInt(this.bits.size);
      this.bits.set(monomial[k], bit);
      parity ^= bit;
    }
    for (const vector of this.span) if ((parity ^ vector) < parity) parity ^= vector;
    return parity;
  }

  /** The bases of a Gram matrix's diagonal blocks. */
  split(basis: readonly Monomial[]): Monomial[][] {
    const classes = new Map<bigint, Monomial[]>();
    for (const monomial of basis) {
      const key = this.classOf(monomial);
      if (!classes.get(key)?.push(monomial)) classes.set(key, [monomial]);
    }
    return [...classes.values()];
  }
}
