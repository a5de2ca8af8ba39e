// Eigenvectors and singular vectors of real and complex data. A complex vector is its real part above its imaginary.

import { Eigensolver, eigensolverBytes } from "../../linalg/eigen.ts";
import { Engine } from "../../linalg/engine.ts";
import { dot, largestMagnitude } from "../../linalg/vector.ts";
import { spend } from "../limits.ts";
import type { Affine } from "./affine.ts";
import { diagonalMatrix, times } from "./arithmetic.ts";
import {
  adjoint,
  block,
  complex,
  embedded,
  fromPairs,
  imaginaryPart,
  type Numeric,
  type Pair,
  pairsOf,
  productOf,
  realPart,
} from "./complex.ts";
import { column, toDense } from "./entries.ts";
import { fromColumns, subtractMultiple } from "./equations.ts";
import { divided, modulus } from "./pairs.ts";
import { schurForm, triangularEigenvectors } from "./schur.ts";
import { columnsOf, singularTriples, spendCubic } from "./singular.ts";

export const asReal = (z: Numeric): Affine => (z.kind === "real" ? z : embedded(z));
export const productOfAll = (...factors: Numeric[]): Numeric =>
  factors.reduce((a, b) => productOf(a, b, times));
export const largestEntry = (z: Numeric): number =>
  Math.max(largestMagnitude(realPart(z).factor), largestMagnitude(imaginaryPart(z).factor));

/** Orthonormal vectors, collected one at a time. */
class Basis {
  readonly vectors: Float64Array[] = [];
  /** The vectors, and if they are complex each of them times i. */
  private readonly span: Float64Array[] = [];
  private readonly order: number;
  private readonly isComplex: boolean;

  constructor(order: number, isComplex: boolean) {
    this.order = order;
    this.isComplex = isComplex;
  }

  get matrix(): Numeric {
    const { order, vectors } = this;
    if (!this.isComplex) return fromColumns(order, vectors);
    const both = fromColumns(2 * order, vectors);
    return complex(block(both, 0, 0, order, vectors.length), block(both, order, 0, order, vectors.length));
  }

  /** Takes what is new in a unit vector, if that is enough. Of any orthonormal set, enough are taken to span it. */
  offer(given: Float64Array): boolean {
    const { order, span } = this;
    const v = given.slice();
    spend((span.length * v.length) / 8);
    for (let round = 0; round < 2; round++) for (const u of span) subtractMultiple(v, dot(u, v), u);
    const length = Math.sqrt(dot(v, v));
    if (!(length * length > 1 / (4 * order))) return false;
    const unit = v.map((entry) => entry / length);
    this.vectors.push(unit);
    span.push(unit);
    if (this.isComplex) span.push(unit.map((_, k) => (k < order ? -unit[k + order] : unit[k - order])));
    return true;
  }

  complete(count: number): void {
    for (let k = 0; k < this.order && this.vectors.length < count; k++)
      this.offer(new Float64Array(this.order * (this.isComplex ? 2 : 1)).fill(1, k, k + 1));
  }
}

/** Ascending. */
export function hermitianEigenpairs(z: Numeric): { values: number[]; vectors: Numeric } {
  const a = asReal(z);
  const n = a.rows;
  if (n < 2) return { values: [...toDense(a)], vectors: fromColumns(n, n ? [Float64Array.of(1)] : []) };
  spendCubic(a);
  const entries = toDense(a);
  const { values, columns } = Engine.borrow(eigensolverBytes(n), (engine) => {
    const solver = new Eigensolver(engine, n);
    solver.load(entries);
    const values = [...solver.decompose()];
    const { address, stride } = solver.eigenvectors();
    return { values, columns: values.map((_, j) => engine.arena.view(address + j * stride, n).slice()) };
  });
  if (z.kind === "real") return { values, vectors: fromColumns(n, columns) };
  const basis = new Basis(z.rows, true);
  return { values: values.filter((_, j) => basis.offer(columns[j])), vectors: basis.matrix };
}

/** Powers of 2 for D, so that the rows and columns of D⁻¹AD are alike in size and rounding harms each eigenvalue less. */
function balancing(z: Numeric): Float64Array {
  const n = z.rows;
  const sizes = pairsOf(z).map(modulus);
  const d = new Float64Array(n).fill(1);
  for (let round = 0; round < 10; round++) {
    for (let i = 0; i < n; i++) {
      let [across, down] = [0, 0];
      for (let k = 0; k < n; k++) {
        if (k !== i) [across, down] = [across + sizes[i + n * k] * d[k], down + sizes[k + n * i] / d[k]];
      }
      if (across > 0 && down > 0) d[i] = 2 ** Math.round(Math.log2(across / down) / 2);
    }
  }
  return d;
}

/** Those of a real matrix are real or come in conjugate pairs, which complex arithmetic keeps only to rounding. */
function paired(values: readonly Pair[]): [index: number, value: Pair][] {
  const left = new Set(values.keys());
  const found: [number, Pair][] = [];
  for (const k of left) {
    const [x, y] = values[k];
    const apart = (other: number): number => Math.hypot(values[other][0] - x, values[other][1] + y);
    const mate = [...left].reduce((best, other) => (apart(other) < apart(best) ? other : best), k);
    const [re, im] = [(x + values[mate][0]) / 2, Math.abs(y - values[mate][1]) / 2];
    left.delete(k);
    left.delete(mate);
    if (mate === k) found.push([k, [x, 0]]);
    else found.push([y > 0 ? k : mate, [re, im]], [y > 0 ? mate : k, [re, 0 - im]]);
  }
  return found;
}

/** Each vector has length 1, and its largest entry is real. */
export function generalEigenpairs(z: Numeric, wantsVectors: boolean): { values: Numeric; vectors?: Numeric } {
  const n = z.rows;
  const d = balancing(z);
  const [scaling, unscaling] = [d, d.map((each) => 1 / each)].map((each) => diagonalMatrix(column(each)));
  const balanced = productOfAll(unscaling, z, scaling);
  const { t, z: unitary } = schurForm(balanced);
  const diagonal = Array.from(d, (_, k) => t.at(k, k));
  const order = z.kind === "real" ? paired(diagonal) : [...diagonal.entries()];
  const values = fromPairs(
    n,
    1,
    order.map(([, value]) => value),
  );
  if (!wantsVectors) return { values };
  const tiny = Number.EPSILON * largestEntry(balanced) || 1;
  const all = pairsOf(productOfAll(scaling, unitary.value, triangularEigenvectors(t, tiny)));
  const entries = order.flatMap(([j, [, im]]) => {
    const vector = all.slice(n * j, n * (j + 1));
    const lead = vector.reduce((most, entry) => (modulus(entry) > modulus(most) ? entry : most));
    const turned = vector
      .map((entry) => divided(entry, lead))
      .map(([x, y]): Pair => [x, z.kind === "real" && im === 0 ? 0 : y]);
    const length = Math.sqrt(turned.reduce((sum, [x, y]) => sum + x * x + y * y, 0));
    return turned.map(([x, y]): Pair => [x / length, y / length]);
  });
  return { values, vectors: fromPairs(n, n, entries) };
}

export interface SingularFactors {
  readonly u: Numeric;
  /** Descending. */
  readonly values: number[];
  readonly v: Numeric;
}

/** A = U·diag(values)·V'. If it is not `thin`, U and V are square. */
export function singularFactors(z: Numeric, thin: boolean): SingularFactors {
  if (z.rows < z.columns) {
    const { u, values, v } = singularFactors(adjoint(z), thin);
    return { u: v, values, v: u };
  }
  const a = asReal(z);
  const [left, right] = [z.rows, z.columns].map((order) => new Basis(order, z.kind === "complex"));
  const triples = singularTriples(a, true).filter((triple) => right.offer(triple.right));
  const images =
    z.kind === "real"
      ? triples.map(({ column }) => column)
      : columnsOf(times(a, fromColumns(a.columns, right.vectors)));
  const values = triples.map(({ value }) => value);
  values.every(
    (value, k) => value > Number.EPSILON * values[0] && left.offer(images[k].map((entry) => entry / value)),
  );
  left.complete(thin ? z.columns : z.rows);
  return { u: left.matrix, values, v: right.matrix };
}
