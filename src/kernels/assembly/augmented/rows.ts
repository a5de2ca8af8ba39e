// The rows of the vector cones, in doubles or double-doubles. The data and each cone's Hessian are doubles in either case.
import { addMultiple, exactly, plusMultiple, times } from "../number";
import { at, index } from "../vector";

/** s += weight·A'y, for A' compressed by rows. */
// biome-ignore format: one line
export function gather<T>(rows: usize, start: usize, indices: usize, values: usize, weight: f64, y: usize, s: usize): void {
  for (let i: usize = 0, e = index(start, 0); i < rows; i++, s += sizeof<T>()) {
    let sum = exactly<T>(0);
    for (const end = index(start, i + 1); e < end; e++) {
      sum = plusMultiple<T>(sum, at(values, e), load<T>(y + index(indices, e) * sizeof<T>()));
    }
    addMultiple<T>(s, weight, sum);
  }
}

/** y += weight·Ax. */
// biome-ignore format: one line
export function scatter<T>(rows: usize, start: usize, indices: usize, values: usize, weight: f64, x: usize, y: usize): void {
  for (let i: usize = 0, e = index(start, 0); i < rows; i++, x += sizeof<T>()) {
    const multiple = times<T>(exactly<T>(weight), load<T>(x));
    for (const end = index(start, i + 1); e < end; e++) {
      addMultiple<T>(y + index(indices, e) * sizeof<T>(), at(values, e), multiple);
    }
  }
}

/** s += Diag(d)·x. */
export function addDiagonal<T>(rows: usize, d: usize, x: usize, s: usize): void {
  for (let i: usize = 0; i < rows; i++)
    addMultiple<T>(s + i * sizeof<T>(), at(d, i), load<T>(x + i * sizeof<T>()));
}

/** s += sign·uu'x, cone by cone. */
export function addRankOne<T>(cones: usize, starts: usize, sign: f64, u: usize, x: usize, s: usize): void {
  for (let k: usize = 0; k < cones; k++) {
    const to = index(starts, k + 1);
    let sum = exactly<T>(0);
    for (let i = index(starts, k); i < to; i++)
      sum = plusMultiple<T>(sum, at(u, i), load<T>(x + i * sizeof<T>()));
    for (let i = index(starts, k); i < to; i++) addMultiple<T>(s + i * sizeof<T>(), sign * at(u, i), sum);
  }
}

/**
 * Writes −Diag(d) to a block's columns of the augmented matrix. `ends` has the end of each column's entries, of which
 * the last is on the diagonal. In a cone of up to `short` rows, the entries above it are cleared.
 */
// biome-ignore format: one line
export function placeDiagonal<T>(rows: usize, cones: usize, starts: usize, short: usize, d: usize, ends: usize, values: usize): void {
  for (let i: usize = 0; i < rows; i++) store<T>(values + (index(ends, i) - 1) * sizeof<T>(), exactly<T>(-at(d, i)));
  for (let k: usize = 0; k < cones; k++) {
    const from = index(starts, k);
    const to = index(starts, k + 1);
    if (to - from > short) continue;
    for (let j = from + 1; j < to; j++) {
      for (let i = from; i < j; i++) store<T>(values + (index(ends, j) - 1 - (j - i)) * sizeof<T>(), exactly<T>(0));
    }
  }
}

/** Subtracts sign·uu' within each short cone. Each long one has a column for u, and those follow one another from `border`. */
// biome-ignore format: one line
export function placeRankOne<T>(
  cones: usize, starts: usize, short: usize, sign: f64, u: usize, ends: usize, values: usize, border: usize,
): void {
  for (let k: usize = 0; k < cones; k++) {
    const from = index(starts, k);
    const to = index(starts, k + 1);
    if (to - from > short) {
      for (let i = from; i < to; i++, border += sizeof<T>()) store<T>(border, exactly<T>(at(u, i)));
      store<T>(border, exactly<T>(sign));
      border += sizeof<T>();
      continue;
    }
    for (let j = from; j < to; j++) {
      const factor = exactly<T>(-sign * at(u, j));
      let entry = values + (index(ends, j) - 1 - (j - from)) * sizeof<T>();
      for (let i = from; i <= j; i++, entry += sizeof<T>()) addMultiple<T>(entry, at(u, i), factor);
    }
  }
}
