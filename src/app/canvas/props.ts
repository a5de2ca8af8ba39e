import type { GraphAnswer } from "../../graph/answer.ts";
import type { RelaxationKind } from "../../graph/kinds.ts";
import type { Fault } from "../../worker/messages.ts";
import type { Drawing } from "./drawing.ts";

/** An answer, with the drawing that it was found for. */
export interface Solved {
  readonly drawing: Drawing;
  readonly answer: GraphAnswer;
}

/** The vectors at one iteration of the run. */
export interface Replay {
  readonly iteration: number;
  readonly vectors: Float32Array;
}

export interface History {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly undo: () => void;
  readonly redo: () => void;
}

export interface GraphPaneProps {
  readonly drawing: Drawing;
  /** Called once for each finished gesture. `name` is given when a new graph replaces the old one. */
  readonly onChange: (drawing: Drawing, name?: string) => void;
  readonly kind: RelaxationKind;
  readonly onKindChange: (kind: RelaxationKind) => void;
  /** The last answer. It is shown faded once the graph or the problem has changed. */
  readonly solved: Solved | null;
  readonly replay: Replay | null;
  readonly history: History;
  /** The view is fitted to the drawing whenever this changes. */
  readonly fitKey: unknown;
  /** Told why the edge list that is being typed cannot be read, and again when that no longer holds. */
  readonly onListFault: (fault: Fault | undefined) => void;
  readonly onViewAsSdpa: () => void;
}
