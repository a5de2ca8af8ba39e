// An infeasibility as a result: a ray of the whole problem where there is one, and otherwise the steps that prove it.

import type { Problem } from "../../problem/problem.ts";
import { zeroMatrix } from "../../problem/shapes.ts";
import type { RunContext } from "../method.ts";
import type { ProofStep } from "../result.ts";
import { upperEntries } from "../shown-result.ts";
import { type Certificate, dualInfeasibility, primalInfeasibility } from "../verify/certificates.ts";
import { measure } from "../verify/dimacs.ts";
import { type CheckedStep, wholeCones } from "../verify/face.ts";
import { liftX, liftY } from "../verify/lift.ts";
import type { Ray } from "./incumbent.ts";
import { type Answer, figures, MODEST_GROWTH } from "./report.ts";

/** The steps that confine the side which the ray shows to be infeasible. */
function stepsFor({ status, faces }: Ray): CheckedStep[] {
  return faces.steps.filter(({ step }) => "y" in step === (status === "primal-infeasible"));
}

/** A ray that only a huge multiple lifts is none: it merely comes close, as one always can. */
function wholeRay({ engine, problem }: RunContext, ray: Ray): Certificate | undefined {
  if (stepsFor(ray).length === 0) return ray;
  const whole = wholeCones(problem);
  let lifted: Certificate | undefined;
  if (ray.status === "primal-infeasible") {
    const { point, growth } = liftY(engine, problem, ray.faces, ray.y, true);
    if (growth <= MODEST_GROWTH) lifted = primalInfeasibility(engine, problem, whole.ofX, point);
  } else {
    const { point, growth } = liftX(engine, problem, ray.faces, ray.X);
    if (growth <= MODEST_GROWTH) lifted = dualInfeasibility(engine, problem, whole.ofS, point);
  }
  return lifted?.isProof ? lifted : undefined;
}

function proofOf(problem: Problem, ray: Ray): ProofStep[] {
  const last: Omit<CheckedStep, "before"> = {
    step: ray.status === "primal-infeasible" ? { y: ray.y } : { X: ray.X },
    rows: [],
  };
  return [...stepsFor(ray), last].map(({ step, rows }) => ({
    ...("y" in step
      ? {
          y: [...step.y.entries()]
            .filter(([, value]) => value !== 0)
            .map(([i, value]) => [i + 1, value] as const),
        }
      : { X: upperEntries(problem.blocks, step.X) }),
    rows: rows.map(([block, row]) => [block + 1, row + 1] as const),
  }));
}

export function reportRay(context: RunContext, ray: Ray): Answer {
  const { engine, problem } = context;
  const { b, blocks } = problem;
  const whole = wholeRay(context, ray);
  const { y, X, S } = whole ?? {
    y: new Float64Array(b.length),
    X: zeroMatrix(blocks),
    S: zeroMatrix(blocks),
  };
  return {
    ...figures(problem.objectiveSign, measure(engine, problem, { y, X, S }, false)),
    y,
    X,
    S,
    status: ray.status,
    caveat: null,
    certificateError: whole?.error ?? Math.max(ray.error, ray.faces.error),
    proof: whole ? null : proofOf(problem, ray),
    objectiveMargin: null,
    provenBound: null,
    infeasibility: 0,
    warnings: [],
    advice: [],
  };
}

export function neitherSide(answer: Answer): Answer {
  return {
    ...answer,
    caveat: "neither-feasible",
    warnings: ["The status names one side, but both are infeasible."],
  };
}

/** A ray that could not be made a proof still says something. */
export function withRoughRay(answer: Answer, { status, error }: Ray): Answer {
  const side = status === "primal-infeasible" ? "X" : "y";
  const digits = Math.floor(-Math.log10(error));
  const known =
    digits > 0 ? ` If one is, it is at least 1e${digits} times larger than the data suggest.` : "";
  const warning = `It looks as if no ${side} is feasible, but that could not be proved.${known}`;
  return { ...answer, warnings: [warning] };
}
