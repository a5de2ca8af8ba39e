import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ByteSink } from "../../formats/solution.ts";
import { checkFileSize, concatenate, decompress } from "../../formats/text.ts";
import { InputError } from "../../problem/errors.ts";
import { EXIT, errorCode, Failure, systemFault } from "./failure.ts";

const READ_BYTES = 1 << 20;

export function displayName(path: string): string {
  return path === "-" ? "(standard input)" : path;
}

export function isStandardOutput(path: string | undefined): boolean {
  return path === "-" || path === "/dev/stdout";
}

/** Repeats a system call for as long as a non-blocking pipe is not ready for it. */
function patiently(call: () => number): number {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += patiently(() => fs.writeSync(descriptor, bytes, at));
}

/** The contents of a file, or of standard input for "-", with any gzip expanded. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    const descriptor = path === "-" ? 0 : fs.openSync(path, "r");
    const status = fs.fstatSync(descriptor);
    checkFileSize(status.size);
    const bytes = status.isFile() ? fs.readFileSync(descriptor) : readToEnd(descriptor);
    if (descriptor !== 0) fs.closeSync(descriptor);
    return await decompress(bytes);
  } catch (error) {
    throw errorCode(error) ? new InputError(`Cannot read it: ${systemFault(error)}.`) : error;
  }
}

/** A pipe does not tell its size, so it is counted as it comes. */
function readToEnd(descriptor: number): Uint8Array {
  const buffer = new Uint8Array(READ_BYTES);
  const chunks: Uint8Array[] = [];
  for (let size = 0; ; ) {
    const length = patiently(() => fs.readSync(descriptor, buffer));
    if (length === 0) return concatenate(chunks);
    chunks.push(buffer.slice(0, length));
    size += length;
    checkFileSize(size, "holds more than");
  }
}

function statusOf(path: string): fs.Stats | undefined {
  return fs.statSync(path, { throwIfNoEntry: false });
}

/** A file that is replaced only by a complete one: it is written beside its place, then renamed. */
export class OutputFile {
  private readonly name: string;

  /** Checks now, before any work is spent, that the file can be written and is not the `input`. */
  constructor(flag: string, name: string, input: string) {
    this.name = name;
    if (isStandardOutput(name)) return;
    try {
      const status = statusOf(name);
      if (status?.isDirectory() || name.endsWith("/")) throw new Error("it is a folder");
      if (status) fs.accessSync(name, fs.constants.W_OK);
      if (status && !status.isFile()) return;
      const source = status && input !== "-" && fs.existsSync(input) ? statusOf(input) : undefined;
      if (source && source.ino === status?.ino && source.dev === status.dev)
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
