import { startedByMpirun } from "../mpi/launcher.ts";

/** Wrappers such as npx and timeout pass one Ctrl+C on twice, within this many milliseconds. */
const ECHO_TIME = 50;

/** Turns Ctrl+C into a request to stop, for as long as there is something to be saved by that. */
export class Interrupt {
  requested = false;

  private readonly listener = () => {
    this.requested = true;
  };

  /** mpirun ends its ranks at Ctrl+C, but passes SIGUSR2 on to them, so under MPI that asks for a stop too. */
  constructor(parallel: boolean) {
    if (parallel || startedByMpirun()) process.on("SIGUSR2", this.listener);
  }

  hold(): void {
    if (process.listenerCount("SIGINT") === 0) process.on("SIGINT", this.listener);
  }

  /** After one Ctrl+C, lets a second end the process at once, however long the last computations take. */
  async allowSecond(): Promise<void> {
    if (!this.requested) return;
    await new Promise((resolve) => setTimeout(resolve, ECHO_TIME));
    process.off("SIGINT", this.listener);
  }
}
