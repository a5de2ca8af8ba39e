import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { programPath, ringProblem, runProgram, startProgram } from "../support/programs.ts";
import { folderWith, HAS_MPI, mpirun } from "./mpirun.ts";

describe("-nompi", () => {
  /** As under mpirun, but where any attempt to join would fail with exit code 69. */
  const env = { ...process.env, OMPI_COMM_WORLD_SIZE: "2", SDP_SCALAPACK: "/no/such/library.so" };

  test.each([
    [[], 0],
    [["-no-such-flag"], 64],
    [["-mpi"], 64],
  ])("with %j loads no MPI, and exits with %i", async (flags, code) => {
    const input = ringProblem(5);
    expect(await runProgram("dsdp4", ["-", "-nompi", ...flags], { env, input })).toMatchObject({ code });
  });

  test("keeps the best point at the SIGUSR2 that mpirun passes on", async () => {
    const flags = "- -nompi -maxtrustradius 0.001 -maxit 1000000".split(" ");
    const run = startProgram("dsdp4", flags, { env, input: ringProblem(60) });
    await expect.poll(() => run.output.stdout, { timeout: 50_000 }).toMatch(/^ +3 /m);
    run.child.kill("SIGUSR2");
    expect((await run.done).stdout).toMatch(/^Status +stopped/m);
  });

  test.skipIf(!HAS_MPI)("gives each process of a sweep its own result", async () => {
    const cwd = folderWith(ringProblem(5));
    const script = 'exec "$@" problem -nompi -save "solution$OMPI_COMM_WORLD_RANK"';
    const words = ["-np", "2", "sh", "-c", script, "sh", process.execPath, programPath("dsdp4")];
    const { code } = await mpirun(words, { cwd }).done;
    expect([code, readdirSync(cwd).sort()]).toEqual([0, ["problem", "solution0", "solution1"]]);
  });
});
