import { ConicBuilder } from "../../conic/builder.ts";
import { CONSTANT, OBJECTIVE } from "../../conic/form.ts";
import { plural } from "../../problem/describe.ts";
import { conicFile } from "../conic-file.ts";
import { readMat } from "../mat/read.ts";
import { level5 } from "../mat/signature.ts";
import type { ProblemFile } from "../problem-file.ts";
import type { TextInput } from "../text.ts";
import { sedumiData } from "./data.ts";
import { Unknowns } from "./unknowns.ts";

/**
 * Reads SeDuMi's problem, min Re c'x subject to Ax = b and x ∈ K, from a MAT file. Of an equation that is not
 * marked as complex only the real part counts.
 */
export function readSedumi(input: TextInput): ProblemFile {
  const warnings: string[] = [];
  const data = sedumiData(readMat(level5(input)), warnings);
  const { A, b, c, complex } = data;
  const builder = new ConicBuilder();
  const unknowns = new Unknowns(data, builder);
  const imaginaryRows = new Map(Array.from(complex.equations, (i, k) => [i, A.rows + k]));
  builder.addConstraint({ kind: "zero", size: A.rows + imaginaryRows.size });
  const addToEquation = (i: number, j: number, re: number, im: number): void => {
    unknowns.addRealPart(i, j, re, im);
    const row = imaginaryRows.get(i);
    if (row !== undefined) unknowns.addRealPart(row, j, im, -re);
  };
  A.forEach((i, j, value) => void addToEquation(i, j, value, 0));
  A.imaginary?.forEach((i, j, value) => void addToEquation(i, j, 0, value));
  b.forEach((i, j, value) => void builder.add(i + j, CONSTANT, -value));
  b.imaginary?.forEach((i, j, value) => void builder.add(imaginaryRows.get(i + j) ?? 0, CONSTANT, -value));
  c.forEach((i, j, value) => void unknowns.addRealPart(OBJECTIVE, i + j, value, 0));
  c.imaginary?.forEach((i, j, value) => void unknowns.addRealPart(OBJECTIVE, i + j, 0, -value));
  const isComplex = Object.values(complex).some(({ size }) => size > 0);
  return conicFile({
    format: "sedumi",
    form: builder.build("minimize"),
    description: `SeDuMi format: ${plural(A.rows, "equation")} in ${plural(A.columns, "unknown")}`,
    warnings,
    vectors({ values, multipliers }) {
      const y = multipliers.subarray(0, A.rows);
      const imaginary = isComplex && {
        x: unknowns.spread(values, "imaginary"),
        y: y.map((_, i) => multipliers[imaginaryRows.get(i) ?? -1] ?? 0),
      };
      return { x: unknowns.spread(values, "real"), y, X: [], Y: [], ...(imaginary && { imaginary }) };
    },
  });
}
