import { Check, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { isInfeasible } from "../../conic/outcome.ts";
import { DIMACS_NAMES, proofText, resultText } from "../../library/report/status-text.ts";
import { violationText } from "../../library/report/violation-text.ts";
import { formatBound } from "../../problem/describe.ts";
import type { Answer, Facts, OwnAnswer } from "../../worker/progress.ts";
import { ownObjective, termsOf } from "../store/own-terms.ts";
import type { Run } from "../store/runs.ts";
import { brief } from "../ui/numbers.ts";

const MEANINGS = [
  "How far X is from meeting its equations",
  "How far X is from positive semidefinite",
  "How far S is from the matrix that y defines",
  "How far S is from positive semidefinite",
  "How far apart the two objectives are",
  "X • S, which vanishes at the optimum",
];

function OwnRay({ outcome }: OwnAnswer): ReactElement {
  return outcome === "infeasible" ? (
    <>
      <h3>Why no point is feasible</h3>
      <p>
        Weigh each constraint by its multiplier, and add them up. Every unknown cancels, and what is left says
        that a negative number is at least 0. So no point can meet them all.
      </p>
      <p>The constraints with a weight are those that conflict. Solution shows them.</p>
    </>
  ) : (
    <>
      <h3>Why the objective has no optimum</h3>
      <p>
        Adding any positive multiple of the returned direction to a feasible point keeps that point feasible,
        and improves the objective in proportion.
      </p>
      <p>Its entries that are not zero are the variables that run away. Solution shows them.</p>
    </>
  );
}

function Ray({ result, own }: Answer): ReactElement {
  if (own) return <OwnRay {...own} />;
  return result.status === "dual-infeasible" ? (
    <>
      <h3>Why no x is feasible</h3>
      <p>
        The returned X is positive semidefinite, has Fᵢ • X = 0 for every i, and F₀ • X = 1. So whatever x is,
        (Σ xᵢFᵢ − F₀) • X = −1. Two semidefinite matrices cannot have a negative inner product, so no x makes
        Σ xᵢFᵢ − F₀ semidefinite.
      </p>
      <p>The blocks and rows where X is not zero are the constraints that conflict. Solution shows them.</p>
    </>
  ) : (
    <>
      <h3>Why the objective has no minimum</h3>
      <p>
        The returned x has c′x = −1, and Σ xᵢFᵢ is positive semidefinite. Adding any positive multiple of it
        to a feasible point keeps that point feasible and lowers the objective, without end. For the same
        reason no semidefinite X has Fᵢ • X = cᵢ.
      </p>
      <p>The entries of x that are not zero are the variables that run away. Solution shows them.</p>
    </>
  );
}

/** Where no ray exists, each step narrows what could be feasible, until nothing is left. */
function Steps({ run, answer: { result } }: { run: Run; answer: Answer }): ReactElement {
  const steps = proofText(result, termsOf(run.document)).map((text, k) => ({ text, number: k + 1 }));
  return (
    <>
      <h3>The proof, step by step</h3>
      <ol>
        {steps.map(({ text, number }) => (
          <li key={number}>{text}</li>
        ))}
      </ol>
      <p>The JSON under Export has the numbers of each step.</p>
    </>
  );
}

function Certificate({ run, answer }: { run: Run; answer: Answer }): ReactElement {
  const { result } = answer;
  return (
    <div className="tab-page prose">
      {result.caveat && <p>{resultText(result, termsOf(run.document)).sentence}</p>}
      {result.proof ? <Steps run={run} answer={answer} /> : <Ray {...answer} />}
      <p className="muted">
        Checked on your data, this holds to a relative error of {brief(result.certificateError ?? 0)}.
      </p>
    </div>
  );
}

function provenBoundOf({ result: { provenBound }, own }: Answer, facts?: Facts): OwnAnswer["bound"] {
  if (own) return own.bound;
  return provenBound === null
    ? null
    : { kind: facts?.objectiveSign === -1 ? "upper" : "lower", value: provenBound };
}

function Bound({ run, answer }: { run: Run; answer: Answer }): ReactElement | null {
  if (run.facts?.model?.hasGoal === false) return null;
  const objective = ownObjective(answer, run.facts);
  const value = objective
    ? `To the digits that the gap supports, the objective is ${objective}.`
    : "This point is no solution, so its objective means nothing.";
  const proven = provenBoundOf(answer, run.facts);
  if (!proven) return <p>{value} No bound on the optimum could be proved against rounding errors.</p>;
  const upper = proven.kind === "upper";
  const bound = formatBound(proven.value, upper ? 1 : -1, 11);
  return (
    <p>{`${value} With all rounding errors allowed for, the optimum is proved to be at ${upper ? "most" : "least"} ${bound}.`}</p>
  );
}

function OnlyWithEquality(): ReactElement {
  return (
    <div className="tab-page prose">
      <h3>Why no point is feasible</h3>
      <p>
        The constraints can be met if equality is allowed. But weigh each by its multiplier, and add them up:
        every unknown cancels, and what is left says that 0 is less than 0. So they cannot all hold strictly.
      </p>
      <p>The constraints with a weight are those that conflict. Solution shows them.</p>
    </div>
  );
}

export default function AccuracyTab({ run, answer }: { run: Run; answer: Answer }): ReactElement {
  if (isInfeasible(answer.result)) return <Certificate run={run} answer={answer} />;
  const { own, errorAllowed: limit } = answer;
  if (own?.outcome === "infeasible" && own.format === "model" && !own.polynomials)
    return <OnlyWithEquality />;
  return (
    <div className="tab-page prose">
      {own?.worstViolation && (
        <p>
          {own.worstViolation.relative > 0
            ? `On your own constraints, the worst violation is ${violationText(own.worstViolation)}.`
            : "This point meets each of your own constraints."}
        </p>
      )}
      <table className="errors" aria-label="DIMACS errors">
        <tbody>
          {answer.result.dimacs.map((error, k) => (
            <tr key={DIMACS_NAMES[k]}>
              <td>
                {Math.abs(error) <= limit ? (
                  <Check className="good" aria-label="within the limit" />
                ) : (
                  <TriangleAlert className="warning" aria-label="over the limit" />
                )}
              </td>
              <th scope="row">{DIMACS_NAMES[k]}</th>
              <td className="mono">{brief(error)}</td>
              <td className="muted">{MEANINGS[k]}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="muted">
        These are the six DIMACS errors: relative, and measured on{" "}
        {answer.own ? "the semidefinite program" : "your own data"} after the run. At this tolerance, none may
        exceed {brief(limit)} in an optimal answer.
      </p>
      <Bound run={run} answer={answer} />
    </div>
  );
}
