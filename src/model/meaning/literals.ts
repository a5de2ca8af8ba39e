import { between, Fault, type Place } from "../errors.ts";
import type { Source } from "../syntax/source.ts";
import type { Expression } from "../syntax/tree.ts";
import { type Affine, shapeText, sizeOf } from "../values/affine.ts";
import { join } from "../values/arithmetic.ts";
import { fromDense, tabulate } from "../values/entries.ts";

/** NaN unless the node is a number as written. */
function plainNumber(node: Expression): number {
  if (node.kind === "unary" && node.operator === "-") return -plainNumber(node.operand);
  return node.kind === "number" ? node.value : Number.NaN;
}

/** The matrix in square brackets. Pasted data are rows of plain numbers, which skip the general way. */
export function literal(
  rows: readonly (readonly Expression[])[],
  source: Source,
  evaluate: (block: Expression) => Affine,
): Affine {
  const strips = rows.map((row) => {
    const numbers = row.map(plainNumber);
    return numbers.includes(Number.NaN)
      ? joined(row.map(evaluate), row, true, source)
      : fromDense(1, row.length, numbers);
  });
  return joined(
    strips,
    rows.map((row) => between(row[0], row[row.length - 1])),
    false,
    source,
  );
}

function joined(
  blocks: readonly Affine[],
  places: readonly Place[],
  across: boolean,
  source: Source,
): Affine {
  const shared = across ? "rows" : "columns";
  const first = blocks.findIndex((block) => sizeOf(block) > 0);
  const odd = blocks.findIndex((block) => sizeOf(block) > 0 && block[shared] !== blocks[first][shared]);
  if (odd < 0) return join(blocks, across);
  const [one, other] = [first, odd].map((k) => `"${source.excerpt(places[k])}" is ${shapeText(blocks[k])}`);
  const hint = across
    ? "A number is not spread over a block: write zeros(m,n), or t*eye(n)."
    : "Within brackets, a -b is two entries and a - b is one.";
  const rule = across ? "Blocks side by side need the same number of rows" : "All rows must be equally long";
  throw new Fault(`${rule}, but ${one} and ${other}. ${hint}`, places[odd]);
}

/** The last number is kept if rounding alone would exclude it, as in 0:0.1:0.3. */
export function range(parts: readonly number[]): Affine {
  const [first, step, last] = parts.length === 2 ? [parts[0], 1, parts[1]] : parts;
  const slack = (3 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last))) / Math.abs(step);
  const count = step === 0 ? 0 : Math.max(Math.floor((last - first) / step + slack) + 1, 0);
  if (!parts.every(Number.isFinite)) throw new Fault("A range must be finite.");
  return tabulate(1, count, (_, k) => (step > 0 ? Math.min : Math.max)(first + k * step, last));
}
