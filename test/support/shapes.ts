/** Feasible sets in two variables, with closed forms for their boundaries and central paths. */

/** Minimise c'x subject to M₀ + Σ x_k M_k ⪰ 0, as SDPA text. */
export function matrixInequality(c: number[], matrices: number[][][]) {
  const entries = matrices.flatMap((M, k) =>
    M.flatMap((row, i) =>
      row.flatMap((value, j) => (j < i || !value ? [] : `${k} 1 ${i + 1} ${j + 1} ${k ? value : -value}`)),
    ),
  );
  return `${[c.length, 1, matrices[0].length, c.join(" "), ...entries].join("\n")}\n`;
}

/** Minimise c'x subject to p·x₁ + q·x₂ ≥ least, for each row [p, q, least]. */
export function inequalities(c: number[], rows: number[][]) {
  const entries = rows.flatMap(([p, q, least], i) =>
    [least, p, q].map((value, k) => `${k} 1 ${i + 1} ${i + 1} ${value}`),
  );
  return `${[2, 1, -rows.length, c.join(" "), ...entries].join("\n")}\n`;
}

/** `depth` is the distance inside the boundary, and `centre` the point of the central path for μ. */
export const DISC = {
  name: "unit disc about (3, 2)",
  text: matrixInequality(
    [3, 4],
    [
      [
        [-2, -2],
        [-2, 4],
      ],
      [
        [1, 0],
        [0, -1],
      ],
      [
        [0, 1],
        [1, 0],
      ],
    ],
  ),
  optimum: 12,
  depth: ([x, y]) => 1 - Math.hypot(x - 3, y - 2),
  centre(mu: number) {
    // At a distance t against c, the barrier is ln(1 − t²), so 5/μ = 2t/(1 − t²).
    const t = 5 / (mu + Math.hypot(mu, 5));
    return [3 - 0.6 * t, 2 - 0.8 * t];
  },
};

export const TRIANGLE = {
  name: "triangle",
  text: inequalities(
    [-1, -2],
    [
      [1, 0, 0],
      [0, 1, 0],
      [-1, -1, -1],
    ],
  ),
  optimum: -2,
  depth: ([x, y]) => Math.min(x, y, (1 - x - y) / Math.SQRT2),
  centre(mu: number) {
    // The slacks x₁, x₂ and 1 − x₁ − x₂ are μ/(λ + 1), μ/λ and μ/(λ + 2), with the λ that makes their sum 1.
    let [low, high] = [mu, 3 * mu];
    for (let count = 0; count < 60; count++) {
      const middle = (low + high) / 2;
      if (mu / (middle + 1) + mu / middle + mu / (middle + 2) > 1) low = middle;
      else high = middle;
    }
    return [mu / (low + 1), mu / low];
  },
};

/** From a point to the nearest on the line through `points` in turn. */
export function distanceToLine([x, y], points) {
  return points.slice(1).reduce((least, [x1, y1], k) => {
    const [dx, dy] = [points[k][0] - x1, points[k][1] - y1];
    const share = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy) || 0));
    return Math.min(least, Math.hypot(x - x1 - share * dx, y - y1 - share * dy));
  }, Infinity);
}
