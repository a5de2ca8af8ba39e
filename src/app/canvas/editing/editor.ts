import { createStore, type StoreApi } from "zustand";
import { type Drawing, sameGraph } from "../drawing.ts";
import type { Hit } from "../placing/hit.ts";
import { centreOf, fitted, isInSight, type Point, panned, type Size, type View } from "../placing/view.ts";
import { NOTHING, type Selection } from "./edits.ts";

/** What a gesture in progress shows besides the drawing. */
export type Sketch =
  | { readonly shape: "edge"; readonly from: number; readonly to: Point; readonly target: number | null }
  | { readonly shape: "box"; readonly from: Point; readonly to: Point };

export interface EditorState {
  /** The page's drawing, as last committed. */
  readonly drawing: Drawing;
  /** Shown instead, while vertices are on the move. */
  readonly draft: Drawing | null;
  readonly size: Size;
  readonly view: View;
  /** Whether the view follows the drawing and the size. Any pan, zoom or edit ends that. */
  readonly fitting: boolean;
  readonly selection: Selection;
  readonly hover: Hit | null;
  readonly sketch: Sketch | null;
  /** Set while a label or weight is being typed: the key that began it, if any. */
  readonly typing: string | null;
  readonly arranging: boolean;
  /** The outcome of the last command, for a screen reader. */
  readonly said: string;
}

/** The canvas's own state. The page owns the drawing, and hears of each finished change. */
export class Editor {
  readonly store: StoreApi<EditorState>;
  onChange: (drawing: Drawing) => void = () => {};

  constructor(drawing: Drawing) {
    this.store = createStore<EditorState>(() => ({
      drawing,
      draft: null,
      size: { width: 0, height: 0 },
      view: { scale: 1, left: 0, top: 0 },
      fitting: true,
      selection: NOTHING,
      hover: null,
      sketch: null,
      typing: null,
      arranging: false,
      said: "",
    }));
  }

  get state(): EditorState {
    return this.store.getState();
  }

  set(change: Partial<EditorState>): void {
    this.store.setState(change);
  }

  /** Makes one step of undo. */
  commit(drawing: Drawing, said: string, selection: Selection = this.state.selection): void {
    const changed = drawing !== this.state.drawing;
    this.set({ drawing, draft: null, sketch: null, hover: null, fitting: false, selection, said });
    if (changed) this.onChange(drawing);
  }

  /** Takes a drawing that changed elsewhere, as by undo. Indices into the old graph mean nothing in it. */
  receive(drawing: Drawing): void {
    const { drawing: old, selection, fitting } = this.state;
    if (drawing === old) return;
    const kept = sameGraph(old, drawing) ? selection : NOTHING;
    this.set({ drawing, draft: null, sketch: null, hover: null, typing: null, selection: kept });
    if (fitting) this.fit();
  }

  /** A drawing that was all in sight stays so. */
  resize(size: Size): void {
    const { drawing, fitting, view: oldView, size: oldSize } = this.state;
    const [before, after] = [centreOf(oldSize), centreOf(size)];
    const view = panned(oldView, after.left - before.left, after.top - before.top);
    this.set({ size, view });
    const clipped = size.width > 0 && isInSight(drawing, oldView, oldSize) && !isInSight(drawing, view, size);
    if (fitting || clipped) this.fit();
  }

  fit(): void {
    const { drawing, draft, size } = this.state;
    this.set({ view: fitted(draft ?? drawing, size), fitting: true });
  }

  look(view: View): void {
    this.set({ view, fitting: false });
  }

  select(selection: Selection): void {
    this.set({ selection, said: describe(this.state.drawing, selection) });
  }
}

export function describe({ labels, from, to, weight }: Drawing, { vertices, edges }: Selection): string {
  if (vertices.length + edges.length > 1) return `${vertices.length + edges.length} selected`;
  if (vertices.length === 1) return `Vertex ${labels[vertices[0]]}`;
  if (edges.length === 0) return "Nothing selected";
  const [k] = edges;
  return `Edge ${labels[from[k]]} – ${labels[to[k]]}, weight ${weight[k]}`;
}
