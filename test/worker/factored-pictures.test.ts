import { expect, test } from "vitest";
import { relax } from "../../src/graph/relaxations.ts";
import {
  heatMap,
  heatMapOfProduct,
  heatMapOfSlack,
  spectrumOf,
  spectrumOfProduct,
} from "../../src/worker/pictures.ts";
import { seededGraph } from "../solver/low-rank/support.ts";
import { solve } from "../solver/planted.ts";

test.each(["maxcut", "bisection"])("the pictures of a %s from V and y are those of X and S", async (kind) => {
  const problem = relax(seededGraph(1, { order: 60 }), kind);
  const [block] = problem.blocks;
  const { V, X, S, y } = await solve(problem, { method: "low-rank" });
  expect(heatMapOfProduct(V[0], block)).toEqual(heatMap(X[0], block));
  expect(heatMapOfSlack(block, y)).toEqual(heatMap(S[0], block));
  const [short, whole] = [spectrumOfProduct(V[0], block), spectrumOf(X[0], block)];
  expect(short.rank).toBe(whole.rank);
  expect([...short.values]).toEqual([...short.values].map((_, k) => expect.closeTo(whole.values[k], 9)));
});
