// The barrier ln det s of second-order cones, where det s = s'Js and J = Diag(1, −I). Its gradient is W = 2Js/det s,
// and its negated Hessian H = WW' − 2J/det s. Cone k has rows starts[k]…starts[k + 1].
import { at, exponentOf, fractionOf, index, put } from "../../vector";

/** x₁'y₁. Most cones are too short for `dot`. */
export function tailProduct(from: usize, to: usize, x: usize, y: usize): f64 {
  let sum = 0.0;
  for (let i = from + 1; i < to; i++) sum += at(x, i) * at(y, i);
  return sum;
}

/** Whether s is interior. If so, writes each det s, and their product as product[0]·2^product[1]. */
export function factorSecondOrder(
  cones: usize,
  starts: usize,
  s: usize,
  determinants: usize,
  product: usize,
): bool {
  let fraction = 1.0;
  let exponent: i64 = 0;
  for (let k: usize = 0; k < cones; k++) {
    const from = index(starts, k);
    const tail = sqrt(tailProduct(from, index(starts, k + 1), s, s));
    const determinant = (at(s, from) - tail) * (at(s, from) + tail);
    if (!(at(s, from) > tail && determinant > 1e-300 && determinant < 1e300)) return false;
    put(determinants, k, determinant);
    fraction *= determinant;
    exponent += exponentOf(fraction);
    fraction = fractionOf(fraction);
  }
  put(product, 0, fraction);
  put(product, 1, <f64>exponent);
  return true;
}

/** The largest t for which t·s − z is on a cone's boundary: ρ₀ + ‖ρ₁‖, where the map that takes s to (1, 0) takes z to ρ. */
export function largestSecondOrderRatio(
  cones: usize,
  starts: usize,
  s: usize,
  determinants: usize,
  z: usize,
): f64 {
  let largest = 0.0;
  for (let k: usize = 0; k < cones; k++) {
    const from = index(starts, k);
    const to = index(starts, k + 1);
    const root = sqrt(at(determinants, k));
    const head = (at(s, from) * at(z, from) - tailProduct(from, to, s, z)) / root;
    const share = (head + at(z, from)) / (at(s, from) + root);
    let squares = 0.0;
    for (let i = from + 1; i < to; i++)
      squares += (at(z, i) - share * at(s, i)) * (at(z, i) - share * at(s, i));
    largest = max(largest, (head + sqrt(squares)) / root);
  }
  return largest;
}

/** z ← identity·W + Hz. What cancels in s'Jz does so once, before it is multiplied by the large W. */
// biome-ignore format: one line
export function applySecondOrder(cones: usize, starts: usize, s: usize, determinants: usize, identity: f64, z: usize): void {
  for (let k: usize = 0; k < cones; k++) {
    const from = index(starts, k);
    const to = index(starts, k + 1);
    const scale = 2 / at(determinants, k);
    const weight = identity + scale * (at(s, from) * at(z, from) - tailProduct(from, to, s, z));
    put(z, from, scale * (weight * at(s, from) - at(z, from)));
    for (let i = from + 1; i < to; i++) put(z, i, scale * (at(z, i) - weight * at(s, i)));
  }
}

/**
 * Writes H as Diag(d) + uu' − vv'. Where a cone's entry of `isDefinite` is zero, u = W and v is left alone. Elsewhere d
 * is positive, and u and v are the eigenvectors (1, ∓s₁/‖s₁‖), so that Diag(d) − vv' is positive definite too.
 */
// biome-ignore format: one line for each operand
export function splitSecondOrderHessian(
  cones: usize, starts: usize, s: usize, determinants: usize, isDefinite: usize,
  d: usize, u: usize, v: usize,
): void {
  for (let k: usize = 0; k < cones; k++) {
    const from = index(starts, k);
    const to = index(starts, k + 1);
    const scale = 2 / at(determinants, k);
    for (let i = from; i < to; i++) put(d, i, scale);
    if (!index(isDefinite, k)) {
      put(d, from, -scale);
      put(u, from, scale * at(s, from));
      for (let i = from + 1; i < to; i++) put(u, i, -scale * at(s, i));
      continue;
    }
    const tail = sqrt(tailProduct(from, to, s, s));
    put(u, from, sqrt((scale * tail) / (at(s, from) - tail)));
    put(v, from, sqrt((scale * tail) / (at(s, from) + tail)));
    for (let i = from + 1; i < to; i++) {
      const direction = tail > 0 ? at(s, i) / tail : 0;
      put(u, i, -at(u, from) * direction);
      put(v, i, at(v, from) * direction);
    }
  }
}
