import { describe, expect, test } from "vitest";
import { CONSTANT, OBJECTIVE } from "../../src/conic/form.ts";
import { lower } from "../../src/conic/lower.ts";
import { writeSdpa } from "../../src/formats/sdpa/write.ts";
import { seededRandom } from "../../src/linalg/random.ts";
import { compileModel } from "../../src/model/script.ts";
import { nodeHost } from "../../src/node/host.ts";
import { asSdpa, shownForm } from "../../src/problem/sdpa-form.ts";
import { worstError } from "../../src/solver/result.ts";
import { shownResult } from "../../src/solver/shown-result.ts";
import { dimacsErrors } from "../../src/solver/verify/inspect.ts";
import { solve } from "../solver/planted.ts";
import { EVERY_KIND, expectCertified, inside, plantedForm, weightsOf } from "./planted.ts";

function withTerms(form, terms, more) {
  const joined = (field, k) =>
    form[field].constructor.from([...form[field], ...terms.map((term) => term[k])]);
  return { ...form, ...more, row: joined("row", 0), column: joined("column", 1), value: joined("value", 2) };
}

/** With one more row, which asks for an objective better than the optimum by 1. */
function beyond(form, optimum) {
  const sign = form.sense === "minimize" ? -1 : 1;
  const row = weightsOf(form.constraints).length;
  const terms = [...form.row.keys()]
    .filter((k) => form.row[k] === OBJECTIVE)
    .map((k) => [row, form.column[k], sign * form.value[k]]);
  const constraints = [...form.constraints, { kind: "nonnegative", size: 1 }];
  return withTerms(form, [...terms, [row, CONSTANT, -sign * optimum - 1]], { constraints });
}

/** With one more unknown, which gains in the objective and moves every row further into its cone. */
function unbounded(form, seed) {
  const random = seededRandom(seed);
  const column = weightsOf(form.unknowns).length;
  const rows = form.constraints.flatMap((cone) => inside(cone, random)).map((entry, r) => [r, column, entry]);
  const terms = [
    ...rows.filter(([, , entry]) => entry !== 0),
    [OBJECTIVE, column, form.sense === "minimize" ? -1 : 1],
  ];
  return withTerms(form, terms, { unknowns: [...form.unknowns, { kind: "nonnegative", size: 1 }] });
}

describe.each(["primal", "dual"])("a mixture of all the cones, on the %s side", (side) => {
  async function certified(form, outcome) {
    const lowered = lower(form, side);
    const answer = lowered.answer(await solve(lowered.problem, { method: "primal-dual" }));
    expect(answer.outcome).toBe(outcome);
    expectCertified(form, answer);
    return answer;
  }

  test("gets its planted optimum, conflict or ray, with the multipliers that prove it", async () => {
    for (let seed = 0; seed < 40; seed++) {
      const form = plantedForm(seed, EVERY_KIND);
      const { objective } = await certified(form, "optimal");
      await certified(beyond(form, objective), "infeasible");
      await certified(unbounded(form, seed), "unbounded");
    }
  });

  test("has an SDPA form if it is symmetric, of which the shown X and S are a solution", async () => {
    for (let seed = 0; seed < 30; seed++) {
      const { problem } = lower(plantedForm(seed), side);
      const result = await solve(problem);
      const shown = shownResult(problem, result);
      expect(worstError(await dimacsErrors(asSdpa(problem), shown))).toBeLessThan(1e-6);
      const back = shownForm(problem)?.contract(shown.X) ?? shown.X;
      for (const [k, x] of back.entries())
        for (const [i, entry] of x.entries()) expect(entry).toBeCloseTo(result.X[k][i], 9);
    }
  });
});

test("what has no SDPA form says which cone that is, and dual scaling refuses it by name", async () => {
  const { problem } = compileModel("variable x\nminimize exp(x) - x");
  expect(() => writeSdpa(problem)).toThrow(/exponential cones, which have no SDPA form/);
  await expect(solve(problem, { method: "dual-scaling" })).rejects.toThrow(
    /cannot take .* exponential cones/,
  );
});

describe("a long second-order cone", () => {
  const { problem } = compileModel("variable x(30000)\nminimize norm(x - 1)\nsum(x) == 0");

  test("is solved in memory that is linear in its length", async () => {
    const result = await solve(problem, {}, { ...nodeHost, availableMemory: 1e8 });
    expect(result.status).toBe("optimal");
    expect(Math.abs(result.objective)).toBeCloseTo(Math.sqrt(30000), 4);
  });

  test("is refused before the first iteration where even that is too much", () =>
    expect(solve(problem, {}, { ...nodeHost, availableMemory: 1e7 })).rejects.toThrow(
      /needs at least .* of memory/,
    ));
});
