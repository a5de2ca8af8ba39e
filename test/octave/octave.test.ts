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

  test("the guide's commands run as printed, from the package's folder", async () => {
    const script = `rmpath('octave'); cd octave; check; help dsdp4
      [A, C, b] = maxcut(ones(3) - eye(3)); [STAT, y, X] = DSDP(A,C,b);
      OPTIONS.gaptol = 0.001; OPTIONS.method = 'dual-scaling'; y0 = -ones(3, 1);
      [loose, y, X] = DSDP(A,C,b,OPTIONS,y0); out = [STAT.obj, loose.obj, size(X{1})]`;
    const { out, stdout } = await octave(script);
    expect(out).toEqual([expect.closeTo(-2.25, 5), expect.closeTo(-2.25, 2), 3, 3]);
    expect(stdout).toMatch(/All 4 answers are right.*OPTIONS may have the fields/s);
  });

  test("no cut is above the proven bound, also while r > 0 and the objective is no bound", async () => {
    const script = `[A, C, b] = maxcut(ones(3) - eye(3)); done = dsdp(A, C, b, quiet);
      quiet.maxit = 0; quiet.r0 = 5; early = dsdp(A, C, b, quiet, zeros(3, 1));
      out = {-done.provenBound, -early.obj < 2, -early.provenBound >= 2}`;
    const { out } = await octave(script);
    expect(out).toEqual([expect.closeTo(2.25, 5), true, true]);
    expect(out[0]).toBeGreaterThanOrEqual(2.25);
  });

  test("a SeDuMi problem that Octave saves is solved, and the answer that it loads has Ax = b", async () => {
    const script = `rand('seed', 1); K = struct('f', 2, 'l', 3, 'q', [3 4], 'r', 3, 's', [3 2]);
      e = [0; 0; 1; 1; 1; 1; 0; 0; 1; 0; 0; 0; 1; 1; 0; vec(eye(3)); vec(eye(2))];
      A = sparse(rand(9, 28) - 0.5); b = A * e; c = e + A' * rand(9, 1); save -v7 problem.mat A b c K
      assert(system('node bin/dsdp4.js problem.mat -save answer.mat') == 0); load answer.mat
      X = reshape(x(16:24), 3, 3); Z = reshape(c(16:24) - A(:, 16:24)' * y, 3, 3);
      out = {info.outcome, [norm(A * x - b), c' * x - b' * y, info.objective - b' * y, norm(X - X'), info.numerr], ...
             min([eig(X); eig(Z + Z'); x(3:5); x(6) - norm(x(7:8)); 2 * x(13) * x(14) - x(15)^2]) > -1e-7}`;
    const { out } = await octave(script);
    expect(out).toEqual(["optimal", Array(5).fill(expect.closeTo(0, 5)), true]);
  });

  test("the answer to a CBF file has its matrices in cells, and read_sdpa does not take the file", async () => {
    const script = `assert(system('node bin/dsdp4.js -save answer.mat -- "$INPUT"') == 0);
      load answer.mat; try, read_sdpa(file); catch e, end; out = {X{1}, Y{1}, e.message}`;
    const { out } = await octave(script, "../conic/cones.cbf");
    const near = (rows) => rows.map((row) => row.map((entry) => expect.closeTo(entry, 3)));
    expect(out).toEqual([
      near([
        [1, 1],
        [1, 1],
      ]),
      near([
        [0.5, -0.5],
        [-0.5, 0.5],
      ]),
      expect.stringMatching(/not an SDPA/),
    ]);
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
