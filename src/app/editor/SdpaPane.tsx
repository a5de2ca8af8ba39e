import { Check, CircleAlert, TriangleAlert } from "lucide-react";
import { lazy, type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { detectKind } from "../../formats/detect.ts";
import type { Fault } from "../../worker/messages.ts";
import { currentCheck, useCheck } from "../store/checking.ts";
import { openText } from "../store/opening.ts";
import { revealLine } from "../store/view.ts";
import { editSdpa, useWorkspace } from "../store/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Guarded } from "../ui/Guarded.tsx";
import { Segmented } from "../ui/Segmented.tsx";
import { LargeFile } from "./LargeFile.tsx";
import { PlainEditor } from "./PlainEditor.tsx";
import { quickFixes } from "./quick-fixes.ts";
import { SdpaView } from "./SdpaView.tsx";
import { divertLongPaste } from "./typing.ts";

const MonacoEditor = lazy(() => import("./MonacoEditor.tsx"));

const VIEWS = [
  { value: "text", label: "Text", title: "The text alone" },
  { value: "geometry", label: "Geometry", title: "The feasible set, and the solver's way through it" },
  { value: "matrices", label: "Matrices", title: "The text, typeset as matrices" },
] as const;
type ViewName = (typeof VIEWS)[number]["value"];

function FaultBar({ text, fault }: { readonly text: string | Blob; readonly fault: Fault }): ReactElement {
  const { line, kind, message } = fault;
  const fixes = useMemo(() => quickFixes(text, fault), [text, fault]);
  const editable = typeof text === "string";
  const graphLike = editable && (kind === "header" || kind === "title") && detectKind(text) === "graph";
  return (
    <div className="reading fault">
      <CircleAlert />
      <p>
        {line !== undefined && (
          <button type="button" className="link" disabled={!editable} onClick={() => revealLine(line)}>
            Line {line}
          </button>
        )}{" "}
        {message}
      </p>
      <div className="fixes">
        {graphLike && (
          <Button small onClick={() => openText(text)}>
            Open it as a graph
          </Button>
        )}
        {fixes.map((fix) => (
          // A fix rewrites the text that was checked, so it must not land on a newer one.
          <Button
            key={fix.title}
            small
            onClick={() => currentCheck()?.fault === fault && editSdpa(fix.change())}
          >
            {fix.title}
          </Button>
        ))}
      </div>
    </div>
  );
}

/** Says what was read, or why nothing could be. */
function Reading(): ReactElement {
  const check = useCheck();
  if (check?.fault) return <FaultBar text={check.document.text} fault={check.fault} />;
  if (!check?.facts)
    return (
      <div className="reading muted">
        {check ? "Sparse or dense SDPA format. Files may be gzipped." : "Reading…"}
      </div>
    );
  const { description, warnings } = check.facts;
  return (
    <div className="reading">
      {warnings.length > 0 ? <TriangleAlert className="warning" /> : <Check />}
      <p>{[`Read ${description}.`, ...warnings].join(" ")}</p>
      {check.document.duplicates && (
        <div className="fixes">
          <Button small onClick={() => editSdpa({ duplicates: undefined })}>
            Refuse repeated entries again
          </Button>
        </div>
      )}
    </div>
  );
}

export default function SdpaPane(): ReactElement {
  const file = useWorkspace(({ sdpa }) => (typeof sdpa.text === "string" ? undefined : sdpa.text));
  const [view, setView] = useState<ViewName>("geometry");
  const pane = useRef<HTMLDivElement>(null);
  useEffect(() => pane.current?.addEventListener("paste", divertLongPaste, { capture: true }), []);
  return (
    <div ref={pane} className="sdpa-pane">
      <div className="text-and-view">
        <div className="view-bar">
          <Segmented label="View" value={view} options={VIEWS} onChange={setView} />
        </div>
        <div className="text-side">
          {file ? (
            <LargeFile file={file} />
          ) : (
            <Guarded
              loading={<p className="editor placeholder">Loading the editor…</p>}
              failed={<PlainEditor />}
            >
              <MonacoEditor />
            </Guarded>
          )}
        </div>
        {view !== "text" && <SdpaView view={view} />}
      </div>
      <Reading />
    </div>
  );
}
