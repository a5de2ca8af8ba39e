/** The help's page on models. Its lists are the language's own vocabulary. */
import type { ReactElement } from "react";
import { WORDS, type Word } from "../../model/vocabulary.ts";

const STATEMENTS = [
  ["A = [0 1; -2 -3]", "Data, as in MATLAB. Comments begin with %."],
  ["variable P(2,2) symmetric", "An unknown. variables x y(3) declares several."],
  ["minimize trace(P)", "The goal, or maximize. Without one, any feasible point will do."],
  ["A'*P + P*A << -eye(2)", "A matrix inequality: >> or ⪰, and << or ⪯."],
  ["diag(P) <= 1", "By entry: ==, <= and >=."],
  ["cost: sum(P(:)) <= 4", "A label names the multiplier."],
  [
    "indeterminates x y",
    "The letters of polynomials. minimize p finds a global minimum, and sos(p) demands a sum of squares.",
  ],
  ["for i = 1:n … end", "Repeats statements. So does if, on data."],
  ["cvx_end", "What follows it is computed from the solution, such as K = Y/Q."],
];

const KINDS: Partial<Record<Word["kind"], string>> = {
  structure: "Structures of an unknown",
  affine: "Affine functions",
  convex: "Convex functions: minimise them, or bound them from above",
  concave: "Concave functions: maximise them, or bound them from below",
  polynomial: "Polynomials and sums of squares",
  constant: "Functions of data only",
};

function Forms({ forms }: { readonly forms: readonly (readonly string[])[] }): ReactElement {
  return (
    <dl className="forms">
      {forms.map(([form, meaning]) => (
        <div key={form}>
          <dt className="mono">{form}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Notation(): ReactElement {
  return (
    <>
      <p>
        Under <b>Model</b> a problem is written in the notation of CVX, so a short CVX script pastes in and
        runs. It is parsed, never executed. Point at a name for its shape, and press Tab to take a suggestion.
      </p>
      <Forms forms={STATEMENTS} />
      {Object.entries(KINDS).map(([kind, title]) => (
        <details key={kind}>
          <summary>{title}</summary>
          <Forms forms={WORDS.filter((word) => word.kind === kind).map(({ usage, help }) => [usage, help])} />
        </details>
      ))}
    </>
  );
}
