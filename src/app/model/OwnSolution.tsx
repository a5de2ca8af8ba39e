/** The answer to a model or a conic file, in its own names. */
import { type ReactElement, type ReactNode, useState } from "react";
import type { OwnAnswer } from "../../worker/progress.ts";
import { Polynomials, SumsOfSquares } from "../polynomials/Polynomials.tsx";
import type { Run } from "../store/runs.ts";
import { Constraints } from "./Constraints.tsx";
import { groupsOf } from "./matrices.ts";
import { Paged } from "./Paged.tsx";
import { Value } from "./Value.tsx";

interface OwnSolutionProps {
  readonly run: Run;
  readonly own: OwnAnswer;
  readonly caution?: string;
  /** The solution of the semidefinite program that it became. */
  readonly children: ReactNode;
}

export function OwnSolution({ run, own, caution, children }: OwnSolutionProps): ReactElement {
  const [behind, setBehind] = useState(false);
  const polynomials = own.format === "model" ? own.polynomials : undefined;
  return (
    <div className="tab-page own-solution">
      {caution && !polynomials?.minimum && <p className="muted">{caution}</p>}
      {polynomials && <Polynomials answer={polynomials} />}
      {groupsOf(own).map(({ title, matrices }) => (
        <section key={title} aria-label={title}>
          <h3>{title}</h3>
          <Paged length={matrices.length}>
            {(count) => matrices.slice(0, count).map((matrix) => <Value key={matrix.name} matrix={matrix} />)}
          </Paged>
        </section>
      ))}
      {polynomials && <SumsOfSquares run={run} answer={polynomials} />}
      {own.format === "model" && <Constraints answer={own} />}
      <details onToggle={({ currentTarget }) => setBehind(currentTarget.open)}>
        <summary>X, S and y of the conic program behind it</summary>
        {behind && children}
      </details>
    </div>
  );
}
