import fc from "fast-check";
import { expect, test } from "vitest";
import { blockWidth } from "../../src/node/mpi/block-width.ts";

/** The busiest rank's flops in a factorisation, over the mean, counted row by row. */
function imbalance(m, ranks) {
  const width = blockWidth(m, ranks);
  const flops = new Array(ranks).fill(0);
  for (let j = 0; j < m; j++) flops[Math.floor(j / width) % ranks] += (j + 1) ** 2;
  return (Math.max(...flops) * ranks) / flops.reduce((sum, part) => sum + part);
}

test("two ranks share a factorisation within 4%", () => {
  fc.assert(
    fc.property(fc.integer({ min: 2000, max: 30_000 }), (m) => {
      expect(imbalance(m, 2)).toBeLessThan(1.04);
    }),
    { seed: 1, examples: [[3057]] },
  );
});

test("blocks are 16 to 320 rows wide, and every rank gets several when there are enough", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 200_000 }), fc.integer({ min: 1, max: 256 }), (m, ranks) => {
      const width = blockWidth(m, ranks);
      expect(width).toBeGreaterThanOrEqual(16);
      expect(width).toBeLessThanOrEqual(Math.min(320, Math.max(16, m / (4 * ranks))));
    }),
    { seed: 2, examples: [[1, 4]] },
  );
});
