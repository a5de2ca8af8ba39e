/** The unit in which WebAssembly's memory is sized. */
export const PAGE_BYTES = 65536;

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  // Where the platform can decode it, that spares a loop which would be over before it was compiled.
  const { Buffer } = globalThis as { Buffer?: { from(text: string, encoding: "base64"): Uint8Array } };
  if (Buffer) return new Uint8Array(Buffer.from(base64, "base64"));
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}

/**
 * The bytes of a module that the build has embedded, in base64. Two builds of one source are nearly alike, so the
 * second is given as the first, the bytes that it adds, and the start and length of each stretch to copy from those.
 */
export function binaryOf(embedded: string): Uint8Array<ArrayBuffer> {
  const [base, added, places] = embedded.split(",").map(bytesOf);
  if (!places) return base;
  const stretches = new Uint32Array(places.buffer);
  const start = base.length + added.length;
  let end = start;
  for (let k = 1; k < stretches.length; k += 2) end += stretches[k];
  const bytes = new Uint8Array(end);
  bytes.set(base);
  bytes.set(added, base.length);
  for (let k = 0, at = start; k < stretches.length; at += stretches[k + 1], k += 2)
    bytes.copyWithin(at, stretches[k], stretches[k] + stretches[k + 1]);
  return bytes.slice(start);
}

/** The magic number and the version: a module that only a ban on all WebAssembly can refuse. */
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** Throws, for the failure to compile one of our modules, an error that says what to change. */
export function explainCompileError(cause: unknown): never {
  try {
    new WebAssembly.Module(EMPTY_MODULE);
  } catch {
    throw new Error(
      "The solver needs WebAssembly, which is not allowed here. " +
        "If the page has a content security policy, add 'wasm-unsafe-eval' to its script-src.",
      { cause },
    );
  }
  if (!(cause instanceof WebAssembly.CompileError)) throw cause;
  throw new Error("The solver needs WebAssembly with SIMD and shared memory. Use a newer browser.", {
    cause,
  });
}
