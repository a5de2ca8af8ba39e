import type { ReactElement } from "react";
import { useCheck } from "../store/checking.ts";
import { shownDocument, useWorkspace } from "../store/workspace.ts";
import { CopyField } from "../ui/CopyField.tsx";
import { problemFile } from "./file-names.ts";
import { commandFor } from "./run-files.ts";

export default function CommandDialog(): ReactElement {
  const document = useWorkspace(shownDocument);
  const options = useWorkspace((workspace) => workspace.options);
  const checked = useCheck()?.facts;
  const order = document.mode === "graph" ? document.drawing.labels.length : (checked?.order ?? 0);
  return (
    <div className="prose">
      <CopyField label="Command" text={commandFor(document, options, order)} />
      <p className="muted">
        It reads the file that Export writes as “
        {document.mode === "graph" ? "Graph file" : problemFile(document).label}”. The program comes with the
        sdp-workbench package, and runs the same solver under Node.
      </p>
    </div>
  );
}
