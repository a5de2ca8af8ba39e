// From a run in natural units back to the user's.
import type { Engine } from "../../linalg/engine.ts";
import { scaled, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix, Problem } from "../../problem/problem.ts";
import { combineMatrices, slackWeights } from "../data.ts";
import type { Units } from "../presolve/units.ts";
import type { Iteration, ProofStep } from "../result.ts";
import { measure } from "../verify/dimacs.ts";
import { measureFactored } from "../verify/factored.ts";
import { type Answer, figures } from "./report.ts";

export class UserUnits {
  /** The user's problem. */
  readonly problem: Problem;
  /** Of the objective. */
  readonly scale: number;
  private readonly units: Units;

  constructor(problem: Problem, units: Units) {
    this.problem = problem;
    this.units = units;
    this.scale = units.primalScale * units.slackScale;
  }

  y(y: Vector): Vector {
    return this.units.restoreY(y, false);
  }

  X(X: BlockMatrix): BlockMatrix {
    return this.units.restoreX(X, false).map((x) => scaled(this.units.primalScale, x));
  }

  record<Record extends Omit<Iteration, "iteration">>(record: Record): Record {
    const { scale } = this;
    const { primal, dual, mu, infeasibility } = record;
    const r = this.units.slackScale * infeasibility;
    return { ...record, primal: scale * primal, dual: scale * dual, mu: scale * mu, infeasibility: r };
  }

  /** The verdict stands. The DIMACS errors are measured again, since they are of the data as they were given. */
  answer(engine: Engine, answer: Answer): Answer {
    const { problem, scale, units } = this;
    const isRay = answer.certificateError !== null;
    const y = scaled(isRay ? 1 / scale : 1, this.y(answer.y));
    const times = (value: number | null): number | null => value && scale * value;
    const rest = {
      y,
      provenBound: times(answer.provenBound),
      objectiveMargin: times(answer.objectiveMargin),
      infeasibility: units.slackScale * answer.infeasibility,
      proof: answer.proof?.map((step) => this.step(step)) ?? null,
    };
    if (answer.V) {
      const V = answer.V.map((block, k) =>
        block.map((entry, e) => entry * units.rowFactors[k][e % problem.blocks[k].order]),
      );
      return { ...answer, ...figures(problem.objectiveSign, measureFactored(problem, y, V)), ...rest, V };
    }
    const X = this.X(answer.X).map((x) => (isRay ? scaled(1 / scale, x) : x));
    const S = problem.blocks.map((block) => combineMatrices(block, slackWeights(y, isRay)));
    return {
      ...answer,
      ...figures(problem.objectiveSign, measure(engine, problem, { y, X, S }, !isRay)),
      ...rest,
      X,
      S,
    };
  }

  private step({ y, X, rows }: ProofStep): ProofStep {
    const { scale } = this;
    const { rowFactors } = this.units;
    const unitsOfY = this.y(new Float64Array(this.problem.b.length).fill(1 / scale));
    return {
      ...(y && { y: y.map(([i, value]) => [i, value * unitsOfY[i - 1]] as const) }),
      ...(X && {
        X: X.map(
          ([k, i, j, value]) =>
            [k, i, j, (value * rowFactors[k - 1][i - 1] * rowFactors[k - 1][j - 1]) / scale] as const,
        ),
      }),
      rows,
    };
  }
}
