// Sparse Gaussian elimination on equations Σ a_k·y_k = a_0, with k counted from 1 as matrices are.
import { CANCELLED, judgeRemainder } from "../cancellation.ts";

/** Coefficients by matrix number; key 0 holds the right side. */
export type Equation = Map<number, number>;

/** A pivot is at least this share of its equation's largest coefficient; among those, the cheapest is taken. */
const PIVOT_THRESHOLD = 0.5;

interface Row {
  readonly pivot: number;
  /** Free of all earlier pivots. */
  readonly reduced: Equation;
  /** The multiples of earlier rows that were subtracted from the equation. */
  readonly subtracted: readonly (readonly [row: number, multiple: number])[];
}

/** a += multiple·b. */
function addMultiple(a: Equation, multiple: number, b: Equation): void {
  for (const [k, coefficient] of b) {
    const sum = (a.get(k) ?? 0) + multiple * coefficient;
    if (Math.abs(sum) > CANCELLED * Math.abs(multiple * coefficient)) a.set(k, sum);
    else a.delete(k);
  }
}

export class Elimination {
  /** The coefficients stored, as a measure of fill. */
  size = 0;
  /** The most that was left of an equation that was taken as redundant. */
  remainder = 0;
  private readonly rows: Row[] = [];
  private readonly rowOf = new Map<number, number>();
  private readonly norms: Float64Array;
  private readonly cost: Float64Array;

  /** Coefficients are compared relative to `norms`, and `cost` is what it takes to substitute a variable. */
  constructor(norms: Float64Array, cost: Float64Array) {
    this.norms = norms;
    this.cost = cost;
  }

  add(equation: Equation, rounding: number): ReturnType<typeof judgeRemainder> {
    const reduced = new Map(equation);
    const sizes = new Map([...equation].map(([k, a]) => [k, Math.abs(a)]));
    const subtracted: [number, number][] = [];
    for (let row = this.earliestRow(reduced); row < Infinity; row = this.earliestRow(reduced)) {
      const { pivot, reduced: earlier } = this.rows[row];
      const multiple = (reduced.get(pivot) ?? 0) / (earlier.get(pivot) ?? 1);
      addMultiple(reduced, -multiple, earlier);
      reduced.delete(pivot);
      for (const [k, a] of earlier) sizes.set(k, (sizes.get(k) ?? 0) + Math.abs(multiple * a));
      subtracted.push([row, multiple]);
    }
    const share = (k: number): number => Math.abs(reduced.get(k) ?? 0) / (sizes.get(k) || 1);
    const left = [...reduced.keys()].reduce((most, k) => (k > 0 ? Math.max(most, share(k)) : most), 0);
    const outcome = judgeRemainder(left, share(0), rounding);
    if (outcome === "redundant") this.remainder = Math.max(this.remainder, left, share(0));
    if (outcome !== "independent") return outcome;
    const pivot = this.choosePivot(reduced);
    this.rowOf.set(pivot, this.rows.length);
    this.rows.push({ pivot, reduced, subtracted });
    this.size += reduced.size + subtracted.length;
    return "independent";
  }

  /** For each pivot p, an equation y_p + Σ a_k·y_k = a_0 over the variables that remain, without y_p's key. */
  solved(): Map<number, Equation> {
    const solved = new Map<number, Equation>();
    for (const { pivot, reduced } of this.rows.toReversed()) {
      const equation: Equation = new Map();
      const divisor = reduced.get(pivot) ?? 1;
      for (const [k, coefficient] of reduced) {
        if (k !== pivot) addMultiple(equation, -coefficient / divisor, solved.get(k) ?? new Map([[k, -1]]));
      }
      solved.set(pivot, equation);
    }
    return solved;
  }

  /** The x, one for each independent equation, for which Σ x·a_p = residual[p] at every pivot. Overwrites it. */
  multipliers(residual: Float64Array): number[] {
    const x = this.rows.map(({ pivot, reduced }) => {
      const multiple = residual[pivot] / (reduced.get(pivot) ?? 1);
      for (const [k, coefficient] of reduced) residual[k] -= multiple * coefficient;
      return multiple;
    });
    for (let k = x.length - 1; k >= 0; k--) {
      for (const [row, multiple] of this.rows[k].subtracted) x[row] -= x[k] * multiple;
    }
    return x;
  }

  private earliestRow(equation: Equation): number {
    let earliest = Infinity;
    for (const k of equation.keys()) earliest = Math.min(earliest, this.rowOf.get(k) ?? Infinity);
    return earliest;
  }

  private choosePivot(equation: Equation): number {
    const sizes = [...equation].filter(([k]) => k > 0).map(([k, a]) => [k, Math.abs(a) / this.norms[k]]);
    const largest = sizes.reduce((most, [, size]) => Math.max(most, size), 0);
    const candidates = sizes.filter(([, size]) => size >= PIVOT_THRESHOLD * largest).map(([k]) => k);
    return candidates.sort((i, j) => this.cost[i] - this.cost[j])[0];
  }
}
