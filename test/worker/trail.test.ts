import { expect, it, onTestFinished, vi } from "vitest";
import { nodeHost } from "../../src/node/host.ts";
import { createCalls } from "../../src/worker/calls.ts";
import { hyperbola } from "../e2e/problems.ts";

async function reportsOf(options) {
  const reports = [];
  const calls = createCalls(nodeHost, (progress) => reports.push(progress));
  const { result } = await calls.solve({ mode: "sdpa", text: hyperbola() }, options, "run");
  return { result, reports, steps: reports.flatMap(({ steps = [] }) => steps) };
}

it("reports the first point, then each iteration's predictor and correctors, with their points", async () => {
  const { result, steps } = await reportsOf({ trustRadius: 0.5 });
  expect(steps.map(({ kind }) => kind[0]).join("")).toMatch(/^s(pc*)*pc+(pc*)*$/);
  const predictors = steps.filter(({ kind }) => kind === "predictor");
  expect(predictors.map(({ iteration }) => iteration)).toEqual(
    Array.from({ length: result.iterations }, (_, k) => k + 1),
  );
  for (const { step, centrality, trustRadius, y, dual } of steps) {
    expect(trustRadius).toBe(0.5);
    expect(step * centrality).toBeLessThanOrEqual(0.5 + 1e-12);
    expect(y[0] + y[1]).toBeCloseTo(dual, 8);
  }
});

it("sends a slow iteration's steps before it ends, and each only once", async () => {
  const quick = await reportsOf({});
  let now = performance.now();
  const slow = vi.spyOn(performance, "now").mockImplementation(() => (now += 200));
  onTestFinished(() => slow.mockRestore());
  const { reports, steps } = await reportsOf({});
  expect(reports.filter(({ type }) => type === "steps")).toHaveLength(steps.length - 1);
  expect(steps).toEqual(quick.steps);
});
