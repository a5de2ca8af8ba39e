// The (x, y, z) with x^α·y^β ≥ |z| and x, y ≥ 0, where β = 1 − α. Its dual holds the (u, v, w) with
// φ = (u/α)^α·(v/β)^β ≥ |w|, and has the barrier f = −ln(φ − w) − ln(φ + w) − β ln u − α ln v.
// With r = (1/u, −1/v, 0), ∇φ = φ·(α/u, β/v, 0) and ∇²φ = −αβφ·rr'.
import { bisect, nonsymmetricCone } from "./nonsymmetric.ts";
import { setTriple, type Triple, type TripleFactor } from "./triple.ts";

/** With a larger margin, s is on the plane z = 0 to the last digit. */
const LARGEST_MARGIN = 80;

/** x^α·y^β. */
function mean(x: number, y: number, alpha: number): number {
  return y * Math.exp(alpha * Math.log(x / y));
}

function phiAt(u: number, v: number, alpha: number): number {
  return mean(u / alpha, v / (1 - alpha), alpha);
}

function derivatives(x: Triple, shadow: Triple, hessian: TripleFactor, alpha: number): void {
  const beta = 1 - alpha;
  const u = x[0];
  const v = x[1];
  const phi = phiAt(u, v, alpha);
  const below = phi / (phi - x[2]);
  const above = phi / (phi + x[2]);
  const both = below + above;
  const bend = Math.sqrt(alpha * beta * both);
  setTriple(shadow, (alpha * both + beta) / u, (beta * both + alpha) / v, (-both * x[2]) / (phi * phi));
  hessian.setDiagonal(Math.sqrt(beta) / u, Math.sqrt(alpha) / v, 0);
  hessian.addTerm(bend / u, -bend / v, 0);
  hessian.addTerm((below * alpha) / u, (below * beta) / v, -below / phi);
  hessian.addTerm((above * alpha) / u, (above * beta) / v, above / phi);
}

function thirdDerivative(x: Triple, p: Triple, q: Triple, out: Triple, alpha: number): void {
  const beta = 1 - alpha;
  const u = x[0];
  const v = x[1];
  const phi = phiAt(u, v, alpha);
  const pu = p[0] / u;
  const pv = p[1] / v;
  const qu = q[0] / u;
  const qv = q[1] / v;
  const rp = pu - pv;
  const rq = qu - qv;
  setTriple(out, (-2 * beta * pu * qu) / u, (-2 * alpha * pv * qv) / v, 0);
  // The terms of −ln ψ, for ψ = φ ± w.
  for (let sign = -1; sign <= 1; sign += 2) {
    const psi = phi + sign * x[2];
    const bend = (alpha * beta * phi) / psi;
    const gp = (phi * (alpha * pu + beta * pv) + sign * p[2]) / psi;
    const gq = (phi * (alpha * qu + beta * qv) + sign * q[2]) / psi;
    const ofGradient = -(bend * rp * rq + 2 * gp * gq) / psi;
    const ofPhi = phi * ofGradient + bend * rp * rq;
    const ofR = -bend * (gq * rp + gp * rq);
    out[0] += (alpha * ofPhi + ofR - bend * (rq * pu + rp * qu)) / u;
    out[1] += (beta * ofPhi - ofR + bend * (rq * pv + rp * qv)) / v;
    out[2] += sign * ofGradient;
  }
}

/**
 * With k = (φ² − w²)/w², the equations come down to
 * 2α ln(1 + k(1 + α)/2α) + 2β ln(1 + k(1 + β)/2β) − ln(1 + k) = 2 ln(x^α·y^β/|z|), which Newton's method solves for ln k.
 */
function conjugate(s: Triple, out: Triple, alpha: number): void {
  const beta = 1 - alpha;
  const margin = Math.min(LARGEST_MARGIN, 2 * Math.log(mean(s[0], s[1], alpha) / Math.abs(s[2])));
  const a = (1 + alpha) / (2 * alpha);
  const b = (1 + beta) / (2 * beta);
  let k = Math.expm1(margin) / 2;
  for (let step = Infinity, round = 0; Math.abs(step) > 1e-8 && round < 50; round++) {
    const value = 2 * alpha * Math.log1p(a * k) + 2 * beta * Math.log1p(b * k) - Math.log1p(k);
    step = (margin - value) / (k * ((1 + alpha) / (1 + a * k) + (1 + beta) / (1 + b * k) - 1 / (1 + k)));
    k *= Math.exp(step);
  }
  const u = ((2 * alpha) / k + 1 + alpha) / s[0];
  const v = ((2 * beta) / k + 1 + beta) / s[1];
  setTriple(out, u, v, (-s[2] * phiAt(u, v, alpha) ** 2 * k) / (2 * (1 + k)));
}

/** The nearest point has some height r ≤ |z|, which fixes its other two rows (Hien, 2015). */
function project(v: Triple, alpha: number): void {
  const [x, y, z] = v;
  const side = (given: number, share: number, r: number): number => {
    const pull = share * r * (Math.abs(z) - r);
    const root = Math.sqrt(given * given + 4 * pull);
    return given >= 0 ? (given + root) / 2 : (2 * pull) / (root - given);
  };
  const r = bisect(
    0,
    Math.abs(z),
    (t) => side(x, alpha, t) ** alpha * side(y, 1 - alpha, t) ** (1 - alpha) < t,
  );
  setTriple(v, side(x, alpha, r), side(y, 1 - alpha, r), Math.sign(z) * r);
}

export const power = nonsymmetricCone({
  name: "power",
  contains: (x, y, z, alpha) => x > 0 && y > 0 && mean(x, y, alpha) > Math.abs(z),
  dualContains: (u, v, w, alpha) => u > 0 && v > 0 && phiAt(u, v, alpha) > Math.abs(w),
  center: (alpha) => [Math.sqrt(1 + alpha), Math.sqrt(2 - alpha), 0],
  derivatives,
  thirdDerivative,
  conjugate,
  project,
});
