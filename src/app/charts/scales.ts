/** A linear axis. A logarithmic one is a linear axis of exponents. */
export interface Axis {
  readonly low: number;
  readonly high: number;
  readonly ticks: readonly number[];
  label(tick: number): string;
}

export interface Axes {
  readonly x: Axis;
  readonly y: Axis;
}

function multiples(low: number, high: number, step: number): number[] {
  return Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, k) => low + k * step);
}

/** The least of 1, 2, 5, 10, 20… that is at least `size`. */
function roundStep(size: number): number {
  const unit = 10 ** Math.floor(Math.log10(size));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= size) ?? 10);
}

function powerOfTen(exponent: number): string {
  return Math.abs(exponent) <= 2 ? String(Number(`1e${exponent}`)) : `1e${exponent}`;
}

/** Null for a value that a logarithmic axis cannot show, which leaves a break in the line. */
export function exponentOf(value: number): number | null {
  return value > 0 && Number.isFinite(value) ? Math.log10(value) : null;
}

/** Whole decades around the values, with at most four ticks. */
export function logAxis(values: readonly number[]): Axis {
  const exponents = values.map(exponentOf).filter((exponent) => exponent !== null);
  const low = exponents.length ? Math.floor(exponents.reduce((a, b) => Math.min(a, b))) : -1;
  const top = exponents.length ? Math.ceil(exponents.reduce((a, b) => Math.max(a, b))) : 1;
  const high = Math.max(top, low + 1);
  const step = Math.ceil((high - low + 1) / 4);
  const ticks = multiples(low + ((high - low) % step), high, step);
  return { low, high, ticks, label: powerOfTen };
}

/** It grows in jumps, so that a line can be seen to advance along it. */
export function iterationAxis(last: number): Axis {
  const span = Math.max(6, last);
  const step = roundStep(span / 7);
  const high = step * Math.ceil(span / step);
  return { low: 0, high, ticks: multiples(0, high, step), label: String };
}

/** How far along the axis a placed value lies, from 0 to 1. */
export function fraction(axis: Axis, placed: number): number {
  return (placed - axis.low) / (axis.high - axis.low);
}
