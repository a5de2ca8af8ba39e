import { describe, expect, test } from "vitest";
import { Ldl, LdlShape } from "../../src/linalg/ldl.ts";
import { minimumDegreeOrdering } from "../../src/linalg/ordering.ts";
import { seededRandom } from "../../src/linalg/random.ts";
import { withEngine } from "./reference.ts";

const EXACT = { absolute: 0, relative: 0, smallestPivot: 0, replacement: 0 };

const range = (n) => Array.from({ length: n }, (_, i) => i);
const clique = (members) => members.flatMap((i, k) => members.slice(0, k).map((j) => [j, i]));
const randomEdges = (n, count, random) =>
  range(count).map(() => [Math.floor(n * random()), Math.floor(n * random())]);
const grid = (side) =>
  range(side * side).flatMap((v) => [
    [v, v % side > 0 ? v - 1 : v],
    [v, v >= side ? v - side : v],
  ]);

/** Each gives an order and edges, with loops and repeats. */
const GRAPHS = {
  empty: () => [0, []],
  single: () => [1, []],
  diagonal: () => [40, []],
  path: () => [300, range(299).map((i) => [i, i + 1])],
  forest: (random) => [400, randomEdges(400, 180, random)],
  random: (random) => [700, randomEdges(700, 2500, random)],
  grid: () => [1600, grid(40)],
  dense: () => [301, clique(range(301))],
  "dense rows": (random) => [
    900,
    [...grid(30), ...range(3000).map((k) => [k % 5, Math.floor(900 * random())])],
  ],
  "dense block": (random) => [
    900,
    [...clique(range(330).map((i) => 2 * i)), ...randomEdges(900, 900, random)],
  ],
  "chain of cliques": () => [520, range(12).flatMap((k) => clique(range(80).map((i) => 40 * k + i)))],
  "tall block": (random) => [
    660,
    range(600).flatMap((i) => range(60).flatMap((j) => (random() < 0.8 ? [[60 + i, j]] : []))),
  ],
};

function patternOf(order, edges) {
  const above = range(order).map(() => new Set());
  for (const [i, j] of edges) if (i !== j) above[Math.max(i, j)].add(Math.min(i, j));
  const start = new Uint32Array(order + 1);
  for (let j = 0; j < order; j++) start[j + 1] = start[j] + above[j].size + 1;
  return { order, start, rows: Uint32Array.from(above.flatMap((rows, j) => [...rows, j])) };
}

/** A diagonally dominant matrix of small integers with random signs, so that K·x is exact. */
function planted(engine, pattern, random, precise) {
  const { order, start, rows } = pattern;
  const step = precise ? 2 : 1;
  const signs = Int8Array.from(range(order), () => (random() < 0.5 ? -1 : 1));
  const shape = new LdlShape(engine, pattern);
  const before = engine.arena.mark();
  const ldl = new Ldl(engine, shape, signs, precise);
  expect(engine.arena.mark() - before).toBeLessThanOrEqual(shape.bytes(precise));
  const x = range(order).map(() => Math.floor(19 * random()) - 9);
  const b = engine.arena.doubles(step * order);
  const sums = new Float64Array(order).fill(1);
  for (let j = 0; j < order; j++) {
    for (let e = start[j]; e < start[j + 1] - 1; e++) {
      const value = Math.floor(7 * random()) - 3;
      ldl.values[step * e] = value;
      for (const [p, q] of [
        [rows[e], j],
        [j, rows[e]],
      ]) {
        sums[p] += Math.abs(value);
        b[step * p] += value * x[q];
      }
    }
  }
  for (let j = 0; j < order; j++) {
    ldl.values[step * (start[j + 1] - 1)] = signs[j] * sums[j];
    b[step * j] += signs[j] * sums[j] * x[j];
  }
  return { ldl, x, b };
}

/** The entries in each column of L, by eliminating one row at a time. */
function columnCounts(n, edges, position) {
  const below = range(n).map(() => new Set());
  for (const [i, j] of edges.map((edge) => edge.map((v) => position[v])))
    if (i !== j) below[Math.min(i, j)].add(Math.max(i, j));
  for (const rows of below) {
    const parent = Math.min(...rows);
    for (const i of rows) if (i !== parent) below[parent].add(i);
  }
  return below.map((rows) => rows.size + 1);
}

function orderingOf(engine, n, edges) {
  const pattern = { rows: edges.map(([i]) => i), columns: edges.map(([, j]) => j) };
  return minimumDegreeOrdering(engine, n, pattern, { share: 0, slack: 0 });
}

describe.each(Object.keys(GRAPHS))("a matrix whose graph is: %s", (name) => {
  const [n, edges] = GRAPHS[name](seededRandom(7));

  test("gets a permutation, and supernodes with just the rows of L", () =>
    withEngine(1, (engine) => {
      const { position, firsts, heights } = orderingOf(engine, n, edges);
      expect([...position].sort((i, j) => i - j)).toEqual(range(n));
      const counts = [...heights].flatMap((height, k) =>
        range(firsts[k + 1] - firsts[k]).map((j) => height - j),
      );
      // The last supernode is taken as dense.
      const sparse = firsts.at(-2) ?? 0;
      expect(counts.slice(0, sparse)).toEqual(columnCounts(n, edges, position).slice(0, sparse));
    }));

  test.each([
    [false, 1e-12],
    [true, 1e-27],
  ])("is solved and multiplied (precise: %s)", (precise, tolerance) =>
    withEngine(2, (engine) => {
      const { ldl, x, b } = planted(engine, patternOf(n, edges), seededRandom(n), precise);
      const values = ldl.values.slice();
      const solution = engine.arena.doublesFrom(b);
      expect(ldl.factor({ ...EXACT, absolute: 5 })).toBe(true);
      expect(ldl.factor(EXACT)).toBe(true);
      expect(ldl.replacedPivots).toBe(0);
      expect(values.every((value, e) => value === ldl.values[e])).toBe(true);
      ldl.solve(solution);
      const errors = x.map((xi, i) =>
        precise ? solution[2 * i] - xi + solution[2 * i + 1] : solution[i] - xi,
      );
      expect(Math.max(0, ...errors.map(Math.abs))).toBeLessThan(tolerance);
      ldl.subtractProduct(b, solution);
      expect(Math.max(0, ...b.map(Math.abs))).toBeLessThan(1000 * tolerance);
    }),
  );
});

test("the ordering leaves a tree without fill, and a grid with far less than a band's", () =>
  withEngine(1, (engine) => {
    const random = seededRandom(3);
    const entries = (n, edges) =>
      columnCounts(n, edges, orderingOf(engine, n, edges).position).reduce((sum, count) => sum + count);
    const tree = range(1999).map((i) => [i + 1, Math.floor((i + 1) * random())]);
    expect(entries(2000, tree)).toBeLessThan(2 * 2000 + 5);
    expect(entries(3600, grid(60))).toBeLessThan(0.3 * 60 ** 3);
  }));

test("the answer does not depend on the number of threads", async () => {
  const pattern = patternOf(...GRAPHS.random(seededRandom(1)));
  const answers = [];
  for (const threads of [1, 3]) {
    await withEngine(threads, (engine) => {
      const { ldl, b } = planted(engine, pattern, seededRandom(2), false);
      ldl.factor(EXACT);
      ldl.solve(b);
      answers.push([...b]);
    });
  }
  expect(answers[1]).toEqual(answers[0]);
});

test("regularises each pivot towards its sign, replaces and counts bad ones, and refuses NaN", () =>
  withEngine(1, (engine) => {
    const ldl = new Ldl(engine, new LdlShape(engine, patternOf(4, [])), Int8Array.of(1, -1, 1, -1), false);
    const pivots = (regularisation) => {
      expect(ldl.factor({ ...EXACT, ...regularisation })).toBe(true);
      const x = engine.arena.doublesFrom([1, 1, 1, 1]);
      ldl.solve(x);
      return [...x].map((entry) => 1 / entry);
    };
    ldl.values.set([2, -2, 0, 0]);
    expect(pivots({ absolute: 1, relative: 0.5 })).toEqual([4, -4, 1, -1]);
    ldl.values.set([2, 3, 1e-9, -2]);
    expect(pivots({ smallestPivot: 1e-8, replacement: 0.25 })).toEqual([2, -0.25, 0.25, -2]);
    expect(ldl.replacedPivots).toBe(2);
    expect(ldl.factor(EXACT)).toBe(false);
    ldl.values.set([2, -2, Number.NaN, -2]);
    expect(ldl.factor({ ...EXACT, replacement: 1 })).toBe(false);
  }));

test("delayed rows need no diagonal", () =>
  withEngine(1, (engine) => {
    // A dense block of order 30, and 10 equations y_i + y_{i+10} = 2 that minimum degree would take first.
    const pattern = patternOf(40, [...clique(range(30)), ...range(20).map((i) => [i, 30 + (i % 10)])]);
    const signs = Int8Array.from(range(40), (i) => (i < 30 ? 1 : -1));
    const factored = (firstDelayed) => {
      const ldl = new Ldl(engine, new LdlShape(engine, pattern, firstDelayed), signs, false);
      for (const j of range(40)) {
        ldl.values.fill(j < 30 ? 0 : 1, pattern.start[j], pattern.start[j + 1]);
        ldl.values[pattern.start[j + 1] - 1] = j < 30 ? 1 : 0;
      }
      return ldl.factor(EXACT) && ldl;
    };
    expect(factored(40)).toBe(false);
    const x = engine.arena.doubles(40).fill(2, 30);
    factored(30).solve(x);
    expect([...x]).toEqual(range(40).map((i) => (i < 20 ? 1 : i < 30 ? 0 : -1)));
  }));
