import { expect, test } from "vitest";
import { casePath, expectedCases } from "../../support/cases.ts";
import { runProgram } from "../../support/programs.ts";

const EXIT_CODES = { optimal: 0, "primal-infeasible": 1, "dual-infeasible": 2, refused: 65 };

test.concurrent.for(expectedCases())("$program $file $flags", async (row) => {
  const path = casePath(row.file);
  const flags = row.flags === "-" ? [] : row.flags.split(" ");
  const { code, stdout, stderr } = await runProgram(row.program, [path, ...flags, "-json"]);
  const result = stdout === "" ? { status: "refused", warnings: [] } : JSON.parse(stdout);

  const allowed = row.status.split("|");
  if (!(allowed.includes("warned") && result.warnings.length > 0)) expect(allowed).toContain(result.status);
  expect(code, stderr).toBe(EXIT_CODES[result.status] ?? 3);
  if (row.message !== "-") {
    expect(stderr.replaceAll(path, "FILE")).toMatch(new RegExp(row.message.replace("(?s)", ""), "is"));
  }
  if (result.status === "refused") return;

  if (row.objective !== "-") {
    const [value, tolerance = 1e-6] = row.objective.split("~").map(Number);
    expect(Math.abs(result.objective - value)).toBeLessThanOrEqual(tolerance * (1 + Math.abs(value)));
  }
  if (row.rounded !== "-") {
    const sense = row.program === "minbisection" ? -1 : 1;
    expect(sense * result.rounded.value).toBeGreaterThanOrEqual(sense * Number(row.rounded));
    expect(sense * (result.provenBound ?? Number.NaN)).toBeGreaterThanOrEqual(sense * result.rounded.value);
  }
});
