/** SDPA texts for the browser tests and the page's benchmark, and a check of answers that shares no code with the page. */
import { writeSdpa } from "../../src/formats/sdpa/write.ts";
import { cycle, randomGraph } from "../../src/graph/generators.ts";
import { relax } from "../../src/graph/relaxations.ts";
import { eigensystem } from "../linalg/reference.ts";

/** Minimise x₁ + x₂ subject to x₁x₂ ≥ `product`², x ≥ 0. The optimum is 2·product. */
export const hyperbola = (product = 3) => `2\n1\n2\n1 1\n0 1 1 2 ${product}\n1 1 1 1 1\n2 1 2 2 1\n`;

export const oddCycleCut = (order: number) => writeSdpa(relax(cycle(order).graph, "maxcut"));

/** Theta of a random graph with about `order`²/4 edges. From order 100 it is large enough for threads. */
export const randomTheta = (order: number) => writeSdpa(relax(randomGraph(order, 0.5, 7).graph, "theta"));

/** At least `bytes` of entries: minimise Σ x_k subject to Σ x_k F_k ⪰ 0 and x ≥ 1, whose optimum is m. */
export function bulkyProblem(bytes: number) {
  const order = 100;
  const pairs = Array.from({ length: order }, (_, i) =>
    Array.from({ length: order - i }, (_, j) => [i, i + j]),
  ).flat();
  const m = Math.ceil(bytes / (pairs.length * 80));
  const entry = (k, i, j) => (i === j ? 300 : 0) + Math.sin(k * 7919 + i * 131 + j * j);
  const matrices = Array.from({ length: m }, (_, k) =>
    pairs
      .map(([i, j]) => `${k + 1} 1 ${i + 1} ${j + 1} ${entry(k, i, j)}`.padStart(80).concat("\n"))
      .join(""),
  );
  const bounds = Array.from(
    { length: m },
    (_, k) => `0 2 ${k + 1} ${k + 1} 1\n${k + 1} 2 ${k + 1} ${k + 1} 1\n`,
  );
  return { m, text: `${m}\n2\n${order} ${-m}\n${"1 ".repeat(m)}\n${matrices.join("")}${bounds.join("")}` };
}

const rowsOf = (text: string) =>
  text
    .split("\n")
    .filter((line) => line.trim() && !line.startsWith("*"))
    .map((line) => line.trim().split(/\s+/).map(Number));

const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The objective and the six DIMACS errors of a solution file, for a problem with one block. */
export function measureSolution(problem: string, solution: string) {
  const [, , [order], c, ...entries] = rowsOf(problem);
  const [x, ...stored] = rowsOf(solution);
  const add = (matrix, i, j, value) => {
    matrix[(i - 1) * order + j - 1] += value;
    if (i !== j) matrix[(j - 1) * order + i - 1] += value;
  };
  const [S, X, F0, slack] = [0, 1, 2, 3].map(() => new Float64Array(order * order));
  for (const [which, , i, j, value] of stored) add(which === 1 ? S : X, i, j, value);
  const residual = c.map((value) => -value);
  for (const [k, , i, j, value] of entries) {
    add(slack, i, j, k === 0 ? -value : x[k - 1] * value);
    if (k === 0) add(F0, i, j, value);
    else residual[k - 1] += (i === j ? 1 : 2) * value * X[(i - 1) * order + j - 1];
  }
  const mismatch = slack.map((value, k) => value - S[k]);
  const negativity = (matrix) => Math.max(0, -eigensystem(order, matrix).values[0]);
  const [objective, other] = [dot(c, x), dot(F0, X)];
  const size = 1 + Math.abs(objective) + Math.abs(other);
  const errors = [
    Math.sqrt(dot(residual, residual)) / (1 + largest(c)),
    negativity(X) / (1 + largest(c)),
    Math.sqrt(dot(mismatch, mismatch)) / (1 + largest(F0)),
    negativity(S) / (1 + largest(F0)),
    (objective - other) / size,
    dot(X, S) / size,
  ];
  return { objective, worstError: largest(errors) };
}
