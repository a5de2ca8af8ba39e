import type { Engine } from "../../linalg/engine.ts";
import type { Vector } from "../../linalg/vector.ts";

/** A vector, with its image under the inverse of the factored Hessian H₀. */
export interface Solved {
  readonly p: Vector;
  readonly d: Vector;
}

/** The secants may take this much memory; with very many constraints, later ones are then left out. */
const MOST_BYTES = 64 * 2 ** 20;

/**
 * H₀, brought up to date by BFGS. A long step changes the barrier's Hessian by large factors, but by few
 * different ones, and the gradients met since then reveal them. H₀⁻¹ is linear, so this takes no more solves.
 */
export class SecantHessian {
  private readonly engine: Engine;
  private readonly n: number;
  private readonly capacity: number;
  /** Laid out as kernels/assembly/secant.ts describes. */
  private readonly secants: Vector;
  private readonly work: Solved;
  private count = 0;
  private initialScale = 1;
  private last: { readonly point: Vector; readonly gradient: Solved } | undefined;

  constructor(engine: Engine, n: number, mostSecants: number) {
    this.engine = engine;
    this.n = n;
    this.capacity = Math.min(mostSecants, Math.ceil(MOST_BYTES / (24 * n)));
    this.secants = engine.arena.doubles(this.capacity * (3 * n + 2));
    this.work = { p: engine.arena.doubles(n), d: engine.arena.doubles(n) };
  }

  /** Goes back to H₀, which belongs to this point. */
  reset(point: Vector, gradient: Solved): void {
    this.count = 0;
    this.initialScale = 1;
    this.last = { point, gradient };
  }

  observe(point: Vector, gradient: Solved): void {
    const { n, secants, last } = this;
    this.last = { point, gradient };
    if (!last || this.count === this.capacity) return;
    const at = this.count * (3 * n + 2);
    let curvature = 0;
    let staleCurvature = 0;
    for (let i = 0; i < n; i++) {
      secants[at + i] = point[i] - last.point[i];
      secants[at + n + i] = gradient.p[i] - last.gradient.p[i];
      secants[at + 2 * n + i] = gradient.d[i] - last.gradient.d[i];
      curvature += secants[at + n + i] * secants[at + i];
      staleCurvature += secants[at + n + i] * secants[at + 2 * n + i];
    }
    if (!(curvature > 0 && staleCurvature > 0)) return;
    secants[at + 3 * n] = curvature;
    this.initialScale = curvature / staleCurvature;
    this.count++;
  }

  /** H⁻¹p. */
  solve(right: Solved): Vector {
    const { p, d } = this.work;
    p.set(right.p);
    d.set(right.d);
    const { n, count, secants, initialScale } = this;
    this.engine.kernels.applySecants(n, count, secants.byteOffset, initialScale, p.byteOffset, d.byteOffset);
    return d.slice();
  }
}
