import { describe, expect, it } from "vitest";
import { EXAMPLES, exampleDocument } from "../../src/app/examples/catalogue.ts";
import { sourceOf } from "../../src/app/store/documents.ts";
import { nodeHost } from "../../src/node/host.ts";
import { createCalls } from "../../src/worker/calls.ts";

async function solved(id: string) {
  const calls = createCalls(nodeHost, () => undefined);
  const document = exampleDocument(EXAMPLES.find((example) => example.id === id));
  const { result, rounded } = await calls.solve(sourceOf(document), {}, "run");
  const rank = async (matrix) => (await calls.spectrum(matrix, 0)).rank;
  return {
    ...result,
    x: Array.from(result.y, (value) => -value),
    rounded,
    rank,
    document,
  };
}

const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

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
};

describe("examples", () => {
  it.each(Object.entries(OPTIMA))("%s has the optimum %f", async (id, optimum) => {
    const { status, objective, warnings } = await solved(id);
    expect({ status, warnings }).toEqual({ status: "optimal", warnings: [] });
    expect(Math.abs(objective - optimum)).toBeLessThan(1e-6 * (1 + Math.abs(optimum)));
  });

  it("all have a known answer here, or with the models", () => {
    expect(
      EXAMPLES.filter(({ mode }) => mode !== "model")
        .map(({ id }) => id)
        .sort(),
    ).toEqual([...Object.keys(OPTIMA), "planted-bisection"].sort());
  });

  it("round to what their notes say", async () => {
    expect((await solved("petersen")).rounded).toMatchObject({ value: 12, optimal: true });
    expect((await solved("five-cycle")).rounded).toMatchObject({ value: 2, optimal: true });
    expect((await solved("torus")).rounded).toMatchObject({ value: 42, optimal: true });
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
  });
});
