import type { Host } from "../../linalg/host.ts";
import type { Cluster } from "../../solver/schur/cluster.ts";
import type { StoredMatrix } from "../../solver/schur/direct.ts";
import type { SchurContext } from "../../solver/schur/system.ts";
import { DistributedMatrix } from "./distributed-matrix.ts";
import { Grid, RankFailed, STEP } from "./grid.ts";
import { isLocalOpenMpi, launcherRank, launcherSize, startedByMpich } from "./launcher.ts";
import { LIBRARY_SETTING, loadScalapack, MpiUnavailable } from "./scalapack.ts";

/** How long the other ranks hold back a message that the first is probably giving too, in milliseconds. */
const DEFERENCE = 3000;

/** This process as one rank of a parallel solve. */
export class MpiCluster implements Cluster {
  readonly rank: number;
  readonly size: number;
  /** This rank's share of the machine, with arithmetic that rounds alike on every processor. */
  readonly host: Host;
  private readonly grid: Grid;

  constructor(grid: Grid, host: Host) {
    this.grid = grid;
    this.rank = grid.rank;
    this.size = grid.size;
    this.host = host;
  }

  any(flag: boolean): boolean {
    return this.grid.meet(STEP.decide, 0, Number(flag)).includes(1);
  }

  schurMatrix(context: SchurContext): StoredMatrix {
    return new DistributedMatrix(context, this.grid, this.host.availableMemory ?? Infinity);
  }

  /** Runs `read` on the first rank alone, and gives every rank its bytes. */
  async fromFirstRank(read: () => Promise<Uint8Array>): Promise<Uint8Array> {
    const bytes = this.rank === 0 ? await read() : new Uint8Array();
    const [length] = this.grid.meet(STEP.share, 0, bytes.length);
    const words = new Float64Array(Math.ceil(length / 8));
    const shared = new Uint8Array(words.buffer, 0, length);
    shared.set(bytes);
    this.grid.broadcast(words);
    return shared;
  }

  /**
   * Ends this rank's part; every rank must call it. A rank that has failed passes `explain`, which is called
   * on the lowest such rank only. True if this rank's exit code should stand for the job's.
   */
  leave(explain?: () => void): boolean {
    const { grid } = this;
    try {
      if (grid.failedRank === undefined) grid.meet(explain ? STEP.fail : STEP.leave);
    } catch (error) {
      if (!(error instanceof RankFailed)) throw error;
    }
    if (grid.failedRank === this.rank) explain?.();
    grid.library.Cblacs_exit(0);
    return this.rank === (grid.failedRank ?? 0);
  }
}

/** A library that is built for another MPI than the launcher's does not fail: it finds itself alone. */
async function openGrid(): Promise<Grid> {
  const grid = new Grid(await loadScalapack());
  if (grid.size > 1 || launcherSize() <= 1) return grid;
  grid.library.Cblacs_exit(0);
  throw new MpiUnavailable(
    `The launcher started ${launcherSize()} processes, but ScaLAPACK sees only one: the two belong to different MPIs.\n` +
      `Use the launcher of the library's MPI, or set ${LIBRARY_SETTING} to the path of a ScaLAPACK for this one.`,
  );
}

/**
 * Loads ScaLAPACK and joins the other ranks. Throws MpiUnavailable. `means` gives what this rank may use, which
 * can be less once MPI and BLAS are loaded.
 */
export async function joinCluster(means: () => Host): Promise<MpiCluster> {
  const { cores } = means();
  // BLAS reads these as it loads.
  process.env.OPENBLAS_NUM_THREADS ??= String(cores);
  process.env.OMP_NUM_THREADS ??= String(cores);
  // Ranks that share memory need no fabric, and Open MPI's search for one takes a third of the start-up.
  if (isLocalOpenMpi()) process.env.OMPI_MCA_pml ??= "ob1";
  // MPICH's transport, UCX, hooks the C library's allocator in a way that is not safe beside V8's threads.
  if (startedByMpich()) process.env.UCX_MEM_EVENTS ??= "no";
  const grid = await openGrid().catch(async (error: unknown) => {
    if (launcherRank() > 0) await new Promise((resolve) => setTimeout(resolve, DEFERENCE));
    throw error;
  });
  return new MpiCluster(grid, { ...means(), reproducible: true });
}
