import { lazy, type ReactElement, useEffect, useRef } from "react";
import type { TextMode } from "../store/documents.ts";
import { useWorkspace } from "../store/workspace.ts";
import { Guarded } from "../ui/Guarded.tsx";
import { LargeFile } from "./LargeFile.tsx";
import { PlainEditor } from "./PlainEditor.tsx";
import { divertLongPaste } from "./typing.ts";

const MonacoEditor = lazy(() => import("./monaco/MonacoEditor.tsx"));

/** A mode's text, in the best editor that can hold it. */
export function TextSide({ mode }: { readonly mode: TextMode }): ReactElement {
  const file = useWorkspace(({ [mode]: { text } }) => (typeof text === "string" ? undefined : text));
  const side = useRef<HTMLDivElement>(null);
  useEffect(() => side.current?.addEventListener("paste", divertLongPaste, { capture: true }), []);
  return (
    <div ref={side} className="text-side">
      {file ? (
        <LargeFile file={file} />
      ) : (
        <Guarded loading={<PlainEditor mode={mode} interim />} failed={<PlainEditor mode={mode} />}>
          <MonacoEditor mode={mode} />
        </Guarded>
      )}
    </div>
  );
}
