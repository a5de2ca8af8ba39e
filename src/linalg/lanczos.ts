import type { Cholesky } from "./cholesky.ts";
import type { Engine } from "./engine.ts";

/** The vectors of workspace that the kernel needs: its basis and one more. */
export const LANCZOS_VECTORS = 42;

/** A symmetric matrix in the arena: entries on slots (see kernels/assembly/cones/sparse.ts), plus Σ w_t·a_t·a_t'. */
export interface SlotMatrix {
  readonly slots: number;
  readonly rows: number;
  readonly columns: number;
  readonly values: number;
  readonly terms: number;
  readonly vectors: number;
  readonly weights: number;
}

export interface LanczosSettings {
  /** The address of LANCZOS_VECTORS vectors of workspace. */
  readonly basis: number;
  /** The address of a vector that carries the last eigenvector to the next call, as a start. */
  readonly ritz: number;
  readonly tolerance: number;
}

/** An estimate, from above, of the largest eigenvalue of L⁻¹·D·L⁻ᵀ. Below `floor` it may be rough. */
export function largestEigenvalue(
  engine: Engine,
  factor: Cholesky,
  d: SlotMatrix,
  { basis, ritz, tolerance }: LanczosSettings,
  floor: number,
): number {
  const { order, nodes } = factor.shape;
  // biome-ignore format: one line for each operand
  return engine.kernels.largestEigenvalue(
    order, nodes.address, nodes.list.length, factor.values.byteOffset,
    d.slots, d.rows, d.columns, d.values,
    d.terms, d.vectors, d.weights,
    basis, ritz, tolerance, floor,
  );
}
