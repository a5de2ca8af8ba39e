// CBF's cones, as those of the conic form.

import type { ConicBuilder } from "../../conic/builder.ts";
import type { Cone, ConeKind } from "../../conic/form.ts";
import { plural } from "../../problem/describe.ts";
import { InputError } from "../../problem/errors.ts";
import { quote } from "../text.ts";
import type { Records } from "./records.ts";

const PLAIN = new Map<string, ConeKind>([
  ["F", "free"],
  ["L+", "nonnegative"],
  ["L-", "nonpositive"],
  ["L=", "zero"],
  ["Q", "second-order"],
  ["QR", "rotated"],
]);

const EXPONENTIAL = new Map<string, ConeKind>([
  ["EXP", "exponential"],
  ["EXP*", "dual-exponential"],
]);

/** Consecutive scalars of the file, which lie at consecutive rows or columns of the conic form. */
export interface Run {
  readonly first: number;
  readonly length: number;
}

/** The columns of the conic form, or its rows. */
export interface Axis {
  /** Returns the place of the cone's first scalar. */
  place(cone: Cone): number;
  /** Makes two scalars equal, each of which belongs to a cone and not to the file. */
  tie(first: number, second: number): void;
}

export function axesOf(builder: ConicBuilder): { columns: Axis; rows: Axis } {
  return {
    columns: {
      place: (cone) => builder.addUnknowns(cone),
      tie(first, second) {
        const row = builder.addConstraint({ kind: "zero", size: 1 });
        builder.add(row, first, 1);
        builder.add(row, second, -1);
      },
    },
    rows: {
      place: (cone) => builder.addConstraint(cone),
      tie(first, second) {
        const column = builder.addUnknowns({ kind: "free", size: 1 });
        builder.add(first, column, 1);
        builder.add(second, column, 1);
      },
    },
  };
}

/** The cones that a file may name. Its POWCONES and POW*CONES sections add to them. */
export class Cones {
  private readonly weights = new Map<string, number[][]>();

  readWeights(records: Records, name: "POW" | "POW*"): void {
    const [count, total] = records
      .next(["cones", "parameters"])
      .map((field) => records.whole(field, "count"));
    const { line, keyword } = records;
    const all: number[][] = [];
    while (all.length < count) {
      const [length, weights]: [number, number[]] = [records.nextWhole("length"), []];
      if (length === 0) throw records.fault("A power cone needs at least one parameter.");
      while (weights.length < length) {
        const weight = records.value(records.next(["parameter"])[0]);
        if (weight <= 0)
          throw records.fault(`A power cone's parameters are positive, but this is ${weight}.`);
        weights.push(weight);
      }
      all.push(weights);
    }
    const found = all.reduce((sum, { length }) => sum + length, 0);
    if (found !== total)
      throw new InputError(
        `${keyword} declares ${plural(total, "parameter")}, but its cones have ${found}.`,
        line,
      );
    this.weights.set(name, all);
  }

  /** Returns where the cone's scalars went, in the file's order. */
  place(name: string, size: number, axis: Axis): Run[] {
    const plain = PLAIN.get(name);
    if (plain) return [{ first: axis.place({ kind: plain, size }), length: size }];
    const exponential = EXPONENTIAL.get(name);
    if (exponential) {
      if (size !== 3) throw new InputError(`The cone ${name} has 3 entries, not ${size}.`);
      // CBF's order is the reverse of the form's: x₁ ≥ x₂·exp(x₃/x₂).
      const first = axis.place({ kind: exponential, size });
      return [2, 1, 0].map((k) => ({ first: first + k, length: 1 }));
    }
    const [, index, family] = /^@(\d+):(POW\*?)$/.exec(name) ?? [];
    if (!family) {
      const solved = [...PLAIN.keys(), ...EXPONENTIAL.keys(), "@k:POW", "@k:POW*"].join(", ");
      throw new InputError(
        `The cone ${quote(name)} is not solved. The cones that are: ${solved}, PSDVAR and PSDCON.`,
      );
    }
    const weights = this.weights.get(family)?.[Number(index)];
    if (!weights) throw new InputError(`No ${family}CONES section above has the cone ${quote(name)}.`);
    if (size < weights.length)
      throw new InputError(
        `The cone ${name} has ${weights.length} parameters, so it cannot have ${size} entries.`,
      );
    return placePower(family === "POW" ? "power" : "dual-power", weights, size - weights.length, axis);
  }
}

/**
 * Π xᵢ^αᵢ ≥ ‖z‖, with the αᵢ in proportion to the weights. The mean of all xᵢ is a mean of the means of their two
 * halves, so it takes a tree of cones of three numbers. The dual cone is the same tree of their duals.
 */
function placePower(kind: ConeKind, weights: readonly number[], length: number, axis: Axis): Run[] {
  const count = weights.length;
  if (length === 0) return [{ first: axis.place({ kind: "nonnegative", size: count }), length: count }];
  if (count === 1)
    return [{ first: axis.place({ kind: "second-order", size: length + 1 }), length: length + 1 }];
  const runs: Run[] = [];
  const sum = (part: readonly number[]): number => part.reduce((a, b) => a + b);
  const placeMean = (part: readonly number[]): number => {
    const halves = [part.slice(0, part.length >> 1), part.slice(part.length >> 1)];
    const exponent = sum(halves[0]) / sum(part);
    if (!(exponent > 0 && exponent < 1))
      throw new InputError(
        "This power cone's parameters are too large or too far apart for double precision.",
      );
    const first = axis.place({ kind, size: 3, exponent });
    for (const [k, half] of halves.entries()) {
      if (half.length === 1) runs.push({ first: first + k, length: 1 });
      else axis.tie(first + k, placeMean(half));
    }
    return first + 2;
  };
  const mean = placeMean(weights);
  if (length === 1) return [...runs, { first: mean, length }];
  const norm = axis.place({ kind: "second-order", size: length + 1 });
  axis.tie(mean, norm);
  return [...runs, { first: norm + 1, length }];
}
