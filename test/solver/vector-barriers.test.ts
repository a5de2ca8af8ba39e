// Dual scaling on second-order cones and equations. It runs without presolve, which would eliminate the equations.
import { describe, expect, test } from "vitest";
import { coneOf } from "../../src/cones/registry.ts";
import { seededRandom } from "../../src/linalg/random.ts";
import { combination, dot, largestMagnitude } from "../../src/linalg/vector.ts";
import { BlockBuilder } from "../../src/problem/builder.ts";
import { Barrier } from "../../src/solver/barrier/barrier.ts";
import { combineMatrices, innerProducts, slackWeights } from "../../src/solver/data.ts";
import { DualScalingStage } from "../../src/solver/dual-scaling/stage.ts";
import { resolveOptions } from "../../src/solver/options.ts";
import { scaleAndSort } from "../../src/solver/presolve/scale.ts";
import { Timings } from "../../src/solver/timings.ts";
import * as plain from "../linalg/reference.ts";

const range = (n) => Array.from({ length: n }, (_, i) => i);

/** A complementary s and x for one cone: both on the boundary, or one of them zero. */
function complementary(length, random) {
  const tail = range(length - 1).map(() => random() - 0.5);
  const norm = Math.hypot(...tail);
  const [inside, zero] = [[norm + 0.5, ...tail], Array(length).fill(0)];
  if (length === 1 || random() < 0.4) return random() < 0.5 ? [inside, zero] : [zero, inside];
  return [
    [norm, ...tail],
    [2 * norm, ...tail.map((entry) => -2 * entry)],
  ];
}

/**
 * A problem with a known optimum. Each row has `perRow` neighbouring y_i, and the first `wide` inequalities have all.
 * Lowering y_0 leads inside. Every y_i but the last `free` has two bounds. The last `repeats` equations are sums of two others.
 */
function planted(seed, { m, cones, equations = 0, repeats = 0, perRow = m, wide = 0, free = 0 }) {
  const random = seededRandom(seed);
  const y = range(m).map(() => random() - 0.5);
  const randomRow = (count, span = m - free - 1, from = Math.floor(span * random())) =>
    range(Math.min(count, span)).map((k) => [1 + ((from + k) % span), random() - 0.5]);
  const rows = [[], [], []];
  for (const length of cones) {
    const [s, x] = complementary(length, random);
    const from = length < 10 ? Math.floor(m * random()) : undefined;
    for (const i of range(length))
      rows[0].push({ a: [...randomRow(perRow, undefined, from), [0, Number(i === 0)]], s: s[i], x: x[i] });
  }
  for (const i of range(equations))
    rows[1].push({
      a: [...randomRow(perRow), ...(i < free ? [[m - 1 - i, 1]] : [])],
      s: 0,
      x: random() - 0.5,
    });
  for (const i of range(repeats)) rows[1].push({ a: [...rows[1][i].a, ...rows[1][i + 1].a], s: 0, x: 0 });
  for (const _ of range(wide)) rows[2].push({ a: [...randomRow(m), [0, 1]], s: 0, x: 1 });
  for (const i of range(2 * (m - free)))
    rows[2].push({ a: [[i >> 1, i % 2 ? 1 : -1]], s: 1 + random(), x: 0 });

  const starts = Int32Array.from([0, ...cones], (_, k) => cones.slice(0, k).reduce((sum, n) => sum + n, 0));
  const shapes = [{ kind: "second-order", starts }, { kind: "zero" }, { kind: "diagonal" }];
  const builder = new BlockBuilder(shapes.map((shape, k) => ({ ...shape, order: rows[k].length })));
  const b = new Float64Array(m);
  for (const [block, list] of rows.entries()) {
    for (const [i, { a, s, x }] of list.entries()) {
      builder.add(block, 0, i, i, s + a.reduce((sum, [j, value]) => sum + value * y[j], 0));
      for (const [j, value] of a) builder.add(block, j + 1, i, i, value);
      for (const [j, value] of a) b[j] += value * x;
    }
  }
  const blocks = builder.build().filter(({ order }) => order > 0);
  return { problem: { b, blocks, objectiveSign: 1 }, optimum: dot(b, y) };
}

/** Runs to the end, and gives what the judge was offered. */
function runStage(engine, problem, settings = {}) {
  const options = resolveOptions({ gapTolerance: 1e-7, ...settings });
  const offered = { points: [], rays: [] };
  const judge = {
    isConclusive: true,
    offer: (point) => offered.points.push(point),
    offerRayX: (X) => offered.rays.push(X),
    offerRayY() {},
  };
  const stage = new DualScalingStage(
    { engine, problem, options, timings: new Timings() },
    scaleAndSort(problem),
    judge,
  );
  for (let k = 0; k < 80 && !stage.ending() && stage.advance(); k++);
  stage.conclude(stage.ending() ?? "breakdown");
  return { ...offered, notes: stage.notes.join() };
}

function expectOptimal(engine, { problem, optimum }, { y, X }, tolerance) {
  const products = innerProducts(problem, X);
  const scale = 1 + Math.abs(optimum);
  expect(Math.abs(dot(problem.b, y) - optimum)).toBeLessThan(tolerance * scale);
  expect(Math.abs(products[0] - optimum)).toBeLessThan(tolerance * scale);
  expect(largestMagnitude(combination(1, products.subarray(1), -1, problem.b))).toBeLessThan(tolerance);
  for (const [k, block] of problem.blocks.entries()) {
    expect(coneOf(block).violation(block, combineMatrices(block, slackWeights(y)), engine)).toBeLessThan(
      1e-9,
    );
    expect(coneOf(block).dualViolation(block, X[k], engine)).toBeLessThan(tolerance);
  }
}

const SHORT = range(120).map((k) => 1 + (k % 5));

describe.each([
  ["dense data", { m: 37, cones: [1, 3, 3, 20, 2, 7] }],
  ["sparse data", { m: 50, cones: SHORT, perRow: 2 }],
  ["a wide cone", { m: 310, cones: [3, 200, 4], perRow: 2, wide: 2 }],
])("the barrier of second-order cones with %s", (_, shape) => {
  const { problem } = planted(1, shape);
  const { m } = shape;
  const random = seededRandom(2);
  const direction = () => Float64Array.from(range(m + 1), () => random() - 0.5);
  const v = direction().with(m, 20);
  const atPoint = (work) => () =>
    plain.withEngine(2, (engine) => {
      const barrier = new Barrier(engine, problem, new Timings());
      barrier.box.limit.fill(1e100);
      expect(barrier.moveTo(v)).toBe(true);
      work(barrier, engine);
    });

  test(
    "has a gradient and a Hessian that agree with differences",
    atPoint((barrier) => {
      const [d, h] = [direction().with(m, 0), 1e-3];
      const [slope, product] = [-dot(barrier.gradient(true), d), barrier.hessianProduct(d.slice(0, m))];
      const [ahead, behind] = [h, -h].map((step) => {
        barrier.moveTo(combination(1, v, step, d));
        return { value: barrier.value, q: barrier.gradient(true).subarray(0, m) };
      });
      plain.expectClose([(ahead.value - behind.value) / (2 * h)], [slope], 1e-7);
      plain.expectClose(combination(0.5 / h, ahead.q, -0.5 / h, behind.q), product, 1e-7);
    }),
  );

  test(
    "gives that Hessian by panels, whole or with its wide terms apart",
    atPoint((barrier, engine) => {
      const d = direction().slice(0, m);
      for (const part of ["whole", "sparse"]) {
        const { address, stride } = engine.arena.square(m);
        barrier.addHessianColumns(0, 3, { address, stride }, part);
        barrier.addHessianColumns(3, m, { address: address + 3 * stride, stride }, part);
        const M = plain.outOfArena(engine, m, { address, stride });
        const product = d.map((_, i) =>
          d.reduce((sum, dj, j) => sum + dj * M[Math.max(i, j) * m + Math.min(i, j)], 0),
        );
        for (const { indices, values, weight } of part === "sparse" ? barrier.terms() : []) {
          const along = values.reduce((sum, value, e) => sum + value * d[indices[e]], 0);
          for (const [e, j] of indices.entries()) product[j] += weight * along * values[e];
        }
        plain.expectClose(product, barrier.hessianProduct(d));
      }
      // Two inequalities, and the cone's u and v.
      expect(barrier.terms()).toHaveLength(shape.wide ? 4 : 0);
    }),
  );

  test(
    "gives an X with A(X) = μ(q + Md)",
    atPoint((barrier) => {
      const d = direction().with(m, 0);
      const expected = combination(3, barrier.hessianProduct(d.slice(0, m)), 3, barrier.gradient(true));
      plain.expectClose(innerProducts(problem, barrier.primal(d, 3, 1)).subarray(1), expected);
    }),
  );

  test(
    "finds the boundary exactly",
    atPoint((barrier) => {
      const alone = new Barrier(
        barrier.engine,
        { ...problem, blocks: problem.blocks.slice(0, 1) },
        new Timings(),
      );
      alone.moveTo(v);
      for (let trial = 0; trial < 20; trial++) {
        const d = direction().with(m, 0);
        const distance = alone.distanceToBoundary("current", d, 1e9);
        expect(alone.tryPoint(combination(1, v, (1 - 1e-9) * distance, d))).toBeGreaterThan(-Infinity);
        expect(alone.tryPoint(combination(1, v, (1 + 1e-9) * distance, d))).toBe(-Infinity);
      }
    }),
  );
});

describe.each([
  ["short cones", { m: 30, cones: SHORT.slice(0, 20) }, /^$/],
  ["equations", { m: 40, cones: [5, 9, 3, 30], equations: 12 }, /bordered/],
  ["dependent equations", { m: 40, cones: [5, 9, 3, 30], equations: 12, repeats: 4, perRow: 6 }, /bordered/],
  [
    "unknowns that only equations hold",
    { m: 60, cones: SHORT.slice(0, 40), equations: 25, free: 10, perRow: 4 },
    /bordered/,
  ],
  ["a long cone and wide inequalities", { m: 400, cones: [500, ...SHORT], perRow: 2, wide: 3 }, /sparse/],
  [
    "all of those",
    { m: 400, cones: [500, ...SHORT], perRow: 3, wide: 3, equations: 90, repeats: 5, free: 20 },
    /bordered/,
  ],
])("a planted problem with %s", (_, shape, note) => {
  test.each([1, 2, 3])("is solved (seed %i)", (seed) =>
    plain.withEngine(1, (engine) => {
      const instance = planted(seed, shape);
      const { points, notes } = runStage(engine, instance.problem);
      expect(notes).toMatch(note);
      expectOptimal(engine, instance, points[0], 1e-6);
    }),
  );
});

test("conjugate gradients without M keep the equations too", () =>
  plain.withEngine(1, (engine) => {
    const instance = planted(1, { m: 40, cones: [5, 9, 3, 30], equations: 12, repeats: 2 });
    const { points, notes } = runStage(engine, instance.problem, { matrixFreeSize: 0, gapTolerance: 1e-5 });
    expect(notes).toMatch(/matrix-free/);
    expectOptimal(engine, instance, points[0], 1e-4);
  }));

test("equations that contradict each other give a ray", () =>
  plain.withEngine(1, (engine) => {
    const { problem } = planted(1, { m: 20, cones: [5, 9], equations: 6, repeats: 2 });
    problem.blocks[1].value[0] += 0.01;
    const products = innerProducts(problem, runStage(engine, problem).rays[0]);
    expect(products[0]).toBeLessThan(0);
    expect(largestMagnitude(products.subarray(1))).toBeLessThan(-1e-10 * products[0]);
  }));
