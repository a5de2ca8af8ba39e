/** A few digits, in the shortest form that is still easy to compare: 0.86, 2.51, 1.3e-5. */
export function brief(value: number): string {
  if (value === 0) return "0";
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  if (size < 0.01 || size >= 9999.5) return value.toExponential(1).replace("e+", "e");
  return size >= 99.95 ? value.toFixed(0) : value.toPrecision(size < 1 ? 2 : 3);
}

/** A fixed number of significant digits, so that a column of them lines up. */
export function digits(value: number, count: number): string {
  if (!Number.isFinite(value)) return "–";
  const tiny = value !== 0 && Math.abs(value) < 1e-3;
  return (tiny ? value.toExponential(count - 3) : value.toPrecision(count)).replace("e+", "e");
}

/** A sum of the user's numbers, without the digits that rounding has added. */
export function plain(value: number): string {
  return String(Number(value.toPrecision(12)));
}

/** A value as one would type it, with nothing lost: 1000, 0.25, 1e-7. */
export function typed(value: number): string {
  const size = Math.abs(value);
  const extreme = value !== 0 && Number.isFinite(value) && (size < 0.01 || size >= 1e5);
  return extreme ? value.toExponential().replace("e+", "e") : String(value);
}

export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

export function duration(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  if (seconds < 60) return `${seconds.toFixed(1)} s`;
  return `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
}

export function subscript(index: number): string {
  return String(index).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}
