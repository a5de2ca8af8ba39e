// Structured problems of any size, for the tests and the benchmark.
import { seededRandom } from "../../src/linalg/random.ts";
import { BlockBuilder } from "../../src/problem/builder.ts";

const square = (order) => ({ kind: "semidefinite", order });
const problemOf = (builder, b) => ({ b: Float64Array.from(b), blocks: builder.build(), objectiveSign: -1 });

export function randomEdges(n, count, seed = 1) {
  const random = seededRandom(seed);
  const edges = new Map();
  while (edges.size < count) {
    const [i, j] = [random(), random()].map((t) => Math.floor(n * t));
    if (i < j) edges.set(i * n + j, [i, j]);
  }
  return [...edges.values()];
}

export const cycleEdges = (n) => Array.from({ length: n }, (_, i) => [i, (i + 1) % n]);

/** Every constraint is one diagonal entry, and S is as sparse as the graph. */
export function maxCut(n, edges) {
  const builder = new BlockBuilder([square(n)]);
  for (const [i, j] of edges) {
    builder.add(0, 0, i, j, 0.25);
    builder.add(0, 0, i, i, -0.25);
    builder.add(0, 0, j, j, -0.25);
  }
  for (let i = 0; i < n; i++) builder.add(0, i + 1, i, i, 1);
  return problemOf(builder, new Array(n).fill(1));
}

/** A constraint for each edge, so that M is far larger than S. */
export function theta(n, edges) {
  const builder = new BlockBuilder([square(n)]);
  builder.addRankOne(0, { matrix: 0, scale: -1, vector: new Float64Array(n).fill(1) });
  for (let i = 0; i < n; i++) builder.add(0, 1, i, i, 1);
  for (const [k, [i, j]] of edges.entries()) builder.add(0, k + 2, i, j, 1);
  return problemOf(builder, [1, ...edges.map(() => 0)]);
}

/** Each new vertex joins `links` ends of earlier edges, so that a few become hubs. */
export function hubEdges(n, links, seed) {
  const random = seededRandom(seed);
  const edges = [[0, 1]];
  for (let j = 2; j < n; j++) {
    const ends = edges.flat();
    for (const i of new Set(Array.from({ length: links }, () => ends[Math.floor(ends.length * random())])))
      edges.push([i, j]);
  }
  return edges;
}

/** Theta over n + 1 unit vectors. Where it equals the stability number, the optimum is highly degenerate. */
export function liftedTheta(n, edges) {
  const builder = new BlockBuilder([square(n + 1)]);
  for (let i = 0; i < n; i++) {
    builder.add(0, 0, i, i, -0.5);
    builder.add(0, 0, i, n, -0.25);
  }
  for (let i = 0; i <= n; i++) builder.add(0, i + 1, i, i, 1);
  for (const [k, edge] of edges.entries())
    for (const i of [...edge, n])
      for (const j of [...edge, n]) if (i <= j) builder.add(0, n + 2 + k, i, j, 1);
  return problemOf(builder, new Array(n + 1 + edges.length).fill(1));
}

/** Minimises tr P subject to −A'P − PA ⪰ I, for a random stable A: matrices of low rank and full support. */
export function lyapunov(n) {
  const random = seededRandom(n);
  const A = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => (2 * random() - 1) / Math.sqrt(n) - Number(i === j)),
  );
  const builder = new BlockBuilder([square(n), square(n)]);
  const b = [];
  for (let i = 0; i < n; i++) {
    builder.add(0, 0, i, i, -1);
    for (let j = i; j < n; j++) {
      const k = b.push(i === j ? -1 : 0);
      builder.add(1, k, i, j, -1);
      for (const [p, q] of i === j
        ? [[i, i]]
        : [
            [i, j],
            [j, i],
          ]) {
        for (let t = 0; t < n; t++) builder.add(0, k, p, t, (p === t ? 2 : 1) * A[q][t]);
      }
    }
  }
  return problemOf(builder, b);
}

/** Blocks in a row, each sharing constraints with its neighbours only, so that M is sparse. */
export function chain(blocks, order) {
  const random = seededRandom(blocks);
  const builder = new BlockBuilder(Array.from({ length: blocks }, () => square(order)));
  const b = [];
  for (let block = 0; block < blocks; block++) {
    for (let i = 0; i < order; i++) {
      builder.add(block, b.push(1), i, i, 1);
      for (let j = 0; j < i; j++) builder.add(block, 0, i, j, 2 * random() - 1);
    }
    if (block === 0) continue;
    builder.add(block, b.push(0), 0, 1, 1);
    builder.add(block - 1, b.length, order - 2, order - 1, -1);
  }
  return problemOf(builder, b);
}
