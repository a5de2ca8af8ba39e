import { expect, test } from "vitest";
import { OutOfMemory } from "../../src/linalg/arena.ts";
import { factorDense } from "../../src/linalg/dense-cholesky.ts";
import { Engine } from "../../src/linalg/engine.ts";
import { seededRandom } from "../../src/linalg/random.ts";
import { nodeHost } from "../../src/node/host.ts";
import * as plain from "./reference.ts";

function factorOn(engine, n) {
  const square = plain.intoArena(engine, n, plain.positiveDefinite(n, seededRandom(1)));
  expect(factorDense(engine, square, n)).toBe(true);
  return plain.outOfArena(engine, n, square);
}

test("memory comes back zeroed, and arrays outlive its growth", () =>
  plain.withEngine(1, ({ arena }) => {
    const kept = arena.doubles(3).fill(5);
    arena.scoped(() => arena.doubles(1000).fill(1));
    expect(arena.doubles(5e6).some((entry) => entry !== 0)).toBe(false);
    expect([...arena.view(kept.byteOffset, 3), ...kept]).toEqual([5, 5, 5, 5, 5, 5]);
    expect(() => arena.allocate(arena.free + 1)).toThrow(OutOfMemory);
  }));

test("the kernels work at addresses above 2 GiB", async () => {
  const low = await plain.withEngine(1, (engine) => factorOn(engine, 150));
  const engine = await Engine.open(3 * 2 ** 30, 2, nodeHost);
  engine.arena.allocate(2 ** 31);
  plain.expectClose(factorOn(engine, 150), low, 1e-300);
  engine.close();
});

test.each([
  ["fail to start", () => Promise.reject(new Error("no threads"))],
  ["never get to work", () => Promise.resolve({ terminate() {} })],
])("helpers that %s change nothing but the time", async (_, startThread) => {
  const alone = await plain.withEngine(1, (engine) => factorOn(engine, 200));
  const engine = await Engine.open(0, 5, { cores: 5, startThread });
  plain.expectClose(factorOn(engine, 200), alone, 1e-300);
  engine.close();
});
