import type { BlockKind } from "../cones/registry.ts";
import type { BlockMatrix, BlockShape } from "../problem/problem.ts";
import { columnStep } from "../problem/shapes.ts";
import { ConeList } from "./cone-list.ts";
import { type Cone, type ConeKind, packedColumn, packedIndex } from "./form.ts";

type Visit = (block: number, i: number, j: number, factor: number) => void;

/** The solver's cone that each of the form's is the image of. A free scalar needs none. */
const BLOCK_KINDS: Record<ConeKind, BlockKind | undefined> = {
  free: undefined,
  zero: "zero",
  nonnegative: "diagonal",
  nonpositive: "diagonal",
  "second-order": "second-order",
  rotated: "rotated",
  semidefinite: "semidefinite",
  exponential: "exponential",
  "dual-exponential": "exponential",
  power: "power",
  "dual-power": "power",
};

const isLinear = (kind: BlockKind): boolean => kind === "zero" || kind === "diagonal";

/** Consecutive cones that share a block. */
interface Run {
  readonly kind: BlockKind;
  readonly cones: Cone[];
  order: number;
  number: number;
}

function shapeOf({ kind, cones, order }: Run): BlockShape {
  if (isLinear(kind) || kind === "semidefinite") return { kind, order };
  const starts = new Int32Array(cones.length + 1);
  for (let k = 0; k < cones.length; k++) starts[k + 1] = starts[k] + cones[k].size;
  const parameters = kind === "power" && Float64Array.from(cones, ({ exponent = 0 }) => exponent);
  return { kind, order, starts, ...(parameters && { parameters }) };
}

/**
 * A linear map E from scalars to blocks, such that s is in its cones exactly when E(s) is in the solver's. Its adjoint
 * then takes the solver's dual cones onto the form's. The linear blocks come after the others, as in the SDPA form.
 *
 * The dual of the exponential cone is (u − v, −u, w), and that of a power cone (u/α, v/(1 − α), w).
 */
export class Layout {
  readonly shapes: BlockShape[];
  readonly scalars: ConeList;
  /** Whether E has only factors that round nothing. */
  readonly isExact: boolean;
  /** Each cone's block, and its first row there. */
  private readonly runs: (Run | undefined)[];
  private readonly firstRows: Int32Array;

  constructor(cones: readonly Cone[]) {
    const [curved, linear]: Run[][] = [[], []];
    this.scalars = new ConeList(cones);
    this.isExact = cones.every(({ kind }) => kind !== "dual-power");
    this.firstRows = new Int32Array(cones.length);
    this.runs = cones.map((cone, k) => {
      const kind = BLOCK_KINDS[cone.kind];
      if (!kind || cone.size === 0) return undefined;
      const list = isLinear(kind) ? linear : curved;
      if (kind === "semidefinite" || list.at(-1)?.kind !== kind)
        list.push({ kind, cones: [], order: 0, number: 0 });
      const run = list[list.length - 1];
      this.firstRows[k] = run.order;
      run.order += cone.size;
      run.cones.push(cone);
      return run;
    });
    const runs = [...curved, ...linear];
    for (const [number, run] of runs.entries()) run.number = number;
    this.shapes = runs.length > 0 ? runs.map(shapeOf) : [{ kind: "diagonal", order: 1 }];
  }

  /** Visits the entries of E(e), where e is 1 at one scalar. In a matrix they are those of the upper triangle. */
  forEachEntry(scalar: number, visit: Visit): void {
    const k = this.scalars.find(scalar);
    const { kind, exponent = 0 } = this.scalars.cones[k];
    const index = scalar - this.scalars.starts[k];
    const block = this.runs[k]?.number;
    const first = this.firstRows[k];
    if (block === undefined) return;
    if (kind === "semidefinite") {
      const j = packedColumn(index);
      visit(block, index - packedIndex(0, j), j, 1);
    } else if (kind === "dual-exponential" && index < 2) {
      visit(block, first, first, index === 0 ? 1 : -1);
      if (index === 0) visit(block, first + 1, first + 1, -1);
    } else if (kind === "dual-power" && index < 2) {
      visit(block, first + index, first + index, 1 / (index === 0 ? exponent : 1 - exponent));
    } else visit(block, first + index, first + index, kind === "nonpositive" ? -1 : 1);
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
