import { nodeHost } from "../host.ts";
import type { MpiCluster } from "../mpi/cluster.ts";
import { startedByMpirun } from "../mpi/launcher.ts";
import { withinCap } from "./address-space.ts";
import { EXIT, Failure } from "./failure.ts";
import type { Arguments } from "./flags.ts";
import { givenOptions, MPI } from "./solver-flags.ts";

/** Joins the other ranks under mpirun or with -mpi. Otherwise nothing of MPI is loaded. */
export async function joinIfParallel(given: Arguments | undefined): Promise<MpiCluster | undefined> {
  if (!startedByMpirun() && !given?.get(MPI)) return undefined;
  const { joinCluster } = await import("../mpi/cluster.ts");
  const { MpiUnavailable } = await import("../mpi/scalapack.ts");
  try {
    return await joinCluster(withinCap(nodeHost), (given && givenOptions(given).threads) ?? 0);
  } catch (error) {
    throw error instanceof MpiUnavailable ? new Failure(EXIT.unavailable, error.message) : error;
  }
}
