import { EXIT, errorCode, Failure, systemFault } from "./failure.ts";
import { writeAll } from "./files.ts";

/**
 * A program's two text streams. They are written synchronously, so that the log keeps up with a solver that
 * holds the event loop, and nothing is lost at exit.
 */
export class Terminal {
  /** Where `print` goes: standard error, when a file is being written to standard output. */
  descriptor = 1;
  /** With a file to save, the run is worth finishing after the log's reader has gone. */
  outlivesReader = false;
  /** Set on all MPI ranks but the first. */
  silent = false;

  print(text: string): void {
    if (this.silent) return;
    try {
      writeAll(this.descriptor, Buffer.from(`${text}\n`));
    } catch (error) {
      if (errorCode(error) !== "EPIPE") {
        throw new Failure(EXIT.output, `Cannot write to standard output: ${systemFault(error)}.`);
      }
      if (!this.outlivesReader) throw new Failure(EXIT.closedPipe, "");
    }
  }

  note(text: string): void {
    if (this.silent || text === "") return;
    try {
      writeAll(2, Buffer.from(`${text}\n`));
    } catch {
      // With standard error closed there is nowhere left to complain.
    }
  }
}
