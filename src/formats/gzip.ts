import { InputError } from "../problem/errors.ts";
import { checkFileSize, concatenate, GZIP, startsWith } from "./text.ts";

/** Expands gzip, telling `check` the size so far. What that throws ends the work, so no small input fills the memory. */
export async function gunzip(bytes: Uint8Array, check: (size: number) => void): Promise<Uint8Array> {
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
  return concatenate(chunks);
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
