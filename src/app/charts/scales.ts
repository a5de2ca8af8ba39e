import { typed } from "../ui/numbers.ts";

/** An axis. Values are plotted by `place`, so a logarithmic axis is a linear one of exponents. */
export interface Axis {
  readonly low: number;
  readonly high: number;
  readonly ticks: readonly number[];
  /** Null for a value that the axis cannot show, which leaves a break in the line. */
  place(value: number): number | null;
  label(tick: number): string;
}

function multiples(low: number, high: number, step: number): number[] {
  return Array.from({ length: Math.floor((high - low) / step + 1e-9) + 1 }, (_, k) => low + k * step);
}

/** The least of 1, 2, 5, 10, 20… (and 0.5, 0.2…) that is at least `size`. */
function roundStep(size: number): number {
  const unit = 10 ** Math.floor(Math.log10(size));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= size) ?? 10);
}

function powerOfTen(exponent: number): string {
  return Math.abs(exponent) <= 2 ? String(Number(`1e${exponent}`)) : `1e${exponent}`;
}

function exponentOf(value: number): number | null {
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
  return { low, high, ticks, place: exponentOf, label: powerOfTen };
}

function axisFromZero(high: number, step: number): Axis {
  const place = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    low: 0,
    high,
    ticks: multiples(0, high, step),
    place,
    label: (tick) => typed(Number(tick.toPrecision(12))),
  };
}

/** From 0 to a round number above the values. */
export function linearAxis(values: readonly number[]): Axis {
  const high = roundStep(values.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), 0) || 1);
  return axisFromZero(high, high / 2);
}

/** It grows in jumps, so that a line can be seen to advance along it. */
export function iterationAxis(last: number): Axis {
  const span = Math.max(10, last);
  const step = roundStep(span / 6);
  return axisFromZero(step * Math.ceil(span / step), step);
}

/** How far along the axis a placed value lies, from 0 to 1. */
export function fraction(axis: Axis, placed: number): number {
  return (placed - axis.low) / (axis.high - axis.low);
}
