// The closure of the (x, y, z) with y·exp(x/y) ≤ z and y > 0. Its dual holds the (u, v, w) with u < 0 < w and
// ψ = v − u − u·ln(−w/u) ≥ 0, and has the barrier f = −ln ψ − ln(−u) − ln w.
// With r = (1/u, 0, −1/w), ∇ψ = (−ln(−w/u), 1, −u/w) and ∇²ψ = u·rr'.
import { bisect, nonsymmetricCone } from "./nonsymmetric.ts";
import { setTriple, type Triple, type TripleFactor } from "./triple.ts";

const CENTER = [-1.051383945322714, 0.55640961946937, 1.258967884768947] as const;

/** Beyond this, exp(ρ) is no longer a double. */
const LARGEST_EXPONENT = 700;

function derivatives(x: Triple, shadow: Triple, hessian: TripleFactor): void {
  const u = x[0];
  const w = x[2];
  const log = Math.log(-w / u);
  const psi = x[1] - u - u * log;
  const bend = Math.sqrt(-u / psi);
  setTriple(shadow, 1 / u - log / psi, 1 / psi, (1 - u / psi) / w);
  hessian.setDiagonal(-1 / u, 0, 1 / w);
  hessian.addTerm(bend / u, 0, -bend / w);
  hessian.addTerm(-log / psi, 1 / psi, -u / w / psi);
}

function thirdDerivative(x: Triple, p: Triple, q: Triple, out: Triple): void {
  const u = x[0];
  const w = x[2];
  const log = Math.log(-w / u);
  const psi = x[1] - u - u * log;
  const gp = (p[1] - log * p[0] - (u / w) * p[2]) / psi;
  const gq = (q[1] - log * q[0] - (u / w) * q[2]) / psi;
  const rp = p[0] / u - p[2] / w;
  const rq = q[0] / u - q[2] / w;
  const ofGradient = ((u / psi) * rp * rq - 2 * gp * gq) / psi;
  const ofR = (u / psi) * (gq * rp + gp * rq);
  // ∇³ψ[p, q].
  const first = rp * rq - (rq * p[0] + rp * q[0]) / u;
  const last = (u * (rq * p[2] + rp * q[2])) / (w * w);
  out[0] = -log * ofGradient + ofR / u - first / psi - (2 * p[0] * q[0]) / (u * u * u);
  out[1] = ofGradient;
  out[2] = (-u / w) * ofGradient - ofR / w - last / psi - (2 * p[2] * q[2]) / (w * w * w);
}

/** With k = −1/(u·y), the equations come down to k + ln(1 + k) = ln(z/y) − x/y, which is concave in k. */
function conjugate(s: Triple, out: Triple): void {
  const ratio = s[0] / s[1];
  const margin = Math.log(s[2] / s[1]) - ratio;
  let k = margin / 2;
  for (let step = Infinity; step > 1e-8 * k; k += step)
    step = ((margin - k - Math.log1p(k)) * (1 + k)) / (2 + k);
  const u = -1 / (k * s[1]);
  setTriple(out, u, u * (1 - 2 * k - ratio), (1 + 1 / k) / s[2]);
}

/**
 * v = a(ρ, 1, exp ρ) − b(−1, ρ − 1, exp −ρ) splits v into a point of the boundary and a normal there. Its first two rows
 * give a and b, and what they leave of the third rises with ρ while both are positive (Friberg, 2023).
 */
function project(v: Triple): void {
  const [x, y, z] = v;
  if (x <= 0 && y <= 0) return void setTriple(v, x, 0, Math.max(0, z));
  const a = (rho: number): number => ((rho - 1) * x + y) / (rho * rho - rho + 1);
  const b = (rho: number): number => (x - rho * y) / (rho * rho - rho + 1);
  const low = x > 0 ? 1 - y / x : -Infinity;
  const high = y > 0 ? x / y : Infinity;
  if (low >= LARGEST_EXPONENT) return void setTriple(v, 0, 0, Math.max(0, z));
  if (high <= -LARGEST_EXPONENT) return void setTriple(v, x, y, 0);
  const rho = bisect(
    Math.max(low, -LARGEST_EXPONENT),
    Math.min(high, LARGEST_EXPONENT),
    (t) => a(t) * Math.exp(t) - b(t) * Math.exp(-t) > z,
  );
  // Each form is taken where its exponential is small.
  const height = Math.max(0, rho > 0 ? z + b(rho) * Math.exp(-rho) : a(rho) * Math.exp(rho));
  const width = Math.max(0, rho > 0 ? height * Math.exp(-rho) : a(rho));
  setTriple(v, width * rho, width, height);
}

export const exponential = nonsymmetricCone({
  name: "exponential",
  contains: (x, y, z) => y > 0 && z > 0 && y * Math.log(z / y) > x,
  dualContains: (u, v, w) => u < 0 && w > 0 && v - u - u * Math.log(-w / u) > 0,
  center: () => CENTER,
  derivatives,
  thirdDerivative,
  conjugate,
  project,
});
