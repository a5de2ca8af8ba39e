// K itself: its upper triangle by columns, each with its diagonal entry last.
import { exactly, minus, plus, rounded, times } from "../../number";
import { index } from "../../vector";
import { Factor, factorAt } from "./factor";

/** Takes the pivots' signs, which are given in the order of K. */
export function loadSigns(address: usize, signs: usize): void {
  const factor = factorAt(address);
  for (let i: usize = 0; i < factor.order; i++)
    store<i8>(factor.signs + index(factor.position, i), load<i8>(signs + i));
}

/** Puts K's entries at their places in the zeroed factor, and moves its diagonal away from zero. */
// biome-ignore format: one line
export function loadMatrix<T>(factor: Factor, start: usize, values: usize, places: usize, absolute: f64, relative: f64): void {
  const size: usize = sizeof<T>();
  const g = factor.values;
  const count = index(start, factor.order);
  for (let e: usize = 0; e < count; e++) store<T>(g + index(places, e), load<T>(values + e * size));
  for (let j: usize = 0; j < factor.order; j++) {
    const diagonal = g + index(places, index(start, j + 1) - 1);
    const sign = <f64>load<i8>(factor.signs + index(factor.position, j));
    const shift = sign * (absolute + relative * abs(rounded<T>(load<T>(diagonal))));
    store<T>(diagonal, plus<T>(load<T>(diagonal), exactly<T>(shift)));
  }
}

/** r −= K·x. */
export function subtractSymmetric<T>(
  n: usize,
  start: usize,
  rows: usize,
  values: usize,
  x: usize,
  r: usize,
): void {
  const size: usize = sizeof<T>();
  for (let j: usize = 0, e: usize = 0; j < n; j++, e++) {
    const xj = load<T>(x + j * size);
    const diagonal = index(start, j + 1) - 1;
    let sum = times<T>(load<T>(values + diagonal * size), xj);
    for (; e < diagonal; e++) {
      const i = index(rows, e) * size;
      const value = load<T>(values + e * size);
      sum = plus<T>(sum, times<T>(value, load<T>(x + i)));
      store<T>(r + i, minus<T>(load<T>(r + i), times<T>(value, xj)));
    }
    store<T>(r + j * size, minus<T>(load<T>(r + j * size), sum));
  }
}
