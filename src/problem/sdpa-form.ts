// A problem in SDPA's two kinds of block, with the same y. A second-order cone (t, x) is the arrow [t x'; x tI], and an
// equation is two opposite inequalities. All inequalities share one diagonal block, which is the last.
import { coneOf } from "../cones/registry.ts";
import { BlockBuilder } from "./builder.ts";
import { InputError } from "./errors.ts";
import { LIMITS, shapeFault } from "./limits.ts";
import type { Block, BlockMatrix, BlockShape, Problem, SdpaKind, SdpaProblem } from "./problem.ts";
import { rotatedMultiplier, unrotated, unrotatedMultiplier } from "./rotation.ts";
import { isMatrix, isSdpaKind } from "./shapes.ts";

export function isSdpaProblem(problem: Problem): problem is SdpaProblem {
  return problem.blocks.every(isSdpaKind);
}

/** The signs of the inequalities that each row of a block becomes, if it is linear. */
const SIGNS: Partial<Record<Block["kind"], readonly number[]>> = { diagonal: [1], zero: [1, -1] };

/** Calls `visit` with the number and the rows of each cone. */
function forEachCone({ starts }: BlockShape, visit: (k: number, from: number, to: number) => void): void {
  for (let k = 0; starts && k + 1 < starts.length; k++) visit(k, starts[k], starts[k + 1]);
}

/** Why a problem has no SDPA form, or none with blocks up to this order. Undefined if it has. */
export function sdpaFormFault(
  problem: Problem,
  limit: number = LIMITS.semidefiniteOrder,
): string | undefined {
  if (isSdpaProblem(problem)) return undefined;
  let [longest, count] = [0, 0];
  for (const block of problem.blocks) {
    const cone = coneOf(block);
    if (cone.storage === "vector" && !cone.isSymmetric)
      return `This problem has ${block.kind} cones, which have no SDPA form.`;
    forEachCone(block, (_, from, to) => (longest = Math.max(longest, to - from)));
    count += block.starts?.length ?? 1;
  }
  if (longest > limit)
    return `This problem has a second-order cone of length ${longest}, whose SDPA form is over the limit of ${limit} on a block's order.`;
  if (count > LIMITS.blocks) return `This problem's SDPA form is over the limit of ${LIMITS.blocks} blocks.`;
  return shapeFault(problem.blocks, limit);
}

/**
 * The X whose product with an arrow [t x'; x dI] is corner·t + rest·d + tail'x, with t in row `hub`. It has rank one but
 * for what it lacks of `rest`, which is spread over the diagonal. So it is semidefinite if 4·corner·rest ≥ ‖tail‖².
 */
export function arrowMultiplier(corner: number, rest: number, tail: Float64Array, hub = 0): Float64Array {
  const n = tail.length + 1;
  const X = new Float64Array(n * n);
  const v = new Float64Array(n).map((_, i) => (i === hub ? corner : tail[i - Number(i > hub)] / 2));
  const weight = corner > 0 ? 1 / corner : 0;
  let spare = rest;
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) X[j * n + i] = weight * (v[i] * v[j]);
    if (j !== hub) spare -= X[j * n + j];
  }
  for (let i = 0; i < n; i++) {
    X[i * n + i] += spare / (n - 1);
    X[hub * n + i] = X[i * n + hub] = v[i];
  }
  return n > 1 ? X : X.fill(corner + rest);
}

/** The x for which x's is X•S, whatever the arrow S of s. Its hub is row 0. */
function arrowAdjoint(X: Float64Array, x: Float64Array): void {
  const n = x.length;
  for (let i = 0; i < n; i++) x[0] += X[i * (n + 1)];
  for (let i = 1; i < n; i++) x[i] = 2 * X[i];
}

export class SdpaForm {
  readonly shapes: BlockShape<SdpaKind>[] = [];
  private readonly source: Problem;
  /** Each block's first block here, or its first row in the diagonal block. */
  private readonly places: number[];
  private built: SdpaProblem | undefined;

  /** Throws an InputError that names the cone which has no such form. */
  constructor(source: Problem) {
    const fault = sdpaFormFault(source, LIMITS.factoredOrder);
    if (fault) throw new InputError(fault);
    const { shapes } = this;
    let rows = 0;
    this.source = source;
    this.places = source.blocks.map((block) => {
      const signs = SIGNS[block.kind];
      const place = signs ? rows : shapes.length;
      if (signs) rows += signs.length * block.order;
      else if (isMatrix(block)) shapes.push({ kind: "semidefinite", order: block.order });
      forEachCone(block, (_, from, to) => shapes.push({ kind: "semidefinite", order: to - from }));
      return place;
    });
    if (rows > 0) shapes.push({ kind: "diagonal", order: rows });
  }

  get problem(): SdpaProblem {
    this.built ??= { b: this.source.b, blocks: this.blocks(), objectiveSign: this.source.objectiveSign };
    return this.built;
  }

  /** Where a row of a semidefinite or a diagonal block goes. */
  placeOf(block: number, row: number): [block: number, row: number] {
    const place = this.places[block];
    return isMatrix(this.source.blocks[block]) ? [place, row] : [this.shapes.length - 1, place + row];
  }

  /** An X with the same products as the source's. */
  expand(given: BlockMatrix): BlockMatrix {
    const last = this.shapes[this.shapes.length - 1];
    const diagonal = new Float64Array(isMatrix(last) ? 0 : last.order);
    const X = this.shapes.map((): Float64Array => diagonal);
    this.source.blocks.forEach((block, k) => {
      const [x, place, signs] = [unrotatedMultiplier(block, given[k]), this.places[k], SIGNS[block.kind]];
      if (isMatrix(block)) X[place] = x;
      else if (signs?.length === 1) diagonal.set(x, place);
      else
        for (let i = 0; signs && i < x.length; i++)
          diagonal[place + 2 * i + Number(x[i] < 0)] = Math.abs(x[i]);
      forEachCone(block, (cone, from, to) => {
        X[place + cone] = arrowMultiplier(x[from] / 2, x[from] / 2, x.subarray(from + 1, to));
      });
    });
    return X;
  }

  /** The reverse of `expand`. */
  contract(X: BlockMatrix): BlockMatrix {
    const diagonal = X[X.length - 1];
    return this.source.blocks.map((block, k) => {
      const [place, signs] = [this.places[k], SIGNS[block.kind]];
      if (isMatrix(block)) return X[place];
      const x = new Float64Array(block.order);
      signs?.forEach((sign, copy) => {
        for (let i = 0; i < x.length; i++) x[i] += sign * diagonal[place + signs.length * i + copy];
      });
      forEachCone(block, (cone, from, to) => arrowAdjoint(X[place + cone], x.subarray(from, to)));
      return rotatedMultiplier(block, x);
    });
  }

  private blocks(): SdpaProblem["blocks"] {
    const { shapes, source } = this;
    const builder = new BlockBuilder(shapes);
    source.blocks.forEach((block, k) => {
      const { matrix, row, column, value, starts } = unrotated(block);
      const [place, signs] = [this.places[k], SIGNS[block.kind]];
      const coneAt = new Int32Array(starts ? block.order : 0);
      forEachCone(block, (cone, from, to) => coneAt.fill(cone, from, to));
      for (let e = 0; e < value.length; e++) {
        const add = (to: number, i: number, j: number, sign = 1): void =>
          builder.add(to, matrix[e], i, j, sign * value[e]);
        signs?.forEach((sign, copy) => {
          const i = place + signs.length * row[e] + copy;
          add(shapes.length - 1, i, i, sign);
        });
        if (isMatrix(block)) add(place, row[e], column[e]);
        if (!starts) continue;
        const cone = coneAt[row[e]];
        if (row[e] > starts[cone]) add(place + cone, 0, row[e] - starts[cone]);
        else for (let i = 0; i < shapes[place + cone].order; i++) add(place + cone, i, i);
      }
    });
    return builder.build();
  }
}

const forms = new WeakMap<Problem, SdpaForm>();

/** Undefined for a problem that is in that form already. Throws an InputError if it has none. */
export function sdpaFormOf(problem: Problem): SdpaForm | undefined {
  if (isSdpaProblem(problem)) return undefined;
  const form = forms.get(problem) ?? new SdpaForm(problem);
  forms.set(problem, form);
  return form;
}

/** Throws an InputError that names the cone which has no such form. */
export function asSdpa(problem: Problem): SdpaProblem {
  return sdpaFormOf(problem)?.problem ?? (problem as SdpaProblem);
}

/** The form in which X and S are shown and saved. Undefined if it is the problem's own, as it is where no other fits. */
export function shownForm(problem: Problem): SdpaForm | undefined {
  return sdpaFormFault(problem) ? undefined : sdpaFormOf(problem);
}

export function shownProblem(problem: Problem): Problem {
  return shownForm(problem)?.problem ?? problem;
}

export function shownShapes(problem: Problem): readonly BlockShape[] {
  return shownForm(problem)?.shapes ?? problem.blocks;
}
