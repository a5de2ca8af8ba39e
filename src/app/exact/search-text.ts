/** What a search adds to the verdict, as data. */
import type { GraphAnswer } from "../../graph/answer.ts";
import { KINDS } from "../../graph/kinds.ts";
import type { SearchProgress } from "../../graph/search/report.ts";
import type { Run, Search } from "../store/runs.ts";
import { counted, duration } from "../ui/numbers.ts";

/** Beyond about this many vertices, only an easy graph is proved while anyone waits. */
const PROVABLE_ORDER = 400;

/** What can be offered for a run that has left a gap. */
export function searchOnOffer({ document, answer, search }: Run): Search["aim"] | undefined {
  const rounded = answer?.rounded;
  if (document.mode !== "graph" || !rounded || rounded.optimal) return undefined;
  if (search && (search.isActive || search.aim === "improvement")) return search.aim;
  if (search && rounded.search?.status === "finished") return "improvement";
  const { labels, from } = document.drawing;
  // Reducing a connected graph leaves no more vertices than it has independent cycles, or about twice that for a set.
  const cycles = { maxcut: 1, theta: 2 }[rounded.kind as string];
  const order = Math.min(labels.length, cycles ? cycles * (from.length - labels.length + 1) : Infinity);
  return order <= PROVABLE_ORDER ? "proof" : "improvement";
}

export function searchEffort({ nodes, moves, seconds }: SearchProgress): string {
  const work =
    moves >= 1e6 ? `${counted(Math.round(moves / 1e6), "million", "million")} moves` : counted(moves, "move");
  return `${moves > 0 ? work : counted(nodes, "node")} in ${duration(seconds)}`;
}

export function provenTitle({ kind }: GraphAnswer): string {
  return KINDS[kind].sense === 1 ? "Proven maximum" : "Proven minimum";
}

export function searchingText({ aim }: Search, { kind }: GraphAnswer): { title: string; sentence: string } {
  const { solution } = KINDS[kind];
  return aim === "proof"
    ? {
        title: "Proving",
        sentence: `Ruling out every better ${solution}. The proof is complete when the bound meets the best.`,
      }
    : { title: "Searching", sentence: `The drawing takes each better ${solution} as it is found.` };
}
