/** The room beside a text for a view of its problem. */
import { Info } from "lucide-react";
import { type ReactElement, useMemo, useRef } from "react";
import type { Course } from "../../worker/messages.ts";
import type { Facts } from "../../worker/progress.ts";
import { useChecks } from "../store/checking.ts";
import { sameProblem, sourceOf, type TextDocument, type TextMode } from "../store/documents.ts";
import { useDrawnRun } from "../store/runs.ts";
import type { StudyProps } from "../store/study.ts";
import { Guarded } from "../ui/Guarded.tsx";

export const VIEWS = [
  { value: "text", label: "Text", title: "The text alone" },
  { value: "geometry", label: "Geometry", title: "The feasible set, and the solver's way through it" },
  { value: "matrices", label: "Matrices", title: "The text, typeset as matrices" },
] as const;
export type ViewName = (typeof VIEWS)[number]["value"];

/** All but the names, which are the view's own affair. */
export type Studied = Omit<StudyProps, "nameOf">;

interface Sound {
  readonly document: TextDocument;
  readonly facts: Facts;
}

interface StudySideProps {
  readonly mode: TextMode;
  View(props: Studied): ReactElement;
  /** Why the problem has no such view, if it has none. */
  whyNot?(facts: Facts): string | undefined;
}

/** Of a script, the views show the first problem. */
function useCourse(document: TextDocument): Course | undefined {
  const run = useDrawnRun();
  const current = run && !run.earlier && sameProblem(run.document, document) ? run : undefined;
  const [steps, iterations, result] = [current?.steps, current?.iterations, current?.answer?.result];
  // A certificate's y is a ray, and no point.
  const y = result?.certificateError === null ? result.y : undefined;
  return useMemo(
    () => steps && iterations && { steps, iterations, status: result?.status, y },
    [steps, iterations, result, y],
  );
}

function Study({ View, document, facts }: Sound & Pick<StudySideProps, "View">): ReactElement {
  const source = useMemo(() => sourceOf(document), [document]);
  return <View source={source} facts={facts} course={useCourse(document)} />;
}

/** While the text has a fault, the view stays as it was, greyed. */
export function StudySide({ mode, View, whyNot }: StudySideProps): ReactElement | null {
  const check = useChecks((checks) => checks[mode]);
  const sound = useRef<Sound>(undefined);
  if (check?.facts) sound.current = { document: check.document, facts: check.facts };
  else if (!check?.fault || check.document.id !== sound.current?.document.id) sound.current = undefined;
  if (!sound.current) return null;
  const reason = whyNot?.(sound.current.facts);
  return reason ? (
    <p className="editor-banner not-drawn">
      <Info />
      {reason}
    </p>
  ) : (
    <div className="view-side" inert={check?.fault !== undefined}>
      <Guarded>
        <Study key={sound.current.document.id} View={View} {...sound.current} />
      </Guarded>
    </div>
  );
}
