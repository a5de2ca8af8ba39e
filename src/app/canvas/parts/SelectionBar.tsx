import type { ReactElement } from "react";
import { useStore } from "zustand";
import { Button } from "../../ui/Button.tsx";
import { COMMANDS, type Command } from "../editing/commands.ts";
import { describe, type Editor } from "../editing/editor.ts";
import { isEmpty } from "../editing/edits.ts";

/** What can be done to the selection, for those without a keyboard; with nothing selected, how to begin. */
export function SelectionBar({
  editor,
  onDone,
}: {
  readonly editor: Editor;
  readonly onDone: () => void;
}): ReactElement {
  const drawing = useStore(editor.store, (state) => state.drawing);
  const selection = useStore(editor.store, (state) => state.selection);
  if (isEmpty(selection)) return <Hint empty={drawing.labels.length === 0} />;
  const action = (label: string, command: Command): ReactElement => (
    <Button
      small
      title={`${command.does} (${command.keys})`}
      onClick={() => {
        onDone();
        command.run(editor);
      }}
    >
      {label}
    </Button>
  );
  const { vertices, edges } = selection;
  return (
    <div className="island graph-selection">
      <span>{describe(drawing, selection)}</span>
      {edges.length > 0 && action("Set weight", COMMANDS.type)}
      {edges.length === 0 && vertices.length === 1 && action("Rename", COMMANDS.type)}
      {vertices.length > 1 && action("Join", COMMANDS.join)}
      {action("Delete", COMMANDS.remove)}
    </div>
  );
}

function Hint({ empty }: { readonly empty: boolean }): ReactElement {
  return (
    <p className={empty ? "graph-empty" : "graph-hint"}>
      <span className="for-mouse">
        Click to add a vertex · drag from its rim to join
        {!empty && <span className="if-roomy"> · double-click an edge to set its weight</span>}
      </span>
      <span className="for-touch">Tap to add a vertex · drag it onto another to join</span>
    </p>
  );
}
