/** The unit in which WebAssembly's memory is sized. */
export const PAGE_BYTES = 65536;

/** The bytes of a module that the build has embedded. */
export function binaryOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}
