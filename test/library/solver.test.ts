import { describe, expect, test } from "vitest";
import { InputError, Solver, writeSdpa } from "../../src/library/index.ts";

const SPARSE = ["setSparse", "setDenseFromSparse"];

/** The ways to enter a matrix that work for any. */
function generalKinds(rows) {
  const places = rows.flatMap((column, j) =>
    column.flatMap((value, i) => (value === 0 ? [] : [[value, i, j]])),
  );
  const [values, i, j] = [0, 1, 2].map((part) => places.map((place) => place[part]));
  const starts = [0, 1, 2, 3].map((column) => j.filter((index) => index < column).length);
  const upper = [2, 0, 1].flatMap((p, k, order) => order.slice(k).map((q) => rows[p][q]));
  return {
    setDense: [rows],
    ...Object.fromEntries(SPARSE.map((name) => [name, [values, i, starts]])),
    setEntries: [values, i, j],
    setThreeByThree: [[2, 0, 1], upper],
  };
}

// biome-ignore format: a matrix and its special kinds on each line
const MATRICES = [
  [[[-1, -1, -1], [-1, -1, -1], [-1, -1, -1]], { setConstant: [-1], setRankOne: [-0.25, [2, 2, 2]] }],
  [[[1, 0, 0], [0, 2, 0], [0, 0, 3]], { setDiagonal: [[1, 2, 3]], setSparseDiagonal: [[3, 1, 2], [2, 0, 1]] }],
  [[[0, 0, 0], [0, 4, 0], [0, 0, 0]], { setSingleton: [1, 4], setRankOne: [1, [0, 2, 0]], setSparseDiagonal: [[4], [1]] }],
  [[[1, 0, -2], [0, 0, 0], [-2, 0, 4]], { setTwoByTwo: [[2, 0], [4, -2, 1]], setRankOne: [1, [1, 0, -2]] }],
  [[[0, 0, 0], [0, 0, 0], [0, 0, 0]], { setZero: [], setConstant: [0] }],
];

/** X = I is feasible. Each matrix is entered by `kind` if that can express it. */
function build(kind = "setDense") {
  const solver = new Solver(4, [3]).setObjective([6, 4, 5, 0]);
  MATRICES.forEach(([rows, special], constraint) => {
    const given = { ...generalKinds(rows), ...special }[kind];
    solver.setDense(0, constraint, given ? new Float64Array(9).fill(7) : rows.flat());
    if (given) solver[kind](0, constraint, ...given);
  });
  return solver;
}

describe("matrix kinds", () => {
  const kinds = new Set(
    MATRICES.flatMap(([rows, special]) => Object.keys({ ...generalKinds(rows), ...special })),
  );

  test.each([...kinds])("%s gives the same problem and the same answer", async (kind) => {
    expect(writeSdpa(build(kind).setup())).toBe(writeSdpa(build().setup()));
    const [result, reference] = [await build(kind).solve(), await build().solve()];
    expect(result.stopReason).toBe(1);
    expect(result.objective).toBeCloseTo(reference.objective, 5);
  });

  test("constant and rank-one matrices of order 5,000 stay vectors", () => {
    const vector = Float64Array.from({ length: 5000 }, (_, k) => k);
    const [block] = new Solver(1, [5000]).setRankOne(0, 1, 2, vector).setConstant(0, 0, 3).setup().blocks;
    expect(block.value).toHaveLength(0);
    expect(block.rankOne.map(({ matrix, scale }) => [matrix, scale])).toEqual([
      [0, 3],
      [1, 2],
    ]);
  });

  test.each([
    ["setDense", [[1, 2, 3, 4]], /not symmetric: \(0, 1\) is 2, but \(1, 0\) is 3/],
    ["setDense", [[1, 2, 3]], /length 3, but it must have length 4/],
    ["setDense", [[[1, 2], [2]]], /row 1 has length 1/],
    ["setDense", [[1, 0, 0, "1"]], /"1" at index 3/],
    ["setSparse", [[5], [0], [0, 0, 1]], /not symmetric: \(0, 1\) is 5, but \(1, 0\) is 0/],
    ["setSparse", [[5], [1], [0, 1, 1]], /not symmetric: \(0, 1\) is 0, but \(1, 0\) is 5/],
    ["setSparse", [[5], [0], [0, 2, 1]], /columnStarts must rise/],
    ["setSparse", [[5], [2], [0, 1, 1]], /rows must be from 0 to 1/],
    ["setDiagonal", [[1, Number.NaN]], /NaN at index 1/],
    ["setSingleton", [0.5, 1], /indices must be from 0 to 1/],
    [
      "setTwoByTwo",
      [
        [1, 1],
        [1, 2, 3],
      ],
      /must differ/,
    ],
    ["setConstant", [Infinity], /finite/],
    ["setRankOne", [1, [1e200, 1]], /overflows/],
  ])("%s(%j) names the block and the constraint", (method, given, message) => {
    const attempt = () => new Solver(3, [1, 2])[method](1, 3, ...given);
    for (const expected of [InputError, /^Block 1, constraint 3: /, message])
      expect(attempt).toThrow(expected);
  });

  test("shapes are checked", () => {
    expect(() => new Solver(1, [-2]).setConstant(0, 1, 1)).toThrow(/the block is diagonal/);
    expect(() => new Solver(1, [2]).setZero(1, 1)).toThrow(/no block 1/);
    expect(() => new Solver(1, [2]).setZero(0, 2)).toThrow(/no constraint 2/);
    expect(() => new Solver(1, [1e6])).toThrow(/over the limit/);
  });
});

describe("solving", () => {
  test("it solves again from another start, which the monitor sees", async () => {
    const solver = build();
    const first = await solver.solve();
    const duals = [];
    solver
      .setY0([-10, 0, 0, 0])
      .setOptions({ r0: 0 })
      .setMonitor(({ dual }) => duals.push(dual));
    const second = await solver.solve();
    expect(duals[0]).toBeCloseTo(-60, 9);
    expect(second.objective).toBeCloseTo(first.objective, 5);
    expect(second.infeasibilityHistory).toEqual(duals.map(() => 0));
    expect(second.gapHistory).toHaveLength(duals.length);
  });

  test("a first S that is not positive definite is the guide's error −100", async () => {
    const solver = build().setY0([0, 0, 0, 0]).setOptions({ r0: 1 });
    await expect(solver.solve()).rejects.toMatchObject({ code: -100 });
  });

  test("scaling leaves the answer in the units of the data", async () => {
    const [scaled, plain] = [
      await build().setScaling(0, 10).setScaling(2, 0.01).solve(),
      await build().solve(),
    ];
    expect(scaled.objective).toBeCloseTo(plain.objective, 5);
    for (const i of [0, 1, 2]) expect(scaled.y[i]).toBeCloseTo(plain.y[i], 2);
  });

  /** Maximise y subject to c_k − a_k·y ≥ 0, in one block for each k. */
  function inequalities(c, a) {
    const solver = new Solver(
      1,
      c.map(() => -1),
    ).setObjective([1]);
    for (const k of c.keys()) solver.setSingleton(k, 0, 0, c[k]).setSingleton(k, 1, 0, a[k]);
    return solver;
  }

  test("X is left out block by block", async () => {
    const { X } = await inequalities([2, 3], [1, 1]).setWantX(1, false).solve();
    expect(X.map((block) => [...block])).toEqual([[expect.closeTo(1, 5)], []]);
  });

  test.each([
    [3, () => inequalities([0], [-1])],
    [4, () => inequalities([-1, -1], [1, -1])],
    [-5, () => build().setOptions({ maxIterations: 1 })],
    [5, () => build().setOptions({ dualBound: -1000 })],
    [-6, () => build().setOptions({ timeLimit: 0 })],
  ])("stop reason %i", async (code, make) => {
    expect((await make().solve()).stopReason).toBe(code);
  });

  test("set-up fixes the data, and disposal stops a solve", async () => {
    const solver = build().setMonitor(() => solver.dispose());
    solver.setup();
    expect(() => solver.setZero(0, 0)).toThrow(/fixed/);
    expect((await solver.solve()).stopReason).toBe(-7);
    await expect(solver.solve()).rejects.toThrow(/disposed/);
  });
});
