// Every thread has its own instance of this module, and so its own globals, over one shared memory.
// Throughout the kernels matrices are stored by columns, and addresses and strides are in bytes.

import { madd } from "./vector";

/** Offsets into a thread's scratch area, whose size is SCRATCH_BYTES in linalg/engine.ts. */
export const TILE: usize = 0;
export const PACKED_LEFT: usize = 1 << 10;
export const PACKED_RIGHT: usize = PACKED_LEFT + (1 << 18) + (1 << 12);
export const TEMPORARY: usize = 1 << 20;
export const TEMPORARY_BYTES: usize = 1 << 20;

export let scratch: usize = 0;
export let threadIndex: usize = 0;
/** Whether `madd` rounds once. Relaxed SIMD leaves that to the platform. */
export let fused: bool = false;

export function enterThread(index: usize, scratchArea: usize): void {
  // (1 + ε)² needs more bits than a double has. The index keeps the compiler from working it out.
  const a = f64x2.splat(1 + <f64>((index << 1) | 1) / 1073741824.0);
  fused = f64x2.extract_lane(madd<f64>(a, a, f64x2.neg(f64x2.mul(a, a))), 0) !== 0;
  threadIndex = index;
  scratch = scratchArea;
}
