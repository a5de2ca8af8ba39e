/** Each example is written as SDPA states it: minimise c'x subject to Σ x_k F_k − F₀ ⪰ 0. */

import { writeSdpa } from "../../formats/sdpa/write.ts";
import { BlockBuilder } from "../../problem/builder.ts";
import { shapeOfSize } from "../../problem/shapes.ts";

/** Adds to entry (i, j) of a block of Σ x_k F_k − F₀: `value · x_k`, or a constant for k = 0. Blocks count from 0. */
type Add = (block: number, k: number, i: number, j: number, value: number) => void;

function sdpa(
  comment: readonly string[],
  sizes: readonly number[],
  c: readonly number[],
  fill: (add: Add) => void,
): string {
  const builder = new BlockBuilder(sizes.map(shapeOfSize));
  // The constant term is −F₀, which is the guide's C.
  fill((block, k, i, j, value) => builder.add(block, k, i, j, value));
  return writeSdpa(
    { b: Float64Array.from(c), blocks: builder.build(), objectiveSign: -1 },
    comment.join("\n"),
  );
}

function upperTriangle(order: number, gap = 0): [number, number][] {
  const indices = [...Array(order).keys()];
  return indices.flatMap((i) => indices.slice(i + gap).map((j): [number, number] => [i, j]));
}

export function lyapunov(): string {
  const A = [
    [0, 1],
    [-2, -3],
  ];
  const comment = [
    "Is dz/dt = Az stable, for A = [0 1; -2 -3]?",
    "Minimise tr P, where P = [x1 x2; x2 x3], so that",
    "  block 1:  P                is positive semidefinite",
    "  block 2:  -(A'P + PA) - I  is positive semidefinite",
    "",
    "First come the number of variables, the number of blocks,",
    "their sizes and the objective c. Then each line is an entry:",
    "  matrix  block  row  column  value",
    "Point at an entry to have it read out.",
  ];
  const entries = upperTriangle(2);
  const trace = entries.map(([i, j]) => Number(i === j));
  return sdpa(comment, [2, 2], trace, (add) => {
    for (const i of [0, 1]) add(1, 0, i, i, -1);
    entries.forEach(([p, q], k) => {
      const unit = (i: number, j: number): number => Number((i === p && j === q) || (i === q && j === p));
      const product = (i: number, j: number): number => unit(i, 0) * A[0][j] + unit(i, 1) * A[1][j];
      add(0, k + 1, p, q, 1);
      for (const [i, j] of entries) add(1, k + 1, i, j, -product(i, j) - product(j, i));
    });
  });
}

export function nearestCorrelation(): string {
  const comment = [
    "The correlation matrix R nearest to G = [1 1 0; 1 1 1; 0 1 1].",
    "x1, x2, x3 are R12, R13, R23, and x4 is the distance.",
    "  block 1:  R is positive semidefinite",
    "  block 2:  x4 is at least the Frobenius norm of R - G",
  ];
  return sdpa(comment, [3, 4], [0, 0, 0, 1], (add) => {
    for (let i = 0; i < 3; i++) add(0, 0, i, i, 1);
    // [t d'; d tI/2] ⪰ 0 says that t² ≥ 2‖d‖², and each difference d stands twice in R − G.
    for (let i = 0; i < 4; i++) add(1, 4, i, i, i === 0 ? 1 : 0.5);
    upperTriangle(3, 1).forEach(([i, j], k) => {
      add(0, k + 1, i, j, 1);
      add(1, k + 1, 0, k + 1, 1);
      add(1, 0, 0, k + 1, j - i === 1 ? -1 : 0);
    });
  });
}

export function sumOfSquares(): string {
  const comment = [
    "The global minimum of p(t) = 3t^4 - 4t^3 - 12t^2.",
    "xk stands for t^k, and the block is the matrix of moments",
    "  [1 x1 x2; x1 x2 x3; x2 x3 x4].",
    "X is the Gram matrix that writes p - min p as a sum of squares.",
  ];
  return sdpa(comment, [3], [0, -12, -4, 3], (add) => {
    for (const [i, j] of upperTriangle(3)) add(0, i + j, i, j, 1);
  });
}

export function truss(): string {
  const nodes = [0, 1, 2].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y })));
  const WALL_NODES = 3;
  const bars = upperTriangle(nodes.length, 1).filter(
    ([u, v]) => v >= WALL_NODES && Math.hypot(nodes[u].x - nodes[v].x, nodes[u].y - nodes[v].y) < 1.5,
  );
  /** The row of a free node's displacement along an axis; row 0 is the compliance. */
  const rowOf = (node: number, axis: number): number => 1 + 2 * (node - WALL_NODES) + axis;
  const comment = [
    "The lightest truss on a 3 x 3 grid, with its left side on a wall,",
    "that bears a unit load at the middle of its right side.",
    `xk is the volume of bar k, of ${bars.length}, and K(x) the stiffness matrix.`,
    "  block 1:  [1 f'; f K(x)], so that the compliance is at most 1",
    "  block 2:  no volume is negative",
  ];
  return sdpa(comment, [rowOf(nodes.length, 0), -bars.length], Array(bars.length).fill(1), (add) => {
    add(0, 0, 0, 0, 1);
    add(0, 0, 0, rowOf(7, 1), -1);
    bars.forEach(([u, v], k) => {
      const along = [nodes[v].x - nodes[u].x, nodes[v].y - nodes[u].y];
      const squaredLength = along[0] ** 2 + along[1] ** 2;
      const strain = [u, v]
        .filter((node) => node >= WALL_NODES)
        .flatMap((node) =>
          along.map((part, axis) => [rowOf(node, axis), (node === v ? part : -part) / squaredLength]),
        );
      for (const [p, q] of upperTriangle(strain.length)) {
        add(0, k + 1, strain[p][0], strain[q][0], strain[p][1] * strain[q][1]);
      }
      add(1, k + 1, k, k, 1);
    });
  });
}

export function infeasible(): string {
  const comment = [
    "No point of the unit disc has x1 + x2 >= 2.",
    "  block 1:  [1 + x1, x2; x2, 1 - x1], which is the disc",
    "  block 2:  x1 + x2 - 2 >= 0",
    "Change the 2 at the end of the line 0 2 1 1 2 to 1, and there is one.",
  ];
  return sdpa(comment, [2, -1], [1, 0], (add) => {
    for (const i of [0, 1]) {
      add(0, 0, i, i, 1);
      add(0, 1, i, i, i === 0 ? 1 : -1);
      add(1, i + 1, 0, 0, 1);
    }
    add(0, 2, 0, 1, 1);
    add(1, 0, 0, 0, -2);
  });
}

export function fastestAveraging(): string {
  const order = 12;
  const comment = [
    `The fastest way to average numbers along a path of ${order} vertices.`,
    `xk is the weight of edge k, L(x) the Laplacian, and x${order} the rate.`,
    `With W = I - L(x) - J/${order}, where J is all ones, minimise the rate so that`,
    "  block 1:  rate * I - W is positive semidefinite",
    "  block 2:  rate * I + W is positive semidefinite",
  ];
  const c = Array.from({ length: order }, (_, k) => Number(k === order - 1));
  return sdpa(comment, [order, order], c, (add) => {
    [-1, 1].forEach((sign, block) => {
      for (const [i, j] of upperTriangle(order)) add(block, 0, i, j, sign * (Number(i === j) - 1 / order));
      for (let i = 0; i < order; i++) add(block, order, i, i, 1);
      for (let k = 1; k < order; k++) {
        for (const [i, j] of upperTriangle(2)) add(block, k, k - 1 + i, k - 1 + j, i === j ? -sign : sign);
      }
    });
  });
}
