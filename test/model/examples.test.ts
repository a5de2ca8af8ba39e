import { expect, test } from "vitest";
import { MODEL_EXAMPLES } from "../../src/app/examples/model-examples.ts";
import { symmetricEigenvalues } from "../../src/linalg/eigen.ts";
import { solved } from "./support.ts";

const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
const textOf = (id) => MODEL_EXAMPLES.find((example) => example.id === id).text;

/** On the edge of the cone R₁₃ = 2a² − 1, where a = R₁₂ = R₂₃, and the distance is least at the root of 4a³ − a − 1. */
function correlationDistance() {
  let a = 1;
  for (let step = 0; step < 50; step++) a = Math.cbrt((a + 1) / 4);
  return Math.hypot(2 * (1 - a), Math.SQRT2 * (2 * a * a - 1));
}

const OPTIMA = {
  lyapunov: 1.5,
  // For a symmetric, stable A the least gain is λmin(A² + BB')^(−1/2), which K = B'A⁻¹ attains.
  "h-infinity": symmetricEigenvalues(Float64Array.of(6, -4, 1, -4, 6, -4, 1, -4, 5), 3)[0] ** -0.5,
  correlation: correlationDistance(),
  bell: 2 * Math.SQRT2,
  "sum-of-squares": -32,
  // The square of the least Σ length × |force| that carries the load.
  truss: 36,
  "quantum-states": 2 / 3,
  // The last solve holds the riskier asset alone.
  "trade-off": 0.09,
  "trust-radius": Math.cos(Math.PI / 12),
};

test.each(Object.entries(OPTIMA))("%s has the optimum %f", async (id, optimum) => {
  const { outcome, objective, model, result, warnings } = await solved(textOf(id));
  expect([outcome, model.warnings, result.warnings, warnings]).toEqual(["optimal", [], [], []]);
  expect(Math.abs(objective - optimum)).toBeLessThan(1e-6 * (1 + Math.abs(optimum)));
});

test("all have a known answer here", () => {
  expect(MODEL_EXAMPLES.map(({ id }) => id).sort()).toEqual(
    [...Object.keys(OPTIMA), "infeasible", "decay-rate"].sort(),
  );
});

test("the scripts with several solves find what their notes say", async () => {
  const decay = await solved(textOf("decay-rate"));
  expect([decay.values.low, decay.output, decay.warnings]).toEqual([
    expect.closeTo(3, 2),
    expect.stringMatching(/rate is (2.999|3.000)/),
    [],
  ]);
  const risks = Array.from({ length: 11 }, (_, k) => Math.hypot(0.1 * (1 - k / 10), 0.03 * k));
  expect((await solved(textOf("trade-off"))).values.least).toEqual([near(risks)]);
});

test("they show what their notes point at", async () => {
  const values = async (id) => (await solved(textOf(id))).values;
  expect((await values("lyapunov")).P.flat()).toEqual(near([1.25, 0.25, 0.25, 0.25]));
  expect((await solved(textOf("lyapunov").replace("-3", "3"))).outcome).toBe("infeasible");
  expect((await values("bell")).E.flat()).toEqual(near([1, 1, 1, -1].map((sign) => sign * Math.SQRT1_2)));
  expect((await values("sum-of-squares")).x).toEqual(near([2, 4, 8, 16], 1));
  expect((await values("truss")).volume.filter((volume) => volume < 1e-3)).toHaveLength(8);
  expect((await solved(textOf("correlation"))).constraints[0]).toMatchObject({ text: "R ⪰ 0", active: true });
  expect((await solved(textOf("infeasible"))).conflict).toEqual([5, 6]);
  expect((await solved(textOf("infeasible").replace(/>= 2$/m, ">= 1"))).objective).toBeCloseTo(0, 5);
});

test("the H∞ controller has the gain that was promised, at frequency 0, where it peaks", async () => {
  const { values } = await solved(`${textOf("h-infinity")}gain = norm((C + D*K)/(A + B*K))`);
  expect(values.gain).toBeCloseTo(OPTIMA["h-infinity"], 5);
});

test("averaging takes several times as long with a trust radius of 0.3", async () => {
  const run = async (options) => (await solved(textOf("trust-radius"), {}, undefined, options)).result;
  const [usual, cautious] = [await run({}), await run({ trustRadius: 0.3 })];
  expect(cautious.status).toBe("optimal");
  expect(cautious.iterations).toBeGreaterThan(3 * usual.iterations);
});
