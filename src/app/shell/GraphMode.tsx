import { type ReactElement, useCallback, useMemo } from "react";
import type { Drawing } from "../canvas/drawing.ts";
import { GraphPane } from "../canvas/GraphPane.tsx";
import type { Replay } from "../canvas/props.ts";
import { newDocument, sameProblem } from "../store/documents.ts";
import { reportListFault } from "../store/editing.ts";
import { viewAsSdpa } from "../store/opening.ts";
import { useCursor, useRuns } from "../store/runs.ts";
import { solvers } from "../store/workers.ts";
import { editGraph, openDocument, redo, setKind, undo, useWorkspace } from "../store/workspace.ts";
import { useAnswer } from "../ui/use-answer.ts";

function change(drawing: Drawing, name?: string): void {
  if (name === undefined) editGraph({ drawing });
  else openDocument(newDocument({ mode: "graph", name, drawing, kind: useWorkspace.getState().graph.kind }));
}

/** The vectors at the iteration under the crosshair or, in a paused run, at its latest. */
function useReplay(): Replay | null {
  const run = useRuns((runs) => runs.graph);
  const current = useWorkspace(
    ({ mode, graph }) => mode === "graph" && run !== undefined && sameProblem(run.document, graph),
  );
  const cursor = useCursor((state) => state.iteration);
  const latest = run?.phase === "paused" ? run.iterations.at(-1)?.iteration : undefined;
  const iteration = current && run?.phase !== "running" ? (cursor ?? latest) : undefined;
  const runId = run?.id;
  const ask = useCallback(async () => {
    const vectors = iteration === undefined ? undefined : await solvers.graph.call("vectorsAt", iteration);
    return vectors && iteration !== undefined ? { runId, iteration, vectors } : undefined;
  }, [runId, iteration]);
  const { value } = useAnswer(ask);
  return value && iteration !== undefined && value.runId === runId ? value : null;
}

export function GraphMode(): ReactElement {
  const { id, drawing, kind } = useWorkspace((workspace) => workspace.graph);
  const canUndo = useWorkspace((workspace) => workspace.past.length > 0);
  const canRedo = useWorkspace((workspace) => workspace.future.length > 0);
  const history = useMemo(() => ({ canUndo, canRedo, undo, redo }), [canUndo, canRedo]);
  const solved = useRuns((runs) => (runs.solved?.documentId === id ? runs.solved : null));
  return (
    <GraphPane
      drawing={drawing}
      onChange={change}
      kind={kind}
      onKindChange={setKind}
      solved={solved}
      replay={useReplay()}
      history={history}
      fitKey={id}
      onListFault={reportListFault}
      onViewAsSdpa={viewAsSdpa}
    />
  );
}
