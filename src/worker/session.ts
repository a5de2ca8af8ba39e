import { streamSolution } from "../formats/solution/write.ts";
import { graphAnswer } from "../graph/answer.ts";
import { leadingVectors } from "../graph/vectors.ts";
import type { Host } from "../linalg/host.ts";
import { InputError } from "../problem/errors.ts";
import type { BlockShape, Solution } from "../problem/problem.ts";
import { type Options, resolveOptions } from "../solver/options.ts";
import { errorAllowed } from "../solver/run/findings.ts";
import { type Run, type RunSettings, startRun } from "../solver/run/run.ts";
import type { MatrixName, Picture, Source, Spectrum } from "./messages.ts";
import { Pacer } from "./pacer.ts";
import { heatMap, spectrumOf } from "./pictures.ts";
import { type Adjustment, type Answer, MOST_TRACED, type Pace, type Progress } from "./progress.ts";
import { load } from "./reading.ts";
import { Trail } from "./trail.ts";

/** Up to this many vertices, X is kept at every iteration, for the page to replay. */
const REPLAY_ORDER = 100;

/** One run, from its first iteration to the last look at its solution. */
export class Session {
  private readonly pacer = new Pacer();
  private readonly path = new Map<number, Float64Array>();
  private adjustment: Adjustment = {};
  private abandoned = false;
  private shapes: readonly BlockShape[] = [];
  private solution: Solution | undefined;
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
    const { problem, facts } = await load(source);
    this.shapes = problem.blocks.map(({ kind, order }) => ({ kind, order }));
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
    const { X, S, history: _, ...result } = run.finish();
    this.solution = { y: result.y, X, S };
    const { provenBound } = result;
    const rounded =
      source.mode === "graph" ? graphAnswer(source.graph, source.kind, { X, provenBound }) : undefined;
    this.guide = rounded?.vectors;
    return { result, rounded, errorAllowed: errorAllowed(options), seconds: this.pacer.seconds };
  }

  vectorsAt(iteration: number): Float32Array | undefined {
    const X = this.path.get(iteration);
    const vectors = X && leadingVectors(X, this.shapes[0].order, this.guide);
    if (vectors && !this.solution) this.guide = vectors;
    return vectors;
  }

  heatMap(matrix: MatrixName, block: number): Picture {
    return heatMap(this.solved()[matrix][block], this.shapes[block]);
  }

  spectrum(matrix: MatrixName, block: number): Spectrum {
    return spectrumOf(this.solved()[matrix][block], this.shapes[block]);
  }

  solutionFile(): Blob {
    const parts: BlobPart[] = [];
    streamSolution(this.shapes, this.solved(), (chunk) => parts.push(chunk.slice()));
    return new Blob(parts, { type: "text/plain" });
  }

  private solved(): Solution {
    if (!this.solution) throw new InputError("The solution is no longer in memory. Solve again.");
    return this.solution;
  }
}
