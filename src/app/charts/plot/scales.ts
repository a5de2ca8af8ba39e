export interface Axis {
  readonly scale: "linear" | "log";
  readonly low: number;
  readonly high: number;
  readonly ticks: readonly number[];
  label(tick: number): string;
}

function multiples(low: number, high: number, step: number): number[] {
  return Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, k) => low + k * step);
}

/** The least of 1, 2, 5, 10, 20… that is at least `size`. */
function roundStep(size: number): number {
  const unit = 10 ** Math.floor(Math.log10(size));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= size) ?? 10);
}

function powerOfTen(exponent: number): number {
  return Math.max(Number.MIN_VALUE, Math.min(Number.MAX_VALUE, Number(`1e${exponent}`)));
}

function decadeLabel(tick: number): string {
  const exponent = Math.round(Math.log10(tick));
  return Math.abs(exponent) <= 2 ? String(tick) : `1e${exponent}`;
}

/** Whether the value has a place on such an axis. One that has none leaves a break in its line. */
export function canShow(scale: Axis["scale"], value: number): boolean {
  return Number.isFinite(value) && (scale === "linear" || value > 0);
}

/** Whole decades around the values, with at most four ticks. */
export function logAxis(values: readonly number[]): Axis {
  const exponents = values.filter((value) => canShow("log", value)).map(Math.log10);
  const low = exponents.length ? Math.floor(exponents.reduce((a, b) => Math.min(a, b))) : -1;
  const top = exponents.length ? Math.ceil(exponents.reduce((a, b) => Math.max(a, b))) : 1;
  const high = Math.max(top, low + 1);
  const step = Math.ceil((high - low + 1) / 4);
  const ticks = multiples(low + ((high - low) % step), high, step).map(powerOfTen);
  return { scale: "log", low: powerOfTen(low), high: powerOfTen(high), ticks, label: decadeLabel };
}

/** Round numbers around the values, with about five ticks. Values that all but agree stand in the middle. */
export function roundAxis(values: readonly number[]): Axis {
  const [least, most] = [Math.min, Math.max].map((end) => values.reduce((a, b) => end(a, b), values[0] ?? 0));
  const size = Math.max(-least, most);
  const room = most - least > 1e-10 * size ? 0 : size / 10 || 1;
  // A solver's −1e-9 is 0, and must not add a whole step.
  const noise = 1e-5 * (most - least);
  const { ticks } = linearAxis(least - room + noise, most + room - noise, 6);
  const label = (tick: number): string =>
    (tick !== 0 && (size >= 1e5 || size < 1e-3)
      ? tick.toExponential().replace("+", "")
      : String(tick)
    ).replace("-", "−");
  return {
    scale: "linear",
    low: Math.min(ticks[0], least),
    high: Math.max(ticks[ticks.length - 1], most),
    ticks,
    label,
  };
}

/** It grows in jumps, so that a line can be seen to advance along it. */
export function iterationAxis(last: number): Axis {
  const span = Math.max(6, last);
  const step = roundStep(span / 7);
  const high = step * Math.ceil(span / step);
  return { scale: "linear", low: 0, high, ticks: multiples(0, high, step), label: String };
}

/** Round numbers around a range, in about this many steps. */
export function linearAxis(least: number, most: number, steps: number): Axis {
  const step = roundStep((most - least) / steps);
  const [first, last] = [Math.floor(least / step), Math.ceil(most / step)];
  const ticks = multiples(first, last, 1).map((k) => Number((k * step).toPrecision(12)));
  return { scale: "linear", low: ticks[0], high: ticks[ticks.length - 1], ticks, label: String };
}

/** How far along the axis a value lies, from 0 to 1. */
export function fraction({ scale, low, high }: Axis, value: number): number {
  const place = scale === "log" ? Math.log10 : Number;
  return (place(value) - place(low)) / (place(high) - place(low));
}
