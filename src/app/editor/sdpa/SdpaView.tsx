/** Gives the Geometry and Matrices views what they need of an SDPA text. */
import { lazy, type ReactElement, useMemo } from "react";
import { whyNotDrawn } from "../../../worker/geometry/limits.ts";
import type { Source } from "../../../worker/messages.ts";
import type { Steering } from "../../geometry/objective/use-steering.ts";
import type { Linking } from "../../matrices/place.ts";
import { useEditing } from "../../store/editing.ts";
import { solve } from "../../store/solving.ts";
import { revealLine } from "../../store/view.ts";
import { editText, useWorkspace } from "../../store/workspace.ts";
import { subscript } from "../../ui/numbers.ts";
import { type Studied, StudySide } from "../StudySide.tsx";
import { withObjective } from "./objective.ts";
import { lineOfPlace, placesOn } from "./places.ts";

const GeometryView = lazy(() => import("../../geometry/GeometryView.tsx"));
const MatricesView = lazy(() => import("../../matrices/MatricesView.tsx"));

/** Undefined when it is too big to edit. */
function textOf(source: Source): string | undefined {
  return source.mode === "sdpa" && typeof source.text === "string" ? source.text : undefined;
}

const nameOf = (variable: number): string => `x${subscript(variable + 1)}`;

function commitObjective(c: Float64Array): void {
  const { text } = useWorkspace.getState().sdpa;
  if (typeof text !== "string") return;
  editText("sdpa", { text: withObjective(text, c) });
  solve();
}

function SteeredGeometry(study: Studied): ReactElement {
  const { source } = study;
  const text = textOf(source);
  const steering = useMemo(
    (): Steering | undefined =>
      text === undefined
        ? undefined
        : { sourceWith: (c) => ({ ...source, text: withObjective(text, c) }), commit: commitObjective },
    [source, text],
  );
  return <GeometryView {...study} nameOf={nameOf} steering={steering} />;
}

function LinkedMatrices(study: Studied): ReactElement {
  const text = textOf(study.source);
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
  return <MatricesView {...study} nameOf={nameOf} linking={linking} />;
}

export function SdpaView({ view }: { readonly view: "geometry" | "matrices" }): ReactElement {
  return view === "geometry" ? (
    <StudySide key={view} mode="sdpa" View={SteeredGeometry} whyNot={whyNotDrawn} />
  ) : (
    <StudySide key={view} mode="sdpa" View={LinkedMatrices} />
  );
}
