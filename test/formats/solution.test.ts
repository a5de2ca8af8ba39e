import fc from "fast-check";
import { expect, test } from "vitest";
import { readSdpa } from "../../src/formats/sdpa/read.ts";
import { readSolution, readStart } from "../../src/formats/solution/read.ts";
import { writeSolution } from "../../src/formats/solution/write.ts";
import { decodeText } from "../../src/formats/text.ts";
import { finiteDouble, problems } from "../support/arbitraries.ts";
import { thrownBy } from "../support/cases.ts";

const { problem } = readSdpa("2\n2\n2 -2\n1 1\n");
const solution = {
  y: Float64Array.of(-1.5, 0),
  S: [Float64Array.of(2, 0, 0, 0.1), Float64Array.of(0, 3)],
  X: [Float64Array.of(1, -0.25, -0.25, 2 ** -1000), Float64Array.of(4, 0)],
};

/** Users keep solution files, so this text must be read, and should be written, by every later release. */
const FROZEN = `1.5e+00 0
1 1 1 1 2e+00
1 1 2 2 1.0000000000000001e-01
1 2 2 2 3e+00
2 1 1 1 1e+00
2 1 1 2 -2.5e-01
2 1 2 2 9.3326361850321888e-302
2 2 1 1 4e+00
`;

test("the layout is frozen", () => {
  expect(decodeText(writeSolution(problem, solution))).toBe(FROZEN);
  expect(readSolution(FROZEN, problem)).toEqual(solution);
});

function symmetric({ kind, order }, next) {
  if (kind === "diagonal") return Float64Array.from({ length: order }, next);
  const values = new Float64Array(order ** 2);
  for (let i = 0; i < order; i++) {
    for (let j = i; j < order; j++) values[i * order + j] = values[j * order + i] = next();
  }
  return values;
}

test("writing and then reading changes nothing", () => {
  fc.assert(
    fc.property(problems, fc.infiniteStream(finiteDouble), (any, stream) => {
      const next = () => stream.next().value;
      const [X, S] = [1, 2].map(() => any.blocks.map((block) => symmetric(block, next)));
      const written = { y: any.b.map(next), X, S };
      const bytes = writeSolution(any, written);
      expect(readSolution(bytes, any)).toEqual(written);
      // With X = S = 0 the file is one line, which as a start is a bare y.
      fc.pre([...X, ...S].some((block) => block.some(Boolean)));
      expect(readStart(bytes, any.b.length)).toEqual(written.y);
    }),
    { seed: 1 },
  );
});

test("a solution of many chunks is whole", () => {
  const large = readSdpa(`20000\n2\n250 -20000\n${"1 ".repeat(20000)}\n`).problem;
  let count = 0;
  const next = () => Math.sin(++count);
  const [X, S] = [1, 2].map(() => large.blocks.map((block) => symmetric(block, next)));
  const written = { y: large.b.map(next), X, S };
  expect(readSolution(writeSolution(large, written), large)).toEqual(written);
});

test.each([
  ["on one line", "1 -2 3\n", 3, [1, -2, 3]],
  ["as a column", "% y\n1\n-2\n3", 3, [1, -2, 3]],
  ["in brackets", "[1, -2, 3]", 3, [1, -2, 3]],
  ["five to a line", "1 1 1 1 1\n2 1 1 1 1\n", 10, [1, 1, 1, 1, 1, 2, 1, 1, 1, 1]],
  ["from csdp, which stores −y", "1.0e+00 -2.0e+00 \n1 1 1 1 5.0e+00 \n", 2, [-1, 2]],
])("a start is read %s", (_, text, m, y) => {
  expect([...readStart(text, m)]).toEqual(y);
});

test.each([
  ["1 2", /2 numbers, but the problem has 3/],
  ["1 2\n3 4\n", /more than 3 numbers/],
  ["1 2\n1 1 1 1 5\n", /2 numbers, but the problem has 3/],
  ["1 nan 3", /"nan" is not a number/],
  ["1,5 2,5 3,5", /decimal comma/],
])("the start %j is refused", (text, message) => {
  expect(() => readStart(text, 3)).toThrow(message);
});

test("the solution of another problem is refused at its line", () => {
  expect(thrownBy(() => readSolution("1 1\n2 1 3 3 1\n", problem))).toMatchObject({ line: 2 });
});
