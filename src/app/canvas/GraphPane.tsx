import { lazy, type ReactElement, Suspense, useLayoutEffect, useMemo, useState } from "react";
import { isPartition, KINDS, type RelaxationKind } from "../../graph/kinds.ts";
import { Segmented } from "../ui/Segmented.tsx";
import "./canvas.css";
import { type Drawing, sameGraph } from "./drawing.ts";
import { Editor } from "./editing/editor.ts";
import type { Looks } from "./painting/paint-editor.ts";
import { marksOf } from "./painting/scene.ts";
import { useLasting, usePalette } from "./parts/hooks.ts";
import { Legend } from "./parts/Legend.tsx";
import { Surface } from "./parts/Surface.tsx";
import { Toolbar } from "./parts/Toolbar.tsx";
import type { GraphPaneProps } from "./props.ts";

const EdgeList = lazy(() => import("./parts/EdgeList.tsx"));
const VectorsView = lazy(() => import("./parts/VectorsView.tsx"));

const PROBLEMS = (["maxcut", "bisection", "theta"] as const).map((value) => ({
  value,
  label: KINDS[value].name,
  title: `Bounds the ${KINDS[value].sense === 1 ? "maximum" : "minimum"} ${KINDS[value].solution}`,
}));

const VIEWS = [
  { value: "drawing", label: "Drawing" },
  { value: "vectors", label: "Vectors" },
  { value: "list", label: "Edge list" },
] as const;

type ViewName = (typeof VIEWS)[number]["value"];

/** A new answer usually comes sooner than this, and then the old one never fades. */
const FADE_AFTER_MS = 400;

/** The graph half of the workbench: the drawing with its answer, and the other two views of it. */
export function GraphPane(props: GraphPaneProps): ReactElement {
  const { drawing, kind, solved, replay, onChange, onKindChange } = props;
  const [view, setView] = useState<ViewName>("drawing");
  const editor = useEditor(props);
  const looks = useLooks(props);
  const replace = (next: Drawing, name: string): void => {
    onChange(next, name);
    if (next.labels.length === 0 && view === "vectors") setView("drawing");
  };

  return (
    <div className="graph-pane" data-view={view}>
      <div className="graph-top">
        <div className="island">
          <Segmented<RelaxationKind>
            label="Graph problem"
            value={kind === "clique" ? "theta" : kind}
            options={PROBLEMS}
            onChange={onKindChange}
          />
        </div>
        <div className="island">
          <Segmented<ViewName> label="View" value={view} options={VIEWS} onChange={setView} />
        </div>
        <div className="graph-notes">
          {!isPartition(kind) && <ComplementSwitch kind={kind} onKindChange={onKindChange} />}
          {drawing.labels.length > 0 && <Legend marks={looks.marks} faded={looks.faded} />}
        </div>
      </div>
      {view !== "vectors" && <Surface editor={editor} drawing={drawing} looks={looks} />}
      <Suspense>
        {view === "vectors" && (
          <VectorsView drawing={drawing} solved={solved} replay={replay} looks={looks} />
        )}
        {view === "list" && <EdgeList editor={editor} drawing={drawing} onFault={props.onListFault} />}
      </Suspense>
      <Toolbar
        editor={editor}
        drawn={view !== "vectors"}
        history={props.history}
        onReplace={replace}
        onViewAsSdpa={props.onViewAsSdpa}
      />
    </div>
  );
}

function ComplementSwitch({
  kind,
  onKindChange,
}: Pick<GraphPaneProps, "kind" | "onKindChange">): ReactElement {
  return (
    <label title="Theta of the complement bounds the largest clique">
      <input
        type="checkbox"
        checked={kind === "clique"}
        onChange={({ target }) => onKindChange(target.checked ? "clique" : "theta")}
      />
      Complement
    </label>
  );
}

function useEditor({ drawing, onChange, fitKey }: GraphPaneProps): Editor {
  const [editor] = useState(() => new Editor(drawing));
  useLayoutEffect(() => {
    editor.onChange = onChange;
    editor.receive(drawing);
  }, [editor, drawing, onChange]);
  useLayoutEffect(() => editor.fit(), [editor, fitKey]);
  return editor;
}

function useLooks({ drawing, kind, solved }: GraphPaneProps): Looks {
  const { labels, from, to } = drawing;
  const palette = usePalette();
  const marks = useMemo(() => marksOf({ labels, from, to }, solved), [labels, from, to, solved]);
  const stale = solved !== null && (solved.answer.kind !== kind || !sameGraph(solved.drawing, drawing));
  const faded = useLasting(stale, FADE_AFTER_MS);
  return useMemo(
    () => ({ marks, palette, faded, showsWeights: isPartition(kind) }),
    [marks, palette, faded, kind],
  );
}
