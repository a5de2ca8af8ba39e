/** What a run tells the page, and how the page steers it. */
import type { FileAnswer } from "../formats/problem-file.ts";
import type { GraphAnswer } from "../graph/answer.ts";
import type { SearchProgress } from "../graph/search/report.ts";
import type { ModelAnswer } from "../model/answer/answer.ts";
import type { Diagnostic } from "../model/errors.ts";
import type { NameInfo } from "../model/names.ts";
import type { Figure } from "../model/output/figures.ts";
import type { BlockShape } from "../problem/problem.ts";
import type { Options } from "../solver/options.ts";
import type { Iteration, Result, Step } from "../solver/result.ts";

/** What the page needs to know of a problem that it does not hold. */
export interface Facts {
  readonly description: string;
  readonly constraints: number;
  /** The order of the largest semidefinite block. */
  readonly order: number;
  /** Whether X and S are too large to be formed, so that V stands for the solution. */
  readonly factorOnly: boolean;
  readonly blockCount: number;
  /** The first thousand blocks. */
  readonly shapes: readonly BlockShape[];
  readonly objectiveSign: 1 | -1;
  /** The user's objective is `objectiveSign · b'y` plus this. */
  readonly constant: number;
  readonly warnings: readonly string[];
  readonly model?: ModelFacts;
}

export interface ModelFacts {
  /** Of its cvx_begin. */
  readonly line: number;
  /** The values of the loops around it, such as "k = 3". */
  readonly pass: string;
  readonly hasGoal: boolean;
  readonly names: readonly NameInfo[];
  readonly warnings: readonly Diagnostic[];
  /** The user's name for each objectiveSign·y_i. Null where y holds multipliers, and empty above `MOST_TRACED`. */
  readonly axes: readonly string[] | null;
}

/** All that a script has printed and drawn so far. */
export interface ScriptOutput {
  readonly text: string;
  readonly figures: readonly Figure[];
  /** The drawing functions that it called in vain. */
  readonly skipped: readonly string[];
}

/** An answer in the terms of the model or conic file that was given. */
export type OwnAnswer =
  (ModelAnswer & { readonly format: "model" }) | (FileAnswer & { readonly format: "sedumi" | "cbf" });

/** The state after one step. `step × centrality` is a predictor's or corrector's length in the local norm. */
export interface RunStep extends Omit<Step, "kind"> {
  /** "start" is a method's first point, and "whole" an iteration of a method that has no correctors. */
  readonly kind: Step["kind"] | "start" | "whole";
  /** The option, as it stood when the step was taken. */
  readonly trustRadius: number;
  /** In the guide's sign, so SDPA's x is −y. Left out for graphs, and above `MOST_TRACED` constraints. */
  readonly y?: Float64Array;
}

export const MOST_TRACED = 500;

/** `seconds` is the time spent working so far, pauses left out. */
export type Progress =
  | { readonly type: "started"; readonly facts: Facts; readonly notes: readonly string[] }
  /** One solve of a script is over, and it is not the last. */
  | { readonly type: "solved"; readonly answer: Answer }
  | { readonly type: "output"; readonly output: ScriptOutput }
  | { readonly type: "steps"; readonly steps: readonly RunStep[]; readonly seconds: number }
  /** With those of its steps that have not been sent already. */
  | {
      readonly type: "iteration";
      readonly iteration: Iteration;
      readonly steps: readonly RunStep[];
      readonly seconds: number;
    }
  | { readonly type: "finishing" }
  | { readonly type: "search"; readonly progress: SearchProgress; readonly chosen: Uint8Array };

/** X and S stay in the worker, until the next run. */
export interface Answer {
  readonly result: Omit<Result, "X" | "S" | "history">;
  readonly rounded?: GraphAnswer;
  readonly own?: OwnAnswer;
  /** Whether the worker has X as VV'. */
  readonly hasFactor: boolean;
  /** The largest DIMACS error that "optimal" allows at the run's tolerance. */
  readonly errorAllowed: number;
  readonly seconds: number;
}

export type Pace = "run" | "pause" | "step" | "stop";
export type Adjustment = Partial<Pick<Options, "trustRadius" | "gapTolerance">>;
