import * as fs from "node:fs";
import { decompress } from "../../../formats/gzip.ts";
import { checkFileSize, concatenate } from "../../../formats/text.ts";
import { InputError } from "../../../problem/errors.ts";
import { errorCode, systemFault } from "./failure.ts";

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
