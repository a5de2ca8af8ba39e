import type { BlockMatrix, BlockShape } from "../problem/problem.ts";
import { columnStep } from "../problem/shapes.ts";
import { ConeList } from "./cone-list.ts";
import { type Cone, type ConeKind, packedColumn, packedIndex } from "./form.ts";

type Visit = (block: number, i: number, j: number, factor: number) => void;

/** The signs of the rows that a scalar takes in the diagonal block. An equation is two opposite rows. */
const DIAGONAL_SIGNS: Partial<Record<ConeKind, readonly number[]>> = {
  free: [],
  zero: [1, -1],
  nonnegative: [1],
  nonpositive: [-1],
};

/**
 * A linear map E from scalars to block matrices, such that s is in its cones exactly when E(s) ⪰ 0. Its adjoint
 * then takes the semidefinite matrices onto the dual cones.
 *
 * A second-order cone is the arrow [t x'; x tI]. A rotated one is the arrow of (u + v/2, u − v/2, x), since the
 * squares of those two differ by 2uv, and halving rounds nothing.
 */
export class Layout {
  readonly shapes: BlockShape[] = [];
  readonly scalars: ConeList;
  /** Each cone's block, or its first row in the diagonal block, which is the last. */
  private readonly places: number[];

  constructor(cones: readonly Cone[]) {
    this.scalars = new ConeList(cones);
    let rows = 0;
    this.places = cones.map(({ kind, size }) => {
      const signs = size === 0 ? [] : DIAGONAL_SIGNS[kind];
      if (!signs) return this.shapes.push({ kind: "semidefinite", order: size }) - 1;
      rows += signs.length * size;
      return rows - signs.length * size;
    });
    if (rows > 0 || this.shapes.length === 0)
      this.shapes.push({ kind: "diagonal", order: Math.max(rows, 1) });
  }

  /** Visits the upper triangle of E(e), where e is 1 at one scalar. */
  forEachEntry(scalar: number, visit: Visit): void {
    const k = this.scalars.find(scalar);
    const { kind, size } = this.scalars.cones[k];
    const index = scalar - this.scalars.starts[k];
    const place = this.places[k];
    if (kind === "semidefinite") {
      const j = packedColumn(index);
      visit(place, index - packedIndex(0, j), j, 1);
    } else if (kind === "second-order" || kind === "rotated") {
      const isV = kind === "rotated" && index === 1;
      if (index === 0 || isV) for (let i = 0; i < size; i++) visit(place, i, i, isV ? 0.5 : 1);
      if (index > 0 || kind === "rotated") visit(place, 0, Math.max(index, 1), isV ? -0.5 : 1);
    } else {
      DIAGONAL_SIGNS[kind]?.forEach((sign, copy, { length }) => {
        const i = place + length * index + copy;
        visit(this.shapes.length - 1, i, i, sign);
      });
    }
  }

  /** One scalar of the adjoint of E at X. */
  adjoint(X: BlockMatrix, scalar: number): number {
    let sum = 0;
    this.forEachEntry(scalar, (block, i, j, factor) => {
      sum += (i === j ? 1 : 2) * factor * X[block][j * columnStep(this.shapes[block]) + i];
    });
    return sum / this.scalars.weight(scalar);
  }
}
