import { drive, type Watcher } from "../../../library/drive.ts";
import type { Result } from "../../../solver/result.ts";
import type { Run } from "../../../solver/run/run.ts";
import { startedByMpirun } from "../../mpi/launcher.ts";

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

  /** Drives a run to its end, or until Ctrl+C. */
  drive(run: Run, watcher: Partial<Watcher> = {}): Promise<Result> {
    this.hold();
    return drive(run, {
      shouldStop: () => this.requested,
      beforeFinish: () => this.allowSecond(),
      ...watcher,
    });
  }

  /** After one Ctrl+C, lets a second end the process at once, however long the last computations take. */
  private async allowSecond(): Promise<void> {
    if (!this.requested) return;
    await new Promise((resolve) => setTimeout(resolve, ECHO_TIME));
    process.off("SIGINT", this.listener);
  }
}
