// Arithmetic on a type T that is f32, f64, or v128 for a double-double. The choice is made when compiling.
import { add, highOf, multiply, quotient, squareRoot } from "./double-double";

export function exactly<T>(value: f64): T {
  if (sizeof<T>() === 16) return <T>f64x2(value, 0);
  return <T>value;
}

export function rounded<T>(a: T): f64 {
  if (sizeof<T>() === 16) return highOf(<v128>a);
  return <f64>a;
}

export function plus<T>(a: T, b: T): T {
  if (sizeof<T>() === 16) return <T>add(<v128>a, <v128>b);
  return a + b;
}

export function minus<T>(a: T, b: T): T {
  if (sizeof<T>() === 16) return <T>add(<v128>a, f64x2.neg(<v128>b));
  return a - b;
}

export function times<T>(a: T, b: T): T {
  if (sizeof<T>() === 16) return <T>multiply(<v128>a, <v128>b);
  return a * b;
}

export function over<T>(a: T, b: T): T {
  if (sizeof<T>() === 16) return <T>quotient(<v128>a, <v128>b);
  return a / b;
}

export function squareRootOf<T>(a: T): T {
  if (sizeof<T>() === 16) return <T>squareRoot(<v128>a);
  return sqrt<T>(a);
}

/** sum + weight·a. */
export function plusMultiple<T>(sum: T, weight: f64, a: T): T {
  return plus<T>(sum, times<T>(exactly<T>(weight), a));
}

/** The number at an address gains weight·a. */
export function addMultiple<T>(address: usize, weight: f64, a: T): void {
  store<T>(address, plusMultiple<T>(load<T>(address), weight, a));
}
