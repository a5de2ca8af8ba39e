import { plural } from "../problem/describe.ts";
import type { Formulation } from "./formulation.ts";
import type { Evaluator } from "./meaning/evaluator.ts";
import type { Interpreter } from "./meaning/interpreter.ts";
import { type Binding, heldValue } from "./meaning/scope.ts";
import { type Affine, isConstant, isScalar, isVector, shapeText } from "./values/affine.ts";

/** One of the user's names, as it stands at the end of the model. */
export interface NameInfo {
  readonly name: string;
  /** An expression depends on unknowns. */
  readonly role: "unknown" | "expression" | "data";
  /** Such as "3×3 unknown, symmetric" or "the number 5". */
  readonly summary: string;
  /** Where it was declared or last assigned. Null for data that were passed in. */
  readonly line: number | null;
}

function describe(binding: Binding): Pick<NameInfo, "role" | "summary"> {
  const value = heldValue(binding);
  if (typeof value === "string") return { role: "data", summary: "text" };
  if (Array.isArray(value)) {
    const role = value.every(isConstant) ? "data" : "expression";
    return { role, summary: `a list of ${plural(value.length, "matrix", "matrices")}` };
  }
  const role = binding.structure ? "unknown" : isConstant(value) ? "data" : "expression";
  if (role === "data" && isScalar(value)) {
    return { role, summary: `the number ${Number((value.factor[0] ?? 0).toPrecision(10))}` };
  }
  const shape = isScalar(value) ? "scalar" : shapeText(value);
  return { role, summary: [`${shape} ${role}`, ...(binding.structure ?? [])].join(", ") };
}

export function describeNames({ scope, source }: Evaluator): NameInfo[] {
  return Array.from(scope, ([name, binding]) => ({
    name,
    ...describe(binding),
    line: binding.place ? source.lineAt(binding.place.start) : null,
  }));
}

function entryName(name: string, value: Affine, entry: number): string {
  if (isScalar(value)) return name;
  return isVector(value)
    ? `${name}(${entry + 1})`
    : `${name}(${(entry % value.rows) + 1},${Math.floor(entry / value.rows) + 1})`;
}

/** A name for each column of the conic form. The bound on a convex function goes by that function's text. */
export function columnNames(
  { unknowns, evaluator }: Interpreter,
  { columnOf, columns }: Formulation,
): string[] {
  const names = Array.from({ length: columns }, (_, column) => `auxiliary ${column + 1}`);
  const bounds = evaluator.program.atoms.map(({ place, t }) => ({
    name: evaluator.source.excerpt(place),
    value: t,
  }));
  for (const { name, value } of [...unknowns, ...bounds]) {
    // The last entry with an unknown names it, which for a symmetric matrix is the one above the diagonal.
    value.unknown.forEach((unknown, k) => {
      if (columnOf[unknown] >= 0 && value.factor[k] > 0)
        names[columnOf[unknown]] = entryName(name, value, value.entry[k]);
    });
  }
  return names;
}
