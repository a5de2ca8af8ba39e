import { formatBound } from "../problem/describe.ts";
import { isPartition, KINDS, type RelaxationKind } from "./kinds.ts";

export interface Verdict {
  /** Whether the bound proves that no solution is better. */
  readonly optimal: boolean;
  /** One sentence: why the solution is optimal, or how far from it it can be. */
  readonly statement: string;
}

/** What a proven bound leaves possible, given that values come in steps. */
export interface Reach {
  /** Every solution's value is a multiple of this; 0 if the weights have no common unit. */
  readonly unit: number;
  /** No solution is better than this: the bound, moved inward to a multiple of the unit. */
  readonly limit: number;
}

export function reachOf(kind: RelaxationKind, weights: Float64Array, bound: number): Reach {
  const { sense } = KINDS[kind];
  // Decimal weights are multiples of their unit only up to rounding, and so is every value.
  const total = isPartition(kind) ? weights.reduce((sum, weight) => sum + Math.abs(weight), 0) : 0;
  const slack = 8 * Number.EPSILON * (total + Math.abs(bound));
  const unit = isPartition(kind) ? decimalUnit(weights) || leastAsUnit(weights) : 1;
  if (unit <= 1000 * slack) return { unit: 0, limit: bound };
  return { unit, limit: sense * unit * Math.floor((sense * bound + slack) / unit) };
}

/** What the bound says about a solution of the given value. */
export function judge(kind: RelaxationKind, value: number, reach: Reach | null): Verdict {
  const { solution, sense } = KINDS[kind];
  if (!reach) return { optimal: false, statement: `No bound was proved, so a better ${solution} may exist.` };
  const { unit, limit } = reach;
  const room = Math.abs(limit - value);
  if (room < unit / 2)
    return { optimal: true, statement: proofOfOptimality(kind, unit, limit + sense * unit) };

  const extreme = sense === 1 ? "maximum" : "minimum";
  const [low, high] = [Math.min(value, limit), Math.max(value, limit)].map(plain);
  const statement =
    unit === 0
      ? `The bound proves that this ${solution} is within ${formatBound(room, 1, 2)} of the ${extreme}.`
      : `The ${extreme} lies between ${low} and ${high}, so a better ${solution} may exist.`;
  return { optimal: false, statement };
}

/** Where weights have no common unit, a search ends when no solution can be better by more than this share. */
export const RELATIVE_GAP = 1e-9;

/** Whether a search has nothing left to find. */
export function meets(value: number, limit: number, unit: number): boolean {
  const room = Math.abs(limit - value);
  return unit > 0 ? room < unit / 2 : room <= RELATIVE_GAP * Math.abs(value);
}

/** What a search's bound says about its solution. */
export function judgeSearch(kind: RelaxationKind, value: number, reach: Reach): Verdict {
  if (!meets(value, reach.limit, reach.unit)) return judge(kind, value, reach);
  const { solution, sense } = KINDS[kind];
  const [better, extreme] = sense === 1 ? ["larger", "maximum"] : ["smaller", "minimum"];
  const room = Math.abs(reach.limit - value);
  const statement =
    reach.unit > 0 || room === 0
      ? `The search has ruled out every ${better} ${solution}, so this one is a ${extreme}.`
      : `The search proves that this ${solution} is a ${extreme}, to within ${formatBound(room, 1, 2)}.`;
  return { optimal: true, statement };
}

function proofOfOptimality(kind: RelaxationKind, unit: number, nextValue: number): string {
  const { solution, sense } = KINDS[kind];
  const next = plain(nextValue);
  if (!isPartition(kind)) return `No ${solution} can have ${next} vertices, so this one is a maximum.`;
  const weights = `Weights are ${unit === 1 ? "whole numbers" : `multiples of ${unit}`}`;
  return sense === 1
    ? `${weights} and no cut can reach ${next}, so this cut is a maximum.`
    : `${weights} and no bisection can get down to ${next}, so this bisection is a minimum.`;
}

function plain(value: number): string {
  return String(Number(value.toPrecision(15)));
}

const MAX_DECIMALS = 9;

/** The largest short decimal of which every weight is a multiple, or 0 if there is none. */
function decimalUnit(weights: Float64Array): number {
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    const scale = 10 ** decimals;
    const isMultiple = (weight: number): boolean => {
      const multiple = Math.round(weight * scale);
      return Number.isSafeInteger(multiple) && multiple / scale === weight;
    };
    if (!weights.every(isMultiple)) continue;
    const divisor = weights.reduce((common, weight) => gcd(common, Math.abs(Math.round(weight * scale))), 0);
    return (divisor || 1) / scale;
  }
  return 0;
}

/** The least size of a weight, if every weight is a multiple of that, as √2 and 2√2 are; or else 0. */
function leastAsUnit(weights: Float64Array): number {
  const least = weights.reduce((size, weight) => Math.min(size, Math.abs(weight) || size), Infinity);
  const isWhole = (ratio: number): boolean => Math.abs(ratio - Math.round(ratio)) <= Number.EPSILON * ratio;
  return weights.every((weight) => isWhole(Math.abs(weight) / least)) ? least : 0;
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
