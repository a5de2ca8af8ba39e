// Random conic forms with a known optimum, and a judge of answers that shares no code with the lowering.
import { expect } from "vitest";
import { ConicBuilder } from "../../src/conic/builder.ts";
import { CONSTANT, OBJECTIVE, unpacked } from "../../src/conic/form.ts";
import { seededRandom } from "../../src/linalg/random.ts";

const TRIPLES = {
  exponential: "dual-exponential",
  "dual-exponential": "exponential",
  power: "dual-power",
  "dual-power": "power",
};
const DUAL = { free: "zero", zero: "free", ...TRIPLES };
export const SYMMETRIC = [
  "free",
  "zero",
  "nonnegative",
  "nonpositive",
  "second-order",
  "rotated",
  "semidefinite",
];
export const EVERY_KIND = [...SYMMETRIC, ...Object.keys(TRIPLES)];
const range = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);
const triangle = (order, entry) => range(order, (j) => range(j + 1, (i) => entry(i, j))).flat();

export const dualOf = (cones) => cones.map((cone) => ({ ...cone, kind: DUAL[cone.kind] ?? cone.kind }));

export const weightsOf = (cones) =>
  cones.flatMap(({ kind, size }) =>
    kind === "semidefinite" ? triangle(size, (i, j) => (i === j ? 1 : 2)) : range(size, () => 1),
  );

/** A point inside a cone. */
export function inside({ kind, size }, random) {
  const some = (length) => range(length, () => 2 * random() - 1);
  if (kind === "semidefinite") return triangle(size, (i, j) => (i === j ? size + random() : random() - 0.5));
  if (kind === "second-order") return [size + random(), ...some(size - 1)];
  if (kind.endsWith("exponential")) return [-1 - random(), 1 + random(), 1 + random()];
  if (kind.endsWith("power")) return [1 + random(), 1 + random(), ...some(1)];
  if (kind === "rotated") return [size + random(), 1 + random(), ...some(size - 2)];
  const entry = { free: (v) => v, zero: () => 0, nonnegative: (v) => 2 + v, nonpositive: (v) => v - 2 }[kind];
  return some(size).map(entry);
}

/** Both the form and its dual have a point inside their cones, so both optima are attained and equal. */
export function plantedForm(seed, kinds = SYMMETRIC) {
  const random = seededRandom(seed + 1);
  const below = (n) => Math.floor(random() * n);
  const cones = () =>
    range(1 + below(3), () => kinds[below(kinds.length)]).map((kind) => ({
      kind,
      size: kind in TRIPLES ? 3 : (kind === "rotated" ? 2 : 1) + below(3),
      ...(kind.endsWith("power") && { exponent: 0.1 + 0.8 * random() }),
    }));
  const unknowns = [{ kind: "free", size: 1 + below(3) }, ...cones()];
  const constraints = cones();
  const [x, z, s, λ] = [unknowns, dualOf(unknowns), constraints, dualOf(constraints)].map((list) =>
    list.flatMap((cone) => inside(cone, random)),
  );
  // Rows with one term are those that may define an unknown.
  const A = s.map(() => {
    const only = random() < 0.5 ? below(x.length) : -1;
    return x.map((_, j) => (only < 0 || j === only ? below(7) - 3 : 0));
  });
  const [wx, ws] = [weightsOf(unknowns), weightsOf(constraints)];
  const sign = random() < 0.5 ? 1 : -1;
  const builder = new ConicBuilder();
  for (const cone of unknowns) builder.addUnknowns(cone);
  for (const cone of constraints) builder.addConstraint(cone);
  A.forEach((row, r) => {
    for (const [j, a] of row.entries()) builder.add(r, j, a);
    builder.add(r, CONSTANT, s[r] - dot(row, x));
  });
  x.forEach((_, j) => {
    builder.add(OBJECTIVE, j, sign * A.reduce((sum, row, r) => sum + ws[r] * λ[r] * row[j], wx[j] * z[j]));
  });
  builder.add(OBJECTIVE, CONSTANT, below(9) - 4);
  return builder.build(sign > 0 ? "minimize" : "maximize");
}

function hasCholesky(matrix, order) {
  for (let k = 0; k < order; k++) {
    if (!(matrix[k * order + k] > 0)) return false;
    for (let i = k + 1; i < order; i++) {
      const multiple = matrix[i * order + k] / matrix[k * order + k];
      for (let j = k; j < order; j++) matrix[i * order + j] -= multiple * matrix[k * order + j];
    }
  }
  return true;
}

function isIn({ kind, size, exponent: a }, v, slack) {
  if (kind in TRIPLES) {
    const [x, y, z] = v;
    if (kind === "exponential")
      return (y + slack) * Math.exp((x - 2 * slack) / (y + slack)) <= z + 2 * slack && y > -slack;
    if (kind === "dual-exponential")
      return (slack - x) * Math.exp((y + slack) / (x - slack) - 1) <= z + slack && x < slack;
    const mean = (x + slack) ** a * (y + slack) ** (1 - a);
    return mean >= Math.abs(z) * (kind === "power" ? 1 : a ** a * (1 - a) ** (1 - a));
  }
  if (kind === "semidefinite") {
    const shifted = unpacked(v, 0, size).map((entry, k) => entry + (k % (size + 1) === 0 ? slack : 0));
    return hasCholesky(shifted, size);
  }
  if (kind === "second-order") return v[0] + slack >= Math.hypot(...v.slice(1));
  if (kind === "rotated")
    return v[0] + v[1] + slack >= Math.hypot(v[0] - v[1], Math.SQRT2 * Math.hypot(...v.slice(2)));
  const excess = { free: () => 0, zero: Math.abs, nonnegative: (e) => -e, nonpositive: (e) => e }[kind];
  return v.every((entry) => excess(entry) <= slack);
}

function expectIn(cones, vector, slack) {
  let first = 0;
  for (const cone of cones) {
    const part = vector.slice(first, first + weightsOf([cone]).length);
    expect(isIn(cone, part, slack), `${cone.kind}: ${part}`).toBe(true);
    first += part.length;
  }
  expect(vector.length).toBe(first);
}

/** Checks every promise of a ConicAnswer that is optimal or a ray. */
export function expectCertified(form, { outcome, objective, values, slacks, multipliers, reducedCosts }) {
  const sign = form.sense === "minimize" ? 1 : -1;
  const share = outcome === "optimal" ? 1 : 0;
  const [wx, ws] = [weightsOf(form.unknowns), weightsOf(form.constraints)];
  const [g, h, c, image] = [ws, ws, wx, wx].map((w) => w.map(() => 0));
  let constant = 0;
  form.value.forEach((a, k) => {
    const [r, j] = [form.row[k], form.column[k]];
    if (r === OBJECTIVE && j === CONSTANT) constant += a;
    else if (r === OBJECTIVE) c[j] += a;
    else if (j === CONSTANT) h[r] += a;
    else {
      g[r] += a * values[j];
      image[j] += a * ws[r] * multipliers[r];
    }
  });
  const slack = 1e-5 * (1 + Math.hypot(...c, ...h));
  const near = (a, b) => expect(Math.abs(a - b)).toBeLessThan(1e-5 * (1 + Math.abs(b)));
  for (const [r, entry] of slacks.entries()) near(entry, g[r] + share * h[r]);
  for (const [j, z] of reducedCosts.entries()) near(image[j] + wx[j] * z, share * sign * c[j]);
  expectIn(form.unknowns, values, slack);
  expectIn(form.constraints, slacks, slack);
  expectIn(dualOf(form.unknowns), reducedCosts, slack);
  expectIn(dualOf(form.constraints), multipliers, slack);
  const dual = -dot(
    h,
    multipliers.map((λ, r) => λ * ws[r]),
  );
  if (outcome === "infeasible") near(dual, 1);
  else if (outcome === "unbounded") near(sign * dot(c, values), -1);
  else for (const side of [dot(c, values), sign * dual]) near(side + constant, objective);
}
