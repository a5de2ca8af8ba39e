// Every thread has its own instance of this module, and so its own globals, over one shared memory.
// Throughout the kernels matrices are stored by columns, and addresses and strides are in bytes.

/** Offsets into a thread's scratch area, whose size is SCRATCH_BYTES in linalg/engine.ts. */
export const TILE: usize = 0;
export const PACKED_LEFT: usize = 1 << 10;
export const PACKED_RIGHT: usize = PACKED_LEFT + (1 << 18) + (1 << 12);
export const TEMPORARY: usize = 1 << 20;
export const TEMPORARY_BYTES: usize = 1 << 20;

export let scratch: usize = 0;
export let threadIndex: usize = 0;

export function enterThread(index: usize, scratchArea: usize): void {
  threadIndex = index;
  scratch = scratchArea;
}
