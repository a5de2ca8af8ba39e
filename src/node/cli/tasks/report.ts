import { scientific } from "../../../library/report/log.ts";
import { objectiveText, proofText, resultText, type Terms } from "../../../library/report/status-text.ts";
import { plural } from "../../../problem/describe.ts";
import { OPTIONS, type Options } from "../../../solver/options.ts";
import type { Advice, Result } from "../../../solver/result.ts";
import { wrap } from "../flags.ts";

/** A labelled line of the summary. */
export type Row = readonly [label: string, text: string];

const LABEL_WIDTH = 18;

export function table(rows: readonly Row[]): string {
  return rows.map(([label, text]) => label.padEnd(LABEL_WIDTH) + wrap(text, LABEL_WIDTH)).join("\n");
}

/** A result's objective as `value` gives it in the user's terms, or nothing if the point is no solution. */
export function objectiveRows(label: string, result: Result, value: number | null, remark = ""): Row[] {
  const text = value === null ? undefined : objectiveText(result, value);
  return text ? [[label, text + (remark && `  (${remark})`)]] : [];
}

/** The summary that follows the log. `answer` is the headline, in the user's own terms. */
export function summaryRows(result: Result, terms: Terms, answer: readonly Row[], ranks: number): Row[] {
  const { status, certificateError, iterations, seconds, threads } = result;
  const workers = `${ranks > 1 ? `${ranks} ranks of ` : ""}${plural(threads, "thread")}`;
  const measures: readonly Row[] =
    certificateError === null
      ? [
          ...answer,
          ["Primal C•X", `${scientific(result.primalObjective, 8).padStart(15)}  (in the log's sign)`],
          ["Dual b'y", `${scientific(result.dualObjective, 8).padStart(15)}  (in the log's sign)`],
          ["DIMACS errors", result.dimacs.map((error) => scientific(error, 1)).join("  ")],
        ]
      : [[result.proof ? "Error of proof" : "Error of the ray", scientific(certificateError, 1)]];
  return [
    ["Status", status],
    ["", resultText(result, terms).sentence],
    ...proofRows(result, terms),
    ...measures,
    ["Work", `${plural(iterations, "iteration")} in ${seconds.toFixed(2)} s on ${workers}`],
    ...result.advice.map((advice): Row => ["Advice", adviceText(advice)]),
  ];
}

const PROOF_STEPS_SHOWN = 8;

function proofRows(result: Result, terms: Terms): Row[] {
  const rows = proofText(result, terms).map((text, k): Row => [`Step ${k + 1}`, text]);
  if (rows.length <= PROOF_STEPS_SHOWN) return rows;
  return [...rows.slice(0, PROOF_STEPS_SHOWN - 2), ["", "… (-json has every step)"], ...rows.slice(-1)];
}

function adviceText({ text, options = {} }: Advice): string {
  const flags = Object.entries(options).map(
    ([name, value]) => `-${OPTIONS[name as keyof Options].flag} ${value === Infinity ? "inf" : value}`,
  );
  return flags.length > 0 ? `${text} (${flags.join(" ")})` : text;
}

/** What -log_summary prints. */
export function timingTable(timings: Readonly<Record<string, number>>, total: number): string {
  const accounted = Object.values(timings).reduce((sum, seconds) => sum + seconds, 0);
  const phases = Object.entries({ ...timings, "everything else": Math.max(0, total - accounted), total });
  const width = Math.max(...phases.map(([phase]) => phase.length)) + 2;
  const lines = phases.map(([phase, seconds]) => {
    const share = `${((100 * seconds) / total).toFixed(1)}%`;
    return phase.padEnd(width) + seconds.toFixed(3).padStart(9) + share.padStart(8);
  });
  return [`${"Phase".padEnd(width)}  Seconds   Share`, ...lines].join("\n");
}
