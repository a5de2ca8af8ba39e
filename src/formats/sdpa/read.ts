import { BlockBuilder } from "../../problem/builder.ts";
import { describeProblem } from "../../problem/describe.ts";
import type { SdpaBlock, SdpaProblem } from "../../problem/problem.ts";
import type { Duplicates } from "../duplicates.ts";
import { LineReader } from "../lines.ts";
import { type TextInput, textBytes } from "../text.ts";
import { isDense, readDenseEntries } from "./dense.ts";
import { readHeader } from "./header.ts";
import { RepeatRule } from "./repeats.ts";
import { readSparseEntries } from "./sparse.ts";

export interface SdpaOptions {
  /** Without it, a repeated position is refused. */
  readonly duplicates?: Duplicates;
  /** Whether to skip the numbers after the m-th on the objective's line, as CSDP does. Coq writes such files. */
  readonly longObjective?: boolean;
}

export interface SdpaFile {
  readonly problem: SdpaProblem;
  /** What was read: the format, m and the blocks. */
  readonly description: string;
  /** What was merged, skipped or looks amiss. */
  readonly warnings: readonly string[];
}

/** The length of the shortest entry, "0 1 1 1 1" and its line end. */
const ENTRY_BYTES = 10;

/**
 * Reads a problem in SDPA's sparse or dense format, min c'x subject to Σ x_i F_i − F₀ ⪰ 0, as C = −F₀,
 * A_i = F_i and b = c. Throws an InputError that names the line and the cause.
 */
export function readSdpa(input: TextInput, { duplicates, longObjective }: SdpaOptions = {}): SdpaFile {
  const warnings: string[] = [];
  const lines = new LineReader(textBytes(input));
  const header = readHeader(lines, warnings, longObjective);
  lines.onComment = sectionWatcher(warnings);

  const dense = isDense(lines, header, warnings);
  const builder = new BlockBuilder(header.shapes, lines.bytes.length / ENTRY_BYTES);
  (dense ? readDenseEntries : readSparseEntries)(lines, header, builder);
  const repeats = new RepeatRule(duplicates);
  const blocks = builder.build((entries) => repeats.merge(entries));
  warnings.push(...repeats.conclude());
  if (!dense) warnings.push(...truncationWarning(blocks, header.b.length));

  const problem: SdpaProblem = { b: header.b, blocks, objectiveSign: -1 };
  const description = `SDPA ${dense ? "dense" : "sparse"} format: ${describeProblem(problem)}`;
  return { problem, description, warnings };
}

/** Mixed-integer solvers keep their extra conditions in comments, which would otherwise pass unseen. */
function sectionWatcher(warnings: string[]): (comment: string, line: number) => void {
  const seen = new Set<string>();
  return (comment, line) => {
    const section = /^\s*\*\s*(INTEGER|RANK-?1)S?\s*\*?\s*$/i.exec(comment)?.[1].toUpperCase();
    if (!section || seen.has(section)) return;
    seen.add(section);
    warnings.push(
      `The *${section} section at line ${line} was skipped: the answer is that of the relaxation, ` +
        `without the ${section === "INTEGER" ? "integer" : "rank-one"} conditions.`,
    );
  };
}

/** A file that was cut off between two lines is well formed. What shows is that its last matrices are empty. */
function truncationWarning(blocks: readonly SdpaBlock[], m: number): string[] {
  const last = blocks.reduce((most, { matrix }) => Math.max(most, matrix.at(-1) ?? 0), 0);
  if (last === m) return [];
  const which = last + 1 === m ? `Matrix ${m} has` : `Matrices ${last + 1} to ${m} have`;
  return [`${which} no entries. If that is a surprise, the file may have been cut short.`];
}
