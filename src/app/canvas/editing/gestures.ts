import { type Hit, hitTest, LEGIBLE_RADIUS, verticesWithin } from "../placing/hit.ts";
import { type Pixel, panned, pixelsBetween, toPoint, vertexRadius, zoomed } from "../placing/view.ts";
import type { Editor } from "./editor.ts";
import { addVertex, isEmpty, join, move, NOTHING, type Selection } from "./edits.ts";

export interface Press {
  readonly at: Pixel;
  readonly byTouch: boolean;
  /** Shift, Ctrl or ⌘: add to the selection. */
  readonly extend: boolean;
  /** The middle button or the space bar: pan, whatever lies below. */
  readonly pan: boolean;
}

interface Drag {
  move(to: Pixel): void;
  drop(): void;
}

/** Turns presses into clicks, drags and pinches. Nothing is committed before the pointer lifts. */
export class Gestures {
  private readonly editor: Editor;
  private readonly pointers = new Map<number, Pixel>();
  private press: (Press & { readonly hit: Hit | null; drag?: Drag }) | null = null;
  /** Whether each of the last two clicks selected something, as those of a double click must. */
  private selecting = [false, false];

  constructor(editor: Editor) {
    this.editor = editor;
    // An undo in mid-gesture leaves the gesture holding vertices that may be gone.
    editor.store.subscribe(({ drawing }, before) => {
      if (drawing !== before.drawing) this.press = null;
    });
  }

  down(id: number, press: Press): void {
    this.pointers.set(id, press.at);
    this.abandon();
    const { drawing, view, arranging } = this.editor.state;
    if (this.pointers.size > 1 || arranging) return;
    this.press = { ...press, hit: hitTest(drawing, view, press.at, press.byTouch) };
  }

  move(id: number, at: Pixel): void {
    const { editor, press, pointers } = this;
    const before = pointers.get(id);
    if (!before) {
      this.hover(at);
      return;
    }
    pointers.set(id, at);
    const other = [...pointers].find(([key]) => key !== id)?.[1];
    if (other) pinch(editor, other, before, at);
    else if (press && (press.drag || pixelsBetween(press.at, at) > (press.byTouch ? 8 : 4))) {
      press.drag ??= startDrag(editor, press, press.hit);
      press.drag.move(at);
    }
  }

  up(id: number): void {
    const { editor, press } = this;
    this.pointers.delete(id);
    this.press = null;
    if (press?.drag) press.drag.drop();
    else if (press && !press.pan) click(editor, press, press.hit);
    this.selecting = [this.selecting[1], Boolean(press?.hit && !press.drag && !press.extend)];
  }

  doubleClick(): void {
    if (this.selecting.every(Boolean) && !isEmpty(this.editor.state.selection))
      this.editor.set({ typing: "" });
  }

  cancel(id: number): void {
    this.pointers.delete(id);
    this.abandon();
  }

  /** Drops the gesture in hand without its effect. Says whether there was one. */
  abandon(): boolean {
    if (!this.press) return false;
    this.press = null;
    this.editor.set({ draft: null, sketch: null });
    return true;
  }

  hover(at: Pixel | null): void {
    const { drawing, view, hover: old } = this.editor.state;
    const hover = at && hitTest(drawing, view, at);
    if (hover?.part !== old?.part || hover?.index !== old?.index) this.editor.set({ hover });
  }
}

/** The finger that did not move is the anchor, so two moves in turn also pan. */
function pinch(editor: Editor, anchor: Pixel, from: Pixel, to: Pixel): void {
  const middle = { left: (anchor.left + from.left) / 2, top: (anchor.top + from.top) / 2 };
  const factor = Math.max(1, pixelsBetween(anchor, to)) / Math.max(1, pixelsBetween(anchor, from));
  const view = zoomed(editor.state.view, factor, middle);
  editor.look(panned(view, (to.left - from.left) / 2, (to.top - from.top) / 2));
}

function click(editor: Editor, { at, extend }: Press, hit: Hit | null): void {
  const { drawing, view, selection } = editor.state;
  if (hit) editor.select(toggled(extend ? selection : NOTHING, hit));
  else if (extend) return;
  else if (!isEmpty(selection)) editor.select(NOTHING);
  else editor.commit(addVertex(drawing, toPoint(view, at)), "Added a vertex");
}

function toggled(selection: Selection, { part, index }: Hit): Selection {
  const key = part === "edge" ? "edges" : "vertices";
  const items = selection[key];
  return {
    ...selection,
    [key]: items.includes(index) ? items.filter((item) => item !== index) : [...items, index],
  };
}

function startDrag(editor: Editor, press: Press, hit: Hit | null): Drag {
  if (press.pan) return dragView(editor, press);
  if (hit?.part === "body") return dragVertices(editor, press, hit.index);
  if (hit?.part === "rim") return dragEdge(editor, press, hit.index);
  return press.extend ? dragBox(editor, press) : dragView(editor, press);
}

function dragView(editor: Editor, { at }: Press): Drag {
  let last = at;
  return {
    move(to) {
      editor.look(panned(editor.state.view, to.left - last.left, to.top - last.top));
      last = to;
    },
    drop() {},
  };
}

function dragBox(editor: Editor, { at }: Press): Drag {
  const { drawing, view, selection } = editor.state;
  const from = toPoint(view, at);
  return {
    move(pixel) {
      const to = toPoint(editor.state.view, pixel);
      const vertices = [...new Set([...selection.vertices, ...verticesWithin(drawing, from, to)])];
      editor.set({ sketch: { shape: "box", from, to }, selection: { ...selection, vertices } });
    },
    drop() {
      editor.set({ sketch: null });
      editor.select(editor.state.selection);
    },
  };
}

function vertexUnder(editor: Editor, at: Pixel, byTouch: boolean): number | null {
  const hit = hitTest(editor.state.drawing, editor.state.view, at, byTouch);
  return hit && hit.part !== "edge" ? hit.index : null;
}

/** An edge that ends on empty canvas gets a new vertex there. */
function dragEdge(editor: Editor, { byTouch }: Press, from: number): Drag {
  return {
    move(at) {
      const target = vertexUnder(editor, at, byTouch);
      editor.set({
        draft: null,
        sketch: { shape: "edge", from, to: toPoint(editor.state.view, at), target },
      });
    },
    drop() {
      const { drawing, sketch } = editor.state;
      if (sketch?.shape !== "edge") return;
      const grown = sketch.target === null ? addVertex(drawing, sketch.to) : drawing;
      const to = sketch.target ?? (grown === drawing ? from : drawing.labels.length);
      editor.commit(join(grown, [from, to]), `Joined ${grown.labels[from]} to ${grown.labels[to]}`, NOTHING);
    },
  };
}

/** Moves the selection, or one vertex. A single vertex dropped on another goes back, joined to it. */
function dragVertices(editor: Editor, press: Press, grabbed: number): Drag {
  const { drawing, view, selection } = editor.state;
  const selected = selection.vertices.includes(grabbed);
  const vertices = selected ? selection.vertices : [grabbed];
  const mayJoin = vertices.length === 1 && vertexRadius(view.scale, drawing.labels.length) >= LEGIBLE_RADIUS;
  const joining = dragEdge(editor, press, grabbed);
  const start = toPoint(view, press.at);
  return {
    move(at) {
      if (mayJoin && (vertexUnder(editor, at, press.byTouch) ?? grabbed) !== grabbed) return joining.move(at);
      const { x, y } = toPoint(editor.state.view, at);
      const draft = move(drawing, vertices, { x: x - start.x, y: y - start.y });
      editor.set({ draft, sketch: null, hover: { part: "body", index: grabbed } });
    },
    drop() {
      const { draft } = editor.state;
      if (draft) editor.commit(draft, "Moved", selected ? selection : NOTHING);
      else joining.drop();
    },
  };
}
