import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { headingOf } from "../../src/app/charts/metrics.ts";
import { thinned } from "../../src/app/charts/plot/traces.ts";
import { feasibleFrom, pointsOf, stagesOf } from "../../src/app/charts/points.ts";

const step = (iteration, kind, rest = {}) => ({
  iteration,
  kind,
  method: "dual-scaling",
  mu: 1,
  infeasibility: 0,
  ...rest,
});
const place = (...steps) => pointsOf({ steps, iterations: [] });

describe("a run's points", () => {
  it("put predictors on whole iterations, and end a finished iteration on its record", () => {
    const steps = [step(0, "start"), ...[1, 2].flatMap((k) => [step(k, "predictor"), step(k, "corrector")])];
    const points = pointsOf({ steps, iterations: [{ mu: 1 }, { mu: 0.5 }] });
    expect(points.map(({ x }) => x)).toEqual([0, 1, 1.5, 2, 2.5]);
    expect(points.map(({ mu }) => mu)).toEqual([1, 1, 0.5, 1, 1]);
  });

  it("name restarts and changes of method", () => {
    const points = place(
      step(0, "start"),
      step(1, "predictor"),
      step(2, "start"),
      step(3, "start", { method: "primal-dual" }),
    );
    expect(stagesOf(points).map(({ from, label }) => [from, label])).toEqual([
      [0, "Dual scaling"],
      [2, "Restart"],
      [3, "Primal-dual"],
    ]);
    expect(headingOf("centrality", ["dual-scaling", "primal-dual"]).title).toBe("‖P‖, then residual");
    expect(headingOf("gap", ["low-rank", "dual-scaling"]).title).toBe("Duality gap");
  });

  it("mark where r reaches 0 only if a step of dual scaling took it there", () => {
    const infeasible = step(0, "start", { infeasibility: 1 });
    expect(feasibleFrom(place(infeasible, step(1, "predictor")))?.x).toBe(1);
    expect(feasibleFrom(place(step(0, "start"), step(1, "predictor")))).toBeUndefined();
    expect(feasibleFrom(place(infeasible, step(1, "start", { method: "primal-dual" })))).toBeUndefined();
  });

  it("thin a long line to one that has the same ends, extremes and order", () => {
    const heights = fc.array(fc.integer(), { minLength: 100, maxLength: 600 });
    fc.assert(
      fc.property(heights, (ys) => {
        const line = ys.map((y, x) => ({ x, y }));
        const kept = thinned(line, 10);
        const range = (values) => [Math.min(...values), Math.max(...values)];
        expect(kept.length).toBeLessThanOrEqual(34);
        expect([kept[0], kept.at(-1)]).toEqual([line[0], line.at(-1)]);
        expect(range(kept.map(({ y }) => y))).toEqual(range(ys));
        expect(kept).toEqual(kept.toSorted((a, b) => a.x - b.x));
      }),
      { seed: 1, numRuns: 30 },
    );
  });
});
