import type { ProvenBound } from "../../../conic/lower.ts";
import { type Rational, toNumber } from "../algebra/rational.ts";
import type { Rounding } from "../exact/rounding.ts";
import type { Certificate } from "./answer.ts";
import { added, exactly, polynomialText, summands } from "./text.ts";

export const noCertificate = (reason: string): Certificate => ({ text: null, reason });

export function boundOf(kind: ProvenBound["kind"], exact: Rational): ProvenBound {
  const value = toNumber(exact);
  const error =
    exact.denominator === 1n && Number.isSafeInteger(value) ? 0 : 3 * Number.EPSILON * Math.abs(value);
  return { kind, value: kind === "lower" ? value - error : value + error };
}

/** `facts` are what the identities show, and `lines` has the model's line for each of them. */
export function certificateOf(
  { decompositions }: Rounding,
  lines: readonly number[],
  facts: readonly string[],
  bound: ProvenBound | null,
  symbolOf: (index: number) => string,
): Certificate {
  const notation = exactly(symbolOf);
  const identities = decompositions.map((each, k) => ({
    line: lines[k],
    left: polynomialText(each.left, notation),
    right: added(summands(each, notation)),
  }));
  const text = [
    ...facts.map((fact) => `# ${fact}`),
    ...identities.flatMap(({ line, left, right }) => [
      `# For line ${line}: the polynomial less its squares, which expands to 0.`,
      `(${left}) - (${right})`,
    ]),
  ];
  return { text: `${text.join("\n")}\n`, identities, bound };
}
