// The constraint of a conic file that a point misses most, for the terms that make it up.

import { CONSTANT, type Cone, type ConicForm, OBJECTIVE, scalarCount, unpacked } from "../conic/form.ts";
import type { ConicAnswer } from "../conic/lower.ts";
import type { Violation } from "../model/answer/evaluate.ts";
import { type Rows, Scale } from "../model/answer/scale.ts";
import { leastSlack, type Slack } from "../model/answer/slack.ts";

export interface FormViolation extends Violation {
  /** A row of the form, or a column that leaves its own cone. None if all hold. */
  readonly place?: { readonly of: "row" | "column"; readonly index: number };
}

export function worstViolation(form: ConicForm, { values, slacks }: ConicAnswer): FormViolation {
  const point = new Float64Array(values.length + 1).fill(1, 0, 1);
  point.set(values, 1);
  const rows = rowsOf(form, slacks.length);
  const scale = new Scale([rows], point);
  const ofRows = leastOver(form.constraints, slacks, scale.sizes(rows));
  const ofColumns = leastOver(form.unknowns, values, scale.unknownSizes().subarray(1));
  const [of, least] =
    ofRows.relative <= ofColumns.relative ? (["row", ofRows] as const) : (["column", ofColumns] as const);
  if (least.relative === 0) return { amount: 0, relative: 0 };
  return { amount: Math.abs(least.absolute()), relative: -least.relative, place: { of, index: least.at } };
}

function leastOver(cones: readonly Cone[], values: Float64Array, sizes: Float64Array): Slack {
  let least: Slack = { relative: 0, absolute: () => 0, at: 0 };
  let first = 0;
  for (const cone of cones) {
    const { kind, size, exponent } = cone;
    const part = (all: Float64Array): Float64Array =>
      kind === "semidefinite" ? unpacked(all, first, size) : all.subarray(first, first + size);
    const slack = leastSlack({ kind, exponent, values: part(values), sizes: part(sizes) });
    if (slack.relative < least.relative) least = { ...slack, at: first + slack.at };
    first += scalarCount(cone);
  }
  return least;
}

/** The terms of Ax + h, sorted by row. */
function rowsOf({ row, column, value }: ConicForm, rows: number): Rows {
  const next = new Int32Array(rows + 1);
  for (let k = 0; k < row.length; k++) if (row[k] !== OBJECTIVE) next[row[k] + 1]++;
  for (let i = 0; i < rows; i++) next[i + 1] += next[i];
  const [entry, unknown] = [new Int32Array(next[rows]), new Int32Array(next[rows])];
  const factor = new Float64Array(next[rows]);
  for (let k = 0; k < row.length; k++) {
    if (row[k] === OBJECTIVE) continue;
    const at = next[row[k]]++;
    entry[at] = row[k];
    unknown[at] = column[k] - CONSTANT;
    factor[at] = value[k];
  }
  return { rows, columns: 1, entry, unknown, factor };
}
