// What mpirun says about this process, which can be known without loading MPI.

function setting(...names: string[]): number | undefined {
  const value = names.map((name) => process.env[name]).find((text) => text !== undefined);
  return value === undefined ? undefined : Number.parseInt(value, 10);
}

/** Slurm also sets up serial jobs for MPI, so under srun a parallel solve has to be asked for. */
export function startedByMpirun(): boolean {
  return setting("OMPI_COMM_WORLD_SIZE", "MPI_LOCALNRANKS") !== undefined;
}

export function launcherRank(): number {
  return setting("OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK") ?? 0;
}

export function ranksOnThisMachine(): number {
  return setting("OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS", "SLURM_NTASKS_PER_NODE") || 1;
}

/** Whether Open MPI started the job, and put every rank on this machine. */
export function isLocalOpenMpi(): boolean {
  return setting("OMPI_COMM_WORLD_SIZE") === ranksOnThisMachine();
}
