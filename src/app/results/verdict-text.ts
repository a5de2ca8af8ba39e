/** What the verdict says, as data. */

import { isInfeasible } from "../../conic/outcome.ts";
import type { GraphAnswer } from "../../graph/answer.ts";
import { KINDS } from "../../graph/kinds.ts";
import { violatedPlace, type WorstViolation } from "../../library/report/violation-text.ts";
import { withLine } from "../../model/errors.ts";
import { formatBound } from "../../problem/describe.ts";
import type { Iteration } from "../../solver/result.ts";
import { type Advice, type Status, worstError } from "../../solver/result.ts";
import type { Fault } from "../../worker/messages.ts";
import type { Answer } from "../../worker/progress.ts";
import { methodsOf } from "../charts/points.ts";
import { provenTitle, searchEffort, searchingText, searchOnOffer } from "../exact/search-text.ts";
import { polynomialWording } from "../polynomials/verdict.ts";
import type { Content } from "../store/documents.ts";
import { ownObjective, ownStatus, ownValue } from "../store/own-terms.ts";
import { type Run, totalSeconds } from "../store/runs.ts";
import { brief, counted, digits, duration, plain } from "../ui/numbers.ts";

export type Tone = "good" | "warn" | "bad" | "busy" | "paused" | "idle";

export interface Figure {
  readonly label: string;
  readonly value: string;
}

export interface VerdictText {
  readonly tone: Tone;
  readonly title: string;
  readonly detail?: string;
  readonly figures?: readonly Figure[];
  readonly sentence?: string;
  /** The end of the sentence, where that deserves emphasis. */
  readonly conclusion?: string;
  readonly warnings?: readonly string[];
  readonly advice?: readonly Advice[];
}

function toneOf(status: Status): Tone {
  if (status === "optimal") return "good";
  if (status === "stopped") return "idle";
  return isInfeasible({ status }) ? "bad" : "warn";
}

/** The model as it was written may not bear out what the run found. */
const OUTCOME_TONES = { optimal: "good", unknown: "warn", infeasible: "bad", unbounded: "bad" } as const;

const OBJECTIVE_LABELS = { graph: "Relaxation", sdpa: "Objective c′x", model: "Objective" };
const FIRST_STEPS = {
  graph: "Add a vertex on the canvas, open a graph file, or pick an example.",
  sdpa: "Paste a problem in SDPA format, drop a file on the page, or pick an example.",
  model: "Write a model, paste a CVX script, open a SeDuMi or CBF file, or pick an example.",
};

/** A model states itself. */
export function formulaOf(content: Content): string {
  if (content.mode === "graph") return KINDS[content.kind].formula;
  return content.mode === "sdpa" ? "minimise c′x, Σ xᵢFᵢ − F₀ ⪰ 0" : "";
}

/** None for a point that is no solution. */
function objectiveFigure(content: Content, value: string | undefined): Figure[] {
  return value ? [{ label: OBJECTIVE_LABELS[content.mode], value }] : [];
}

function violationFigure(worst: WorstViolation): Figure {
  if (worst.relative === 0) return { label: "Worst violation", value: "none" };
  return { label: `Worst violation, ${violatedPlace(worst)}`, value: brief(worst.amount) };
}

/** A method other than dual scaling is named if it has run alone. The charts show where one took over. */
function effort(records: readonly Iteration[], iterations: number, seconds: number): string {
  const [method = "dual-scaling", later] = methodsOf(records);
  const noun = later || method === "dual-scaling" ? "iteration" : `${method} iteration`;
  return `${counted(iterations, noun)} · ${duration(seconds)}`;
}

export function emptyText(content: Content): VerdictText {
  return { tone: "idle", title: "Nothing here yet", sentence: FIRST_STEPS[content.mode] };
}

export function faultText({ cause, message, line }: Fault): VerdictText {
  const safe = "Your problem is untouched, and the next run starts on a new worker.";
  switch (cause) {
    case "input":
      return { tone: "bad", title: line ? `Error on line ${line}` : "Refused", sentence: message };
    case "start": {
      const advice = [{ text: "Let r0 be chosen for you.", options: { r0: -1 } }];
      return { tone: "bad", title: "Cannot start", sentence: message, advice };
    }
    case "memory": {
      const advice = [
        { text: "Close other tabs, or use the command line: Export has the command." },
        {
          text: "Save memory by never forming the Schur matrix.",
          options: { matrixFreeSize: 0, threads: 1 },
        },
      ];
      return {
        tone: "bad",
        title: "Out of memory",
        sentence: `The browser refused the memory. ${safe}`,
        warnings: [message],
        advice,
      };
    }
    case "crash":
      return { tone: "bad", title: "The solver failed", sentence: safe, warnings: [message] };
  }
}

function answerText(run: Run, answer: Answer): VerdictText {
  const { document: content, facts, iterations } = run;
  const { result, own, rounded, seconds } = answer;
  const { status, warnings, advice } = result;
  const { title, sentence } = ownStatus(content, answer, facts);
  const common = {
    tone: own && status !== "stopped" && !isInfeasible(result) ? OUTCOME_TONES[own.outcome] : toneOf(status),
    title,
    detail: effort(iterations, result.iterations, seconds),
    sentence,
    warnings,
    advice,
  };
  if (isInfeasible(result)) {
    return {
      ...common,
      figures: [{ label: "Error of the proof", value: brief(result.certificateError ?? 0) }],
    };
  }
  const objective = objectiveFigure(content, ownObjective(answer, facts));
  const error = brief(worstError(result.dimacs));
  if (own?.outcome === "infeasible") return common;
  const text = { ...common, figures: objective, detail: `${common.detail} · worst error ${error}` };
  if (own?.worstViolation) return { ...text, figures: [...objective, violationFigure(own.worstViolation)] };
  if (!rounded) return { ...common, figures: [...objective, { label: "Worst error", value: error }] };
  const isSolved = status === "optimal";
  return graphText(run, rounded, isSolved ? { ...text, title: "Optimal relaxation" } : text, isSolved);
}

/** The status in `text` is the relaxation's. Only a bound can say as much of what was rounded from it. */
function graphText(run: Run, rounded: GraphAnswer, text: VerdictText, isSolved: boolean): VerdictText {
  const { solution, sense } = KINDS[rounded.kind];
  const { optimal, provenBound, search, statement } = rounded;
  const found = { label: `Best ${solution} found`, value: plain(rounded.value) };
  const label = `Proven ${sense === 1 ? "upper" : "lower"} bound`;
  const relaxation = text.figures ?? [];
  const [reason, conclusion] = optimal ? statement.split(/(?<=, so )/) : [statement];
  const origin = optimal || search || !isSolved ? "" : `This ${solution} was rounded from the relaxation. `;
  const reach = searchOnOffer(run) === "improvement" ? " A proof is out of reach for this graph." : "";
  const said = {
    ...text,
    sentence: origin + reason + reach,
    conclusion,
    warnings: [
      ...(text.warnings ?? []),
      ...(run.search?.fault ? [`The search failed: ${run.search.fault.message}`] : []),
    ],
    ...(search && optimal && { tone: "good" as const, title: provenTitle(rounded) }),
    ...(run.search?.isActive && { tone: "busy" as const, ...searchingText(run.search, rounded) }),
  };
  if (!search) {
    const bound = provenBound === null ? relaxation : [{ label, value: formatBound(provenBound, sense) }];
    return { ...said, figures: [found, ...bound] };
  }
  const bound = [{ label, value: boundText(search.bound, sense) }];
  const detail = `${said.title === text.title ? "Then" : `${text.title}, then`} ${searchEffort(search)}`;
  return { ...said, detail, figures: [found, ...(optimal ? relaxation : bound)] };
}

/** A multiple of the weights' unit is shown as that, and any other bound is rounded outward. */
function boundText(bound: number, sense: 1 | -1): string {
  return Number(bound.toPrecision(15)) === Number(plain(bound)) ? plain(bound) : formatBound(bound, sense);
}

function progressText({
  document,
  iterations,
  facts,
  phase,
  seconds,
}: Run): Pick<VerdictText, "detail" | "figures"> {
  const last = iterations.at(-1);
  if (!last || !facts) return {};
  return {
    detail: effort(iterations, last.iteration, seconds),
    figures: [
      ...objectiveFigure(document, phase === "over" ? undefined : digits(ownValue(last.dual, facts), 8)),
      { label: "Gap", value: brief(last.gap) },
    ],
  };
}

/** Of a script with several solves, the verdict is the last one's, unless the script was stopped short. */
export function runText(run: Run): VerdictText {
  const text = solveText(run);
  const own = run.answer?.own;
  const stopped = own?.format === "model" && own.stopped && ({ tone: "idle", title: "Stopped" } as const);
  if (!run.earlier || run.fault) return { ...text, ...stopped };
  const count = run.earlier.solves + 1;
  const detail =
    run.phase === "over"
      ? `the last of ${count} solves · ${duration(totalSeconds(run))}`
      : `solve ${count} · ${duration(totalSeconds(run))}`;
  const isBusy = run.phase === "finishing" && { title: "Solving" };
  return { ...text, detail, ...stopped, ...isBusy };
}

function solveText(run: Run): VerdictText {
  if (run.fault) return faultText(run.fault);
  if (run.answer) {
    const { own } = run.answer;
    const text = answerText(run, run.answer);
    const later = own?.format === "model" ? own.warnings.map(withLine) : [];
    const wording = own?.format === "model" && polynomialWording(own, run.facts?.model?.hasGoal !== false);
    return {
      ...text,
      ...wording,
      warnings: [...(run.facts?.warnings ?? []), ...later, ...(text.warnings ?? [])],
    };
  }
  const live =
    run.iterations.at(-1)?.method === "dual-scaling"
      ? "The trust radius and the tolerance act on this run."
      : "The tolerance acts on this run.";
  const byPhase: Record<Run["phase"], VerdictText> = {
    running: {
      tone: "busy",
      title: "Solving",
      sentence: run.facts ? live : "Presolving, and finding a starting point…",
    },
    paused: { tone: "paused", title: "Paused", sentence: `Step takes one more iteration. ${live}` },
    finishing: {
      tone: "busy",
      title: "Checking",
      sentence: "Recovering X, and measuring the errors on your data.",
    },
    stopping: { tone: "idle", title: "Stopped", sentence: "Collecting the best point so far…" },
    over: {
      tone: "idle",
      title: "Stopped",
      sentence: "The run was cut off within an iteration, so it left no point to return.",
    },
  };
  return { ...progressText(run), ...byPhase[run.phase] };
}
