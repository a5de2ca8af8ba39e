import { binaryOf, explainCompileError, PAGE_BYTES } from "../kernels/binary.ts";
import { TEXT_KERNELS } from "../kernels/generated/text.ts";

type Constant =
  "BATCH" | "BLOCK" | "MATRIX" | "ROW" | "COLUMN" | "ORIGIN" | "VALUE" | "RUN_STARTS" | "COUNTS" | "FREE";

/** The exports of kernels/text/index.ts, which describes them. */
export interface TextKernels extends Record<Constant, { readonly value: number }> {
  readonly memory: WebAssembly.Memory;
  scanEntries(start: number, firstLine: number, m: number, sizes: number, blocks: number): number;
  putVector(start: number, values: number, count: number): number;
  putEntries(
    start: number,
    values: number,
    count: number,
    matrix: number,
    block: number,
    first: number,
    diagonal: boolean,
  ): number;
}

let instance: TextKernels | undefined;

function instantiate(): TextKernels {
  try {
    const module = new WebAssembly.Module(binaryOf(TEXT_KERNELS));
    return new WebAssembly.Instance(module).exports as unknown as TextKernels;
  } catch (error) {
    return explainCompileError(error);
  }
}

/** The kernels, with `bytes` of memory from the address `free`, for one synchronous task at a time. */
export function textKernels(bytes: number): { kernels: TextKernels; buffer: ArrayBuffer; free: number } {
  instance ??= instantiate();
  const free = 16 * Math.ceil(instance.FREE.value / 16);
  const lacking = free + bytes - instance.memory.buffer.byteLength;
  if (lacking > 0) instance.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return { kernels: instance, buffer: instance.memory.buffer, free };
}
