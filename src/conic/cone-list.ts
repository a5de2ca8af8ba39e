import { countBelow } from "../problem/entries.ts";
import { type Cone, type ConeKind, packedColumn, packedIndex, scalarCount } from "./form.ts";

/** A product of cones, looked up by scalar. */
export class ConeList {
  readonly cones: readonly Cone[];
  /** The first scalar of each cone, and then their number. */
  readonly starts: Int32Array;
  readonly length: number;
  private latest = 0;

  constructor(cones: readonly Cone[]) {
    this.cones = cones;
    this.starts = new Int32Array(cones.length + 1);
    for (const [k, cone] of cones.entries()) this.starts[k + 1] = this.starts[k] + scalarCount(cone);
    this.length = this.starts[cones.length];
  }

  /** The number of the cone that holds a scalar. */
  find(scalar: number): number {
    const { starts, latest } = this;
    if (scalar < starts[latest] || scalar >= starts[latest + 1])
      this.latest = countBelow(starts, scalar + 1) - 1;
    return this.latest;
  }

  kindOf(scalar: number): ConeKind {
    return this.cones[this.find(scalar)].kind;
  }

  /** How often a scalar counts in an inner product: twice if it is off the diagonal of a matrix. */
  weight(scalar: number): 1 | 2 {
    const k = this.find(scalar);
    if (this.cones[k].kind !== "semidefinite") return 1;
    const index = scalar - this.starts[k];
    const j = packedColumn(index);
    return index === packedIndex(j, j) ? 1 : 2;
  }

  /** How many scalars are in cones of a kind. */
  count(kind: ConeKind): number {
    return this.cones.reduce((sum, cone) => sum + (cone.kind === kind ? scalarCount(cone) : 0), 0);
  }
}
