import { between, Fault } from "../errors.ts";
import type { Input } from "../functions/call.ts";
import type { Solving } from "../solving.ts";
import type { Source } from "../syntax/source.ts";
import type { Expression } from "../syntax/tree.ts";
import type { Affine } from "../values/affine.ts";
import { joined } from "../values/arrays.ts";
import { row, tabulate } from "../values/entries.ts";
import { cell, countOf, dimsOf, dimsText, isLinear, type Value } from "../values/value.ts";
import type { Evaluation } from "./evaluation.ts";

/** NaN unless the node is a number as written. */
function plainNumber(node: Expression): number {
  if (node.kind === "unary" && node.operator === "-") return -plainNumber(node.operand);
  return node.kind === "number" ? node.value : Number.NaN;
}

/** What stands in square brackets or braces. Pasted data are rows of plain numbers, which skip the general way. */
export function* literal(
  { kind, rows }: Expression & { kind: "matrix" | "list" },
  evaluator: Evaluation,
): Solving<Value> {
  const { source } = evaluator;
  const strips: Input[] = [];
  for (const nodes of rows) {
    const numbers = nodes.map(plainNumber);
    const blocks =
      kind === "matrix" && !numbers.includes(Number.NaN) ? undefined : yield* evaluator.inputs(nodes);
    const value = !blocks
      ? row(numbers)
      : kind === "list"
        ? cell(blocks.map((each) => each.value))
        : fitted(blocks, 1, source);
    strips.push({ value, place: between(nodes[0], nodes[nodes.length - 1]) });
  }
  return kind === "list" && rows.length === 0 ? cell([], 0, 0) : fitted(strips, 0, source);
}

function fitted(blocks: readonly Input[], along: 0 | 1, source: Source): Value {
  const values = blocks.map(({ value }) => value);
  if (values.length === 1) return values[0];
  const full = values.every(isLinear) ? blocks.filter(({ value }) => countOf(value) > 0) : [];
  const shared = ({ value }: Input): number => dimsOf(value)[1 - along];
  const odd = full.find((block) => shared(block) !== shared(full[0]));
  if (!odd) return joined(values, along);
  const [one, other] = [full[0], odd].map(
    ({ value, place }) => `"${source.excerpt(place)}" is ${dimsText(dimsOf(value))}`,
  );
  const across = along === 1;
  const hint = across
    ? "A number is not spread over a block: write zeros(m,n), or t*eye(n)."
    : "Within brackets, a -b is two entries and a - b is one.";
  const rule = across ? "Blocks side by side need the same number of rows" : "All rows must be equally long";
  throw new Fault(`${rule}, but ${one} and ${other}. ${hint}`, odd.place);
}

/** The last number is kept if rounding alone would exclude it, as in 0:0.1:0.3. */
export function range(parts: readonly number[]): Affine {
  const [first, step, last] = parts.length === 2 ? [parts[0], 1, parts[1]] : parts;
  const slack = (3 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last))) / Math.abs(step);
  const count = step === 0 ? 0 : Math.max(Math.floor((last - first) / step + slack) + 1, 0);
  if (!parts.every(Number.isFinite)) throw new Fault("A range must be finite.");
  return tabulate(1, count, (_, k) => (step > 0 ? Math.min : Math.max)(first + k * step, last));
}
