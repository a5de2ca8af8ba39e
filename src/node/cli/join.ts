import { cpus } from "node:os";
import { nodeHost } from "../host.ts";
import type { MpiCluster } from "../mpi/cluster.ts";
import { shareOfMachine, startedByMpirun } from "../mpi/launcher.ts";
import { type Arguments, switchFlag } from "./flags.ts";
import { givenOptions, MPI } from "./solver-flags.ts";
import { withinCap } from "./system/address-space.ts";
import { EXIT, Failure } from "./system/failure.ts";

export const NO_MPI = switchFlag(
  "nompi",
  "Solve alone even under mpirun, so that each process can have its own problem",
);

/** When the flags are at fault, only the words can tell. */
function wantsToBeAlone(given: Arguments | undefined): boolean {
  return given ? given.get(NO_MPI) === true : process.argv.some((word) => /^--?nompi$/.test(word));
}

/** Joins the other ranks under mpirun or with -mpi. Otherwise nothing of MPI is loaded. */
export async function joinIfParallel(given: Arguments | undefined): Promise<MpiCluster | undefined> {
  if (wantsToBeAlone(given) || !(startedByMpirun() || given?.get(MPI))) return undefined;
  const { joinCluster } = await import("../mpi/cluster.ts");
  const { MpiUnavailable } = await import("../mpi/scalapack.ts");
  const share = shareOfMachine(nodeHost, cpus().length, (given && givenOptions(given).threads) ?? 0);
  try {
    // The ranks divide the machine, but each has the whole of a cap on address space.
    return await joinCluster(() => withinCap(share));
  } catch (error) {
    throw error instanceof MpiUnavailable ? new Failure(EXIT.unavailable, error.message) : error;
  }
}
