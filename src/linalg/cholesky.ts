import type { Square } from "./arena.ts";
import { factorDense } from "./dense-cholesky.ts";
import { type Engine, FLOPS_WORTH_SHARING } from "./engine.ts";
import { PANEL_BYTES, type Panel } from "./layout.ts";
import { mirror, transpose } from "./square.ts";
import type { Supernodes } from "./supernodes.ts";

/** The rows in one task, when a dense matrix is divided by L. */
const SLAB = 64;

/** A numeric factor S = LL' of a given shape. All indices are L's own; see `Supernodes.position`. */
export class Cholesky {
  readonly shape: Supernodes;
  /** Holds S's lower triangle before `factor`, and L after it. */
  readonly values: Float64Array;
  private readonly engine: Engine;
  private readonly address: number;
  /** Room for a map of rows, or for the two parts of a determinant. */
  private readonly spare: Float64Array;

  constructor(engine: Engine, shape: Supernodes) {
    this.engine = engine;
    this.shape = shape;
    this.values = engine.arena.doubles(shape.bytes / 8);
    this.address = this.values.byteOffset;
    this.spare = engine.arena.doubles(2 + (shape.order >> 1));
  }

  clear(): void {
    this.engine.kernels.clear(this.values.length, this.address);
  }

  /** Overwrites the matrix with L. False if it is not positive definite. */
  factor(): boolean {
    const { kernels } = this.engine;
    const { nodes, work } = this.shape;
    const map = this.spare.byteOffset;
    let done = 0;
    for (let k = 0; k <= work.length; k++) {
      if (work[k] < 2 * FLOPS_WORTH_SHARING) continue;
      if (!kernels.factorSupernodes(nodes.address + done * PANEL_BYTES, k - done, this.address, map))
        return false;
      if (k < work.length && !this.factorLargeNode(k)) return false;
      done = k + 1;
    }
    return true;
  }

  logDeterminant(): number {
    const { nodes } = this.shape;
    this.engine.kernels.determinant(nodes.address, nodes.list.length, this.address, this.spare.byteOffset);
    return 2 * (Math.log(this.spare[0]) + this.spare[1] * Math.LN2);
  }

  /** x ← L⁻¹x, for a vector in the arena. */
  forward(x: number): void {
    const { nodes } = this.shape;
    this.engine.kernels.solveSupernodes(nodes.address, nodes.list.length, this.address, x, false);
  }

  /** x ← L⁻ᵀx. */
  backward(x: number): void {
    const { nodes } = this.shape;
    this.engine.kernels.solveSupernodes(nodes.address, nodes.list.length, this.address, x, true);
  }

  /** W ← S⁻¹: all of it, or with `selected` only its entries on the pattern of L + L'. */
  invert(w: Square, selected: boolean): void {
    const { engine, address } = this;
    const { order: n, panels } = this.shape;
    let end = panels.list.length;
    for (let k = end - 1; k >= -1; k--) {
      const rows = k < 0 ? 0 : this.rowsToInvert(panels.list[k], selected);
      const flops = k < 0 ? Infinity : 2 * rows * panels.list[k].width * panels.list[k].rows.length;
      if (flops < FLOPS_WORTH_SHARING) continue;
      const record = panels.address + k * PANEL_BYTES;
      engine.kernels.invertPanels(
        record + PANEL_BYTES,
        end - k - 1,
        address,
        n,
        w.address,
        w.stride,
        selected,
      );
      end = k;
      if (k < 0) break;
      const slab = rows > 1024 ? 2 * SLAB : rows > 256 ? SLAB : SLAB / 2;
      engine.share(
        "invertSlab",
        Math.ceil(rows / slab),
        flops,
        slab,
        record,
        address,
        n,
        w.address,
        w.stride,
        selected,
      );
      engine.kernels.invertCorner(record, address, w.address, w.stride);
    }
  }

  /** B ← L⁻¹·B·L⁻ᵀ, for symmetric B. */
  whiten(b: Square): void {
    this.divideRows("divideSlabByTranspose", b, false);
    transpose(this.engine, this.shape.order, b);
    this.divideRows("divideSlabByTranspose", b, true);
    mirror(this.engine, this.shape.order, b, "lower");
  }

  /** B ← L⁻ᵀ·B·L⁻¹, for symmetric B. */
  unwhiten(b: Square): void {
    this.divideRows("divideSlab", b, false);
    transpose(this.engine, this.shape.order, b);
    this.divideRows("divideSlab", b, true);
    mirror(this.engine, this.shape.order, b, "upper");
  }

  private divideRows(kernel: "divideSlab" | "divideSlabByTranspose", b: Square, symmetric: boolean): void {
    const { order: n, panels, entries } = this.shape;
    const table = [panels.address, panels.list.length, this.address] as const;
    this.engine.share(
      kernel,
      Math.ceil(n / SLAB),
      2 * n * entries,
      SLAB,
      ...table,
      n,
      b.address,
      b.stride,
      symmetric,
    );
  }

  private rowsToInvert({ first, width, rows }: Panel, selected: boolean): number {
    return (selected ? rows.length : this.shape.order - first) - width;
  }

  private factorLargeNode(k: number): boolean {
    const { engine, address } = this;
    const { nodes, work } = this.shape;
    const { width, rows, offset, stride } = nodes.list[k];
    const record = nodes.address + k * PANEL_BYTES;
    const map = this.spare.byteOffset;
    const strip = Math.max(8, 4 * Math.ceil(width / 32));
    engine.kernels.mapRows(record, map);
    if (k > 0)
      engine.share("updateSupernode", Math.ceil(width / strip), work[k], strip, record, address, map);
    return factorDense(engine, { address: address + offset, stride }, width, rows.length);
  }
}
