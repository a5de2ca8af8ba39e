import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { dimacsErrors, readSolution, writeSdpa } from "../../src/library/index.ts";
import { chain, lyapunov, maxCut, randomEdges, theta } from "../solver/families.ts";
import { Planter, solve, toProblem } from "../solver/planted.ts";
import { isInstalled, programPath, runProgram, scratchFolder, start } from "../support/programs.ts";

const ON_LOOPBACK =
  "--oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1";
const MPIRUN = [...ON_LOOPBACK.split(" "), ...(process.getuid?.() === 0 ? ["--allow-run-as-root"] : [])];

const ranksOf = (ranks, words, program = "dsdp4") => [
  "-np",
  String(ranks),
  process.execPath,
  programPath(program),
  ...words,
];
const mpirun = (words, options) => start("mpirun", [...MPIRUN, ...words], options);
const occurrences = (text, part) => text.split(part).length - 1;

function folderWith(problem) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "problem"), typeof problem === "string" ? problem : writeSdpa(problem));
  return cwd;
}

/** Starts a run that would take very many iterations, and gives its ranks' process ids once it is under way. */
async function longRun() {
  const cwd = folderWith(maxCut(80, randomEdges(80, 300)));
  const flags = "problem -save solution -maxtrustradius 0.001 -maxit 1000000".split(" ");
  const script = 'echo $$ > "pid$OMPI_COMM_WORLD_RANK"; exec "$@"';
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

describe.skipIf(!(await isInstalled("mpirun", "openmpi-bin libscalapack-openmpi2.2")))("under mpirun", () => {
  test.each([
    [1, "a theta problem", theta(25, randomEdges(25, 120))],
    [2, "a theta problem", theta(25, randomEdges(25, 120))],
    [3, "a Lyapunov inequality", lyapunov(12)],
    [3, "a problem whose last block is one column", maxCut(49, randomEdges(49, 200))],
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
    const words = [...ranksOf(1, ["problem", "-json"]), ":", ...ranksOf(1, ["problem", "-timelimit", "0"])];
    const { code, stdout } = await mpirun(words, { cwd }).done;
    expect([code, JSON.parse(stdout).status]).toEqual([3, "time-limit"]);
  });

  test("ranks that take different steps end with an error, and save nothing", async () => {
    const cwd = folderWith(lyapunov(6));
    const words = [
      ...ranksOf(1, ["problem", "-save", "solution"]),
      ":",
      ...ranksOf(1, ["problem", "-r0", "50"]),
    ];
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

  test("so does SIGUSR2 to mpirun", async () => {
    const { job } = await longRun();
    job.child.kill("SIGUSR2");
    expect((await job.done).stdout).toMatch(/^Status +stopped/m);
  });

  test("a rank that is killed ends the job, and leaves no file", async () => {
    const { cwd, job, pids } = await longRun();
    process.kill(pids[1], "SIGKILL");
    expect((await job.done).code).not.toBe(0);
    expect(readdirSync(cwd).sort()).toEqual(["pid0", "pid1", "problem"]);
  });
});
