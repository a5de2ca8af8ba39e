import { cpSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { dimacsErrors, readSdpa } from "../../src/library/index.ts";
import { CLEAN_OPTIMUM, caseBytes, casePath, ROOT } from "../support/cases.ts";
import { isInstalled, scratchFolder, start } from "../support/programs.ts";

/** Runs a script that sets `out`, with the package, the input and the temporary files under an awkward path. */
async function octave(script, file = "sdpa/clean.dat-s") {
  const cwd = scratchFolder(`it's a "$(test)" `);
  for (const part of ["bin", "octave"])
    cpSync(join(ROOT, "dist", part), join(cwd, part), { recursive: true });
  const env = { ...process.env, TMPDIR: join(cwd, "tmp"), INPUT: "-my 'input' `file`" };
  cpSync(casePath(file), join(cwd, env.INPUT));
  mkdirSync(env.TMPDIR);
  const whole = `addpath('octave'); file = getenv('INPUT'); quiet.printyes = 0; ${script}; disp(jsonencode(out))`;
  const { code, stdout, stderr } = await start("octave", ["--no-gui", "-qf", "--eval", whole], { cwd, env })
    .done;
  expect(code, stderr).toBe(0);
  expect(readdirSync(env.TMPDIR)).toEqual([]);
  return { out: JSON.parse(stdout.trim().split("\n").at(-1)), stdout, stderr };
}

describe.skipIf(!(await isInstalled("octave", "octave")))("in Octave", () => {
  test("a file in any dialect is read, solved with a log, and checked", async () => {
    const script = `[A, C, b] = read_sdpa(file); [STAT, y, X] = dsdp(A, C, b);
      out = {STAT, dimacserror(A, C, b, y, X), size(A), size(X{1}), size(X{2})}`;
    const { out, stdout } = await octave(script, "sdpa/utf16.dat-s");
    const [stat, errors, ...sizes] = out;
    const optimum = expect.closeTo(-CLEAN_OPTIMUM, 4);
    expect(stat).toMatchObject({ termcode: 0, obj: optimum, primal: optimum, dual: optimum });
    expect(stat.gaphist).toHaveLength(stat.iterates + 1);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-6);
    expect(sizes.flat()).toEqual([2, 3, 3, 3, 2, 1]);
    expect(stdout).toContain("Pnrm");
  });

  test("dimacserror agrees with the library on a point that is far from optimal", async () => {
    const { out } = await octave(`[A, C, b] = read_sdpa(file);
      out = dimacserror(A, C, b, [0; 0; 9], {[1 2 0; 2 1 0; 0 0 1]; [1; 2]})`);
    const S = [
      [9.75, 9.75, 7.25, 9.75, 7, -11.5, 7.25, -11.5, 10],
      [-10.5, 6],
    ];
    const X = [
      [1, 2, 0, 2, 1, 0, 0, 0, 1],
      [1, 2],
    ];
    const expected = await dimacsErrors(readSdpa(caseBytes("sdpa/clean.dat-s")).problem, {
      y: [0, 0, 9],
      X,
      S,
    });
    expect(out).toEqual(expected.map((error) => expect.closeTo(error, 6)));
  });

  test("maxcut takes weights or a file, and dsdp takes options and y0", async () => {
    const script = `W = circshift(eye(5), 1); [A, C, b] = maxcut(W + W'); first = dsdp(A, C, b, quiet);
      [A, C, b] = maxcut(file); quiet.r0 = 0; second = dsdp(A, C, b, quiet, -2 * ones(5, 1));
      quiet.maxit = 0; [third, y] = dsdp(A, C, b, quiet, -2 * ones(5, 1));
      out = [-first.obj, -second.obj, third.termcode, y(1)]`;
    const { out, stdout } = await octave(script, "graphs/cycle.rudy");
    expect(out).toEqual([4.5225425, 4.5225425, 3, -2].map((value) => expect.closeTo(value, 5)));
    expect(stdout).not.toContain("Pnrm");
  });

  test("infeasibility and mistakes are named", async () => {
    const attempts = [
      "dsdp({[1 2; 3 4]}, {eye(2)}, 1)",
      "dsdp({1}, {1}, 1, struct('gap', 1))",
      "read_sdpa(file)",
    ];
    const script = `STAT = dsdp({[1; -1]}, {[-1; -1]}, 1, quiet); out = {STAT.termcode, STAT.dual};
      ${attempts.map((call) => `try, ${call}; catch e, out{end + 1} = e.message; end`).join("\n")}`;
    const { out } = await octave(script, "refused/not-a-number.dat-s");
    const messages = [/A\{1,1\} must be square and symmetric/, /no option gap/, /:6: "NaN" is not a number/];
    expect(out).toEqual([2, "infeasible", ...messages.map((message) => expect.stringMatching(message))]);
  });
});
