import type { Place } from "../errors.ts";
import type { Token } from "./lexer.ts";
import type { Definition } from "./tree.ts";

const holds = (outer: Place, { start }: Place): boolean => outer.start <= start && start < outer.end;

/**
 * The offset beyond which nothing is solved: that of the last cvx_end or call of a function that may solve, or
 * the end of a loop around it.
 */
export function solvesUntil(
  tokens: readonly Token[],
  functions: readonly Definition[],
  loops: readonly Place[],
): number {
  const names = tokens.filter(({ kind }) => kind === "name");
  const isInFunction = (token: Token): boolean => functions.some((each) => holds(each, token));
  const solving = new Set(["cvx_begin", "cvx_end", "function"]);
  if (names.some((token) => token.text === "cvx_begin" && isInFunction(token)))
    for (const { name } of functions) solving.add(name);
  const last = names.findLast((token) => solving.has(token.text) && !isInFunction(token));
  if (!last) return Infinity;
  return loops.reduce((most, loop) => (holds(loop, last) ? Math.max(most, loop.end) : most), last.start);
}
