import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ByteSink } from "../../../formats/solution/write.ts";
import { EXIT, errorCode, Failure, systemFault } from "./failure.ts";
import { isStandardOutput, writeAll } from "./files.ts";

function statusOf(path: string): fs.Stats | undefined {
  return fs.statSync(path, { throwIfNoEntry: false });
}

/** Windows numbers its files in 64 bits, which collide as doubles, and on some drives not at all. */
function areOneFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => fs.statSync(path, { bigint: true }));
  if (a.ino !== b.ino || a.dev !== b.dev) return false;
  return a.ino !== 0n || fs.realpathSync.native(one) === fs.realpathSync.native(other);
}

/** A file that is replaced only by a complete one: it is written beside its place, then renamed. */
export class OutputFile {
  readonly name: string;

  /** Checks now, before any work is spent, that the file can be written and is not the `input`. */
  constructor(flag: string, name: string, input: string) {
    this.name = name;
    if (isStandardOutput(name)) return;
    try {
      const status = statusOf(name);
      if (status?.isDirectory() || name.endsWith("/")) throw new Error("it is a folder");
      if (status) fs.accessSync(name, fs.constants.W_OK);
      if (status && !status.isFile()) return;
      if (status && input !== "-" && fs.existsSync(input) && areOneFile(name, input))
        throw new Error("it is the input");
      const { draft } = this.places();
      fs.closeSync(fs.openSync(draft, "wx"));
      fs.unlinkSync(draft);
    } catch (error) {
      throw new Failure(
        EXIT.usage,
        `${name}: Cannot write it: ${systemFault(error)}. Give -${flag} another path.`,
      );
    }
  }

  write(produce: (sink: ByteSink) => void): void {
    try {
      if (isStandardOutput(this.name)) produce((chunk) => writeAll(1, chunk));
      else if (statusOf(this.name)?.isFile() === false) fill(fs.openSync(this.name, "w"), produce);
      else this.replace(produce);
    } catch (error) {
      if (errorCode(error) === "EPIPE") throw new Failure(EXIT.closedPipe, "");
      if (!errorCode(error)) throw error;
      throw new Failure(EXIT.output, `${this.name}: Cannot write it: ${systemFault(error)}.`);
    }
  }

  private replace(produce: (sink: ByteSink) => void): void {
    const { target, draft } = this.places();
    const old = statusOf(target);
    const descriptor = fs.openSync(draft, "wx", old?.mode);
    try {
      fill(descriptor, produce);
      if (old) fs.chmodSync(draft, old.mode);
      fs.renameSync(draft, target);
    } catch (error) {
      fs.unlinkSync(draft);
      throw error;
    }
  }

  /** Symbolic links are followed, so that the rename replaces the file and not the link. */
  private places(): { target: string; draft: string } {
    let target = this.name;
    while (fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
      target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
    }
    return { target, draft: join(dirname(target), `.sdp-${process.pid}-${Date.now()}.part`) };
  }
}

function fill(descriptor: number, produce: (sink: ByteSink) => void): void {
  try {
    produce((chunk) => writeAll(descriptor, chunk));
  } finally {
    fs.closeSync(descriptor);
  }
}
