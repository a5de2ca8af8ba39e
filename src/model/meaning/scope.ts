import type { Place } from "../errors.ts";
import type { Affine } from "../values/affine.ts";
import { Draft, isNumericArray } from "../values/draft.ts";
import type { Value } from "../values/value.ts";

export interface Binding {
  /** An array of numbers is kept as a draft, for the sake of assignments by index. */
  readonly held: Draft | Value;
  /** Where the name got its value. Data that were passed in have no place. */
  readonly place?: Place;
  /** The words of its declaration, for as long as it is an unknown. */
  readonly structure?: readonly string[];
  /** Set if a solve gave it the multiplier of a constraint. */
  readonly isMultiplier?: boolean;
}

/** The names of a script, or of one call of a function. A Map, so that a name such as "constructor" is like any other. */
export class Scope extends Map<string, Binding> {
  bind(name: string, value: Value, place?: Place, more?: Pick<Binding, "structure" | "isMultiplier">): void {
    this.set(name, { held: isNumericArray(value) ? new Draft(value) : value, place, ...more });
  }

  value(name: string): Value | undefined {
    const binding = this.get(name);
    return binding && heldValue(binding);
  }

  /** Undefined unless the name holds a real matrix. */
  matrix(name: string): Affine | undefined {
    const value = this.value(name);
    return value?.kind === "real" ? value : undefined;
  }
}

export function heldValue({ held }: Binding): Value {
  return held instanceof Draft ? held.value : held;
}
