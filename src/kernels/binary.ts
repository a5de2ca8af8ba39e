/** The unit in which WebAssembly's memory is sized. */
export const PAGE_BYTES = 65536;

/** The bytes of a module that the build has embedded. */
export function binaryOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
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
