import { ConicBuilder } from "../../conic/builder.ts";
import { CONSTANT, type Cone, OBJECTIVE, packedIndex, unpacked } from "../../conic/form.ts";
import { plural } from "../../problem/describe.ts";
import { countBelow } from "../../problem/entries.ts";
import { InputError } from "../../problem/errors.ts";
import { conicFile } from "../conic-file.ts";
import { readMat } from "../mat/read.ts";
import { savedFormat } from "../mat/signature.ts";
import type { ProblemFile } from "../problem-file.ts";
import type { TextInput } from "../text.ts";
import { entryCount, sedumiData } from "./data.ts";

/** Reads SeDuMi's problem, min c'x subject to Ax = b and x ∈ K, from a MAT file. */
export function readSedumi(input: TextInput): ProblemFile {
  const warnings: string[] = [];
  const { A, b, c, cones } = sedumiData(readMat(level5(input)), warnings);
  const builder = new ConicBuilder();
  const unknowns = new Unknowns(cones, builder);
  builder.addConstraint({ kind: "zero", size: A.rows });
  A.forEach((i, j, value) => void builder.add(i, unknowns.columnOf(j), value));
  b.forEach((i, j, value) => void builder.add(i + j, CONSTANT, -value));
  c.forEach((i, j, value) => void builder.add(OBJECTIVE, unknowns.columnOf(i + j), value));
  return conicFile({
    format: "sedumi",
    form: builder.build("minimize"),
    description: `SeDuMi format: ${plural(A.rows, "equation")} in ${plural(A.columns, "unknown")}`,
    warnings,
    vectors: ({ values, multipliers }) => ({ x: unknowns.spread(values), y: multipliers, X: [], Y: [] }),
  });
}

function level5(input: TextInput): Uint8Array {
  const format = savedFormat(input);
  if (format !== "level 5") {
    throw new InputError(
      `This file is in ${format}. Load it in MATLAB or Octave, and save it with: save('problem.mat', '-v7')`,
    );
  }
  if (typeof input === "string") throw new InputError("A MAT file must be read as bytes, not as text.");
  return input;
}

/**
 * SeDuMi's x has all n² entries of a matrix. Two mirror images are one unknown here, so their coefficients add up,
 * which is to take the symmetric part of the data.
 */
class Unknowns {
  private readonly cones: readonly Cone[];
  /** Where each cone starts in SeDuMi's x, and in the conic form. */
  private readonly starts = [0];
  private readonly columns: readonly number[];

  constructor(cones: readonly Cone[], builder: ConicBuilder) {
    this.cones = cones;
    this.columns = cones.map((cone) => builder.addUnknowns(cone));
    for (const [k, cone] of cones.entries()) this.starts.push(this.starts[k] + entryCount(cone));
  }

  columnOf(entry: number): number {
    const k = countBelow(this.starts, entry + 1) - 1;
    const { kind, size } = this.cones[k];
    const index = entry - this.starts[k];
    return (
      this.columns[k] +
      (kind === "semidefinite" ? packedIndex(index % size, Math.floor(index / size)) : index)
    );
  }

  spread(values: Float64Array): Float64Array {
    const x = new Float64Array(this.starts[this.cones.length]);
    this.cones.forEach(({ kind, size }, k) => {
      const first = this.columns[k];
      const part =
        kind === "semidefinite" ? unpacked(values, first, size) : values.subarray(first, first + size);
      x.set(part, this.starts[k]);
    });
    return x;
  }
}
