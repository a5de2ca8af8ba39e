/** An answer's values as named matrices, whichever format its problem came in. */
import type { Matrix } from "../../model/answer/matrix-text.ts";
import type { OwnAnswer } from "../../worker/progress.ts";

export interface Named extends Matrix {
  readonly name: string;
  /** The index of its first entry, if that is not 1. */
  readonly first?: number;
}

export interface Group {
  readonly title: string;
  readonly matrices: readonly Named[];
}

function squareOf(values: Float64Array): Matrix {
  const order = Math.sqrt(values.length);
  return { rows: order, columns: order, values };
}

/** A file's vector and matrices of one letter. CBF counts from 0. */
function lettered(own: Exclude<OwnAnswer, { format: "model" }>, letter: "x" | "y"): Named[] {
  const values = own[letter];
  const capital = letter === "x" ? "X" : "Y";
  const vector = {
    name: letter,
    rows: values.length,
    columns: 1,
    values,
    imaginary: own.imaginary?.[letter],
    first: own.format === "cbf" ? 0 : 1,
  };
  const squares = own[capital].map((each, k) => ({ name: `${capital}${k}`, ...squareOf(each) }));
  return values.length > 0 ? [vector, ...squares] : squares;
}

/** Only what means something for this outcome. A model's multipliers stand with its constraints. */
export function groupsOf(own: OwnAnswer): Group[] {
  const hasPoint = own.objective !== null;
  const groups: Group[] = [];
  if (hasPoint || own.outcome === "unbounded") {
    const title = hasPoint ? "Variables" : "A direction in which the objective improves without end";
    groups.push({ title, matrices: own.format === "model" ? own.variables : lettered(own, "x") });
  }
  if (own.format === "model") groups.push({ title: "Computed from them", matrices: own.derived });
  else if (hasPoint || (own.outcome === "infeasible" && own.hasRay)) {
    const title = hasPoint ? "Multipliers" : "Multipliers that prove the constraints contradictory";
    groups.push({ title, matrices: lettered(own, "y") });
  }
  return groups.filter(({ matrices }) => matrices.length > 0);
}
