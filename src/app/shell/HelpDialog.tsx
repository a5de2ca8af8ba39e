import { type ReactElement, useState } from "react";
import { OPTIONS } from "../../solver/options.ts";
import { CANVAS_SHORTCUTS } from "../canvas/editing/shortcuts.ts";
import { METRICS } from "../charts/metrics.ts";
import { SLIDER_NAMES } from "../controls/option-text.ts";
import { Notation } from "../model/Notation.tsx";
import { Segmented } from "../ui/Segmented.tsx";
import { SHORTCUTS } from "./shortcuts.ts";

const EDITOR_SHORTCUTS = [
  { keys: "Ctrl+Space", does: "Suggest a word of a model" },
  { keys: "Ctrl+.", does: "Quick fix" },
  { keys: "F8", does: "Go to the error" },
  { keys: "Ctrl+F", does: "Find" },
  { keys: "Ctrl+/", does: "Comment lines out, or back in" },
];

function Terms({ terms }: { readonly terms: readonly (readonly [string, string])[] }): ReactElement {
  return (
    <dl className="terms">
      {terms.map(([term, meaning]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

function Method(): ReactElement {
  return (
    <>
      <p>A semidefinite program comes as a pair of problems, which as a rule have the same optimal value:</p>
      <p className="pair">
        <span className="muted">primal</span>{" "}
        <span>
          minimise C • X, <i>where Aᵢ • X = bᵢ and X ⪰ 0</i>
        </span>
        <span className="muted">dual</span>{" "}
        <span>
          maximise b′y, <i>where S = C − Σ yᵢAᵢ ⪰ 0</i>
        </span>
      </p>
      <p>
        The solver is Benson and Ye's <b>dual scaling</b>. It takes Newton steps on b′y + μ log det S, and
        lowers μ as it goes, so that y follows the <b>central path</b> through the inside of the cone. It
        keeps only y and the often sparse S, and builds X at the end. Until y is feasible, S is propped up by
        r times the identity.
      </p>
      <p>
        An SDPA file is the dual, with x = −y, c = b and F₀ = −C. A graph's relaxation is the primal. A model,
        or a SeDuMi or CBF file, becomes whichever is quicker to solve. Every objective on this page is in the
        sign of the problem that you gave.
      </p>
      <p>
        For a small problem, <b>Geometry</b> draws the feasible set, the central path and each step along it.
        Point at its legend to have a mark explained. The manual has more, in docs/geometry.md and
        docs/models.md.
      </p>
      <h3>The four charts</h3>
      <p>
        Each iteration begins with a <b>predictor</b>, drawn as a large dot: it forms a new Schur matrix and
        aims at a much lower μ. The small dots after it are <b>correctors</b>, cheap steps that reuse that
        matrix to get back to the path.
      </p>
      <Terms terms={Object.values(METRICS["dual-scaling"]).map(({ title, meaning }) => [title, meaning])} />
      <p>
        If dual scaling falls short, a <b>primal-dual</b> method takes over. Large cut problems go to a{" "}
        <b>low-rank</b> one, and those with many constraints to <b>splitting</b>. A band on the charts marks
        where one takes over, and the headings say what is shown.
      </p>
      <h3>The three sliders</h3>
      <Terms terms={SLIDER_NAMES.map((name) => [OPTIONS[name].label, `${OPTIONS[name].meaning}.`])} />
    </>
  );
}

function Shortcuts(): ReactElement {
  const groups = {
    Anywhere: SHORTCUTS,
    "In the editor": EDITOR_SHORTCUTS,
    "On the canvas": CANVAS_SHORTCUTS,
  };
  return (
    <div className="shortcuts">
      {Object.entries(groups).map(([title, shortcuts]) => (
        <section key={title}>
          <h3>{title}</h3>
          {shortcuts.map(({ keys, does }) => (
            <p key={keys}>
              {does} <kbd>{keys}</kbd>
            </p>
          ))}
        </section>
      ))}
      <p className="muted">On a Mac, ⌘ stands for Ctrl.</p>
    </div>
  );
}

const PAGES = [
  { value: "method", label: "How it works" },
  { value: "notation", label: "Models" },
  { value: "shortcuts", label: "Shortcuts" },
] as const;

const BODIES = { method: <Method />, notation: <Notation />, shortcuts: <Shortcuts /> };

export default function HelpDialog({ start }: { readonly start: keyof typeof BODIES }): ReactElement {
  const [page, setPage] = useState(start);
  return (
    <div className="prose help">
      <Segmented label="Topic" value={page} options={PAGES} onChange={setPage} />
      {BODIES[page]}
    </div>
  );
}
