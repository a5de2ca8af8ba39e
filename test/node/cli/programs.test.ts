import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { dimacsErrors, readSdpa, readSolution } from "../../../src/library/index.ts";
import { CLEAN_OPTIMUM, caseBytes, casePath, ROOT } from "../../support/cases.ts";
import {
  isInstalled,
  programPath,
  ringProblem,
  runProgram,
  scratchFolder,
  start,
  startProgram,
} from "../../support/programs.ts";

const CLEAN = casePath("sdpa/clean.dat-s");
const { problem } = readSdpa(caseBytes("sdpa/clean.dat-s"));
const hasCsdp = await isInstalled("csdp", "coinor-csdp");

const dsdp4 = (words, options) => runProgram("dsdp4", words, options);
const json = async (words, options) => JSON.parse((await dsdp4([...words, "-json"], options)).stdout);
const worstError = async (file) =>
  Math.max(...(await dimacsErrors(problem, readSolution(problem, file))).map(Math.abs));

describe("output", () => {
  test("the log has the guide's columns and sign, and the summary has the file's", async () => {
    const { code, stdout, stderr } = await dsdp4([CLEAN, "-log_summary"]);
    const lines = stdout.split("\n").map((line) => line.trim().split(/\s+/));
    expect(lines[0]).toEqual(["Iter", "Primal", "Dual", "Infeas.", "Mu", "Step", "Pnrm"]);
    const log = lines.filter(([first]) => /^\d+$/.test(first));
    expect(log.map((cells) => [Number(cells[0]), cells.length])).toEqual(log.map((_, k) => [k, 7]));
    expect(Number(log.at(-1)[2])).toBeCloseTo(-CLEAN_OPTIMUM, 4);
    expect(Number(/Objective c'x +(\S+)/.exec(stdout)[1])).toBeCloseTo(CLEAN_OPTIMUM, 4);
    expect(stdout).toMatch(/^reading +\d.*%$/m);
    expect(stderr).toContain("read SDPA sparse format: 3 constraints, 2 blocks (order 3, diagonal 2)");
    expect(code).toBe(0);
  });

  test("-printyes 0 leaves the summary alone, and with -json 1 moves the log to standard error", async () => {
    expect((await dsdp4([CLEAN, "-printyes", "0"])).stdout.trim()).toMatch(/^Status +optimal/);
    const { stdout, stderr } = await dsdp4([CLEAN, "-json", "-printyes", "1"]);
    expect([JSON.parse(stdout).status, stderr]).toEqual(["optimal", expect.stringContaining("Pnrm")]);
  });

  test("a graph's summary gives the bound, the cut and its side by label", async () => {
    const input = "source,target\nNew York,Oslo\nOslo,Lima\n";
    const { stdout } = await runProgram("maxcut", ["-"], { input });
    expect(stdout).toMatch(/^Proven bound +no cut is above 2/m);
    expect(stdout).toMatch(/^Cut +2$/m);
    expect(stdout).toMatch(/^One side +"New York" Lima$/m);
  });

  test("-write-sdpa gives dsdp4 the same relaxation", async () => {
    const graph = casePath("graphs/cycle.rudy");
    const { stdout: input } = await runProgram("theta", [graph, "-nosolve", "-write-sdpa", "-"]);
    expect(input).toMatch(/^\* Theta relaxation .* optimal c'x/);
    expect((await json(["-"], { input })).objective).toBeCloseTo(Math.sqrt(5), 5);
  });

  test.each(["dsdp4", "maxcut", "minbisection", "theta", "sdp-workbench"])(
    "the manual has every flag of %s",
    async (name) => {
      const manual = readFileSync(join(ROOT, "docs/command-line.md"), "utf8");
      const flags = (await runProgram(name, ["--help"])).stdout.match(/(?<=^ {2})-\S+/gm);
      expect(flags).toContain("-version");
      expect(flags.filter((flag) => !manual.includes(`\`${flag}`))).toEqual([]);
    },
  );
});

describe("options", () => {
  test.each([
    [[], /Name the file/],
    [[CLEAN, "out.sol"], /use -save/],
    [[CLEAN, "-gaptoll", "1"], /Did you mean -gaptol\?/],
    [[CLEAN, "-gaptol"], /needs a value/],
    [[CLEAN, "-save", "-json"], /needs a value/],
    [[CLEAN, "-gaptol", "0,1"], /-gaptol must be a number/],
    [[CLEAN, "-maxit", "1.5"], /whole number/],
    [[CLEAN, "-duplicates", "first"], /one of sum, last/],
    [[CLEAN, "-complement"], /no option "-complement"/],
    [[CLEAN, "-json", "-save", "-"], /standard output/],
  ])("%j is refused", async (words, message) => {
    expect(await dsdp4(words)).toMatchObject({
      code: 64,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });

  test("flags come before or after the file, with one dash or two", async () => {
    const { code, stdout } = await dsdp4(["--maxit=2", "--json", "-r0", "-1", "--", CLEAN]);
    expect([code, JSON.parse(stdout)]).toMatchObject([3, { status: "iteration-limit", iterations: 2 }]);
  });

  test("a looser -gaptol takes fewer iterations", async () => {
    expect((await json([CLEAN, "-gaptol", "1e-2"])).iterations).toBeLessThan(
      (await json([CLEAN])).iterations,
    );
  });

  test("-y0 takes a saved solution as −y, and a bare vector as y", async () => {
    const saved = join(scratchFolder(), "saved");
    await dsdp4([CLEAN, "-save", saved]);
    const { y } = readSolution(problem, readFileSync(saved));
    const firstDual = async (source, input) => {
      const { stdout } = await dsdp4([CLEAN, "-y0", source, "-r0", "1"], { input });
      return Number(/^ *0 +\S+ +(\S+)/m.exec(stdout)[1]);
    };
    expect(await firstDual(saved)).toBeCloseTo(-CLEAN_OPTIMUM, 4);
    expect(await firstDual("-", y.join("\n"))).toBeCloseTo(-CLEAN_OPTIMUM, 4);
  });
});

describe("input", () => {
  test("standard input may be gzipped", async () => {
    const result = await json(["-"], { input: caseBytes("sdpa/gzipped.dat-s.gz") });
    expect(result.objective).toBeCloseTo(CLEAN_OPTIMUM, 4);
  });

  test.each([
    [["no-such-file"], /^no-such-file: Cannot read it: there is no such file/],
    [[ROOT], /it is a folder/],
    [[casePath("refused/not-a-number.dat-s")], /not-a-number\.dat-s:6: "NaN" is not a number/],
    [[casePath("graphs/cycle.rudy")], /If this is a graph, use maxcut/],
    [[CLEAN, "-y0", casePath("graphs/cycle.rudy")], /cycle\.rudy:2: The vector has more than 3/],
  ])("%j is refused", async (words, message) => {
    expect(await dsdp4(words)).toMatchObject({
      code: 65,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

describe("-save", () => {
  test("it writes an accurate solution through a link, keeps the permissions, and leaves nothing else", async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "real"), "old");
    chmodSync(join(cwd, "real"), 0o640);
    symlinkSync("real", join(cwd, "link"));
    await dsdp4([CLEAN, "-save", "link"], { cwd });
    expect(await worstError(readFileSync(join(cwd, "real")))).toBeLessThan(1e-6);
    expect([lstatSync(join(cwd, "link")).isSymbolicLink(), statSync(join(cwd, "real")).mode & 0o777]).toEqual(
      [true, 0o640],
    );
    expect(readdirSync(cwd).sort()).toEqual(["link", "real"]);
  });

  test("standard output can take the solution", async () => {
    expect(await worstError((await dsdp4([CLEAN, "-save", "-"])).stdout)).toBeLessThan(1e-6);
  });

  test.each(["missing/solution", ".", "problem"])("the path %j is refused before the solve", async (path) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "problem"), readFileSync(CLEAN));
    const refusal = { code: 64, stdout: "", stderr: expect.stringContaining("Cannot write it") };
    expect(await dsdp4(["problem", "-save", path], { cwd })).toMatchObject(refusal);
    expect(readFileSync(join(cwd, "problem"))).toEqual(readFileSync(CLEAN));
  });

  test("when writing fails, the old file stays and the result is still reported", async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "solution"), "old");
    const words = [
      "-c",
      'ulimit -f 8; exec "$@"',
      "sh",
      process.execPath,
      programPath("dsdp4"),
      "-",
      "-save",
      "solution",
    ];
    const { code, stdout, stderr } = await start("sh", words, { cwd, input: ringProblem(60) }).done;
    expect([code, stderr]).toEqual([74, expect.stringContaining("solution: Cannot write it")]);
    expect(stdout).toMatch(/Status +optimal/);
    expect([readdirSync(cwd), readFileSync(join(cwd, "solution"), "utf8")]).toEqual([["solution"], "old"]);
  });

  test.skipIf(!hasCsdp)("csdp starts from our solution and finds it optimal, and we read its", async () => {
    const cwd = scratchFolder();
    await dsdp4([CLEAN, "-save", "ours", "-gaptol", "1e-9"], { cwd });
    const { code, stdout } = await start("csdp", [CLEAN, "unused", "ours"], { cwd }).done;
    expect([code, stdout.match(/^Iter: +\d+/gm)], stdout).toEqual([0, ["Iter:  0"]]);
    await start("csdp", [CLEAN, "theirs"], { cwd }).done;
    expect(await worstError(readFileSync(join(cwd, "theirs")))).toBeLessThan(1e-6);
  });
});

describe("interruptions", () => {
  const input = ringProblem(700);

  test("Ctrl+C reports and saves the best point", async () => {
    const saved = join(scratchFolder(), "solution");
    const { child, done } = startProgram("dsdp4", ["-", "-method", "dual-scaling", "-save", saved], {
      input,
    });
    child.stdout.once("data", () => child.kill("SIGINT"));
    expect(await done).toMatchObject({ code: 3, stdout: expect.stringMatching(/Status +stopped/) });
    expect(readSolution(readSdpa(input).problem, readFileSync(saved)).y.some(Boolean)).toBe(true);
  });

  test.each([false, true])(
    "a closed pipe ends the run quietly, unless there is a file to save (%s)",
    async (saving) => {
      const saved = join(scratchFolder(), "solution");
      const { child, done } = startProgram("dsdp4", ["-", ...(saving ? ["-save", saved] : [])], {
        input: ringProblem(60),
      });
      child.stdout.destroy();
      const { code, stderr } = await done;
      expect([code, existsSync(saved)]).toEqual([saving ? 0 : 141, saving]);
      expect(stderr).not.toMatch(/EPIPE|error/i);
    },
  );
});

describe.runIf(process.platform === "linux")("under a cap on address space", () => {
  const capped = (input, ...flags) =>
    start(
      "sh",
      ["-c", 'ulimit -v 2500000; exec "$@"', "sh", process.execPath, programPath("dsdp4"), "-", ...flags],
      {
        input,
      },
    ).done;

  test("a small problem is solved", async () => {
    expect(await capped(ringProblem(60))).toMatchObject({ code: 0 });
  });

  test("a large one is refused with the memory that it needs", async () => {
    const refusal = { code: 65, stdout: "", stderr: expect.stringMatching(/needs .* GB of memory/) };
    expect(await capped(ringProblem(9000), "-method", "dual-scaling")).toMatchObject(refusal);
  });
});
