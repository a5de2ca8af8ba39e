import { expect, it } from "vitest";
import { leadingVectors } from "../../src/graph/vectors.ts";

const ORDER = 12;

/** Σ scale·(cos, sin of the k-th harmonic): each harmonic is a double eigenvalue. */
function circulant(scales) {
  return Float64Array.from({ length: ORDER ** 2 }, (_, at) => {
    const angle = (2 * Math.PI * (Math.floor(at / ORDER) - (at % ORDER))) / ORDER;
    return scales.reduce((sum, scale, k) => sum + scale * Math.cos((k + 1) * angle), 0);
  });
}

it("projects onto the two leading eigenvectors", () => {
  const plane = leadingVectors(circulant([0.1, 0.6, 0.3]), ORDER);
  circulant([0, 0.6]).forEach((wanted, at) => {
    const [u, v] = [2 * Math.floor(at / ORDER), 2 * (at % ORDER)];
    expect(plane[u] * plane[v] + plane[u + 1] * plane[v + 1]).toBeCloseTo(wanted, 5);
  });
});

it.each([1, -1])("turns and mirrors the picture to match a guide (%d)", (mirror) => {
  const angles = Array.from({ length: ORDER }, (_, v) => 1 + (mirror * 2 * Math.PI * v) / ORDER);
  const guide = new Float32Array(angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]));
  leadingVectors(circulant([1]), ORDER, guide).forEach((value, k) => {
    expect(value).toBeCloseTo(guide[k], 2);
  });
});

it("lays a matrix of rank one on a line", () => {
  const [x0, y0, x1, y1] = leadingVectors(new Float64Array([1, -1, -1, 1]), 2);
  expect(Math.hypot(x0, y0)).toBeCloseTo(1, 6);
  expect(Math.hypot(x0 + x1, y0 + y1)).toBeCloseTo(0, 6);
});
