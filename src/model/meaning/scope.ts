import type { Place } from "../errors.ts";
import type { Value } from "../functions/call.ts";
import type { Affine } from "../values/affine.ts";
import { Draft } from "../values/indexing.ts";

export interface Binding {
  /** A matrix is kept as a draft, for the sake of assignments by index. */
  readonly held: Draft | Affine[] | string;
  /** Where the name got its value. Data that were passed in have no place. */
  readonly place?: Place;
  /** The words of its declaration, if it is an unknown. */
  readonly structure?: readonly string[];
}

/** The names of a model. A Map, so that a name such as "constructor" is like any other. */
export class Scope extends Map<string, Binding> {
  bind(name: string, value: Value, place?: Place, structure?: readonly string[]): void {
    const held = typeof value === "string" || Array.isArray(value) ? value : new Draft(value);
    this.set(name, { held, place, structure });
  }

  /** Undefined unless the name holds a matrix. */
  matrix(name: string): Affine | undefined {
    const held = this.get(name)?.held;
    return held instanceof Draft ? held.value : undefined;
  }
}

export function heldValue({ held }: Binding): Value {
  return held instanceof Draft ? held.value : held;
}
