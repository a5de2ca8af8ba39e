import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { dimacsErrors, readSolution } from "../../src/library/index.ts";
import { chain, lyapunov, maxCut, randomEdges, theta } from "../solver/families.ts";
import { Planter, solve, toProblem } from "../solver/planted.ts";
import { ROOT } from "../support/cases.ts";
import { programPath, runProgram } from "../support/programs.ts";
import { folderWith, HAS_MPI, mpirun, occurrences, ranksOf } from "./mpirun.ts";

/** One rank, on a Node that has run `script` first. */
const alteredRank = (script, words) =>
  ranksOf(1, words).toSpliced(3, 0, "--import", `data:text/javascript,${encodeURIComponent(script)}`);

/** Starts a run that would take very many iterations, and gives its ranks' process ids once it is under way. */
async function longRun(prelude = "") {
  const cwd = folderWith(maxCut(80, randomEdges(80, 300)));
  const flags = "problem -save solution -maxtrustradius 0.001 -maxit 1000000".split(" ");
  const script = `${prelude} echo $$ > "pid$OMPI_COMM_WORLD_RANK"; exec "$@"`;
  const job = mpirun(
    ["-np", "2", "sh", "-c", script, "sh", process.execPath, programPath("dsdp4"), ...flags],
    { cwd },
  );
  await expect.poll(() => job.output.stdout, { timeout: 50_000 }).toMatch(/^ +3 /m);
  return { cwd, job, pids: [0, 1].map((rank) => Number(readFileSync(join(cwd, `pid${rank}`), "utf8"))) };
}

test("without the library, -mpi says how to get it", async () => {
  const env = { ...process.env, SDP_SCALAPACK: "/no/such/library.so" };
  const { code, stderr } = await runProgram("dsdp4", ["-", "-mpi"], { env });
  expect([code, stderr]).toEqual([
    69,
    expect.stringMatching(/apt-get install openmpi-bin libscalapack|npm install koffi/),
  ]);
});

describe.skipIf(!HAS_MPI)("under mpirun", () => {
  test.each([
    [1, "a theta problem", theta(25, randomEdges(25, 120))],
    [2, "a theta problem", theta(25, randomEdges(25, 120))],
    [3, "a Lyapunov inequality", lyapunov(12)],
    [3, "a problem whose last block is one row", maxCut(49, randomEdges(49, 200))],
    [4, "a chain of blocks", chain(12, 5)],
    [4, "fewer constraints than ranks can share", maxCut(5, randomEdges(5, 7))],
  ])("%i ranks solve %s as one process does", async (ranks, _, problem) => {
    const cwd = folderWith(problem);
    const { code, stdout } = await mpirun(
      ranksOf(ranks, ["problem", "-json", "-save", "solution", "-log_summary"]),
      { cwd },
    ).done;
    const result = JSON.parse(stdout);
    expect([code, result.status, result.ranks]).toEqual([0, "optimal", ranks]);
    expect(result.objective / (await solve(problem)).objective).toBeCloseTo(1, 6);
    expect(Object.keys(result.timings)).toEqual(
      expect.arrayContaining(["assembling M", "factoring M", "communication"]),
    );
    const errors = await dimacsErrors(problem, readSolution(problem, readFileSync(join(cwd, "solution"))));
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-5);
  });

  test.each([
    ["after a hand-over", [], /so the primal-dual method/],
    ["when it is asked for", ["-method", "primal-dual"], /^ +1 /m],
  ])("the ranks agree in the primal-dual stage, %s", async (_, flags, logged) => {
    const words = [join(ROOT, "test/fixtures/mpi/sos-accuracy.dat-s"), "-json", "-printyes", "1", ...flags];
    const { code, stdout, stderr } = await mpirun(ranksOf(2, words)).done;
    const [result, alone] = [stdout, (await runProgram("dsdp4", words)).stdout].map((text) =>
      JSON.parse(text),
    );
    expect([code, result.status, result.ranks]).toEqual([0, "optimal", 2]);
    expect(stderr).toMatch(logged);
    expect(result.objective).toBeCloseTo(alone.objective, 6);
    expect(Math.max(...result.dimacs.map(Math.abs))).toBeLessThan(1e-6);
  });

  test("an infeasible problem gets its status and exit code", async () => {
    const cwd = folderWith(toProblem(new Planter(1).dualInfeasible([8])));
    const { code, stdout } = await mpirun(ranksOf(2, ["problem", "-json"]), { cwd }).done;
    expect([code, JSON.parse(stdout).status]).toEqual([2, "dual-infeasible"]);
  });

  test("a graph program reads standard input, and reports once", async () => {
    const { code, stdout } = await mpirun(ranksOf(2, ["-"], "maxcut"), { input: "a b\nb c\nc d\nd e\ne a\n" })
      .done;
    expect([code, occurrences(stdout, "Status")]).toEqual([0, 1]);
    expect(stdout).toMatch(/^Cut +4$/m);
  });

  test("bad input is reported once", async () => {
    const cwd = folderWith("1\n1\n2\n1\n1 1 3 3 1\n");
    const { code, stderr } = await mpirun(ranksOf(3, ["problem"]), { cwd }).done;
    expect([code, occurrences(stderr, "problem:5:")]).toEqual([65, 1]);
  });

  test("a time limit that only one rank has reached stops them all", async () => {
    const cwd = folderWith(lyapunov(6));
    const flags = ["problem", "-json", "-timelimit", "1000"];
    const fastClock = "const now = performance.now.bind(performance); performance.now = () => 1e6 * now();";
    const words = [...ranksOf(1, flags), ":", ...alteredRank(fastClock, flags)];
    const { code, stdout } = await mpirun(words, { cwd }).done;
    expect([code, JSON.parse(stdout).status]).toEqual([3, "time-limit"]);
  });

  test("ranks that take different steps end with an error, and save nothing", async () => {
    const cwd = folderWith(lyapunov(6));
    const flags = ["problem", "-save", "solution"];
    const otherRounding = "const { sqrt } = Math; Math.sqrt = (x) => sqrt(x) * (1 + 1e-9);";
    const words = [...ranksOf(1, flags), ":", ...alteredRank(otherRounding, flags)];
    const { code, stderr } = await mpirun(words, { cwd }).done;
    expect([code, occurrences(stderr, "no longer agree"), readdirSync(cwd)]).toEqual([70, 1, ["problem"]]);
  });

  test("Ctrl+C on any one rank stops them all, and the best point is saved", async () => {
    const { cwd, job, pids } = await longRun();
    process.kill(pids[1], "SIGINT");
    const { code, stdout } = await job.done;
    expect([code, existsSync(join(cwd, "solution"))]).toEqual([3, true]);
    expect(stdout).toMatch(/^Status +stopped/m);
  });

  test.each([
    ["", ""],
    [", under a cap on address space", "ulimit -v 4000000;"],
  ])("so does SIGUSR2 to mpirun%s", async (_, prelude) => {
    const { cwd, job } = await longRun(prelude);
    job.child.kill("SIGUSR2");
    expect((await job.done).stdout).toMatch(/^Status +stopped/m);
    expect(existsSync(join(cwd, "solution"))).toBe(true);
  });

  test("a rank that is killed ends the job, and leaves no file", async () => {
    const { cwd, job, pids } = await longRun();
    process.kill(pids[1], "SIGKILL");
    expect((await job.done).code).not.toBe(0);
    expect(readdirSync(cwd).sort()).toEqual(["pid0", "pid1", "problem"]);
  });
});
