import { describe, expect, it } from "vitest";
import { EXAMPLES, exampleDocument } from "../../src/app/examples/catalogue.ts";
import { sourceOf } from "../../src/app/store/documents.ts";
import { nodeHost } from "../../src/node/host.ts";
import { createCalls } from "../../src/worker/calls.ts";

async function solved(id: string, options = {}, edit = (document) => document) {
  const iterations = [];
  const calls = createCalls(
    nodeHost,
    (progress) => progress.type === "iteration" && iterations.push(progress.iteration),
  );
  const document = edit(exampleDocument(EXAMPLES.find((example) => example.id === id)));
  const { result, rounded } = await calls.solve(sourceOf(document), options, "run");
  const rank = async (matrix) => (await calls.spectrum(matrix, 0)).rank;
  return {
    ...result,
    x: Array.from(result.y, (value) => -value),
    rounded,
    rank,
    history: iterations,
    document,
  };
}

const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

/** On the edge of the cone R₁₃ = 2a² − 1, where a = R₁₂ = R₂₃, and the distance is least at the root of 4a³ − a − 1. */
function correlationDistance() {
  let a = 1;
  for (let step = 0; step < 50; step++) a = Math.cbrt((a + 1) / 4);
  return Math.sqrt(4 * (1 - a) ** 2 + 2 * (2 * a * a - 1) ** 2);
}

const OPTIMA = {
  petersen: 12.5,
  "five-cycle": Math.sqrt(5),
  // For a vertex-transitive graph the relaxation is n/4 times the Laplacian's largest eigenvalue.
  torus: (27 / 4) * (3 + 2 + 2 * Math.cos(Math.PI / 9)),
  // On the parabola x₂ = 2x₁² − 1.
  "elliptope-slice": -2.125,
  polygon: -12,
  hyperbola: 4,
  // Unit vectors in a plane, with weighted sum 0: the weights p, q, r have pq = 2, pr = 3 and qr = 4.
  elliptope: -(6 / 4 + 8 / 3 + 12 / 2) / 2,
  lyapunov: 1.5,
  correlation: correlationDistance(),
  "sum-of-squares": -32,
  // The square of the least Σ length × |force| that carries the load.
  truss: 36,
  "trust-radius": Math.cos(Math.PI / 12),
};

describe("examples", () => {
  it.each(Object.entries(OPTIMA))("%s has the optimum %f", async (id, optimum) => {
    const { status, objective, warnings } = await solved(id);
    expect({ status, warnings }).toEqual({ status: "optimal", warnings: [] });
    expect(Math.abs(objective - optimum)).toBeLessThan(1e-6 * (1 + Math.abs(optimum)));
  });

  it("all have a known answer here", () => {
    expect(EXAMPLES.map(({ id }) => id).sort()).toEqual(
      [...Object.keys(OPTIMA), "planted-bisection", "infeasible"].sort(),
    );
  });

  it("round to what their notes say", async () => {
    expect((await solved("petersen")).rounded).toMatchObject({ value: 12, optimal: true });
    expect((await solved("five-cycle")).rounded).toMatchObject({ value: 2, optimal: true });
    expect((await solved("torus")).rounded).toMatchObject({ value: 42, optimal: false });
  });

  it("recover the planted halves from an X of rank 1", async () => {
    const { rounded, rank, objective, document } = await solved("planted-bisection");
    const { from, to } = document.drawing;
    expect(Array.from(rounded.chosen)).toEqual(Array.from({ length: 24 }, (_, v) => Number(v < 12)));
    expect(objective).toBeCloseTo(from.filter((u, k) => u < 12 !== to[k] < 12).length, 4);
    expect(await rank("X")).toBe(1);
  });

  it("show what their notes point at", async () => {
    expect((await solved("polygon")).x).toEqual(near([6, 3], 4));
    expect((await solved("hyperbola")).x).toEqual(near([2, 0.5], 3));
    const lyapunov = await solved("lyapunov");
    expect(lyapunov.x).toEqual(near([1.25, 0.25, 0.25], 4));
    expect([lyapunov.history[0].infeasibility > 0, lyapunov.history.at(-1).infeasibility]).toEqual([true, 0]);
    expect(await (await solved("correlation")).rank("S")).toBe(2);
    const squares = await solved("sum-of-squares");
    expect(squares.x).toEqual(near([2, 4, 8, 16], 1));
    expect(await squares.rank("S")).toBe(1);
    const { x } = await solved("truss");
    expect([x.filter((volume) => volume < 1e-3).length, x.length]).toEqual([8, 18]);
  });

  it("prove the infeasible problem so, and solve it after the edit that it suggests", async () => {
    expect((await solved("infeasible")).status).toBe("dual-infeasible");
    const edited = await solved("infeasible", {}, (document) => ({
      ...document,
      text: document.text.replace(/^0 2 1 1 2$/m, "0 2 1 1 1"),
    }));
    expect(edited).toMatchObject({ status: "optimal", objective: expect.closeTo(0, 5) });
  });

  it("take several times as long with a trust radius of 0.3", async () => {
    const [usual, cautious] = [
      await solved("trust-radius"),
      await solved("trust-radius", { trustRadius: 0.3 }),
    ];
    expect(cautious.status).toBe("optimal");
    expect(cautious.iterations).toBeGreaterThan(3 * usual.iterations);
  });
});
