// Nesterov and Todd's scaling of second-order cones: H = W², where W = η[w₀ w₁'; w₁ I + w₁w₁'/(1 + w₀)] and det w = 1,
// is such that Wx = W⁻¹s = λ. Cone k has rows starts[k]…starts[k + 1], and three `scalars`: η, det x and det λ.
import { at, index, put } from "../../vector";
import { tailProduct } from "./second-order";

/** √det x. It is not positive unless x is interior. */
function rootOfDeterminant(from: usize, to: usize, x: usize): f64 {
  const tail = sqrt(tailProduct(from, to, x, x));
  return sqrt(at(x, from) - tail) * sqrt(at(x, from) + tail);
}

/** H = Diag(d) + uu' − vv', since H/η² has the eigenvalues (w₀ ± ‖w₁‖)² along (1, ±w₁/‖w₁‖), and is I elsewhere. */
// biome-ignore format: one line
function writeHessian(from: usize, to: usize, eta: f64, tail: f64, w: usize, d: usize, u: usize, v: usize): void {
  const stretch = at(w, from) + tail;
  put(u, from, eta * sqrt(tail * stretch));
  put(v, from, at(u, from) / stretch);
  put(d, from, eta * eta);
  const ofU = tail > 0 ? at(u, from) / tail : 0;
  const ofV = -ofU / stretch;
  for (let i = from + 1; i < to; i++) {
    put(d, i, eta * eta);
    put(u, i, ofU * at(w, i));
    put(v, i, ofV * at(w, i));
  }
}

/** Writes w, λ, the scalars and H. Gives ‖s‖² in the local norm, or −1 unless the point is interior. */
// biome-ignore format: one line for each operand
export function scaleSecondOrder(
  cones: usize, starts: usize, w: usize, lambda: usize, scalars: usize,
  x: usize, s: usize, d: usize, u: usize, v: usize,
): f64 {
  let squaredNorm = 0.0;
  for (let k: usize = 0; k < cones; k++, scalars += 24) {
    const from = index(starts, k);
    const to = index(starts, k + 1);
    const rootX = rootOfDeterminant(from, to, x);
    const rootS = rootOfDeterminant(from, to, s);
    if (!(rootX > 0 && rootS > 0)) return -1;
    const x0 = at(x, from) / rootX;
    const s0 = at(s, from) / rootS;
    const product = max(1, x0 * s0 + tailProduct(from, to, x, s) / (rootX * rootS));
    const gamma = sqrt((1 + product) / 2);
    const size = sqrt(rootX * rootS);
    const ofS = (size * (gamma + x0)) / (x0 + s0 + 2 * gamma) / rootS;
    const ofX = (size * (gamma + s0)) / (x0 + s0 + 2 * gamma) / rootX;
    const sToW = 0.5 / (gamma * rootS);
    const xToW = 0.5 / (gamma * rootX);
    for (let i = from + 1; i < to; i++) {
      put(w, i, sToW * at(s, i) - xToW * at(x, i));
      put(lambda, i, ofS * at(s, i) + ofX * at(x, i));
    }
    const squares = tailProduct(from, to, w, w);
    put(w, from, sqrt(1 + squares));
    put(lambda, from, size * gamma);
    put(scalars, 0, sqrt(rootS / rootX));
    put(scalars, 1, rootX * rootX);
    put(scalars, 2, rootX * rootS);
    squaredNorm += (2 * product * product - 1) * at(scalars, 2) * at(scalars, 2);
    writeHessian(from, to, at(scalars, 0), sqrt(squares), w, d, u, v);
  }
  return squaredNorm;
}

/** Writes W(λ \ (p ∘ q)), with p = WΔx and q = W⁻¹Δs. The product ∘ is Jordan's, and \ undoes it. */
// biome-ignore format: one line
function secondOrderTerm(from: usize, to: usize, w: usize, lambda: usize, scalars: usize, dx: usize, ds: usize, d: usize): void {
  const w0 = at(w, from);
  const wx = tailProduct(from, to, w, dx);
  const ws = tailProduct(from, to, w, ds);
  const p0 = w0 * at(dx, from) + wx;
  const q0 = w0 * at(ds, from) - ws;
  const pShare = at(dx, from) + wx / (1 + w0);
  const qShare = ws / (1 + w0) - at(ds, from);
  let product = p0 * q0;
  for (let i = from + 1; i < to; i++) {
    const p = at(dx, i) + pShare * at(w, i);
    const q = at(ds, i) + qShare * at(w, i);
    product += p * q;
    put(d, i, p0 * q + q0 * p);
  }
  const head = (at(lambda, from) * product - tailProduct(from, to, lambda, d)) / at(scalars, 2);
  for (let i = from + 1; i < to; i++) put(d, i, (at(d, i) - head * at(lambda, i)) / at(lambda, from));
  const wd = tailProduct(from, to, w, d);
  const share = head + wd / (1 + w0);
  put(d, from, at(scalars, 0) * (w0 * head + wd));
  for (let i = from + 1; i < to; i++) put(d, i, at(scalars, 0) * (at(d, i) + share * at(w, i)));
}

/** Writes d = s − target·Jx/det x + the second-order term of the predictor (Δx, Δs). */
// biome-ignore format: one line for each operand
export function correctSecondOrder(
  cones: usize, starts: usize, w: usize, lambda: usize, scalars: usize,
  target: f64, x: usize, s: usize, dx: usize, ds: usize, d: usize,
): void {
  for (let k: usize = 0; k < cones; k++, scalars += 24) {
    const from = index(starts, k);
    const to = index(starts, k + 1);
    const weight = target / at(scalars, 1);
    secondOrderTerm(from, to, w, lambda, scalars, dx, ds, d);
    put(d, from, at(d, from) + (at(s, from) - weight * at(x, from)));
    for (let i = from + 1; i < to; i++) put(d, i, at(d, i) + (at(s, i) + weight * at(x, i)));
  }
}

/** The longest step from x along d, up to a limit. The map that takes x to e takes d to a ρ, and it is 1/(‖ρ₁‖ − ρ₀). */
export function stepWithinSecondOrder(cones: usize, starts: usize, x: usize, d: usize, limit: f64): f64 {
  let step = limit;
  for (let k: usize = 0; k < cones; k++) {
    const from = index(starts, k);
    const to = index(starts, k + 1);
    let squares = 0.0;
    for (let i = from + 1; i < to; i++)
      squares += (at(x, i) + step * at(d, i)) * (at(x, i) + step * at(d, i));
    const head = at(x, from) + step * at(d, from);
    if (head > 0 && head * head > squares) continue;
    const root = rootOfDeterminant(from, to, x);
    const rho = (at(x, from) * at(d, from) - tailProduct(from, to, x, d)) / root;
    const share = (rho + at(d, from)) / (at(x, from) + root);
    squares = 0;
    for (let i = from + 1; i < to; i++)
      squares += (at(d, i) - share * at(x, i)) * (at(d, i) - share * at(x, i));
    const excess = sqrt(squares) - rho;
    if (excess * step > root) step = root / excess;
  }
  return step;
}
