// MATLAB's operators on affine matrices. Each costs in proportion to the terms that it reads and writes.

import { Fault } from "../errors.ts";
import { spend } from "../limits.ts";
import {
  type Affine,
  checkShape,
  checkTerms,
  firstTerm,
  isConstant,
  isFiniteData,
  isScalar,
  type Shape,
  sameShape,
  shapeText,
  sizeOf,
  Terms,
} from "./affine.ts";
import { moved, picked, scalar, tabulate, toDense, zeros } from "./entries.ts";

export function reshape(a: Affine, rows: number, columns: number): Affine {
  return { ...a, rows, columns };
}

export const vec = (a: Affine): Affine => reshape(a, sizeOf(a), 1);

export function transpose(a: Affine): Affine {
  const { rows, columns, logical } = a;
  if (rows === 1 || columns === 1) return reshape(a, columns, rows);
  return { ...moved(a, columns, rows, (i, j) => j + columns * i), logical };
}

/** Divides apart, since 49 · (1/49) is not 1. */
export function scale(a: Affine, by: number, over = 1): Affine {
  const terms = new Terms(a.factor.length);
  for (let k = 0; k < a.factor.length; k++) terms.addProduct(a.entry[k], a.unknown[k], by, a.factor[k], over);
  return terms.finish(a.rows, a.columns);
}

/** The shape of an operation by entry, if there is one. A row spreads against a column only among data. */
export function commonShape(a: Affine, b: Affine): Shape | undefined {
  if (sameShape(a, b) || isScalar(b)) return a;
  if (isScalar(a)) return b;
  const fits = (m: number, n: number): boolean => m === n || m === 1 || n === 1;
  if (!fits(a.rows, b.rows) || !fits(a.columns, b.columns) || !isConstant(a) || !isConstant(b))
    return undefined;
  return { rows: a.rows === 1 ? b.rows : a.rows, columns: a.columns === 1 ? b.columns : a.columns };
}

export function spread(a: Affine, { rows, columns }: Shape): Affine {
  if (a.rows === rows && a.columns === columns) return a;
  if (a.factor.length === 0) return zeros(rows, columns);
  checkTerms((a.factor.length * rows * columns) / sizeOf(a));
  return picked(a, rows, columns, (i, j) => (i % a.rows) + a.rows * (j % a.columns));
}

export function alike(a: Affine, b: Affine): [Affine, Affine] {
  const shape = commonShape(a, b);
  if (!shape) throw new Fault(`The shapes ${shapeText(a)} and ${shapeText(b)} do not match.`);
  return [spread(a, shape), spread(b, shape)];
}

/** a + sign·b. */
export function add(first: Affine, second: Affine, sign = 1): Affine {
  const [a, b] = alike(first, second);
  const [m, n] = [a.factor.length, b.factor.length];
  if (n === 0 && !a.logical) return a;
  const terms = new Terms(Math.max(m, n));
  for (let i = 0, j = 0; i < m || j < n; ) {
    const order = j === n ? -1 : i === m ? 1 : a.entry[i] - b.entry[j] || a.unknown[i] - b.unknown[j];
    if (order > 0) terms.add(b.entry[j], b.unknown[j], sign * b.factor[j++]);
    else if (order < 0) terms.add(a.entry[i], a.unknown[i], a.factor[i++]);
    else terms.addSum(a.entry[i], a.unknown[i], a.factor[i++], sign * b.factor[j++]);
  }
  return terms.finish(a.rows, a.columns);
}

export const subtract = (a: Affine, b: Affine): Affine => add(a, b, -1);

/** a .* b. Here and in the other products, one side is constant. */
export function timesEach(first: Affine, second: Affine): Affine {
  const [known, other] = isConstant(first) ? [first, second] : [second, first];
  if (hasGaps(known, other)) return combine(known, other, (a, b) => a * b);
  if (isScalar(known)) return scale(other, known.factor[0] ?? 0);
  if (isScalar(other)) return kron(known, other);
  const [a, b] = alike(known, other);
  spend(a.factor.length);
  const terms = new Terms();
  for (let k = 0; k < a.factor.length; k++) terms.addEntry(a.entry[k], b, a.entry[k], a.factor[k]);
  return terms.finish(a.rows, a.columns);
}

/** a * b, a column at a time. */
export function times(a: Affine, b: Affine): Affine {
  if (isScalar(a) || isScalar(b)) return timesEach(a, b);
  if (a.columns !== b.rows)
    throw new Fault(`A ${shapeText(a)} matrix cannot multiply a ${shapeText(b)} one.`);
  checkShape(a.rows, b.columns);
  if ((isDense(a) && isDense(b)) || hasGaps(a, b)) return denseProduct(a, b);
  const terms = new Terms();
  for (let q = 0, column = 0; q < b.factor.length; q++) {
    const [inner, j] = [b.entry[q] % b.rows, Math.floor(b.entry[q] / b.rows)];
    if (j !== column) terms.settle();
    column = j;
    const [top, shift] = [inner * a.rows, (j - inner) * a.rows];
    for (let p = firstTerm(a, top); p < a.entry.length && a.entry[p] < top + a.rows; p++) {
      terms.addProduct(a.entry[p] + shift, a.unknown[p] + b.unknown[q], a.factor[p], b.factor[q]);
    }
  }
  spend(b.factor.length);
  return terms.finish(a.rows, b.columns);
}

function isDense(a: Affine): boolean {
  return 8 * a.factor.length > sizeOf(a) && isConstant(a);
}

/** Whether data have an Inf or a NaN, which a zero that is not stored would hide. */
function hasGaps(a: Affine, b: Affine): boolean {
  return isConstant(a) && isConstant(b) && !(isFiniteData(a) && isFiniteData(b));
}

function denseProduct(a: Affine, b: Affine): Affine {
  const n = a.columns;
  spend((a.rows * n * b.columns) / 32);
  const [rows, columns] = [toDense(transpose(a)), toDense(b)];
  return tabulate(a.rows, b.columns, (i, j) => {
    let sum = 0;
    for (let k = 0; k < n; k++) sum += rows[k + n * i] * columns[k + n * j];
    return sum;
  });
}

export function kron(a: Affine, b: Affine): Affine {
  const [rows, columns] = [a.rows * b.rows, a.columns * b.columns];
  checkShape(rows, columns);
  const terms = new Terms(a.factor.length * b.factor.length);
  for (let p = 0; p < a.factor.length; p++) {
    const corner = (a.entry[p] % a.rows) * b.rows + rows * b.columns * Math.floor(a.entry[p] / a.rows);
    for (let q = 0; q < b.factor.length; q++) {
      const entry = corner + (b.entry[q] % b.rows) + rows * Math.floor(b.entry[q] / b.rows);
      terms.addProduct(entry, a.unknown[p] + b.unknown[q], a.factor[p], b.factor[q]);
    }
  }
  return terms.finish(rows, columns);
}

/** tr(a·b), without the other entries of the product. Only the constant is transposed. */
export function traceOfProduct(a: Affine, b: Affine): Affine {
  return total(isConstant(a) ? timesEach(transpose(a), b) : timesEach(transpose(b), a));
}

export const total = (a: Affine): Affine => moved(a, 1, 1, () => 0);

export const identity = (n: number): Affine => diagonalMatrix(spread(scalar(1), { rows: n, columns: 1 }));

/** The square matrix with the vector `a` on the diagonal that lies `offset` above the main one. */
export function diagonalMatrix(a: Affine, offset = 0): Affine {
  const n = sizeOf(a) + Math.abs(offset);
  return moved(a, n, n, (i, j) => (i + j) * (n + 1) + (offset > 0 ? offset * n : -offset));
}

export function diagonalOf(a: Affine, offset = 0): Affine {
  const [top, left] = [Math.max(-offset, 0), Math.max(offset, 0)];
  const length = Math.max(Math.min(a.rows - top, a.columns - left), 0);
  return picked(a, length, 1, (i) => top + i + a.rows * (left + i));
}

/** Sets blocks side by side (across), or one below another. As in MATLAB, an empty block may have any shape. */
export function join(blocks: readonly Affine[], across: boolean): Affine {
  const full = blocks.filter((block) => sizeOf(block) > 0);
  if (full.length <= 1)
    return full[0] ?? blocks.find(({ rows, columns }) => rows + columns > 0) ?? zeros(0, 0);
  const [shared, grown] = across ? (["rows", "columns"] as const) : (["columns", "rows"] as const);
  const odd = full.find((block) => block[shared] !== full[0][shared]);
  if (odd)
    throw new Fault(`A ${shapeText(full[0])} block and a ${shapeText(odd)} one differ in their ${shared}.`);
  const length = full.reduce((sum, block) => sum + block[grown], 0);
  const [rows, columns] = across ? [full[0].rows, length] : [length, full[0].columns];
  checkShape(rows, columns);
  const terms = new Terms(full.reduce((sum, block) => sum + block.factor.length, 0));
  let corner = 0;
  for (const block of full) {
    for (let k = 0; k < block.factor.length; k++) {
      const entry = corner + (block.entry[k] % block.rows) + rows * Math.floor(block.entry[k] / block.rows);
      terms.add(entry, block.unknown[k], block.factor[k]);
    }
    corner += across ? sizeOf(block) : block.rows;
  }
  return { ...terms.finish(rows, columns), logical: full.every((block) => block.logical) };
}

export const stack = (...blocks: Affine[]): Affine => join(blocks, false);

/** The block matrix [a b; b' c]. */
export function bordered(a: Affine, b: Affine, c: Affine): Affine {
  return stack(join([a, b], true), join([transpose(b), c], true));
}

/** Applies `operation` to each pair of entries of two constants. */
export function combine(first: Affine, second: Affine, operation: (a: number, b: number) => number): Affine {
  const pair = alike(first, second);
  const [a, b] = pair.map((each) => toDense(each));
  const { rows, columns } = pair[0];
  return tabulate(rows, columns, (i, j) => operation(a[i + rows * j], b[i + rows * j]));
}

/** Applies `operation` to each entry of a constant. One that keeps 0 keeps the matrix sparse. */
export function map(a: Affine, operation: (value: number) => number): Affine {
  if (operation(0) !== 0) return combine(a, a, operation);
  const terms = new Terms(a.factor.length);
  for (let k = 0; k < a.factor.length; k++) terms.add(a.entry[k], 0, operation(a.factor[k]));
  return terms.finish(a.rows, a.columns);
}
