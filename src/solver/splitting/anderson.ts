// Anderson's acceleration of a fixed-point map v ← F(v), whose residual is g = v − F(v). From the last few differences it takes
// the combination γ that minimises ‖g − ΔG·γ‖, and goes to F − ΔF·γ.

import { type Square, strideFor } from "../../linalg/arena.ts";
import { factorDense, solveDense } from "../../linalg/dense-cholesky.ts";
import type { Engine } from "../../linalg/engine.ts";
import type { Vector } from "../../linalg/vector.ts";

/** The differences that are kept, for vectors of this length. */
export function memoryFor(length: number): number {
  return length <= 2 ** 19 ? 20 : 10;
}

/** The rows in one task; SLAB in kernels/assembly/splitting. */
const SLAB = 2048;

/** This share of each ‖ΔF_j‖² is added to the diagonal of ΔG'ΔG. It bounds the leap where g stops changing. */
const RIDGE = 1e-10;

/** An extrapolation is undone if the residual then grows by this factor. */
const GROWTH_ALLOWED = 1.2;

export class Anderson {
  private readonly engine: Engine;
  private readonly length: number;
  private readonly stride: number;
  private readonly memory: number;
  /** The addresses of two rings of columns, of the last F and g, and of v, which gives way to its g. */
  private readonly deltaF: number;
  private readonly deltaG: number;
  private readonly lastF: number;
  private readonly lastG: number;
  private readonly start: number;
  private readonly shares: Vector;
  private readonly gamma: Vector;
  private readonly factor: Vector;
  /** ΔG'ΔG, ΔG'g, and each ‖ΔF_j‖². */
  private readonly gram: Vector;
  private readonly projections: Vector;
  private readonly moves: Vector;
  /** The points seen since the memory was cleared. */
  private seen = 0;
  private lastResidual = Infinity;
  private hasExtrapolated = false;

  constructor(engine: Engine, length: number) {
    const { arena } = engine;
    const memory = memoryFor(length);
    this.engine = engine;
    this.length = length;
    this.stride = strideFor(length + 32);
    this.memory = memory;
    this.deltaF = arena.allocate(memory * this.stride);
    this.deltaG = arena.allocate(memory * this.stride);
    this.lastF = arena.allocate(this.stride);
    this.lastG = arena.allocate(this.stride);
    this.start = arena.allocate(this.stride);
    this.shares = arena.doubles(memory * Math.ceil(length / SLAB));
    this.gamma = arena.doubles(memory);
    this.factor = arena.doubles(memory * memory);
    this.gram = new Float64Array(memory * memory);
    this.projections = new Float64Array(memory);
    this.moves = new Float64Array(memory);
  }

  /** Forgets the past, and takes v as the point that the map is next applied to. */
  restart(v: Vector): void {
    this.seen = 0;
    this.hasExtrapolated = false;
    this.engine.kernels.copy(this.length, v.byteOffset, this.start);
  }

  /** Takes the image of the last point, and overwrites it with the next. */
  extrapolate(image: Vector): void {
    const { engine, length: n, stride, memory, start: g } = this;
    const { kernels } = engine;
    const f = image.byteOffset;
    kernels.combineThree(n, 1, this.start, -1, f, 0, f, g);
    const residual = Math.sqrt(kernels.dotProduct(n, g, g));
    if (this.hasExtrapolated && !(residual <= GROWTH_ALLOWED * this.lastResidual)) {
      kernels.copy(n, this.lastF, f);
      this.restart(image);
      return;
    }
    const count = Math.min(this.seen, memory);
    if (count > 0) this.remember((this.seen - 1) % memory, count, f, g);
    this.seen++;
    this.lastResidual = residual;
    kernels.copy(n, f, this.lastF);
    kernels.copy(n, g, this.lastG);
    this.hasExtrapolated = count > 0 && this.solveLeastSquares(count);
    const operands = [n, count, this.deltaF, stride, this.gamma.byteOffset, f] as const;
    if (this.hasExtrapolated)
      engine.share("subtractTallColumns", Math.ceil(n / SLAB), 4 * n * count, ...operands);
    kernels.copy(n, f, this.start);
  }

  /** Puts the newest differences in a slot, and brings the products up to date. */
  private remember(slot: number, count: number, f: number, g: number): void {
    const { engine, length: n, stride, memory, shares, gram, projections } = this;
    const delta = this.deltaG + slot * stride;
    const move = this.deltaF + slot * stride;
    const tasks = Math.ceil(n / SLAB);
    engine.kernels.combineThree(n, 1, f, -1, this.lastF, 0, f, move);
    this.moves[slot] = engine.kernels.dotProduct(n, move, move);
    engine.kernels.combineThree(n, 1, g, -1, this.lastG, 0, g, delta);
    engine.share(
      "dotTallColumns",
      tasks,
      4 * n * count,
      n,
      count,
      this.deltaG,
      stride,
      delta,
      shares.byteOffset,
    );
    for (let j = 0; j < count; j++) {
      let product = 0;
      for (let task = 0; task < tasks; task++) product += shares[task * count + j];
      gram[slot * memory + j] = gram[j * memory + slot] = product;
      projections[j] += product;
    }
    projections[slot] = engine.kernels.dotProduct(n, delta, g);
  }

  private solveLeastSquares(count: number): boolean {
    const { engine, memory, factor, gamma } = this;
    const square: Square = { address: factor.byteOffset, stride: 8 * memory };
    factor.set(this.gram);
    for (let j = 0; j < count; j++) factor[j * (memory + 1)] += RIDGE * this.moves[j];
    if (!factorDense(engine, square, count)) return false;
    gamma.set(this.projections);
    solveDense(engine, square, count, gamma.byteOffset, "double");
    return true;
  }
}
