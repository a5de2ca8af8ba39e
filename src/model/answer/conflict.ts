// The lines of an infeasible model that cannot all hold.

import type { Compiled } from "../formulation.ts";
import type { Solving } from "../solving.ts";
import { type Finding, feasibility } from "./finding.ts";

/** Shares of a proof below which a line may have no part in it, in the order in which they are tried. */
const NEGLIGIBLE = [1e-5, 1e-10];
/** Pruning takes a solve for each line. It is done for so many lines, while terms × solves stay below the second. */
const [MOST_PRUNED, AFFORDABLE] = [40, 200_000];

/** Lines, ascending, and the proof that they conflict. */
export interface Conflict {
  readonly lines: readonly number[];
  readonly proof: Finding;
}

/** The lines with more than `least` of the largest share in the proof, the smallest first. */
function linesOf({ source }: Compiled, proof: Finding, least: number): number[] {
  const shares = new Map<number, number>();
  for (const [cone, { start }] of proof.cones) {
    const line = source.lineAt(start);
    shares.set(line, Math.max(shares.get(line) ?? 0, proof.share(cone)));
  }
  const sorted = [...shares].sort((a, b) => a[1] - b[1]);
  const largest = sorted.at(-1)?.[1] ?? 0;
  // A proof by steps has no multipliers, and may use every line.
  return sorted.filter(([, share]) => largest === 0 || share > least * largest).map(([line]) => line);
}

const ascending = (lines: readonly number[]): number[] => lines.toSorted((a, b) => a - b);

/** All the lines that the proof uses at all. */
export function conflictOf(compiled: Compiled, proof: Finding): Conflict {
  return { lines: ascending(linesOf(compiled, proof, 0)), proof };
}

/** Lines that were solved alone and found infeasible. Where that is cheap to find out, each of them is needed. */
export function* prunedConflict(compiled: Compiled, first: Finding, strictly: boolean): Solving<Conflict> {
  let [lines, proof] = [linesOf(compiled, first, 0), first];
  const tried = new Set<string>();
  function* narrowTo(fewer: number[]): Solving<boolean> {
    if (fewer.length === lines.length || fewer.length === 0 || tried.has(String(fewer))) return false;
    tried.add(String(fewer));
    const found = yield* feasibility(compiled, { strictly, lines: new Set(fewer) });
    if (found.outcome === "infeasible") [lines, proof] = [fewer, found];
    return found.outcome === "infeasible";
  }
  for (const least of NEGLIGIBLE) if (yield* narrowTo(linesOf(compiled, first, least))) break;
  const terms = [...proof.cones.keys()].reduce((sum, { value }) => sum + value.factor.length, 0);
  if (lines.length <= MOST_PRUNED && terms * lines.length <= AFFORDABLE) {
    for (const line of lines.slice()) yield* narrowTo(lines.filter((each) => each !== line));
  }
  return { lines: ascending(lines), proof };
}
