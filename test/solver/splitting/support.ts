// Problems for the splitting method whose answer is known.
import { vectorConeOf } from "../../../src/cones/registry.ts";
import { seededRandom } from "../../../src/linalg/random.ts";
import { dot } from "../../../src/linalg/vector.ts";
import { BlockBuilder } from "../../../src/problem/builder.ts";

const startsOf = (...starts) => Int32Array.from(starts);

const VECTOR_SHAPES = [
  { kind: "second-order", order: 9, starts: startsOf(0, 2, 5, 9) },
  { kind: "exponential", order: 6, starts: startsOf(0, 3, 6) },
  { kind: "power", order: 6, starts: startsOf(0, 3, 6), parameters: Float64Array.of(0.3, 0.75) },
  { kind: "zero", order: 2 },
  { kind: "diagonal", order: 6 },
];

/** Over every kind of vector cone. Any v is s − x for complementary s in K and x in K*, which are planted as optimal. */
export function plantedCones({ signed }, m = 12) {
  const builder = new BlockBuilder(VECTOR_SHAPES);
  const y = Float64Array.from({ length: m }, signed);
  const b = new Float64Array(m);
  VECTOR_SHAPES.forEach((shape, k) => {
    const v = Float64Array.from({ length: shape.order }, signed);
    const s = v.slice();
    vectorConeOf(shape).project(shape, s);
    for (let row = 0; row < shape.order; row++) {
      const a = y.map(signed);
      builder.add(k, 0, row, row, s[row] + dot(a, y));
      a.forEach((entry, i) => {
        builder.add(k, i + 1, row, row, entry);
        b[i] += entry * (s[row] - v[row]);
      });
    }
  });
  return { problem: { b, blocks: builder.build(), objectiveSign: 1 }, optimum: dot(b, y) };
}

/** The distance from a random symmetric matrix to the nearest correlation matrix, whose entries are y. */
export function nearestCorrelation(n) {
  const random = seededRandom(n);
  const pairs = (n * (n - 1)) / 2;
  const cone = { kind: "second-order", order: pairs + 1, starts: startsOf(0, pairs + 1) };
  const builder = new BlockBuilder([{ kind: "semidefinite", order: n }, cone]);
  builder.add(1, pairs + 1, 0, 0, -1);
  for (let i = 0, k = 1; i < n; i++) {
    builder.add(0, 0, i, i, 1);
    for (let j = 0; j < i; j++, k++) {
      builder.add(0, k, j, i, -1);
      builder.add(1, k, k, k, -1);
      builder.add(1, 0, k, k, random() - 0.5);
    }
  }
  return { b: new Float64Array(pairs + 1).fill(-1, pairs), blocks: builder.build(), objectiveSign: -1 };
}

/** Joins the words of this many bits that one deletion can make equal. Its theta is highly degenerate. */
export function deletionEdges(bits) {
  const shortened = Array.from({ length: 2 ** bits }, (_, k) => {
    const word = k.toString(2).padStart(bits, "0");
    return [...word].map((_, place) => word.slice(0, place) + word.slice(place + 1));
  });
  return shortened.flatMap((words, j) =>
    shortened
      .slice(0, j)
      .flatMap((others, i) => (others.some((word) => words.includes(word)) ? [[i, j]] : [])),
  );
}
