import { Lightbulb } from "lucide-react";
import type { ReactElement } from "react";
import { shownDocument, useWorkspace } from "../store/workspace.ts";
import { EXAMPLES } from "./catalogue.ts";

export function ExampleNote(): ReactElement | null {
  const id = useWorkspace((workspace) => shownDocument(workspace).example);
  const example = EXAMPLES.find((candidate) => candidate.id === id);
  if (!example) return null;
  return (
    <p className="example-note">
      <Lightbulb />
      {example.notice}
    </p>
  );
}
