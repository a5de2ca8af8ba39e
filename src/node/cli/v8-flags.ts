import { setFlagsFromString } from "node:v8";

/** Tunes the engine for a program's own process. The library must not: the process is its user's. */
export function setV8Flags(): void {
  if (!process.versions.node.startsWith("20.")) return;
  // Fused multiply-add for the kernels. From Node 21 it is on anyway.
  setFlagsFromString("--experimental-wasm-relaxed-simd");
  // Most functions only steer the kernels. Optimising them later leaves the other cores to the kernels.
  setFlagsFromString("--interrupt-budget=400000");
}
