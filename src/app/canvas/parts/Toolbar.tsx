import { FileCode, Redo2, Scan, Shapes, Trash2, Undo2, Waypoints, ZoomIn, ZoomOut } from "lucide-react";
import { Popover } from "radix-ui";
import { type ComponentProps, lazy, type ReactElement, Suspense, useState } from "react";
import { useStore } from "zustand";
import { Button, IconButton } from "../../ui/Button.tsx";
import { type Drawing, EMPTY_DRAWING } from "../drawing.ts";
import { COMMANDS, type Command, zoom } from "../editing/commands.ts";
import type { Editor } from "../editing/editor.ts";
import type { GraphPaneProps } from "../props.ts";

const GenerateForm = lazy(() => import("./GenerateForm.tsx"));

interface ToolbarProps extends Pick<GraphPaneProps, "history" | "onViewAsSdpa"> {
  readonly editor: Editor;
  /** Whether the drawing is on show. */
  readonly drawn: boolean;
  readonly onReplace: (drawing: Drawing, name: string) => void;
}

export function Toolbar({ editor, drawn, history, onReplace, onViewAsSdpa }: ToolbarProps): ReactElement {
  const empty = useStore(editor.store, ({ drawing }) => drawing.labels.length === 0);
  const arranging = useStore(editor.store, (state) => state.arranging);
  const idle = empty || !drawn;
  const runs = (command: Command): ComponentProps<"button"> => ({
    title: `${command.does} (${command.keys})`,
    onClick: () => command.run(editor),
  });
  return (
    <div className="graph-bottom">
      <div className="island">
        <IconButton label="Undo" disabled={!history.canUndo} onClick={() => history.undo()}>
          <Undo2 />
        </IconButton>
        <IconButton label="Redo" disabled={!history.canRedo} onClick={() => history.redo()}>
          <Redo2 />
        </IconButton>
        <Generate onMake={onReplace} />
        <Tool
          label="Clear"
          title="Start from an empty canvas"
          disabled={empty}
          onClick={() => onReplace(EMPTY_DRAWING, "Untitled graph")}
        >
          <Trash2 />
        </Tool>
        <Tool label="Arrange" disabled={idle} aria-busy={arranging} {...runs(COMMANDS.arrange)}>
          <Waypoints />
        </Tool>
        <Tool
          label="View as SDPA"
          title="Open this relaxation as SDPA text"
          disabled={empty}
          onClick={() => onViewAsSdpa()}
        >
          <FileCode />
        </Tool>
      </div>
      <div className="island">
        <IconButton label="Zoom out" data-optional disabled={idle} onClick={() => zoom(editor, -1)}>
          <ZoomOut />
        </IconButton>
        <IconButton label="Zoom in" data-optional disabled={idle} onClick={() => zoom(editor, 1)}>
          <ZoomIn />
        </IconButton>
        <Tool label="Fit" disabled={idle} {...runs(COMMANDS.fit)}>
          <Scan />
        </Tool>
      </div>
    </div>
  );
}

/** A button that shows its label where there is room, and otherwise its icon. */
function Tool({
  label,
  children,
  ...rest
}: ComponentProps<"button"> & { readonly label: string }): ReactElement {
  return (
    <Button className="graph-tool" aria-label={label} {...rest}>
      {children}
      <span>{label}</span>
    </Button>
  );
}

function Generate({ onMake }: { readonly onMake: ToolbarProps["onReplace"] }): ReactElement {
  const [open, setOpen] = useState(false);
  const make = (drawing: Drawing, name: string): void => {
    onMake(drawing, name);
    setOpen(false);
  };
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Tool label="Generate" title="Start from a standard or random graph">
          <Shapes />
        </Tool>
      </Popover.Trigger>
      <Suspense>
        <Popover.Content
          className="card graph-generate"
          aria-label="Generate a graph"
          side="top"
          align="start"
          sideOffset={12}
          collisionPadding={8}
        >
          <GenerateForm onMake={make} />
        </Popover.Content>
      </Suspense>
    </Popover.Root>
  );
}
