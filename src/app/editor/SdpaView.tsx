/** Gives the Geometry and Matrices views what they need of an SDPA text. */
import { Info } from "lucide-react";
import { lazy, type ReactElement, useMemo, useRef } from "react";
import { whyNotDrawn } from "../../worker/geometry/limits.ts";
import type { Course } from "../../worker/messages.ts";
import type { Facts } from "../../worker/progress.ts";
import type { Steering } from "../geometry/use-steering.ts";
import type { Linking } from "../matrices/place.ts";
import { useChecks } from "../store/checking.ts";
import { type SdpaDocument, sameProblem, sourceOf } from "../store/documents.ts";
import { useEditing } from "../store/editing.ts";
import { useDrawnRun } from "../store/runs.ts";
import { solve } from "../store/solving.ts";
import type { StudyProps } from "../store/study.ts";
import { revealLine } from "../store/view.ts";
import { editSdpa, useWorkspace } from "../store/workspace.ts";
import { Guarded } from "../ui/Guarded.tsx";
import { subscript } from "../ui/numbers.ts";
import { withObjective } from "./objective.ts";
import { lineOfPlace, placesOn } from "./places.ts";

const GeometryView = lazy(() => import("../geometry/GeometryView.tsx"));
const MatricesView = lazy(() => import("../matrices/MatricesView.tsx"));

interface Sound {
  readonly document: SdpaDocument;
  readonly facts: Facts;
}

interface ViewProps extends StudyProps {
  /** Undefined when it is too big to edit. */
  readonly text: string | undefined;
}

const nameOf = (variable: number): string => `x${subscript(variable + 1)}`;

function commitObjective(c: Float64Array): void {
  const { text } = useWorkspace.getState().sdpa;
  if (typeof text !== "string") return;
  editSdpa({ text: withObjective(text, c) });
  solve();
}

function SteeredGeometry({ text, ...study }: ViewProps): ReactElement {
  const { source } = study;
  const steering = useMemo(
    (): Steering | undefined =>
      text === undefined
        ? undefined
        : { sourceWith: (c) => ({ ...source, text: withObjective(text, c) }), commit: commitObjective },
    [source, text],
  );
  return <GeometryView {...study} steering={steering} />;
}

function LinkedMatrices({ text, ...study }: ViewProps): ReactElement {
  const line = useEditing((editing) => editing.line);
  const linking = useMemo((): Linking | undefined => {
    if (text === undefined) return undefined;
    return {
      lit: line === undefined ? [] : placesOn(text, line),
      reveal(place) {
        const found = lineOfPlace(text, place);
        if (found) revealLine(found);
      },
    };
  }, [text, line]);
  return <MatricesView {...study} linking={linking} />;
}

function useCourse(document: SdpaDocument): Course | undefined {
  const run = useDrawnRun();
  const current = run && sameProblem(run.document, document) ? run : undefined;
  const [steps, result] = [current?.steps, current?.answer?.result];
  // A certificate's y is a ray, and no point.
  const y = result?.certificateError === null ? result.y : undefined;
  return useMemo(() => steps && { steps, status: result?.status, y }, [steps, result, y]);
}

function Study({ view, document, facts }: Sound & { readonly view: "geometry" | "matrices" }): ReactElement {
  const source = useMemo(() => sourceOf(document), [document]);
  const View = view === "geometry" ? SteeredGeometry : LinkedMatrices;
  const text = typeof document.text === "string" ? document.text : undefined;
  return <View source={source} facts={facts} course={useCourse(document)} nameOf={nameOf} text={text} />;
}

/** While the text has a fault, the view stays as it was, greyed. */
export function SdpaView({ view }: { readonly view: "geometry" | "matrices" }): ReactElement | null {
  const check = useChecks((checks) => checks.check);
  const sound = useRef<Sound>(undefined);
  if (check?.facts) sound.current = { document: check.document, facts: check.facts };
  else if (!check?.fault || check.document.id !== sound.current?.document.id) sound.current = undefined;
  if (!sound.current) return null;
  const reason = view === "geometry" && whyNotDrawn(sound.current.facts);
  return reason ? (
    <p className="editor-banner not-drawn">
      <Info />
      {reason}
    </p>
  ) : (
    <div className="view-side" inert={check?.fault !== undefined}>
      <Guarded key={view}>
        <Study key={sound.current.document.id} view={view} {...sound.current} />
      </Guarded>
    </div>
  );
}
