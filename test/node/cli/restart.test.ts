import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { programPath, ringProblem, scratchFolder, start } from "../../support/programs.ts";

/** Runs a shell's `command` under a cap on address space, with dsdp4 as "$@". */
function capped(command) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "problem"), ringProblem(60));
  const words = ["-c", `ulimit -v 2500000; ${command}`, "bash", process.execPath, programPath("dsdp4")];
  return start("bash", words, { cwd });
}

describe.runIf(process.platform === "linux")("a program that has restarted itself", () => {
  test.each(['exec "$@" /dev/fd/3 3< problem', 'exec "$@" /dev/fd/9 9< problem', 'exec "$@" <(cat problem)'])(
    "keeps its descriptors in %s",
    async (command) => {
      expect(await capped(command).done).toMatchObject({ code: 0, stdout: expect.stringMatching(/optimal/) });
    },
  );

  test.each(["SIGTERM", "SIGUSR2"])("gets the %s that is sent to the first process", async (signal) => {
    const run = capped('exec "$@" problem -maxtrustradius 0.001 -maxit 1000000');
    await expect.poll(() => run.output.stdout, { timeout: 50_000 }).toMatch(/^ +3 /m);
    run.child.kill(signal);
    // The output closes only when the second process has ended too.
    const { signal: ending, stdout } = await run.done;
    expect([ending, stdout.includes("Status")]).toEqual([signal, false]);
  });
});
