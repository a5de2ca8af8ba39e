import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ComplexColumn, matPieces } from "../../../src/formats/mat/write.ts";
import { readProblem, solve } from "../../../src/library/index.ts";
import { fixture, near, refusal, SEDUMI_X, SEDUMI_Y, solved } from "./support.ts";

/** A MAT file in which each list is a column. */
function mat(variables) {
  const convert = (value) => {
    if (Array.isArray(value)) return Float64Array.from(value);
    if (typeof value !== "object" || value instanceof ComplexColumn) return value;
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, convert(member)]));
  };
  return Buffer.concat(matPieces(convert(variables)));
}

/** Minimise x₁ + 2x₂ subject to x₁ + x₂ = 3 and x ≥ 0. */
const LINEAR = { At: [1, 1], b: 3, c: [1, 2], K: { l: 2 } };

test.each(["octave-v7", "octave-v6-dense-At", "octave-structure", "scipy-integers", "scipy-big-endian"])(
  "%s.mat gives SeDuMi's x and y, gzipped or not",
  async (name) => {
    const bytes = fixture(`${name}.mat`);
    const { format, outcome, objective, x, y, warnings, problem } = await solved(bytes);
    expect([format, outcome, objective, warnings]).toEqual(["sedumi", "optimal", expect.closeTo(8, 5), []]);
    expect([[...x], [...y]]).toEqual([SEDUMI_X, SEDUMI_Y]);
    expect((await readProblem(gzipSync(bytes))).problem).toEqual(problem);
  },
);

test.each([
  [/Octave's text format/, fixture("octave-text.mat")],
  [/Octave's binary format/, fixture("octave-binary.mat")],
  [/version 4/, fixture("octave-v4.mat")],
  [/version 7\.3/, Buffer.from("MATLAB 7.0 MAT-file, Platform: GLNXA64".padEnd(124).concat("\0\x02IM"))],
  [/HDF5/, Buffer.from("\x89HDF\r\n\x1a\n\0\0", "latin1")],
])("%s is refused, with the command that works", async (name, bytes) => {
  const { message } = await refusal(bytes);
  expect(message).toMatch(name);
  expect(message).toContain("save('problem.mat', '-v7')");
});

test.each([
  [/K\.scomplex has 2, where one of the 1/, mat({ ...LINEAR, K: { l: 1, s: 1, scomplex: 2 } })],
  [/K\.xcomplex has 1, but .* must be real/, mat({ ...LINEAR, K: { l: 2, xcomplex: 1 } })],
  [/has no b\. It holds "At", "c"/, mat({ At: [1, 1], c: [1, 2] })],
  [/At is 2 × 1, but .* make 5 unknowns/, mat({ ...LINEAR, K: { l: 1, s: 2 } })],
  [/K\.e are not solved/, mat({ ...LINEAR, At: [1, 1, 1, 1], K: { l: 1, e: 1 } })],
  [/K\.q has 1\.5/, mat({ ...LINEAR, K: { q: 1.5 } })],
  [/K must be a structure/, mat({ ...LINEAR, K: 2 })],
  [/b is 2 × 1, but .* 1 equation/, mat({ ...LINEAR, b: [3, 4] })],
  [/c\(2,1\) is NaN/, mat({ ...LINEAR, c: [1, Number.NaN] })],
  [/c must be a matrix of numbers/, mat({ ...LINEAR, c: "12" })],
  [/cut short/, fixture("octave-v7.mat").subarray(0, 500)],
  [/checksum/, fixture("octave-v7.mat").map((byte, k, all) => (k === all.length - 1 ? ~byte : byte))],
  [/as bytes/, new TextDecoder().decode(fixture("octave-v7.mat"))],
])("a file is refused with %s", async (message, contents) => {
  expect((await refusal(contents)).message).toMatch(message);
});

test("what SeDuMi assumes is assumed, and a guess is told", async () => {
  const { K: _, ...withoutK } = LINEAR;
  expect(await solved(mat(withoutK))).toMatchObject({
    objective: expect.closeTo(3, 5),
    warnings: [expect.stringMatching(/no K/)],
  });
  const zeros = await solved(mat({ ...LINEAR, c: 0, K: { f: 0, l: 2, q: 0, r: [], s: [0] } }));
  expect([zeros.objective, zeros.x[0] + zeros.x[1]]).toEqual(near([0, 3]));
});

test("an infeasible problem gets SeDuMi's ray, with b'y = 1", async () => {
  const { outcome, objective, y } = await solved(mat({ ...LINEAR, b: -4 }));
  expect([outcome, objective, [...y]]).toEqual(["infeasible", null, near([-0.25])]);
});

test("an answer needs the whole result of the file's own problem", async () => {
  const { problem, answer } = await readProblem(fixture("octave-v7.mat"));
  const [withoutX, other] = [await solve(problem, { wantX: false }), await readProblem(mat(LINEAR))];
  expect(() => answer(withoutX)).toThrow(/wantX/);
  await expect(solve(other.problem).then(answer)).rejects.toThrow(/must have length/);
});

test("a sparse logical matrix is read as Octave saves it", async () => {
  const { objective } = await solved(fixture("octave-sparse-logical.mat"));
  expect(objective).toBeCloseTo(2.7 - Math.sqrt(0.24), 6);
});

const complex = (re, im) => new ComplexColumn(Float64Array.from(re), Float64Array.from(im));

test("a Hermitian block gives the least eigenvalue of C, and the projector on its eigenvector", async () => {
  // C = [2 i; −i 2] has the eigenvalue 1, for (1, i)/√2.
  const data = { At: [1, 0, 0, 1], b: 1, c: complex([2, 0, 0, 2], [0, -1, 1, 0]), K: { s: 2, scomplex: 1 } };
  const { objective, x, imaginary } = await solved(mat(data));
  expect([objective, [...x], [...imaginary.x]]).toEqual([
    expect.closeTo(1, 5),
    near([0.5, 0, 0, 0.5]),
    near([0, 0.5, -0.5, 0]),
  ]);
});

test("a complex equation holds in both parts, and At is conjugated", async () => {
  // Minimise t subject to |z| ≤ t and −iz = 3 + 4i.
  const data = {
    At: complex([0, 0], [0, 1]),
    b: complex([3], [4]),
    c: [1, 0],
    K: { q: 2, xcomplex: 2, ycomplex: 1 },
  };
  const { x, y, imaginary } = await solved(mat(data));
  expect([x, imaginary.x, y, imaginary.y].map((each) => [...each])).toEqual(
    [[5, -4], [0, 3], [0.6], [0.8]].map(near),
  );
});

test("complex data on real unknowns draw a warning", async () => {
  expect((await readProblem(fixture("octave-complex.mat"))).warnings).toContainEqual(
    expect.stringMatching(/every unknown is real/),
  );
});
