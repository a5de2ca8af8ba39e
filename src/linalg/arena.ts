import { PAGE_BYTES } from "../kernels/binary.ts";
import type { Kernels } from "../kernels/generated/kernels.ts";

/** WebAssembly's 4 GiB, less a page so that the end of every array is still a 32-bit address. */
export const ADDRESSABLE_BYTES = 2 ** 32 - PAGE_BYTES;

/** Each growth interrupts the other threads, so memory grows by this much at least. */
const GROWTH_BYTES = 16 * 2 ** 20;

export class OutOfMemory extends Error {
  override readonly name = "OutOfMemory";
  readonly needed: number;
  readonly available: number;

  constructor(needed: number, available: number) {
    super(`${needed} bytes are needed, but only ${available} are available.`);
    this.needed = needed;
    this.available = available;
  }
}

/** Reserves address space for `bytes`, or for as much of it as the platform grants. */
export function reserveMemory(initialBytes: number, bytes: number): [WebAssembly.Memory, number] {
  const initial = Math.ceil(initialBytes / PAGE_BYTES);
  for (let maximum = Math.floor(bytes / PAGE_BYTES); maximum >= initial; maximum >>= 1) {
    try {
      return [new WebAssembly.Memory({ initial, maximum, shared: true }), maximum * PAGE_BYTES];
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  throw new OutOfMemory(initialBytes, 0);
}

/** A square matrix in the arena, stored by columns. */
export interface Square {
  readonly address: number;
  /** Bytes from one column to the next. */
  readonly stride: number;
}

/** The stride for columns of n doubles. In large matrices it is an odd number of cache lines, against aliasing. */
export function strideFor(n: number): number {
  return n < 32 ? 8 * n : 64 * (Math.ceil(n / 8) | 1);
}

/**
 * A stack of zeroed arrays in WebAssembly memory. An array's `byteOffset` is its address for the kernels.
 * The memory is shared, so arrays stay valid when it grows.
 */
export class Arena {
  /** The most that this arena may hold, in bytes. */
  limit: number;
  private readonly memory: WebAssembly.Memory;
  private readonly kernels: Pick<Kernels, "clear">;
  private buffer: ArrayBufferLike;
  /** Growth gives a new buffer over the same memory. */
  private readonly buffers = new WeakSet<ArrayBufferLike>();
  private top: number;
  /** Memory above this was never handed out: it is zero, and costs nothing until it is touched. */
  private highWater: number;

  constructor(memory: WebAssembly.Memory, kernels: Pick<Kernels, "clear">, base: number, limit: number) {
    this.memory = memory;
    this.kernels = kernels;
    this.buffer = memory.buffer;
    this.buffers.add(this.buffer);
    this.top = this.highWater = base;
    this.limit = limit;
  }

  get free(): number {
    return this.limit - this.top;
  }

  get peak(): number {
    return this.highWater;
  }

  mark(): number {
    return this.top;
  }

  /** Frees everything allocated since the mark. */
  release(mark: number): void {
    this.top = mark;
  }

  /** Frees whatever `work` allocates. */
  scoped<T>(work: () => T): T {
    const mark = this.top;
    try {
      return work();
    } finally {
      this.top = mark;
    }
  }

  /** Calls `work` with the address of each array, as `scoped`. One that lies outside is copied in, and then back. */
  withAddresses<T>(arrays: readonly Float64Array[], work: (...addresses: number[]) => T): T {
    return this.scoped(() => {
      const inside = arrays.map((array) =>
        this.buffers.has(array.buffer) ? array : this.doublesFrom(array),
      );
      const result = work(...inside.map(({ byteOffset }) => byteOffset));
      for (const [k, array] of arrays.entries()) if (array !== inside[k]) array.set(inside[k]);
      return result;
    });
  }

  /** The address of `bytes` zeroed bytes. */
  allocate(bytes: number): number {
    const address = this.top;
    const end = address + Math.ceil(bytes / 64) * 64;
    if (end > this.buffer.byteLength || end > this.limit) this.grow(end);
    if (address < this.highWater) this.kernels.clear((Math.min(end, this.highWater) - address) / 8, address);
    this.top = end;
    this.highWater = Math.max(this.highWater, end);
    return address;
  }

  doubles(length: number): Float64Array {
    return this.view(this.allocate(8 * length), length);
  }

  singles(length: number): Float32Array {
    const address = this.allocate(4 * length);
    return new Float32Array(this.buffer, address, length);
  }

  integers(length: number): Uint32Array {
    const address = this.allocate(4 * length);
    return new Uint32Array(this.buffer, address, length);
  }

  doublesFrom(values: ArrayLike<number>): Float64Array {
    const array = this.doubles(values.length);
    array.set(values);
    return array;
  }

  integersFrom(values: ArrayLike<number>): Uint32Array {
    const array = this.integers(values.length);
    array.set(values);
    return array;
  }

  square(order: number): Square {
    const stride = strideFor(order);
    return { address: this.allocate(stride * order), stride };
  }

  /** The doubles at an address that is already allocated. */
  view(address: number, length: number): Float64Array {
    return new Float64Array(this.buffer, address, length);
  }

  private grow(end: number): void {
    if (end > this.limit) throw new OutOfMemory(end, this.limit);
    const size = this.buffer.byteLength;
    const wanted = Math.min(this.limit, Math.max(end, size + GROWTH_BYTES));
    try {
      this.memory.grow(Math.ceil((wanted - size) / PAGE_BYTES));
    } catch {
      throw new OutOfMemory(end, size);
    }
    this.buffer = this.memory.buffer;
    this.buffers.add(this.buffer);
  }
}
