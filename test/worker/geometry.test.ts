import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { symmetricEigenvalues } from "../../src/linalg/eigen.ts";
import { nodeHost } from "../../src/node/host.ts";
import { createCalls } from "../../src/worker/calls.ts";
import { whyNotDrawn } from "../../src/worker/geometry/limits.ts";
import { pointsOfEllipse } from "../../src/worker/geometry/plane.ts";
import { DISC, distanceToLine, inequalities, matrixInequality, TRIANGLE } from "../support/shapes.ts";

const calls = createCalls(nodeHost, () => undefined);
let nextKey = 0;

/** A problem with its run, and the scene after any number of its steps. */
async function studied(text: string, options = {}) {
  const subject = { key: nextKey++, source: { mode: "sdpa", text } };
  const { steps, status } = await calls.rehearse(subject.source, options);
  const scene = (count = steps.length, request = {}) =>
    calls.scene(subject, { axes: [0, 1], steps: steps.slice(0, count), ...request });
  return { steps, status, scene, points: steps.map(({ y }) => [-y[0], -y[1]]) };
}

const worst = (values: number[]) => Math.max(...values.map(Math.abs));
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));
const middles = (corners) => corners.map((p, k) => p.map((value, i) => (value + corners.at(k - 1)[i]) / 2));

describe.each([DISC, TRIANGLE])("the $name", ({ text, depth, centre }) => {
  it("has its corners on the boundary, and its sides close to it", async () => {
    const { kind, set } = await (await studied(text)).scene();
    expect(kind).toBe("bounded");
    expect(worst(set.outline.map(depth))).toBeLessThan(1e-12);
    expect(worst(middles(set.outline).map(depth))).toBeLessThan(1e-3);
  });

  it("has the central path of its closed form, from the analytic centre to the optimum", async () => {
    const { path } = await (await studied(text)).scene();
    const exact = Array.from({ length: 4000 }, (_, k) => centre(10 ** (7 - k / 200)));
    expect(worst(path.map((point) => distanceToLine(point, exact)))).toBeLessThan(2e-5);
    expect(worst(exact.map((point) => distanceToLine(point, path)))).toBeLessThan(5e-4);
  });

  it("marks the centre for each step's own μ", async () => {
    const { steps, scene } = await studied(text);
    const feasible = [...steps.keys()].filter((k) => steps[k].infeasibility === 0);
    expect(feasible.length).toBeGreaterThan(10);
    for (const k of feasible) expect((await scene(k + 1)).target).toEqual(near(centre(steps[k].mu), 4));
  });

  it("holds every iterate with r = 0, and its unit ellipse", async () => {
    const { steps, points, scene } = await studied(text);
    for (const k of [...steps.keys()].filter((index) => steps[index].infeasibility === 0)) {
      const { ellipse, inflated } = await scene(k + 1);
      expect([inflated, ellipse.centre]).toEqual([undefined, points[k]]);
      expect(depth(points[k])).toBeGreaterThan(0);
      expect(Math.min(...pointsOfEllipse(ellipse, 64).map(depth))).toBeGreaterThan(-1e-14);
    }
  });

  it("measures a predictor as the solver does", async () => {
    const { steps, points, scene } = await studied(text, { trustRadius: 0.8 });
    const from = [...steps.keys()].filter(
      (k) => steps[k].infeasibility === 0 && steps[k + 1]?.kind === "predictor",
    );
    expect(from.length).toBeGreaterThan(2);
    for (const k of from.slice(0, 8)) {
      const { a, b } = (await scene(k + 1)).ellipse;
      const [dx, dy] = points[k + 1].map((value, i) => value - points[k][i]);
      const length =
        Math.hypot(dx * b[1] - dy * b[0], a[0] * dy - a[1] * dx) / Math.abs(a[0] * b[1] - a[1] * b[0]);
      expect(length).toBeCloseTo(steps[k + 1].step * steps[k + 1].centrality, 5);
    }
  });

  it("stays as fine in a window a million times smaller", async () => {
    const window = { centre: centre(1e-14), half: [1e-6, 1e-6] };
    const { outline } = (await (await studied(text)).scene(0, { window })).set;
    expect(distanceToLine(window.centre, [...outline, outline[0]])).toBeLessThan(1e-9);
    expect(outline.length).toBeLessThan(500);
  });
});

describe("the inflated set", () => {
  it("is the disc of radius 1 + r", async () => {
    const { steps, scene } = await studied(DISC.text, { r0: 30 });
    for (const count of [1, 2, 3]) {
      const { shift, outline } = (await scene(count)).inflated;
      expect(shift).toBe(steps[count - 1].infeasibility);
      expect(worst(outline.map((point) => DISC.depth(point) + shift))).toBeLessThan(1e-10);
    }
  });

  it("holds the iterate even when presolve has scaled the rows", async () => {
    const rows = [
      [1e7, 0, 2e7],
      [0, 1e7, 3e7],
      [-1, -1, -9],
    ];
    const { steps, points, scene } = await studied(inequalities([1, 1], rows));
    const shifts = [];
    for (const k of [...steps.keys()].filter((index) => steps[index].infeasibility > 0)) {
      const { shift } = (await scene(k + 1)).inflated;
      shifts.push(shift / steps[k].infeasibility);
      for (const [p, q, least] of rows)
        expect(p * points[k][0] + q * points[k][1] + shift).toBeGreaterThan(least);
    }
    expect(Math.max(...shifts)).toBeGreaterThan(1);
  });

  it("holds another method's infeasible point, which has no ellipse", async () => {
    const step = { method: "primal-dual", kind: "whole", infeasibility: 0, y: Float64Array.of(-6, -2) };
    const { inflated, ellipse, target } = await (await studied(DISC.text)).scene(0, { steps: [step] });
    expect([inflated.shift, ellipse, target]).toEqual([expect.closeTo(4, 12), undefined, undefined]);
  });
});

describe("the kind of set", () => {
  it.each([
    [
      "a quadrant",
      "unbounded",
      [
        [1, 0, 1],
        [0, 1, 1],
      ],
    ],
    ["a half-plane", "unbounded", [[1, 1, 1]]],
    [
      "a strip",
      "unbounded",
      [
        [1, 1, 1],
        [-1, -1, -2],
      ],
    ],
    [
      "a segment",
      "flat",
      [
        [1, 1, 1],
        [-1, -1, -1],
        [1, 0, 0],
        [0, 1, 0],
      ],
    ],
    [
      "a line",
      "flat",
      [
        [1, 2, 1],
        [-1, -2, -1],
      ],
    ],
    [
      "a point",
      "flat",
      [
        [1, 0, 1],
        [0, 1, 1],
        [-1, -1, -2],
      ],
    ],
    [
      "a sliver",
      "bounded",
      [
        [1, 1, 1],
        [-1, -1, -1.000001],
        [1, 0, 0],
        [0, 1, 0],
      ],
    ],
    [
      "a small triangle far away",
      "bounded",
      [
        [1, 0, 1e6],
        [0, 1, 1e6],
        [-1, -1, -2000001],
      ],
    ],
    [
      "a near miss",
      "empty",
      [
        [1, 0, 1],
        [0, 1, 1],
        [-1, -1, -1.99999],
      ],
    ],
  ])("of %s is %s", async (_, kind, rows) => {
    const scene = await (await studied(inequalities([1, 1], rows))).scene(0);
    expect(scene.kind).toBe(kind);
    const slacks = (scene.set?.outline ?? []).flatMap(([x, y]) =>
      rows.map(([p, q, least]) => p * x + q * y - least),
    );
    expect(Math.min(...slacks)).toBeGreaterThan(-1e-6);
  });

  it("reaches both ends of a segment", async () => {
    const rows = [
      [1, 1, 1],
      [-1, -1, -1],
      [1, 0, 0],
      [0, 1, 0],
    ];
    const along = (await (await studied(inequalities([1, 2], rows))).scene()).set.outline.map(([x]) => x);
    expect([Math.min(...along), Math.max(...along)]).toEqual(near([0, 1], 2));
  });

  it("of a parabola is unbounded, with a central path only where there is an optimum", async () => {
    const parabola = (c) =>
      matrixInequality(c, [
        [
          [1, 0],
          [0, 0],
        ],
        [
          [0, 1],
          [1, 0],
        ],
        [
          [0, 0],
          [0, 1],
        ],
      ]);
    const [down, up] = [await studied(parabola([-2, 1])), await studied(parabola([0, -1]))];
    const { kind, path } = await down.scene();
    expect([kind, path.at(-1)]).toEqual(["unbounded", near([1, 1], 6)]);
    expect([up.status, (await up.scene()).path]).toEqual(["primal-infeasible", []]);
  });

  it("shows each block of an empty set", async () => {
    const scene = await (
      await studied(
        inequalities(
          [1, 0],
          [
            [1, 0, 1],
            [-1, 0, 0],
          ],
        ),
      )
    ).scene();
    expect([scene.kind, scene.set, scene.blocks.length, scene.path]).toEqual(["empty", undefined, 2, []]);
  });
});

it("puts a random problem's slice, in any two axes, where S is singular", async () => {
  const entry = fc.integer({ min: -4, max: 4 });
  const problems = fc.record({
    entries: fc.array(fc.array(entry, { minLength: 16, maxLength: 16 }), { minLength: 4, maxLength: 4 }),
    axes: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 2, maxLength: 2 }),
    share: fc.double({ min: 0, max: 1, noNaN: true }),
  });
  const indices = [0, 1, 2, 3];
  const check = async ({ entries, axes, share }) => {
    // Terms with no trace keep the set bounded, unless they are dependent.
    const terms = entries.map((e) =>
      indices.map((i) =>
        indices.map((j) => (i === j ? e[5 * i] - e[5 * ((i + 1) % 4)] : e[4 * i + j] + e[4 * j + i])),
      ),
    );
    const matrices = [indices.map((i) => indices.map((j) => Number(i === j))), ...terms];
    const { steps, scene } = await studied(
      matrixInequality(
        terms.map((F) => F[0][0]),
        matrices,
      ),
    );
    const count = Math.max(1, Math.round(share * steps.length));
    const { set, inflated } = await scene(count, { axes });
    for (const corner of (inflated ?? set).outline) {
      const x = [1, ...steps[count - 1].y.map((value, k) => corner[axes.indexOf(k)] ?? -value)];
      const S = Float64Array.from({ length: 16 }, (_, e) =>
        x.reduce((sum, weight, k) => sum + weight * matrices[k][e >> 2][e % 4], 0),
      );
      expect(symmetricEigenvalues(S, 4)[0]).toBeCloseTo(-(inflated?.shift ?? 0), 6);
    }
  };
  await fc.assert(fc.asyncProperty(problems, check), { seed: 1, numRuns: 15 });
});

it.each([
  [2, [80], undefined],
  [1, [2], "two variables"],
  [501, [2], "500 variables"],
  [2, [70, 70], "order 80"],
  [2, [-1001], "1000 rows"],
])("says why %i variables and blocks of %j are not drawn", async (m, sizes, reason) => {
  const text = `${m}\n${sizes.length}\n${sizes.join(" ")}\n${"1 ".repeat(m)}\n${m} 1 1 1 1\n`;
  expect(whyNotDrawn(await calls.check({ mode: "sdpa", text }))).toEqual(
    reason && expect.stringContaining(reason),
  );
});
