// Vectors of length m, which are too short to be worth a kernel.

export type Vector = Float64Array;

export function dot(x: Vector, y: Vector): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

export function norm(x: Vector): number {
  return Math.sqrt(dot(x, x));
}

export function largestMagnitude(x: Vector): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
  return largest;
}

/** a·x, as a new vector. */
export function scaled(a: number, x: Vector): Vector {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = a * x[i];
  return result;
}

/** a·x + b·y, as a new vector. */
export function combination(a: number, x: Vector, b: number, y: Vector): Vector {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = a * x[i] + b * y[i];
  return result;
}

/** The entries of x times those of y, as a new vector. */
export function entrywise(x: Vector, y: Vector): Vector {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = x[i] * y[i];
  return result;
}

/** y += a·x. */
export function addScaled(y: Vector, a: number, x: Vector): void {
  for (let i = 0; i < x.length; i++) y[i] += a * x[i];
}
