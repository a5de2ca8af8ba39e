// A text as the page, the programs and the library run it: it poses problems, and they solve them.

import type { Side } from "../conic/side.ts";
import { plural } from "../problem/describe.ts";
import type { Problem } from "../problem/problem.ts";
import type { Result } from "../solver/result.ts";
import { type ModelAnswer, namedMatrix } from "./answer/answer.ts";
import { dataValues, type ModelData } from "./data.ts";
import { type Diagnostic, Fault, ModelError } from "./errors.ts";
import { checkLimit, MODEL_LIMITS, metered, meteredBetweenSolves, OverLimit } from "./limits.ts";
import { Interpreter } from "./meaning/interpreter.ts";
import { OutsideProblem } from "./meaning/specification.ts";
import { describeNames, type NameInfo } from "./names.ts";
import type { Output } from "./output/output.ts";
import type { Model, Request, Solving } from "./solving.ts";
import { Source } from "./syntax/source.ts";
import { parseScript } from "./syntax/statements.ts";
import type { ParsedScript } from "./syntax/tree.ts";
import { realPart } from "./values/complex.ts";
import { isNumericArray, numbersOf } from "./values/draft.ts";
import { countOf, isData } from "./values/value.ts";
import { type DataFiles, Workspace } from "./workspace.ts";

/** The longest that statements keep the event loop waiting, in milliseconds. */
const TIME_SLICE = 20;

export interface ScriptInputs {
  readonly data?: ModelData;
  readonly files?: DataFiles;
  /** Overrides the choice of the cheaper one. */
  readonly side?: Side;
  /** Whether sums of squares get a certificate in rationals. */
  readonly exact?: boolean;
}

/** What runs a script. Every result has its X. */
export interface Shell {
  /** Solves a problem that the user posed, or a higher relaxation of one. `index` counts them from 0. */
  solve(model: Model, index: number): Promise<Result>;
  /** Solves, unseen, a problem that it takes to answer the last. */
  check(problem: Problem): Promise<Result>;
  /** Asked between statements and before each further solve. It may let events in first. */
  shouldStop(): boolean | Promise<boolean>;
}

export class Script {
  readonly output: Output;
  private readonly source: Source;
  private readonly parsed: ParsedScript;
  private readonly interpreter: Interpreter;
  private readonly steps: Solving<void>;
  private readonly exact: boolean;
  private first: Model | undefined;

  /** Throws only for a mistake in the data, or a text that is too long. */
  constructor(text: string, { data = {}, files, side, exact = false }: ScriptInputs = {}) {
    const workspace = new Workspace(files);
    this.exact = exact;
    this.output = workspace.output;
    this.source = new Source(text);
    this.parsed = this.diagnosing(() => {
      checkLimit("characters", text.length, "The model has # characters");
      return parseScript(this.source);
    });
    this.interpreter = new Interpreter(this.source, this.parsed, workspace, side);
    for (const [name, value] of this.diagnosing(() => metered(() => dataValues(data))))
      this.interpreter.evaluator.scope.bind(name, value);
    this.steps = meteredBetweenSolves(this.interpreter.runScript());
  }

  /** As far as the text has been followed. */
  get names(): NameInfo[] {
    return describeNames(this.interpreter.evaluator);
  }

  get warnings(): Diagnostic[] {
    return this.interpreter.evaluator.diagnostics();
  }

  /** The solves so far, with the answer of the latest. */
  get solves(): Pick<Interpreter["solves"], "all" | "last"> {
    return this.interpreter.solves;
  }

  /** Runs as far as the first solve. Throws a ModelError for a mistake on the way, or one that hides a later solve. */
  firstModel(): Model {
    const { unread, solvesUntil } = this.parsed;
    this.first ??= this.diagnosing(() => {
      // A function that could not be read would seem to be undefined.
      if (unread && /^\s*function\b/m.test(this.source.text.slice(unread.start))) throw unread.fault;
      let request = this.resume();
      while (request?.kind === "pause") request = this.resume();
      if (unread && unread.start <= solvesUntil) throw unread.fault;
      if (request?.kind !== "model")
        throw new Fault("The script ends before it solves anything.", this.interpreter.statement);
      return request.model;
    });
    return this.first;
  }

  /** Runs to the end, once. A mistake after the last solve is a warning; one before it rejects with a ModelError. */
  async run(shell: Shell): Promise<ModelAnswer> {
    const { all } = this.interpreter.solves;
    let request: Request | undefined = { kind: "model", model: this.firstModel() };
    for (let sliceEnd = 0, runs = 0; request; ) {
      const mayStop =
        request.kind === "model" ? all.length > 0 : request.kind === "pause" && Date.now() >= sliceEnd;
      if (mayStop && (await shell.shouldStop())) return this.answer(true);
      let result: Result | undefined;
      if (request.kind === "model") result = await shell.solve(request.model, runs++);
      else if (request.kind === "check") result = await shell.check(request.problem);
      if (mayStop || result) sliceEnd = Date.now() + TIME_SLICE;
      request = this.diagnosing(() => this.resumeAfterSolve(result));
    }
    return this.withPolynomials(await this.withConflict(this.answer(false), shell), shell);
  }

  private async withConflict(answer: ModelAnswer, shell: Shell): Promise<ModelAnswer> {
    const work = this.interpreter.solves.last?.conflict?.();
    if (!work) return answer;
    const pruned = await checked(work, shell);
    return { ...answer, ...pruned, warnings: [...answer.warnings, ...pruned.warnings] };
  }

  private async withPolynomials(answer: ModelAnswer, shell: Shell): Promise<ModelAnswer> {
    const work = this.interpreter.solves.last?.polynomials?.(this.exact);
    if (!work) return answer;
    const polynomials = await checked(work, shell);
    const { minimum, certificate } = polynomials;
    const bound = minimum && certificate?.text ? certificate.bound : answer.bound;
    return { ...answer, bound, polynomials };
  }

  private resume(result?: Result): Request | undefined {
    try {
      return this.steps.next(result).value ?? undefined;
    } catch (error) {
      // Engines differ in how deep their stacks are, and in what they throw.
      if (!/call stack|too much recursion/i.test(String(error))) throw error;
      throw new OverLimit("Functions and brackets are nested too deep here.", this.interpreter.statement);
    }
  }

  private resumeAfterSolve(result?: Result): Request | undefined {
    const { evaluator, solves } = this.interpreter;
    try {
      return this.resume(result);
    } catch (fault) {
      const { statement } = this.interpreter;
      const isPosing = evaluator.specification?.unknowns.length;
      const isUnread = fault === this.parsed.unread?.fault;
      const isOver =
        solves.last && !isPosing && (isUnread || (statement && statement.start > this.parsed.solvesUntil));
      if (!(fault instanceof Fault) || !isOver || fault instanceof OutsideProblem) throw fault;
      evaluator.warn(
        `Nothing is computed from here on. ${fault.message}`,
        fault.place ?? { start: 0, end: 0 },
      );
    }
  }

  private diagnosing<T>(work: () => T): T {
    try {
      return work();
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      const pass = fault !== this.parsed?.unread?.fault && this.interpreter?.evaluator.pass;
      if (pass) fault.message += ` (In the pass where ${pass}.)`;
      throw new ModelError(this.source.diagnose(fault));
    }
  }

  private answer(stopped: boolean): ModelAnswer {
    const { evaluator, solves, statement } = this.interpreter;
    const { all, last } = solves;
    if (!last) throw new Error("Nothing was solved.");
    const at = (line: number, message: string): Diagnostic => ({
      message,
      line,
      span: { start: 0, end: 0 },
      fixes: [],
    });
    const warnings = [...evaluator.diagnostics().slice(this.first?.warnings.length), ...last.answer.warnings];
    const short = all.slice(0, -1).filter(({ outcome }) => outcome === "unknown");
    if (short.length > 0)
      warnings.push(
        at(
          short[0].line,
          `${short.length} of the ${all.length} solves fell short of an answer. cvx_status says which.`,
        ),
      );
    if (stopped)
      warnings.push(
        at(
          this.source.lineAt(statement?.start ?? 0),
          `The script was stopped here, after ${plural(all.length, "solve")}.`,
        ),
      );
    return {
      ...last.answer,
      derived: this.derived(),
      solves: all,
      output: this.output.text,
      stopped,
      warnings,
    };
  }

  /** The numbers that were assigned after the first solve, but for the last one's own unknowns. */
  private derived(): ModelAnswer["derived"] {
    const { solves, scope } = this.interpreter;
    return Array.from(solves.reported).flatMap(([name, { place, solve, value = scope.value(name) }]) => {
      if (!value || !isNumericArray(value) || solve === solves.all.length - 1) return [];
      const { factor } = realPart(numbersOf(value));
      const isMissing = factor.length > 0 && factor.every(Number.isNaN);
      if (isMissing || countOf(value) > MODEL_LIMITS.terms || !isData(value)) return [];
      return [namedMatrix(name, this.source.lineAt(place.start), value)];
    });
  }
}

/** Does work whose solves nobody watches. */
async function checked<T>(work: Solving<T>, shell: Shell): Promise<T> {
  let next = work.next();
  while (!next.done)
    next = work.next(next.value.kind === "check" ? await shell.check(next.value.problem) : undefined);
  return next.value;
}

/** The first problem of a text. Throws a ModelError for a mistake. */
export function compileModel(text: string, data: ModelData = {}, side?: Side): Model {
  return new Script(text, { data, side }).firstModel();
}

/** All that an editor shows. Apart from `model`, it is plain data. */
export type Inspection = {
  /** As far as the text could be followed. */
  readonly names: readonly NameInfo[];
  readonly warnings: readonly Diagnostic[];
} & (
  | { readonly script: Script; readonly model: Model; readonly error?: undefined }
  | { readonly script?: undefined; readonly model?: undefined; readonly error: Diagnostic }
);

/** Runs as far as the first solve. A mistake in the text is returned, and one in the data is thrown. */
export function inspectModel(text: string, inputs?: ScriptInputs): Inspection {
  let script: Script | undefined;
  const known = () => ({ names: script?.names ?? [], warnings: script?.warnings ?? [] });
  try {
    script = new Script(text, inputs);
    const model = script.firstModel();
    return { ...known(), script, model };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return { ...known(), error: error.diagnostic };
  }
}
