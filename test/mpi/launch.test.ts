import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { shareOfMachine } from "../../src/node/mpi/launcher.ts";
import { usualLibraries } from "../../src/node/mpi/scalapack.ts";
import { programPath, ringProblem, runProgram } from "../support/programs.ts";
import { folderWith, HAS_MPI, mpirun, occurrences, ranksOf } from "./mpirun.ts";

const setEnvironment = (settings) => {
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
};
afterEach(() => vi.unstubAllEnvs());

/** Ranks whose shell runs `script`, in which "$@" is dsdp4. */
const shellRanks = (ranks, script) => [
  "-np",
  String(ranks),
  "sh",
  "-c",
  script,
  "sh",
  process.execPath,
  programPath("dsdp4"),
];

describe("a rank's share of a machine of 24 cores", () => {
  const host = { cores: 24, availableMemory: 48 };

  test.each([
    [{}, 1],
    [{ OMPI_COMM_WORLD_LOCAL_SIZE: "4", SLURM_STEP_TASKS_PER_NODE: "1(x2)" }, 4],
    [{ MPI_LOCALNRANKS: "3" }, 3],
    [{ SLURM_STEP_TASKS_PER_NODE: "8" }, 8],
    [{ SLURM_STEP_TASKS_PER_NODE: "12(x2),3,2(x10)", SLURM_NODEID: "1" }, 12],
    [{ SLURM_STEP_TASKS_PER_NODE: "12(x2),3,2(x10)", SLURM_NODEID: "2" }, 3],
    [{ SLURM_STEP_TASKS_PER_NODE: "12(x2),3,2(x10)", SLURM_NODEID: "12" }, 2],
  ])("under %j is one part in %i", (settings, sharers) => {
    setEnvironment(settings);
    expect(shareOfMachine(host, 24, 0)).toEqual({ cores: 24 / sharers, availableMemory: 48 / sharers });
  });

  test("is no more than the cores that it is bound to, unless the user says so", () => {
    setEnvironment({ OMPI_COMM_WORLD_LOCAL_SIZE: "2" });
    expect([0, 5].map((threads) => shareOfMachine({ cores: 1 }, 24, threads).cores)).toEqual([1, 5]);
  });
});

test.each([
  [{ OMPI_COMM_WORLD_SIZE: "2" }, "openmpi"],
  [{ MPI_LOCALNRANKS: "2" }, "mpich"],
])("under %j, Debian's and Ubuntu's builds for %s are tried first", (settings, mpi) => {
  setEnvironment(settings);
  expect(usualLibraries().slice(0, 2)).toEqual([`libscalapack-${mpi}.so.2.2`, `libscalapack-${mpi}.so.2.1`]);
});

describe.skipIf(!HAS_MPI)("starting a job", () => {
  test.each([
    ["files", ["a"], ["b"], "has b where rank 0 has a"],
    ["options", ["a", "-gaptol", "1e-3"], ["a"], "has no -gaptol where rank 0 has -gaptol 0.001"],
    ["outputs", ["a", "-save", "x"], ["a", "-save", "y"], "has -save y where rank 0 has -save x"],
  ])("ranks with different %s are refused, once", async (_, first, others, message) => {
    const cwd = folderWith(ringProblem(5));
    const { code, stderr } = await mpirun([...ranksOf(1, first), ":", ...ranksOf(2, others)], { cwd }).done;
    expect([code, occurrences(stderr, message), readdirSync(cwd)]).toEqual([64, 1, ["problem"]]);
  });

  test("they may differ in spelling and threads, and leave the output to the first", async () => {
    const first = ranksOf(1, ["problem", "-gaptol", "1e-3", "-json", "-save", "x"]);
    const second = ranksOf(1, ["--gaptol=0.001", "-threads", "1", "problem"]);
    const { code, stdout } = await mpirun([...first, ":", ...second], { cwd: folderWith(ringProblem(5)) })
      .done;
    expect([code, JSON.parse(stdout).ranks]).toEqual([0, 2]);
  });

  test.each([
    ["another file of the same name is refused", ringProblem(6), 64],
    ["a copy of the file is accepted", ringProblem(5), 0],
    ["no file is needed", undefined, 0],
  ])("in a rank's own folder, %s", async (_, text, expected) => {
    const cwd = folderWith(ringProblem(5));
    mkdirSync(join(cwd, "other"));
    if (text) writeFileSync(join(cwd, "other/problem"), text);
    const words = [...ranksOf(1, ["problem"]), ":", ...shellRanks(1, 'cd other; exec "$@" problem')];
    const { code, stderr } = await mpirun(words, { cwd }).done;
    expect([code, stderr.includes("has a different problem in")]).toEqual([expected, expected > 0]);
  });

  test("a launcher of another MPI than the library's is refused", async () => {
    // What MPICH's launcher tells its first process, which Open MPI's library does not hear.
    const launcher = { MPI_LOCALNRANKS: "2", PMI_SIZE: "2", PMI_RANK: "0" };
    const alone = { OMPI_MCA_ess_singleton_isolated: "1", OMPI_MCA_btl: "self", OMPI_MCA_pml: "ob1" };
    const env = { ...process.env, ...launcher, ...alone, SDP_SCALAPACK: "libscalapack-openmpi.so.2.2" };
    const { code, stdout, stderr } = await runProgram("dsdp4", ["-"], { env, input: ringProblem(5) });
    expect([code, stdout, stderr]).toEqual([
      69,
      "",
      expect.stringMatching(/started 2 processes.*different MPIs/),
    ]);
  });

  test("each rank has the whole of a cap on address space", async () => {
    const cwd = folderWith(ringProblem(12_000));
    const available = async (ranks) => {
      const { stderr } = await mpirun(
        shellRanks(ranks, 'ulimit -v 3000000; exec "$@" problem -method dual-scaling'),
        { cwd },
      ).done;
      return Number(/([\d.]+) GB is available/.exec(stderr)[1]);
    };
    expect((await available(2)) / (await available(1))).toBeGreaterThan(0.9);
  });

  test.each([[[]], [["--bind-to", "none"]]])(
    "with %j, a rank uses the cores that it is bound to",
    async (binding) => {
      const script =
        '"$1" -p "os.availableParallelism().toString()" > cores; exec "$@" problem -json -maxit 1';
      const cwd = folderWith(ringProblem(400));
      const { stdout } = await mpirun([...binding, ...shellRanks(1, script)], { cwd }).done;
      expect(JSON.parse(stdout).threads).toBe(Number(readFileSync(join(cwd, "cores"), "utf8")));
    },
  );
});
