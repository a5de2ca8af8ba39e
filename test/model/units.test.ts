import { expect, test } from "vitest";
import { faultOf, KINDS, plantedModel } from "./planted-models.ts";
import { solved } from "./support.ts";

const MODELS = Number(process.env.PLANTED_MODELS ?? 240);

test(
  "no outcome, objective or bound is wrong in any units or from any origin, and few are unknown",
  async () => {
    let unknown = 0;
    for (let seed = 0; seed < MODELS; seed++) {
      const outcome = ["optimal", "infeasible", "optimal", "unbounded"][(seed >> 2) % 4];
      const planted = plantedModel(seed, KINDS[seed % 4], outcome);
      const answer = await solved(planted.text);
      expect(faultOf(answer, outcome, planted), planted.text).toBeUndefined();
      unknown += Number(answer.outcome === "unknown");
    }
    expect(unknown).toBeLessThan(0.03 * MODELS);
  },
  500 * MODELS,
);
