// V is stored by rows of `width` bytes, a multiple of 16. Row i of the sparse matrix W has the entries
// start[i]…start[i+1] of `columns` and `weights`.
import { scratch, TEMPORARY } from "../scratch";
import { index, laneSum, madd } from "../vector";

/** g = row i of WV, 64 bytes at a time. So it reads past the end of V's rows, and writes past the end of g. */
// biome-ignore format: one line
export function gatherRow<T>(
  i: usize, start: usize, columns: usize, weights: usize, v: usize, width: usize, g: usize,
): void {
  const first = index(start, i);
  const end = index(start, i + 1);
  for (let part: usize = 0; part < width; part += 64) {
    let s0 = v128.splat<T>(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let e = first; e < end; e++) {
      const row = v + part + index(columns, e) * width;
      const weight = v128.load_splat<T>(weights + e * sizeof<T>());
      s0 = madd<T>(weight, v128.load(row), s0);
      s1 = madd<T>(weight, v128.load(row, 16), s1);
      s2 = madd<T>(weight, v128.load(row, 32), s2);
      s3 = madd<T>(weight, v128.load(row, 48), s3);
    }
    v128.store(g + part, s0);
    v128.store(g + part, s1, 16);
    v128.store(g + part, s2, 32);
    v128.store(g + part, s3, 48);
  }
}

/** With less than this for |g|², every direction is as good as another, and the row stays. */
const NO_PULL = 1e-30;

/** Rows go in batches, so that their square roots and divisions overlap. A batch keeps three lists of numbers. */
const BATCH: usize = 16;
const LIST: usize = 8 * BATCH;

/** Writes g·g, g·v and v·v, one to each list. */
function putProducts<T>(g: usize, v: usize, width: usize, lists: usize): void {
  let gg = v128.splat<T>(0);
  let gv = gg;
  let vv = gg;
  for (let k: usize = 0; k < width; k += 16) {
    const gk = v128.load(g + k);
    const vk = v128.load(v + k);
    gg = madd<T>(gk, gk, gg);
    gv = madd<T>(gk, vk, gv);
    vv = madd<T>(vk, vk, vv);
  }
  store<T>(lists, laneSum<T>(gg));
  store<T>(lists, laneSum<T>(gv), LIST);
  store<T>(lists, laneSum<T>(vv), 2 * LIST);
}

/** Overwrites the first two lists with the a and b for which a·g + b·v is the new row. */
function putCoefficients<T>(count: usize, omega: T, lists: usize): void {
  const one = v128.splat<T>(1);
  const along = v128.splat<T>(-omega);
  const kept = v128.splat<T>(<T>1 - omega);
  for (let at = lists; at < lists + count * sizeof<T>(); at += 16) {
    const moves = v128.gt<T>(v128.load(at), v128.splat<T>(<T>NO_PULL));
    const toward = v128.div<T>(along, v128.sqrt<T>(v128.load(at)));
    const cross = v128.mul<T>(v128.add<T>(toward, toward), v128.load(at, LIST));
    const square = madd<T>(kept, madd<T>(kept, v128.load(at, 2 * LIST), cross), v128.mul<T>(along, along));
    const shrink = v128.div<T>(one, v128.sqrt<T>(square));
    v128.store(at, v128.and(v128.mul<T>(toward, shrink), moves));
    v128.store(at, v128.bitselect(v128.mul<T>(kept, shrink), one, moves), LIST);
  }
}

// biome-ignore format: one line for each matrix
function sweep<T>(
  from: usize, to: usize, omega: T,
  start: usize, columns: usize, weights: usize,
  v: usize, width: usize,
): void {
  const lists = scratch + TEMPORARY;
  const gathered = lists + 3 * LIST;
  for (let top = from; top < to; top += BATCH) {
    const count = min(BATCH, to - top);
    const rows = v + top * width;
    for (let j: usize = 0; j < count; j++) {
      gatherRow<T>(top + j, start, columns, weights, v, width, gathered + j * width);
      putProducts<T>(gathered + j * width, rows + j * width, width, lists + j * sizeof<T>());
    }
    putCoefficients<T>(count, omega, lists);
    for (let j: usize = 0, k: usize = 0; j < count; j++) {
      const a = v128.load_splat<T>(lists + j * sizeof<T>());
      const b = v128.load_splat<T>(lists + j * sizeof<T>(), LIST);
      for (const end = k + width; k < end; k += 16) {
        v128.store(rows + k, madd<T>(a, v128.load(gathered + k), v128.mul<T>(b, v128.load(rows + k))));
      }
    }
  }
}

/** For a task's rows, of which no two are coupled: v_i ← the unit vector along (1 − ω)·v_i − ω·g/|g|, for row g of WV. */
// biome-ignore format: one line for each matrix
export function sweepRows(
  task: usize, rows: usize, from: usize, to: usize, single: bool, omega: f64,
  start: usize, columns: usize, weights: usize,
  v: usize, width: usize,
): void {
  const top = from + task * rows;
  const bottom = min(top + rows, to);
  if (single) sweep<f32>(top, bottom, <f32>omega, start, columns, weights, v, width);
  else sweep<f64>(top, bottom, omega, start, columns, weights, v, width);
}
