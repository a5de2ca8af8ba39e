// What a status promises, at any tolerance.

import { describe, expect, test } from "vitest";
import { readSdpa } from "../../src/formats/sdpa/read.ts";
import { resultText } from "../../src/library/report/status-text.ts";
import { compileModel } from "../../src/model/script.ts";
import { summaryRows } from "../../src/node/cli/tasks/report.ts";
import { worstError } from "../../src/solver/result.ts";
import { dimacsErrors } from "../../src/solver/verify/inspect.ts";
import { caseBytes } from "../support/cases.ts";
import { constantRowsOfS, noXWithoutRay, noYWithoutRay, rotated, zeroRowsOfX } from "./faces/plant.ts";
import { Planter, solve, toProblem } from "./planted.ts";

const TOLERANCES = [1e-1, 1e-2, 1e-4, 1e-7, 1e-10, 1e-14];

const reported = (name) => [name, readSdpa(caseBytes(`reports/${name}.dat-s`)).problem];
const planted = (name, plant) => [name, toProblem(plant(new Planter(13)))];

const FEASIBLE = [
  ...["singular-block", "forced-zero", "sos-accuracy", "illposed-moment", "rounded-equations"].map(reported),
  planted("an optimum out of reach", (planter) => zeroRowsOfX(planter, 3, false)),
  planted("a hidden face of S", (planter) => rotated(planter, constantRowsOfS(planter, [0]))),
];

const INFEASIBLE = [
  ...["big-bound", "both-infeasible"].map(reported),
  planted("no X, and no ray", (planter) => noXWithoutRay(planter, 3)),
  planted("no y, and no ray", (planter) => noYWithoutRay(planter, 3, 1)),
];

// A rotation hides the steps from presolve, and its rounding may make either problem feasible.
const UNDECIDED = [
  planted("nearly no X", (planter) => rotated(planter, noXWithoutRay(planter, 2))),
  planted("nearly no y", (planter) => rotated(planter, noYWithoutRay(planter, 2, 1))),
];

async function expectHonest(problem, gapTolerance, result) {
  const { status, caveat, certificateError, warnings, advice } = result;
  const text = [...summaryRows(result, "sdpa", [], 1).flat(), ...result.notes, ...warnings].join(" ");
  expect(text).not.toMatch(/Infinity|NaN|undefined/);
  if (certificateError !== null) return;
  const error = worstError(await dimacsErrors(problem, result));
  if (status === "optimal") expect(error).toBeLessThanOrEqual(Math.max(1e-5, 2 * gapTolerance));
  else if (error > 1e-3 && !caveat) expect(status).toMatch(/small-steps|iteration-limit/);
  for (const { options } of advice) expect(options?.gapTolerance ?? 0).toBeLessThanOrEqual(1e-5);
}

describe.each(["auto", "dual-scaling", "primal-dual"])("with the method %s", (method) => {
  test.each([...FEASIBLE, ...UNDECIDED])("the status of %s does not flatter", async (_, problem) => {
    for (const gapTolerance of TOLERANCES)
      await expectHonest(problem, gapTolerance, await solve(problem, { method, gapTolerance }));
  });

  test.each(INFEASIBLE)("%s is never optimal", async (_, problem) => {
    for (const gapTolerance of TOLERANCES) {
      const result = await solve(problem, { method, gapTolerance });
      expect(result.status, `at ${gapTolerance}`).not.toBe("optimal");
      await expectHonest(problem, gapTolerance, result);
    }
  });
});

// An error within the tighter tolerance's own allowance is no loss, though a looser run may have done better by luck.
test.each(["singular-block", "forced-zero", "sos-accuracy"].map(reported))(
  "a tighter tolerance gives no worse a point for %s",
  async (_, problem) => {
    let least = Infinity;
    for (const gapTolerance of TOLERANCES) {
      const error = worstError((await solve(problem, { gapTolerance })).dimacs);
      expect(error, `at ${gapTolerance}`).toBeLessThanOrEqual(Math.max(least, 10 * gapTolerance));
      least = Math.min(least, error);
    }
  },
);

test("the warning about an optimum out of reach adds to its sentence, and does not repeat it", async () => {
  const result = await solve(toProblem(zeroRowsOfX(new Planter(13), 4, false)));
  expect(resultText(result).sentence).toMatch(/reduced problem/);
  expect(result.warnings).toEqual([expect.stringMatching(/ill-posed/)]);
  expect(result.warnings[0]).not.toMatch(/reduced problem|precision/);
});

test("S stays small enough for its eigenvalues to be checked, where the optimal set allows", async () => {
  // The H∞ norm of four modes, whose frequencies span three decades.
  const { problem } = compileModel(`n = 4
    w = 10 .^ (0:n-1)'
    A = [zeros(n) eye(n); -diag(w.^2) -0.1*diag(w)]
    B = [zeros(n,1); ones(n,1)]
    C = [ones(1,n) zeros(1,n)]
    variable P(2*n,2*n) symmetric
    variable g
    minimize g
    P >> 0
    [A'*P + P*A, P*B, C'; B'*P, -g, 0; C, 0, -g] << 0`);
  // As an SDPA file, whose reader checks S by its eigenvalues.
  const { status, objective, history, S } = await solve({ ...problem, source: undefined });
  expect([status, objective]).toEqual(["optimal", expect.closeTo(10.01315, 4)]);
  expect(history.map(({ event }) => event).join()).toMatch(/too large for its eigenvalues/);
  expect(Number.EPSILON * Math.max(...S.map((block) => Math.max(...block)))).toBeLessThan(1e-6);
});
