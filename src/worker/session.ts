import { streamSolution } from "../formats/solution/write.ts";
import { factorPieces } from "../formats/solution/write-factor.ts";
import { graphAnswer } from "../graph/answer.ts";
import type { Graph } from "../graph/graph.ts";
import { leadingVectors } from "../graph/vectors.ts";
import { drive } from "../library/drive.ts";
import type { Host } from "../linalg/host.ts";
import { InputError } from "../problem/errors.ts";
import type { Block, Problem } from "../problem/problem.ts";
import { shownProblem } from "../problem/sdpa-form.ts";
import { checkDense } from "../problem/validate.ts";
import { errorAllowed, type Options, resolveOptions } from "../solver/options.ts";
import type { Result } from "../solver/result.ts";
import { type Run, type RunSettings, startRun } from "../solver/run/run.ts";
import { shownResult } from "../solver/shown-result.ts";
import type { MatrixName, Picture, Source, Spectrum } from "./messages.ts";
import { Pacer } from "./pacer.ts";
import { heatMap, heatMapOfProduct, heatMapOfSlack, spectrumOf, spectrumOfProduct } from "./pictures.ts";
import { type Adjustment, type Answer, MOST_TRACED, type Pace, type Progress } from "./progress.ts";
import { load } from "./reading.ts";
import { type LoadedScript, type Posed, runScript } from "./script-run.ts";
import { search } from "./searching.ts";
import { Trail } from "./trail.ts";

/** Up to this many vertices, X is kept at every iteration, for the page to replay. */
const REPLAY_ORDER = 100;

/** A graph of up to this order is proved without asking, if that takes no longer than this. */
const UNASKED = { order: 40, seconds: 2 };

/** The parts of a result that are not sent to the page. */
const KEPT_BACK: readonly string[] = ["X", "S", "V", "history"] satisfies (keyof Result)[];

/** One run, from its first iteration to the last look at its solution. */
export class Session {
  private readonly pacer = new Pacer();
  private readonly path = new Map<number, Float64Array>();
  private adjustment: Adjustment = {};
  private abandoned = false;
  private problem: Problem | undefined;
  /** The solution in the blocks that the page shows and saves. */
  private view: Result | undefined;
  /** If it has V, its X and S are formed by reading them, so they are read only where nothing else will do. */
  private solution: Result | undefined;
  /** The vectors that each replayed picture is turned to face, so that it does not spin. */
  private guide: Float32Array | undefined;

  constructor(
    private readonly host: Host,
    private readonly report: (progress: Progress) => void,
  ) {}

  setPace(pace: Pace): void {
    this.pacer.set(pace);
  }

  adjust(adjustment: Adjustment): void {
    this.adjustment = { ...this.adjustment, ...adjustment };
  }

  abandon(): void {
    this.abandoned = true;
    this.pacer.set("stop");
  }

  async solve(source: Source, options: Partial<Options>): Promise<Answer | undefined> {
    const loaded = await load(source);
    if (loaded.script) return this.solveScript(source, loaded.script, options);
    const answer = await this.follow(source, loaded, options);
    if (answer && source.mode === "graph") return this.proveIfSmall(source.graph, answer);
    return answer && loaded.answer ? { ...answer, own: loaded.answer(this.solved()) } : answer;
  }

  private async solveScript(
    source: Source,
    script: LoadedScript,
    options: Partial<Options>,
  ): Promise<Answer | undefined> {
    const answer = await runScript(script, {
      follow: async (posed) => {
        const answer = await this.follow(source, posed, { ...options, ...this.adjustment });
        this.pacer.restartClock();
        return answer && { answer, result: this.solved() };
      },
      check: (problem) => this.solveQuietly(problem, options),
      shouldStop: () => this.pacer.isStopped(),
      report: (progress) => this.abandoned || this.report(progress),
    });
    return this.abandoned ? undefined : answer;
  }

  private async proveIfSmall(graph: Graph, answer: Answer): Promise<Answer | undefined> {
    const { rounded, result } = answer;
    if (!rounded || rounded.optimal || result.status !== "optimal" || graph.labels.length > UNASKED.order)
      return answer;
    const request = { exact: true, threads: 1, timeLimit: UNASKED.seconds };
    const proven = await search(this.host, graph, rounded, request, () => this.abandoned);
    return this.abandoned ? undefined : { ...answer, rounded: proven };
  }

  /** The run that the page watches. */
  private async follow(
    source: Source,
    { problem, facts }: Posed,
    options: Partial<Options>,
  ): Promise<Answer | undefined> {
    this.problem = problem;
    const { trustRadius } = resolveOptions(options);
    const traced = source.mode !== "graph" && facts.constraints <= MOST_TRACED;
    const trail: Trail = new Trail(
      () => ({
        trustRadius: this.adjustment.trustRadius ?? trustRadius,
        y: traced ? run.currentY() : undefined,
      }),
      (steps) => this.report({ type: "steps", steps, seconds: this.pacer.seconds }),
    );
    const settings: RunSettings = {
      ...options,
      wantX: source.mode === "model" || "or-V",
      clock: () => this.pacer.seconds,
      onStep: (step) => trail.add(step),
    };
    const run = await startRun(problem, settings, this.host);
    try {
      this.report({ type: "started", facts, notes: run.notes });
      await this.iterate(run, trail, source.mode === "graph" && facts.order <= REPLAY_ORDER);
      if (this.abandoned) return undefined;
      this.report({ type: "finishing" });
      return this.finish(run, source, resolveOptions({ ...options, ...this.adjustment }));
    } finally {
      run.dispose();
    }
  }

  private async solveQuietly(problem: Problem, options: Partial<Options>): Promise<Result> {
    const run = await startRun(problem, { ...options, wantX: true }, this.host);
    return drive(run, { shouldStop: () => this.abandoned });
  }

  private async iterate(run: Run, trail: Trail, keepPath: boolean): Promise<void> {
    do {
      run.adjust(this.adjustment);
      const iteration = run.step();
      if (!iteration) return;
      if (keepPath) this.path.set(iteration.iteration, run.centralX()[0].slice());
      this.report({
        type: "iteration",
        iteration,
        steps: trail.close(iteration),
        seconds: this.pacer.seconds,
      });
    } while (await this.pacer.turn());
  }

  private finish(run: Run, source: Source, options: Options): Answer {
    this.solution = run.finish();
    const solution = this.problem ? shownResult(this.problem, this.solution) : this.solution;
    this.view = solution;
    const result = Object.fromEntries(
      Object.keys(solution).flatMap((key) =>
        KEPT_BACK.includes(key) ? [] : [[key, solution[key as keyof Result]]],
      ),
    ) as unknown as Answer["result"];
    const rounded = source.mode === "graph" ? graphAnswer(source.graph, source.kind, solution) : undefined;
    this.guide = rounded?.vectors;
    const hasFactor = solution.V !== undefined;
    return { result, rounded, hasFactor, errorAllowed: errorAllowed(options), seconds: this.pacer.seconds };
  }

  vectorsAt(iteration: number): Float32Array | undefined {
    const X = this.path.get(iteration);
    const vectors = X && leadingVectors(X, this.blocks[0].order, this.guide);
    if (vectors && !this.solution) this.guide = vectors;
    return vectors;
  }

  heatMap(matrix: MatrixName, block: number): Picture {
    const solution = this.view ?? this.solved();
    const shape = this.blocks[block];
    if (!solution.V) return heatMap(solution[matrix][block], shape);
    return matrix === "X" ? heatMapOfProduct(solution.V[block], shape) : heatMapOfSlack(shape, solution.y);
  }

  spectrum(matrix: MatrixName, block: number): Spectrum {
    const solution = this.view ?? this.solved();
    if (solution.V && matrix === "X") return spectrumOfProduct(solution.V[block], this.blocks[block]);
    checkDense(this.blocks, "The eigenvalues of S cannot be found.");
    return spectrumOf(solution[matrix][block], this.blocks[block]);
  }

  solutionFile(): Blob {
    const solution = this.view ?? this.solved();
    const parts: BlobPart[] = [];
    streamSolution(this.blocks, solution, (chunk) => parts.push(chunk.slice()), { V: solution.V });
    return new Blob(parts, { type: "text/plain" });
  }

  factorFile(): Blob {
    const { y, V } = this.solved();
    if (!V) throw new InputError("Only the low-rank method gives a factor of X.");
    return new Blob([...factorPieces(this.blocks, y, V)], { type: "text/plain" });
  }

  private get blocks(): readonly Block[] {
    return this.problem ? shownProblem(this.problem).blocks : [];
  }

  private solved(): Result {
    if (!this.solution) throw new InputError("The solution is no longer in memory. Solve again.");
    return this.solution;
  }
}
