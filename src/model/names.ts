import type { Compiled } from "./formulation.ts";
import type { Evaluator } from "./meaning/evaluator.ts";
import { type Binding, heldValue } from "./meaning/scope.ts";
import { polynomialSummary } from "./polynomials/answer/text.ts";
import { type Affine, isScalar } from "./values/affine.ts";
import { stridesOf } from "./values/arrays.ts";
import { isNumericArray } from "./values/draft.ts";
import { countOf, dimsOf, dimsText, isData, nounOf, partsOf, type Value } from "./values/value.ts";

/** One of the user's names, as it stands at the first solve. */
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
  const role = binding.structure ? "unknown" : isData(value) ? "data" : "expression";
  if (value.kind === "polynomial") return { role, summary: polynomialSummary(value, role) };
  if (!isNumericArray(value)) {
    return { role, summary: nounOf(value) + (value.kind === "cell" ? `, ${dimsText(dimsOf(value))}` : "") };
  }
  if (role === "data" && value.kind === "real" && isScalar(value)) {
    return { role, summary: `the number ${Number((value.factor[0] ?? 0).toPrecision(10))}` };
  }
  const shape = countOf(value) === 1 ? "scalar" : dimsText(dimsOf(value));
  const words = binding.structure ?? (partsOf(value).length > 1 ? ["complex"] : []);
  return { role, summary: [`${shape} ${role}`, ...words].join(", ") };
}

export function describeNames({ scope, source }: Evaluator): NameInfo[] {
  return Array.from(scope, ([name, binding]) => ({
    name,
    ...describe(binding),
    line: binding.place ? source.lineAt(binding.place.start) : null,
  }));
}

function entryName(name: string, value: Value, entry: number): string {
  const dims = dimsOf(value);
  if (countOf(value) === 1) return name;
  if (dims.length === 2 && dims.includes(1)) return `${name}(${entry + 1})`;
  const strides = stridesOf(dims);
  return `${name}(${dims.map((length, k) => (Math.floor(entry / strides[k]) % length) + 1).join(",")})`;
}

/** A name for each column of the conic form. The bound on a convex function goes by that function's text. */
export function columnNames({
  specification,
  source,
  formulation: { columnOf, columns },
}: Compiled): string[] {
  const names = Array.from({ length: columns }, (_, column) => `auxiliary ${column + 1}`);
  const bounds = specification.program.atoms.map(({ place, t }) => ({
    name: source.excerpt(place),
    value: t,
  }));
  const nameEach = ({ entry, unknown, factor }: Affine, nameOf: (entry: number) => string): void => {
    // The last entry with an unknown names it, which for a symmetric matrix is the one above the diagonal.
    for (let k = 0; k < factor.length; k++)
      if (columnOf[unknown[k]] >= 0 && factor[k] > 0) names[columnOf[unknown[k]]] = nameOf(entry[k]);
  };
  for (const { name, value } of [...specification.unknowns, ...bounds]) {
    const parts = partsOf(value);
    for (const [k, part] of parts.entries()) {
      const prefix = parts.length === 2 && isNumericArray(value) ? ["Re ", "Im "][k] : "";
      nameEach(part, (entry) => prefix + entryName(name, value, entry));
    }
  }
  return names;
}
