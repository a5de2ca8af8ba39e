import { Lightbulb, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { shownDocument, useWorkspace } from "../store/workspace.ts";
import { IconButton } from "../ui/Button.tsx";
import { EXAMPLES } from "./catalogue.ts";

/** It stays through edits, so that the canvas does not jump at the first one. */
export function ExampleNote(): ReactElement | null {
  const id = useWorkspace((workspace) => shownDocument(workspace).id);
  const origin = useWorkspace((workspace) => shownDocument(workspace).origin);
  const [dismissed, setDismissed] = useState<readonly string[]>([]);
  const example = EXAMPLES.find((candidate) => candidate.id === origin);
  if (!example || dismissed.includes(id)) return null;
  return (
    <aside className="example-note" aria-label="What to notice">
      <Lightbulb />
      <p>
        <b>{example.name}.</b> {example.notice}
      </p>
      <IconButton variant="quiet" label="Hide this note" onClick={() => setDismissed([...dismissed, id])}>
        <X />
      </IconButton>
    </aside>
  );
}
