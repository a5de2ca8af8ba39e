import { EXIT, errorCode, Failure, systemFault } from "./failure.ts";
import { writeAll } from "./files.ts";
import { jsonPieces } from "./json.ts";

const JSON_WRITE_LENGTH = 1 << 16;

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
    this.write(`${text}\n`);
  }

  printJson(value: object): void {
    let text = "";
    for (const piece of jsonPieces(value)) {
      text += piece;
      if (text.length < JSON_WRITE_LENGTH) continue;
      this.write(text);
      text = "";
    }
    this.print(text);
  }

  note(text: string): void {
    if (this.silent || text === "") return;
    try {
      writeText(2, `${text}\n`);
    } catch {
      // With standard error closed there is nowhere left to complain.
    }
  }

  private write(text: string): void {
    if (this.silent) return;
    try {
      writeText(this.descriptor, text);
    } catch (error) {
      if (errorCode(error) !== "EPIPE") {
        throw new Failure(EXIT.output, `Cannot write to standard output: ${systemFault(error)}.`);
      }
      if (!this.outlivesReader) throw new Failure(EXIT.closedPipe, "");
    }
  }
}

/** A Windows console reads raw bytes in its own code page, which garbles "C•X". Node's stream gives it UTF-16. */
function writeText(descriptor: number, text: string): void {
  const stream = process.platform === "win32" ? process[descriptor === 1 ? "stdout" : "stderr"] : undefined;
  if (stream?.isTTY) stream.write(text);
  else writeAll(descriptor, Buffer.from(text));
}
