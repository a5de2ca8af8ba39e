// The kernels of the augmented system. Each works in doubles, or with `precise` in double-doubles.
import { addDiagonal, addRankOne, gather, placeDiagonal, placeRankOne, scatter } from "./rows";

export { compressRows, placeRowEntries, writeRowColumns } from "./pattern";

// biome-ignore format: one line
export function addRowCombination(
  precise: bool, rows: usize, start: usize, indices: usize, values: usize, weight: f64, y: usize, s: usize,
): void {
  if (precise) gather<v128>(rows, start, indices, values, weight, y, s);
  else gather<f64>(rows, start, indices, values, weight, y, s);
}

// biome-ignore format: one line
export function addRowProducts(
  precise: bool, rows: usize, start: usize, indices: usize, values: usize, weight: f64, x: usize, y: usize,
): void {
  if (precise) scatter<v128>(rows, start, indices, values, weight, x, y);
  else scatter<f64>(rows, start, indices, values, weight, x, y);
}

export function addDiagonalProduct(precise: bool, rows: usize, d: usize, x: usize, s: usize): void {
  if (precise) addDiagonal<v128>(rows, d, x, s);
  else addDiagonal<f64>(rows, d, x, s);
}

// biome-ignore format: one line
export function addRankOneProducts(precise: bool, cones: usize, starts: usize, sign: f64, u: usize, x: usize, s: usize): void {
  if (precise) addRankOne<v128>(cones, starts, sign, u, x, s);
  else addRankOne<f64>(cones, starts, sign, u, x, s);
}

// biome-ignore format: one line
export function placeHessianDiagonal(
  precise: bool, rows: usize, cones: usize, starts: usize, short: usize, d: usize, ends: usize, values: usize,
): void {
  if (precise) placeDiagonal<v128>(rows, cones, starts, short, d, ends, values);
  else placeDiagonal<f64>(rows, cones, starts, short, d, ends, values);
}

// biome-ignore format: one line
export function placeHessianTerm(
  precise: bool, cones: usize, starts: usize, short: usize, sign: f64, u: usize, ends: usize, values: usize, border: usize,
): void {
  if (precise) placeRankOne<v128>(cones, starts, short, sign, u, ends, values, border);
  else placeRankOne<f64>(cones, starts, short, sign, u, ends, values, border);
}
