import { expect } from "vitest";
import { makeGraph } from "../../../src/graph/graph.ts";
import { Engine } from "../../../src/linalg/engine.ts";
import { seededRandom } from "../../../src/linalg/random.ts";
import { LowRank } from "../../../src/solver/low-rank/low-rank.ts";
import { diagonalForm } from "../../../src/solver/low-rank/structure.ts";
import { resolveOptions } from "../../../src/solver/options.ts";
import { Incumbent } from "../../../src/solver/run/incumbent.ts";
import { Timings } from "../../../src/solver/timings.ts";
import { dimacsErrors } from "../../../src/solver/verify/inspect.ts";
import { randomEdges } from "../families.ts";
import { solve } from "../planted.ts";

export const WEIGHTS = {
  unit: () => 1,
  signed: (random) => (random() < 0.5 ? -1 : 1),
  weighted: (random) => 10 ** (3 * random() - 1),
};

/** `parts` random graphs side by side, and then `alone` vertices with no edge. */
export function seededGraph(seed, { order, degree = 6, weight = WEIGHTS.unit, parts = 1, alone = 0 }) {
  const random = seededRandom(seed);
  const edges = Array.from({ length: parts }, (_, part) =>
    randomEdges(order, (order * degree) / 2, seed + part).map(([u, v]) => [
      u + part * order,
      v + part * order,
      weight(random),
    ]),
  );
  return makeGraph(parts * order + alone, edges.flat());
}

/** Checks a low-rank result against dual scaling's, and its dense X and S by the dense measurement. */
export async function expectAgreement(problem) {
  const result = await solve(problem, { method: "low-rank" });
  const other = await solve(problem, { method: "dual-scaling" });
  const scale = 1 + Math.abs(other.objective);
  expect(result.status).toBe("optimal");
  expect(Math.abs(result.objective - other.objective) / scale).toBeLessThan(1e-6);
  const errors = await dimacsErrors(problem, result);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-6);
  errors.forEach((error, k) => {
    expect(Math.abs(result.dimacs[k] - error)).toBeLessThan(1e-9);
  });
  const bound = problem.objectiveSign * result.provenBound;
  expect(bound).toBeLessThanOrEqual(result.dualObjective);
  expect((result.dualObjective - bound) / scale).toBeLessThan(1e-5);
  return result;
}

/** The method alone, driven as a run drives it, for the settings that a run does not offer. */
export async function descend(problem, settings, memory = Infinity) {
  const engine = await Engine.open(0);
  engine.arena.limit = Math.min(engine.arena.limit, engine.arena.mark() + memory);
  const context = {
    engine,
    problem,
    timings: new Timings(),
    options: resolveOptions({ method: "low-rank" }),
  };
  const findings = new Incumbent(context, undefined);
  const method = new LowRank(context, findings, diagonalForm(problem), settings);
  const events = [];
  try {
    for (;;) {
      do method.advance();
      while (!method.ending());
      const ending = method.ending();
      method.conclude(ending);
      const event = findings.hasOptimum ? undefined : method.remedy(ending);
      if (!event) return { context, point: findings.best, status: findings.status(ending), events };
      events.push(event);
    }
  } finally {
    engine.close();
  }
}
