import { InputError } from "../problem/errors.ts";
import { checkFileSize, concatenate, GZIP, startsWith } from "./text.ts";

/** Compressed data looks like a member's header about once in 10 GB, so more than this many means damage. */
const MOST_FALSE_HEADERS = 8;

/**
 * Expands gzip, telling `check` the size so far. An InputError from that ends the work, so no small input fills
 * the memory.
 *
 * A file may be several members, as cat, bgzip and a log that is appended to leave it, but a DecompressionStream
 * takes one. Nothing states a member's length: it ends at the first header before which its checksum holds.
 */
export async function gunzip(bytes: Uint8Array, check: (size: number) => void): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let [start, size, falseHeaders] = [0, 0, 0];
  for (const end of possibleEnds(bytes)) {
    try {
      const member = await expandMember(bytes.subarray(start, end), (more) => check(size + more));
      for (const chunk of member) {
        chunks.push(chunk);
        size += chunk.length;
      }
      start = end;
    } catch (error) {
      if (error instanceof InputError || end === bytes.length || ++falseHeaders > MOST_FALSE_HEADERS)
        throw error;
    }
  }
  return concatenate(chunks);
}

/** The end of the file, after each place that has the signature, the method, and flags that RFC 1952 defines. */
function* possibleEnds(bytes: Uint8Array): Generator<number> {
  for (let at = bytes.indexOf(0x8b, 2); at >= 0; at = bytes.indexOf(0x8b, at + 1)) {
    const signed = bytes[at - 1] === 0x1f && bytes[at + 1] === 8;
    if (signed && bytes[at + 2] < 32 && [0, 2, 4].includes(bytes[at + 7])) yield at - 1;
  }
  yield bytes.length;
}

async function expandMember(bytes: Uint8Array, check: (size: number) => void): Promise<Uint8Array[]> {
  const reader = new Blob([bytes as BlobPart])
    .stream()
    .pipeThrough(new DecompressionStream("gzip"))
    .getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      chunks.push(next.value);
      size += next.value.length;
      check(size);
    }
  } catch (error) {
    reader.cancel().catch(() => undefined);
    throw error;
  }
  return chunks;
}

/** Expands a gzipped file, within the limit on a file's size. Anything else comes back as it is. */
export async function decompress(bytes: Uint8Array): Promise<Uint8Array> {
  checkFileSize(bytes.length);
  if (!startsWith(bytes, GZIP)) return bytes;
  // The trailer states the size, which refuses most bombs at once. In a file that was cut short it is noise,
  // so it is believed only near the 1032:1 that deflate can reach; counting catches the rest.
  const stated =
    bytes.length < 18 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  if (stated > 100 * bytes.length && stated < 1100 * bytes.length) checkFileSize(stated, "expands to");
  return gunzip(bytes, (size) => checkFileSize(size, "expands to more than")).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    throw new InputError("This gzip file is damaged or cut short. Fetch or compress it again.");
  });
}
