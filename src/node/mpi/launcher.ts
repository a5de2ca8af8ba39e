// What the launcher says about this process, which can be known without loading MPI. Open MPI's mpirun and
// MPICH's come before Slurm, since inside a Slurm job the step that they run in is that of their own daemons.
import type { Host } from "../../linalg/host.ts";

function setting(...names: string[]): number | undefined {
  const value = names.map((name) => process.env[name]).find((text) => text !== undefined);
  return value === undefined ? undefined : Number.parseInt(value, 10);
}

/** Slurm also sets up serial jobs for MPI, so under srun a parallel solve has to be asked for. */
export function startedByMpirun(): boolean {
  return setting("OMPI_COMM_WORLD_SIZE", "MPI_LOCALNRANKS") !== undefined;
}

/** MPICH's launcher is also that of Intel MPI and MVAPICH. */
export function startedByMpich(): boolean {
  return setting("MPI_LOCALNRANKS") !== undefined;
}

export function launcherRank(): number {
  return setting("OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_PROCID") ?? 0;
}

/** How many processes the launcher has started. */
export function launcherSize(): number {
  return setting("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS") ?? 1;
}

/** srun lists the tasks of all nodes, with repeats folded: "4(x2),3" is 4, 4 and 3. */
function slurmTasksOnThisNode(): number | undefined {
  const groups = (process.env.SLURM_STEP_TASKS_PER_NODE ?? "").matchAll(/(\d+)(?:\(x(\d+)\))?/g);
  const tasks = [...groups].flatMap(([, count, nodes]) =>
    Array<number>(Number(nodes ?? 1)).fill(Number(count)),
  );
  return tasks[setting("SLURM_NODEID") ?? 0];
}

function ranksOnThisMachine(): number {
  return setting("OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS") || slurmTasksOnThisNode() || 1;
}

/**
 * This rank's part of a machine that has `machineCores`. The host's own cores are those that the launcher has
 * bound the rank to. `threads` is the user's number, or 0.
 */
export function shareOfMachine(host: Host, machineCores: number, threads: number): Host {
  const sharers = ranksOnThisMachine();
  return {
    ...host,
    cores: threads || Math.max(1, Math.min(host.cores, Math.floor(machineCores / sharers))),
    availableMemory: (host.availableMemory ?? Infinity) / sharers,
  };
}

/** Whether Open MPI started the job, and put every rank on this machine. */
export function isLocalOpenMpi(): boolean {
  return setting("OMPI_COMM_WORLD_SIZE") === ranksOnThisMachine();
}
