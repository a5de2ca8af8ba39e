import { expect, it } from "vitest";
import { reachOf } from "../../src/app/controls/reach.ts";
import { isSlow } from "../../src/app/store/auto-solve.ts";

const document = { mode: "sdpa" };
const size = (constraints: number) => ({ constraints, order: 50 });
const timed = (constraints: number, seconds: number, status = "optimal") => ({
  facts: size(constraints),
  seconds,
  answer: { result: { status } },
});

it.each([
  ["a small problem that was never timed", 100, undefined, false],
  ["a large problem that was never timed", 9000, undefined, true],
  ["an edit of a problem that took long", 101, timed(100, 5), true],
  ["an edit of a large problem that proved quick", 9001, timed(9000, 0.2), false],
  ["a large problem that was stopped at once", 9000, timed(9000, 0.2, "stopped"), true],
  ["a small problem in place of a slow one", 10, timed(3000, 5), false],
])("solve-as-I-edit judges %s", (_, constraints, run, slow) => {
  expect(isSlow(document, size(constraints), run)).toBe(slow);
});

it("sweeps the trust radius only where the method feels it", () => {
  const ranBy = (method) => ({ options: {}, iterations: [{ method }] });
  expect(reachOf("trustRadius", {}, ranBy("dual-scaling")).sweep).toContain(100);
  expect(Math.max(...reachOf("trustRadius", {}, ranBy("low-rank")).sweep)).toBe(2);
  expect(reachOf("trustRadius", {}, ranBy("primal-dual"))).toEqual({
    hint: "No effect on primal-dual",
    isLimited: true,
  });
  expect(reachOf("r0", { method: "low-rank" }, undefined).sweep).toBeUndefined();
  expect(reachOf("r0", {}, ranBy("low-rank")).sweep).toBeDefined();
});
