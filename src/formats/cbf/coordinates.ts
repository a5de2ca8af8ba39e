import type { ConicBuilder } from "../../conic/builder.ts";
import { CONSTANT, OBJECTIVE } from "../../conic/form.ts";
import type { Repeat } from "../../problem/builder.ts";
import { LIMITS } from "../../problem/limits.ts";
import type { RepeatRule } from "../sdpa/repeats.ts";
import type { Records } from "./records.ts";
import { Matrices, type Scalars } from "./spaces.ts";

/** What a section's coordinates index: constraints or else the objective, and variables or else the constant. */
export interface Axes {
  readonly rows?: Scalars | Matrices;
  readonly columns?: Scalars | Matrices;
}

interface Coordinate extends Repeat {
  readonly row: number;
  readonly column: number;
  /** An entry off the diagonal of F counts twice in ⟨F, X⟩. */
  readonly weight: number;
}

/** Reads a section of coordinates into the builder. `repeats` settles those that share a position. */
export function readCoordinates(
  records: Records,
  axes: Axes,
  repeats: RepeatRule,
  builder: ConicBuilder,
): void {
  const spaces = [axes.rows, axes.columns].filter((space) => space !== undefined);
  const entry = spaces.some((space) => space instanceof Matrices) ? ["row", "column"] : [];
  const names = [...spaces.map(({ noun }) => noun.replace(/ .*/, "")), ...entry, "value"];
  const count = records.nextWhole();
  if (count > LIMITS.entries) {
    throw records.fault(
      `${records.keyword} has ${count} entries, which is over the limit of ${LIMITS.entries}.`,
    );
  }
  const all: Coordinate[] = [];
  while (all.length < count) all.push(coordinateOf(records, axes, records.next(names)));

  const compare = (p: Coordinate, q: Coordinate): number => p.row - q.row || p.column - q.column;
  all.sort(compare);
  for (let start = 0, end = 1; start < count; start = end++) {
    const { row, column, weight, value } = all[start];
    while (end < count && compare(all[start], all[end]) === 0) end++;
    builder.add(row, column, weight * (end === start + 1 ? value : repeats.merge(all.slice(start, end))));
  }
}

function coordinateOf(records: Records, { rows, columns }: Axes, fields: readonly string[]): Coordinate {
  const last = fields.length - 1;
  const locate = (space: Scalars | Matrices, field: string): [scalar: number, below: number] =>
    space instanceof Matrices
      ? space.locate(field, fields[last - 2], fields[last - 1])
      : [space.locate(field), 0];
  const [row, rowBelow] = rows ? locate(rows, fields[0]) : [OBJECTIVE, 0];
  const [column, columnBelow] = columns ? locate(columns, fields[rows ? 1 : 0]) : [CONSTANT, 0];
  return {
    row,
    column,
    weight: columnBelow === 0 ? 1 : 2,
    value: records.value(fields[last]),
    mirrored: rowBelow + columnBelow > 0,
    origin: records.line,
  };
}
