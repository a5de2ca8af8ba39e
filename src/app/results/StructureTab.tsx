import { type ReactElement, useCallback, useRef } from "react";
import { PATTERN } from "../../worker/messages.ts";
import { useCheck } from "../store/checking.ts";
import { type Document, isEmpty, sameProblem, sourceOf } from "../store/documents.ts";
import { type Run, useIsStale } from "../store/runs.ts";
import { reader } from "../store/workers.ts";
import { shownDocument, useWorkspace } from "../store/workspace.ts";
import { duration } from "../ui/numbers.ts";
import { useAnswer } from "../ui/use-answer.ts";
import { MatrixPicture, type Paint } from "./MatrixPicture.tsx";

const SHOWN_PHASES = 4;
const NOTABLE_SECONDS = 0.02;

function paint(bits: number): Paint {
  const inObjective = (bits & PATTERN.objective) !== 0;
  if (bits & PATTERN.constraint) return inObjective ? ["--text", 0.9] : ["--accent", 0.9];
  return inObjective ? ["--second", 0.5] : ["--border", bits ? 0.8 : 0];
}

/** The document as last read, and unchanged by edits that leave its problem alone. */
function useReadDocument(): Document {
  const shown = useWorkspace(shownDocument);
  const latest = useCheck()?.document ?? shown;
  const kept = useRef<Document>(latest);
  if (!sameProblem(kept.current, latest)) kept.current = latest;
  return kept.current;
}

function Findings({ run }: { readonly run: Run }): ReactElement {
  const notes = run.answer?.result.notes ?? run.notes;
  const phases = Object.entries(run.answer?.result.timings ?? {})
    .filter(([, seconds]) => seconds >= NOTABLE_SECONDS)
    .sort(([, a], [, b]) => b - a);
  return (
    <>
      <h3>Presolve and method</h3>
      <ul>
        {[...new Set(notes)].map((note) => (
          <li key={note}>{note}</li>
        ))}
        {notes.length === 0 && <li>Presolve found nothing to remove or rewrite.</li>}
      </ul>
      {phases.length > 0 && (
        <p className="muted">
          Most time went to{" "}
          {phases
            .slice(0, SHOWN_PHASES)
            .map(([phase, seconds]) => `${phase} (${duration(seconds)})`)
            .join(", ")}
          .
        </p>
      )}
    </>
  );
}

export default function StructureTab({ run }: { readonly run: Run | undefined }): ReactElement {
  const document = useReadDocument();
  const stale = useIsStale(run);
  const { value, fault } = useAnswer(
    useCallback(
      () => (isEmpty(document) ? undefined : reader.call("structure", sourceOf(document))),
      [document],
    ),
  );
  if (!value)
    return (
      <p className="placeholder">
        {fault ?? "The blocks and their entries will be here once a problem is read."}
      </p>
    );
  const [objective, constraints] = {
    graph: ["the objective", "a constraint"],
    sdpa: ["F₀", "some Fᵢ"],
    model: ["C", "some Aᵢ"],
  }[document.mode];
  return (
    <div className="tab-page structure">
      <MatrixPicture
        picture={value.picture}
        label="Where the problem's matrices have entries"
        paint={paint}
      />
      <div className="prose">
        <h3>{value.facts.description}</h3>
        <ul className="legend muted">
          <li>
            <i className="key objective" /> in {objective}
          </li>
          <li>
            <i className="key constraint" /> in {constraints}
          </li>
          <li>
            <i className="key both" /> in both
          </li>
        </ul>
        {run?.facts && !stale && <Findings run={run} />}
      </div>
    </div>
  );
}
