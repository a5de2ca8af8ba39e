import { setFlagsFromString } from "node:v8";

/** Tunes the engine for a program's own process. The library must not: the process is its user's. */
export function setV8Flags(): void {
  // Fused multiply-add for the kernels. From Node 21 it is on anyway.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--experimental-wasm-relaxed-simd");
}
