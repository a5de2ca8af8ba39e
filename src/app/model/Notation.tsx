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
  [
    "cvx_begin … cvx_end",
    "One problem. After it each unknown holds its value, and cvx_status and cvx_optval are set.",
  ],
  [
    "for k = 1:n … end",
    "Repeats statements, whole problems too. There are also while, if, switch and function.",
  ],
  ["D = readmatrix('data.csv')", "Reads a file that you have dropped on the page. load reads a MAT file."],
  ["gamma = 0.5 % slider 0 2", "A slider for that number. A step may follow, or the word log."],
  ["plot(x, y)", "Draws under Output, where disp and fprintf print."],
];

const KINDS: Partial<Record<Word["kind"], string>> = {
  structure: "Structures of an unknown",
  affine: "Affine functions",
  convex: "Convex functions: minimise them, or bound them from above",
  concave: "Concave functions: maximise them, or bound them from below",
  polynomial: "Polynomials and sums of squares",
  constant: "Functions of data only",
  command: "Printing, drawing and files",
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
        Under <b>Model</b> a problem is written in the notation of CVX, so a CVX script pastes in and runs. It
        is parsed, never executed. Point at a name for its shape, and press Tab to take a suggestion.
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
