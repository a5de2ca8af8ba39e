import { expect, it } from "vitest";
import { readSdpa } from "../../src/formats/sdpa/read.ts";
import { cycle } from "../../src/graph/generators.ts";
import { relax } from "../../src/graph/relaxations.ts";
import { typeset } from "../../src/worker/typeset.ts";
import { DISC, TRIANGLE } from "../support/shapes.ts";

/** Zeros lose their sign. */
const plain = (grid) => grid.map((row) => row.map((value) => value + 0));

it("gives the matrices as the text states them, and S at a point", () => {
  const { costs, blocks, objective } = typeset(
    readSdpa(DISC.text).problem,
    undefined,
    Float64Array.of(-3, -2.5),
  );
  const [{ terms, constant, slack }] = blocks;
  expect([costs.map(({ value }) => value), objective]).toEqual([[3, 4], 19]);
  expect([...terms.map(({ grid }) => grid), constant, slack.grid].map(plain)).toEqual([
    [
      [1, 0],
      [0, -1],
    ],
    [
      [0, 1],
      [1, 0],
    ],
    [
      [2, 2],
      [2, -4],
    ],
    [
      [1, 0.5],
      [0.5, 1],
    ],
  ]);
  expect(slack.least).toBeCloseTo(0.5, 14);
});

it("gives a diagonal block as columns", () => {
  const [{ terms, slack }] = typeset(
    readSdpa(TRIANGLE.text).problem,
    undefined,
    Float64Array.of(-0.5, -0.375),
  ).blocks;
  expect(plain(terms[1].grid)).toEqual([[0], [1], [-1]]);
  expect(slack).toEqual({ grid: [[0.5], [0.375], [0.125]], least: 0.125 });
});

it("elides a large problem round the entry that is wanted", () => {
  const entries = Array.from({ length: 40 }, (_, k) => `${k + 1} 12 ${k + 1} 50 ${k + 1}`);
  const { problem } = readSdpa([40, 20, "50 ".repeat(20), "1 ".repeat(40), ...entries].join("\n"));
  const { blocks, costs } = typeset(problem, { matrix: 23, block: 11, row: 22, column: 49 });
  expect([blocks.map(({ index }) => index), costs.length]).toEqual([[0, 1, 2, 11, 19], 7]);
  const { rows, terms, termCount } = blocks[3];
  expect([rows, terms.map(({ matrix }) => matrix), termCount]).toEqual([
    [0, 1, 2, 22, 49],
    [1, 2, 23, 40],
    40,
  ]);
  expect([terms[2].grid[3][4], terms[2].grid[4][3]]).toEqual([23, 23]);
});

it("multiplies out a rank-one term", () => {
  const problem = relax(cycle(4).graph, "bisection");
  const { matrix } = problem.blocks[0].rankOne[0];
  const { grid } = typeset(problem).blocks[0].terms.find((term) => term.matrix === matrix);
  expect(grid.flat()).toEqual(Array(16).fill(-problem.objectiveSign));
});

it("tells an eigenvalue that is 0 but for rounding from one that is negative", () => {
  // S(x) = [x 0.1; 0.1 0.01] and [x − 0.3], each singular at an x that doubles cannot reach.
  const leastAt = (text, x) =>
    typeset(readSdpa(text).problem, undefined, Float64Array.of(-x)).blocks[0].slack.least;
  const square = "1\n1\n2\n1\n0 1 1 2 -0.1\n0 1 2 2 -0.01\n1 1 1 1 1\n";
  const row = "1\n1\n-1\n1\n0 1 1 1 0.3\n1 1 1 1 1\n";
  expect([leastAt(square, 1 - 2e-15), leastAt(row, 0.7 - 0.4)]).toEqual([0, 0]);
  expect(Math.max(leastAt(square, 1 - 1e-10), leastAt(row, 0.3 - 1e-12))).toBeLessThan(0);
});
