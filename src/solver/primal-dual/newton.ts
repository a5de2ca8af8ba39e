// The Newton equations at τ = 1, for a share η of the residuals e = b − Ax, R = c − A'y − s and g = κ + c'x − b'y:
//
//     AΔx − bΔτ = ηe,    A'Δy + Δs − cΔτ = ηR,    b'Δy − c'Δx − Δκ = ηg,    Δκ + κΔτ = target
//
// and the central path as the cones have linearised it. Δτ is eliminated with the solution for Δτ = 1 alone.
import type { RunContext } from "../method.ts";
import { AugmentedSystem } from "../schur/augmented.ts";
import { factoredSystem } from "../schur/choose.ts";
import type { Timings } from "../timings.ts";
import type { Numbers } from "./arithmetic.ts";
import type { Point, Space } from "./space.ts";

/** What is added to the diagonal to make the matrix quasi-definite, and what stands in for a pivot that is lost. */
const REGULARISATION = {
  double: {
    absolute: 1e-8,
    relative: 1e-15,
    smallestPivot: 1e-13,
    replacement: 2e-7,
  },
  precise: {
    absolute: 1e-15,
    relative: 1e-30,
    smallestPivot: 1e-28,
    replacement: 1e-13,
  },
};

/** If M alone breaks down in double-doubles, its diagonal grows by these shares of itself, from the least by tens. */
const SHIFT = { least: 1e-31, most: 1e-12 };

const MOST_REFINEMENTS = 6;

export interface Residuals {
  readonly e: Numbers;
  readonly R: Numbers;
  readonly g: number;
}

/** The changes in τ and κ that go with a direction. */
export interface Scalars {
  readonly tau: number;
  readonly kappa: number;
}

/** What a direction may leave unmet of the equations in x, and of the others. */
export interface Allowance {
  readonly primal: number;
  readonly dual: number;
}

interface LinearSolver {
  /** The flops of a factorisation. */
  readonly flops: number;
  /** What it adds to the diagonal of M, and takes from that of −H. */
  readonly shift: number;
  /** False on breakdown. */
  update(): boolean;
  /** Overwrites h with Δy, and r with the vector cones' Δx. */
  solve(h: Numbers, r: Numbers): void;
}

/** M alone, by the dense, sparse or distributed factorisation that dual scaling would use. */
function condensedSolver({ matrices }: Space, { engine, timings, cluster }: RunContext): LinearSolver {
  const system = factoredSystem({ engine, operator: matrices, timings }, cluster);
  return {
    flops: system.costs.update,
    shift: 0,
    update: () => system.update(),
    solve: (h) => h.set(system.solve(h.slice(), "step")),
  };
}

function augmentedSolver({ engine, m, matrices, vectors, precise }: Space, timings: Timings): LinearSolver {
  const system = timings.measure(
    "ordering",
    () => new AugmentedSystem(engine, m, matrices.couplings(), vectors.rows),
  );
  const regularisation = REGULARISATION[precise ? "precise" : "double"];
  const isDefinite = vectors.rows.count === 0;
  let relative = 0;
  const factorShifted = (): boolean => {
    for (relative /= 10; relative <= SHIFT.most; relative = Math.max(SHIFT.least, 10 * relative))
      if (system.ldl.factor({ absolute: 0, relative, smallestPivot: 0, replacement: 0 })) return true;
    return false;
  };
  return {
    flops: system.shape.flops,
    shift: isDefinite ? 0 : regularisation.absolute,
    update() {
      timings.measure("assembling M", () =>
        system.assemble((...columns) => matrices.addHessianColumns(...columns)),
      );
      return timings.measure("factoring M", () =>
        isDefinite ? factorShifted() : system.ldl.factor(regularisation),
      );
    },
    solve: (h, r) => timings.measure("solving with M", () => system.solve(h, r)),
  };
}

export class NewtonSystem {
  readonly solver: LinearSolver;
  private readonly space: Space;
  /** The direction that goes with Δτ = 1, and what it adds to the third equation. */
  private readonly drift: Point;
  private slope = 0;
  private kappa = 0;
  private readonly h: Numbers;
  private readonly r: Numbers;

  constructor(space: Space, context: RunContext) {
    const { count } = space.vectors.rows;
    this.space = space;
    this.solver =
      count > 0 || space.precise ? augmentedSolver(space, context.timings) : condensedSolver(space, context);
    this.drift = space.point();
    this.h = space.vector(space.m);
    this.r = space.vector(count);
  }

  /**
   * Factors the system at a point that has been scaled. False on breakdown. Solving for (b, c) as they stand would cancel
   * many digits, so the drift is found as the point plus twice the predictor for half its residuals.
   */
  update(point: Point, kappa: number, residuals: Residuals): boolean {
    const { space, solver, drift, h, r } = this;
    if (!solver.update()) return false;
    space.aim(point, 0);
    this.begin(drift, 1 / 2, residuals);
    // The regularisation must weigh on the whole drift, as it does on every direction.
    space.add(h, -solver.shift / 2, point.y);
    space.add(r, solver.shift / 2, point.vector.x);
    this.correct(drift);
    space.combine(drift.all, 2, drift.all, 1, point.all);
    this.kappa = kappa;
    this.slope = kappa + space.objectiveGap(drift);
    return true;
  }

  /**
   * The direction that the cones were last aimed at. Without a target, τ and κ stay. Each round solves for what is left of
   * the equations. Those after the first mend what rounding and regularisation did, until that is allowed or stops halving.
   */
  solve(
    direction: Point,
    eta: number,
    target: number | undefined,
    residuals: Residuals,
    allowed: Allowance,
  ): Scalars {
    const { space, drift, kappa, h, r } = this;
    let tau = 0;
    this.begin(direction, eta, residuals);
    for (let round = 0, before = Infinity; round <= MOST_REFINEMENTS; round++) {
      this.correct(direction);
      if (target !== undefined && this.slope > 0) {
        const change =
          (eta * residuals.g + target - kappa * tau - space.objectiveGap(direction)) / this.slope;
        space.add(direction.all, change, drift.all);
        tau += change;
      }
      space.addProducts(space.combine(h, eta, residuals.e, tau, space.b), -1, direction.x);
      space.vectors.rows.addHessianProduct(
        space.combine(r, 1, direction.vector.s, 1, space.vectors.d),
        direction.vector.x,
      );
      const left = Math.max(space.norm(h) / allowed.primal, space.norm(r) / allowed.dual);
      if (!(left > 1 && left < before / 2)) break;
      before = left;
    }
    // What is left goes to the next R, which can bear it, and not to s, which may be tiny.
    space.vectors.clearEquations(space.add(direction.vector.s, -1, r));
    return { tau, kappa: target === undefined ? 0 : target - kappa * tau };
  }

  /** Writes the direction with Δy = 0, and what it leaves of the equations to h and r. */
  private begin(direction: Point, eta: number, { e, R }: Residuals): void {
    const { space, h, r } = this;
    space.clear(direction.xy);
    space.set(direction.s, eta, R);
    space.matrices.beginDirection(direction.matrix);
    space.matrices.constraints.addProducts(space.set(h, eta, e), -1, direction.x);
    space.combine(r, 1, direction.vector.s, 1, space.vectors.d);
  }

  /** Adds the solution for h and r. */
  private correct(direction: Point): void {
    const { space, h, r } = this;
    this.solver.solve(h, r);
    space.add(direction.y, 1, h);
    space.add(direction.vector.x, 1, r);
    space.vectors.rows.addCombination(direction.vector.s, -1, h);
    space.matrices.extendDirection(direction.matrix, h);
  }
}
