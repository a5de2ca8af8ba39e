import { describe, expect, test } from "vitest";
import { CONES } from "../../src/cones/registry.ts";
import { Engine } from "../../src/linalg/engine.ts";
import { seededRandom } from "../../src/linalg/random.ts";
import { addScaled, combination, dot, norm, scaled } from "../../src/linalg/vector.ts";

const engine = await Engine.open(0);

const det = ([t, ...x]) => t * t - dot(x, x);

/** One cone of each kind: its barrier on the dual cone, and its two cones by their definitions. */
const KINDS = {
  diagonal: () => ({
    shape: { order: 4 },
    barrier: (x) => -x.reduce((sum, entry) => sum + Math.log(entry), 0),
    holds: (s) => s.every((entry) => entry >= 0),
    dualHolds: (x) => x.every((entry) => entry >= 0),
  }),
  "second-order"(random) {
    const order = 1 + Math.floor(6 * random());
    const holds = (s) => s[0] >= 0 && det(s) >= 0;
    return {
      shape: { order, starts: Int32Array.of(0, order) },
      barrier: (x) => -Math.log(det(x)) / 2,
      holds,
      dualHolds: holds,
    };
  },
  rotated(random) {
    const order = 2 + Math.floor(5 * random());
    const det = ([u, v, ...x]) => 2 * u * v - dot(x, x);
    const holds = (s) => s[0] >= 0 && s[1] >= 0 && det(s) >= 0;
    return {
      shape: { order, starts: Int32Array.of(0, order) },
      barrier: (x) => -Math.log(det(x)) / 2,
      holds,
      dualHolds: holds,
    };
  },
  exponential: () => ({
    shape: { order: 3, starts: Int32Array.of(0, 3) },
    barrier: ([u, v, w]) => -Math.log(v - u - u * Math.log(-w / u)) - Math.log(-u) - Math.log(w),
    holds: ([x, y, z]) => y > 0 && y * Math.exp(x / y) <= z,
    dualHolds: ([u, v, w]) => u < 0 && -u * Math.exp(v / u) <= Math.E * w,
  }),
  power(random) {
    const a = 0.05 + 0.9 * random();
    const phi = (u, v) => (u / a) ** a * (v / (1 - a)) ** (1 - a);
    return {
      shape: { order: 3, starts: Int32Array.of(0, 3), parameters: Float64Array.of(a) },
      barrier: ([u, v, w]) => -Math.log(phi(u, v) ** 2 - w * w) - (1 - a) * Math.log(u) - a * Math.log(v),
      holds: ([x, y, z]) => x ** a * y ** (1 - a) >= Math.abs(z),
      dualHolds: ([u, v, w]) => phi(u, v) >= Math.abs(w),
    };
  },
};

function sample(kind, seed) {
  const random = seededRandom(seed);
  const given = KINDS[kind](random);
  const { shape } = given;
  const cone = CONES[kind];
  const zeros = () => new Float64Array(shape.order);
  const anywhere = () => zeros().map(() => 4 * random() - 2);
  const e = zeros();
  cone.center(shape, e);
  const inside = (measure) => {
    const v = anywhere();
    return combination(1, v, cone[measure](shape, v) + 0.2 + random(), e);
  };
  const hessian = { diagonal: zeros(), terms: cone.termSigns.map(zeros) };
  const scaling = cone.scaling(shape, hessian, engine);
  const times = (v) => {
    const product = v.map((entry, i) => entry * hessian.diagonal[i]);
    for (const [k, u] of hessian.terms.entries()) addScaled(product, cone.termSigns[k] * dot(u, v), u);
    return product;
  };
  const corrector = (point, target, predictor = { x: zeros(), s: zeros() }) => {
    const d = zeros();
    expect(scaling.update(point)).toBe(true);
    scaling.corrector(point, target, predictor, d);
    return d;
  };
  const gradient = (x) => combination(1, corrector({ x, s: e }, 1), -1, e);
  const point = { x: inside("dualViolation"), s: inside("violation") };
  return { ...given, cone, e, anywhere, point, scaling, times, corrector, gradient };
}

function expectNear(found, wanted, tolerance) {
  expect(norm(combination(1, found, -1, wanted))).toBeLessThanOrEqual(tolerance * (1 + norm(wanted)));
}

const along = (f, x, d, h = 1e-5) =>
  combination(0.5 / h, f(combination(1, x, h, d)), -0.5 / h, f(combination(1, x, -h, d)));

describe.each(Object.keys(KINDS))("the %s cone", (kind) => {
  const samples = Array.from({ length: 100 }, (_, seed) => sample(kind, seed));

  test("its gradient is the barrier's, of the stated degree, and its center is its own shadow", () => {
    for (const { cone, shape, barrier, gradient, point, anywhere, e } of samples) {
      const d = anywhere();
      expectNear(
        [dot(gradient(point.x), d)],
        along((x) => [barrier(x)], point.x, d),
        1e-6,
      );
      expect(dot(gradient(point.x), point.x)).toBeCloseTo(-cone.degree(shape), 10);
      expectNear(gradient(e), scaled(-1, e), 1e-8);
    }
  });

  test("on the central path, H is μ times the Hessian, and the corrector has the third derivative", () => {
    for (const { gradient, point, anywhere, scaling, times, corrector } of samples) {
      const { x } = point;
      const [p, q] = [anywhere(), anywhere()];
      const curvature = (at) => {
        scaling.update({ x: at, s: scaled(-1, gradient(at)) });
        return times(q);
      };
      expectNear(curvature(x), along(gradient, x, q), 1e-6);
      const third = along(curvature, x, p);
      const s = scaled(-1, gradient(x));
      expectNear(corrector({ x, s }, 1, { x: p, s: curvature(x) }), scaled(-0.5, third), 1e-5);
    }
  });

  test("off the path, H is positive and takes x to s, and the shadow of s to that of x", () => {
    for (const { point, gradient, scaling, times, anywhere } of samples) {
      const other = combination(1, point.x, 0.03, anywhere());
      const [s, shadow] = [other, point.x].map((x) => scaled(-1, gradient(x)));
      expect(scaling.update({ x: point.x, s })).toBe(true);
      expectNear(times(other), shadow, 1e-5);
      expect(scaling.update(point)).toBe(true);
      expectNear(times(point.x), point.s, 1e-10);
      const v = anywhere();
      expect(dot(v, times(v))).toBeGreaterThan(0);
    }
  });

  test("its longest step stays inside, and a slightly longer one does not", () => {
    for (const { cone, shape, point, anywhere, holds, dualHolds } of samples) {
      const direction = { x: anywhere(), s: anywhere() };
      const step = cone.longestStep(shape, point, direction, 50, engine);
      const allows = (t) =>
        dualHolds(combination(1, point.x, t, direction.x)) && holds(combination(1, point.s, t, direction.s));
      expect(allows(step * (1 - 1e-9))).toBe(true);
      expect(step === 50 || !allows(1.011 * step)).toBe(true);
    }
  });

  test("its violations are the shifts that reach the cone and its dual", () => {
    for (const { cone, shape, anywhere, holds, dualHolds, e, point } of samples) {
      expect(dot(point.x, point.s)).toBeGreaterThan(0);
      for (const [measure, isIn] of [
        [cone.violation, holds],
        [cone.dualViolation, dualHolds],
      ]) {
        const v = anywhere();
        const shift = measure(shape, v);
        expect(isIn(combination(1, v, shift + 1e-9, e))).toBe(true);
        expect(shift === 0 || !isIn(combination(1, v, shift - 1e-9, e))).toBe(true);
      }
    }
  });

  test("its projection splits a point into orthogonal parts, in the cone and against its dual", () => {
    for (const { cone, shape, anywhere } of samples) {
      const v = anywhere().map((entry) => entry ** 5);
      const s = v.slice();
      cone.project(shape, s);
      const x = combination(1, s, -1, v);
      expect(cone.violation(shape, s)).toBeLessThanOrEqual(1e-9 * norm(v));
      expect(cone.dualViolation(shape, x)).toBeLessThanOrEqual(1e-9 * norm(v));
      expect(Math.abs(dot(x, s))).toBeLessThanOrEqual(1e-9 * dot(v, v));
    }
  });
});

test("the zero cone holds only zero, and its dual everything", () => {
  const [shape, v] = [{ order: 2 }, Float64Array.of(-3, 2)];
  expect([CONES.zero.violation(shape, v), CONES.zero.dualViolation(shape, v)]).toEqual([3, 0]);
  CONES.zero.project(shape, v);
  expect([...v]).toEqual([0, 0]);
});
