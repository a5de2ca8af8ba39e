import { expect, test } from "vitest";
import { dsdp } from "../../src/library/index.ts";

// Maximise y₁ + y₂ subject to [2 1; 1 2] − y₁·I ⪰ 0, y₂ ≤ 3 and y₂ ≥ 0. The optimum is y = (1, 3).
// biome-ignore format: matrices read best whole
const [A, C] = [
  [[[[1, 0], [0, 1]], null], [[], [1, -1]]],
  [[[2, 1], [1, 2]], [3, 0]],
];
const b = [1, 1];
const near = (value) => (Array.isArray(value) ? value.map(near) : expect.closeTo(value, 4));

test("it gives y, X and every field of STAT", async () => {
  const { stat, y, X } = await dsdp(A, C, b);
  expect(y).toEqual(near([1, 3]));
  expect(X).toEqual(
    near([
      [
        [0.5, -0.5],
        [-0.5, 0.5],
      ],
      [1, 0],
    ]),
  );
  expect(stat).toMatchObject({
    obj: near(4),
    primal: near(4),
    dual: near(4),
    dual_infeasibility: near(0),
    termcode: 0,
  });
  expect([stat.gaphist.length, stat.infhist.length]).toEqual([stat.iterates + 1, stat.iterates + 1]);
  expect(stat.gaphist.at(-1)).toEqual(near(0));
});

test("sparse blocks give the same answer as dense ones", async () => {
  const sparse = [
    { size: 2, rows: [0, 1, 0, 1, 1], columns: [0, 0, 1, 1, 1], values: [2, 1, 1, 0.5, 1.5] },
    { size: 2, indices: [0], values: [3] },
  ];
  expect((await dsdp(A, sparse, b)).y).toEqual((await dsdp(A, C, b)).y);
});

test("it takes every option of the guide, and y0", async () => {
  const options = {
    gaptol: 1e-3,
    inftol: 1e-8,
    steptol: 1e-2,
    maxit: 100,
    matrixfreesize: 3000,
    printyes: 0,
  };
  const more = { dual_bound: 1e8, maxtrustradius: 3, r0: 0, wantX: false };
  const { stat, X } = await dsdp(A, C, b, { ...options, ...more }, [0, 1]);
  expect([stat.termcode, stat.infhist[0], X]).toEqual([0, 0, [[], []]]);
  expect((await dsdp(A, C, b, { maxit: 1 })).stat).toMatchObject({ termcode: 3, iterates: 1 });
});

test("infeasibility is in the guide's words", async () => {
  expect((await dsdp([[[-1]]], [[0]], [1])).stat).toMatchObject({
    termcode: 1,
    primal: "infeasible",
    dual: "unbounded",
  });
  expect((await dsdp([[[1, -1]]], [[-1, -1]], [1])).stat).toMatchObject({
    termcode: 2,
    primal: "unbounded",
    dual: "infeasible",
  });
});

test.each([
  [[A, [C[0]], b], /one element for each block/],
  [[A, C, [1]], /A\[0\] must be an array of 1 matrices/],
  [[A, [C[0], C[0]], b], /Block 1, constraint 2: this is a vector of length 2, but constraint 0 is a matrix/],
  [[A, [5, C[1]], b], /Block 0, constraint 0: expected an array/],
  [[A, C, b, { gapTol: 1 }], /no option "gapTol"/],
  [[A, C, b, { maxit: -1 }], /maxit must be at least 0/],
])("a mistake is named (%#)", async (given, message) => {
  await expect(dsdp(...given)).rejects.toThrow(message);
});
