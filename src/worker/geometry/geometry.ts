import { scaled, type Vector } from "../../linalg/vector.ts";
import type { Problem } from "../../problem/problem.ts";
import type { RunStep } from "../progress.ts";
import { leastEigenvalue } from "./blocks.ts";
import { CentralPath } from "./central-path.ts";
import { findInterior, type Interior, isInterior, THICKNESS } from "./interior.ts";
import { localAt } from "./newton.ts";
import { blocksOf, matrixAt, type Pencil, pencilOf, shifted, sliced } from "./pencil.ts";
import type { Ellipse, Point } from "./plane.ts";
import { ellipseOf, Region } from "./region.ts";
import type { Axes, Figure, Scene, SceneRequest } from "./scene.ts";

/** The flops of one Newton step in all the variables, above which the central path's hundreds are not taken. */
const PATH_FLOPS = 5e5;
/** Up to this many flops for one factorisation, a scene also shows earlier steps and single blocks. */
const DETAIL_FLOPS = 6000;
/** A shift of this share of every row's size moves the boundary by about a pixel. */
const UNSEEN = 3e-3;
const MOST = { blocks: 16, earlierSets: 8, earlierEllipses: 40 };

/** A step's point, and the pencil that it is interior to: the problem's own, thickened or shifted if need be. */
interface Standpoint extends Interior {
  readonly shift: number;
}

/** At most `count` of the items, evenly spread and with the last. */
function thinned<Item>(items: readonly Item[], count: number): Item[] {
  const stride = Math.ceil(items.length / count);
  return items.filter((_, k) => (items.length - 1 - k) % stride === 0);
}

function project(x: Vector, axes: Axes): Point {
  return [x[axes[0]], x[axes[1]]];
}

function inPlane({ pencil, point, flat }: Interior, axes: Axes): Interior {
  return { pencil: sliced(pencil, axes, point), point: Float64Array.from(project(point, axes)), flat };
}

/** The pictures of one problem. */
export class Geometry {
  private readonly pencil: Pencil;
  private readonly detailed: boolean;
  private readonly negligible: number;
  /** Both are missing if they would take too long to find, and null if the feasible set is empty. */
  private readonly interior: Interior | null | undefined;
  private readonly path: CentralPath | null | undefined;

  constructor(private readonly problem: Problem) {
    const { b, objectiveSign } = problem;
    this.pencil = pencilOf(problem);
    const cubes = this.pencil.layout.reduce((sum, { n }) => sum + n ** 3 + 20, 0);
    this.negligible = UNSEEN * leastEigenvalue(this.pencil.layout, this.pencil.unit);
    this.detailed = cubes <= DETAIL_FLOPS;
    if (b.length > 2 && b.length * (cubes + b.length * this.pencil.base.length) > PATH_FLOPS) return;
    this.interior = findInterior(this.pencil, new Float64Array(b.length)) ?? null;
    this.path = this.interior && new CentralPath(this.interior, scaled(objectiveSign, b));
  }

  scene({ axes, steps, window }: SceneRequest): Scene {
    const figure = (region: Region): Figure => ({
      box: region.box,
      outline: region.outline(window ?? region.box),
    });
    const figureAt = (standpoint: Standpoint): Figure => figure(new Region(inPlane(standpoint, axes)));
    const step = steps.at(-1);
    const here = step && this.standpoint(step);
    const set = this.feasibleRegion(axes, here);
    const before = this.detailed ? steps.slice(0, -1) : [];
    const aims = step?.method === "dual-scaling" && this.isSettled(step);
    const target = aims ? this.path?.at(step.mu) : undefined;
    return {
      kind: !set ? "empty" : set.interior.flat ? "flat" : set.bounded ? "bounded" : "unbounded",
      set: set && figure(set),
      blocks: this.blockRegions(axes).map(figure),
      inflated: here?.shift ? { ...figureAt(here), shift: here.shift } : undefined,
      earlier: (step ? this.earlierStandpoints(before, step) : []).map(figureAt),
      path: this.path === null ? [] : this.path?.centres.map(({ x }) => project(x, axes)),
      target: target && project(target, axes),
      ellipse: step && this.ellipse(step, axes),
      earlierEllipses: thinned(before, MOST.earlierEllipses)
        .filter((each) => this.isSettled(each))
        .flatMap((each) => this.ellipse(each, axes) ?? []),
      negligible: this.negligible,
      reach: project(this.pencil.reach, axes),
      objective: this.problem.b,
    };
  }

  private get isPlane(): boolean {
    return this.problem.b.length === 2;
  }

  private isSettled({ infeasibility }: RunStep): boolean {
    return infeasibility <= this.negligible;
  }

  /** Presolve may scale the rows that r is added to, and another method's y need not be feasible at all. */
  private standpoint({ y, infeasibility: r }: RunStep): Standpoint | undefined {
    if (!y) return undefined;
    const { pencil } = this;
    const point = scaled(this.problem.objectiveSign, y);
    const within = (shift: number, thickness = 0): Standpoint | undefined => {
      const lifted = shifted(shifted(pencil, shift, pencil.identity), thickness, pencil.unit);
      return isInterior(lifted, point) ? { pencil: lifted, point, shift, flat: thickness > 0 } : undefined;
    };
    return (
      within(r) ??
      within(r, THICKNESS) ??
      within(-2 * leastEigenvalue(pencil.layout, matrixAt(pencil, point)))
    );
  }

  private feasibleRegion(axes: Axes, here: Standpoint | undefined): Region | undefined {
    if (this.isPlane) return this.interior ? new Region(inPlane(this.interior, axes)) : undefined;
    const x = here?.point ?? this.interior?.point ?? new Float64Array(this.problem.b.length);
    const interior = findInterior(sliced(this.pencil, axes, x), Float64Array.from(project(x, axes)));
    return interior && new Region(interior);
  }

  private blockRegions(axes: Axes): Region[] {
    const { length } = this.pencil.layout;
    if (!this.isPlane || !this.detailed || length < 2 || length > MOST.blocks) return [];
    const origin = new Float64Array(2);
    return blocksOf(sliced(this.pencil, axes, origin))
      .flatMap((block) => findInterior(block, origin) ?? [])
      .map((interior) => new Region(interior));
  }

  /** The inflated sets while r can be seen, and after that the slices. */
  private earlierStandpoints(steps: readonly RunStep[], current: RunStep): Standpoint[] {
    const settled = this.isSettled(current);
    if (settled && this.isPlane) return [];
    const alike = steps.filter((step) => this.isSettled(step) === settled);
    const chosen = settled ? alike.slice(0, MOST.earlierSets) : alike.slice(-MOST.earlierSets);
    return chosen.flatMap((step) => this.standpoint(step) ?? []);
  }

  private ellipse(step: RunStep, axes: Axes): Ellipse | undefined {
    const here = step.method === "dual-scaling" ? this.standpoint(step) : undefined;
    if (!here) return undefined;
    const { pencil, point } = inPlane(here, axes);
    const local = localAt(pencil, point);
    return local && ellipseOf(local, point);
  }
}
