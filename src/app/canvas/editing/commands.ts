/** What the canvas can do, each described once, so that keys, buttons and the shortcuts sheet agree. */
import { arrange } from "../arrange.ts";
import { vertexToward } from "../placing/hit.ts";
import { centreOf, type Point, panned, pointOf, revealing, toPoint, zoomed } from "../placing/view.ts";
import type { Editor } from "./editor.ts";
import { addVertex, edgesAt, freeSpot, isEmpty, join, move, NOTHING, remove } from "./edits.ts";

type KeyPress = Pick<KeyboardEvent, "key" | "shiftKey" | "altKey" | "ctrlKey" | "metaKey">;

export interface Command {
  /** As the user reads them. */
  readonly keys: string;
  readonly does: string;
  /** Tested against names such as "n", "shift+arrowleft" and "ctrl+a". */
  readonly pattern: RegExp;
  run(editor: Editor, key?: string): void;
}

const DIRECTIONS: Readonly<Record<string, Point>> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};
const NUDGE = 12;
const PAN = 60;
const ZOOM = 1.3;

const directionOf = (key = ""): Point => DIRECTIONS[key.split("arrow")[1]];

/** The keyboard's cursor is the vertex selected last. */
function cursorOf({ state: { selection, drawing } }: Editor): number | undefined {
  return selection.vertices.at(-1) ?? selection.pivot ?? drawing.from[selection.edges[0]];
}

function goTo(editor: Editor, vertex: number, extend = false): void {
  const { drawing, selection, view, size } = editor.state;
  if (drawing.labels[vertex] === undefined) return;
  const kept = extend ? selection.vertices.filter((v) => v !== vertex) : [];
  editor.select({ vertices: [...kept, vertex], edges: [] });
  editor.look(revealing(view, pointOf(drawing, vertex), size));
}

function add(editor: Editor, key?: string): void {
  const { drawing, view, size } = editor.state;
  const cursor = cursorOf(editor);
  const near = cursor === undefined ? toPoint(view, centreOf(size)) : pointOf(drawing, cursor);
  const grown = addVertex(drawing, freeSpot(drawing, near));
  if (grown === drawing) return;
  const added = drawing.labels.length;
  editor.commit(key === "shift+n" && cursor !== undefined ? join(grown, [cursor, added]) : grown, "");
  goTo(editor, added);
}

/** Goes round the vertex that was selected last, or else round one end of the selected edge. */
function nextEdge(editor: Editor): void {
  const { drawing, selection } = editor.state;
  const vertex = cursorOf(editor);
  const edges = vertex === undefined ? [] : edgesAt(drawing, [vertex]);
  if (edges.length === 0) return;
  const next = edges[(edges.indexOf(selection.edges[0]) + 1) % edges.length];
  editor.select({ vertices: [], edges: [next], pivot: vertex });
}

/** What starts a number. On an edge the signs do that too, and do not zoom. */
const STARTS = { weight: /^[-+−.,\d]$/, label: /^\d$/ };

/** Opens the field for the selection's weight or label, with the key in it. Says whether it did. */
function beginTyping(editor: Editor, key: string): boolean {
  const { vertices, edges } = editor.state.selection;
  const start = edges.length > 0 ? STARTS.weight : vertices.length === 1 && STARTS.label;
  if (!start || (key !== "" && !start.test(key))) return false;
  editor.set({ typing: key });
  return true;
}

export function zoom(editor: Editor, direction: 1 | -1): void {
  editor.look(zoomed(editor.state.view, ZOOM ** direction, centreOf(editor.state.size)));
}

export const COMMANDS = {
  add: {
    keys: "N",
    does: "Add a vertex; with Shift, joined to the selected one",
    pattern: /^(shift\+)?n$/,
    run: add,
  },
  walk: {
    keys: "Arrows",
    does: "Select the next vertex that way; with Shift, add it to the selection",
    pattern: /^(shift\+)?arrow/,
    run(editor, key) {
      const { drawing } = editor.state;
      const cursor = cursorOf(editor);
      const next =
        cursor === undefined ? 0 : vertexToward(drawing, pointOf(drawing, cursor), directionOf(key));
      goTo(editor, next, key?.startsWith("shift"));
    },
  },
  step: {
    keys: "PgUp / PgDn",
    does: "Select the previous or next vertex; with Shift, add it",
    pattern: /^(shift\+)?page(up|down)$/,
    run(editor, key) {
      const order = editor.state.drawing.labels.length;
      const next = key?.endsWith("up") ? (cursorOf(editor) ?? 0) - 1 : (cursorOf(editor) ?? -1) + 1;
      goTo(editor, (next + order) % order, key?.startsWith("shift"));
    },
  },
  edge: { keys: "E", does: "Select the vertex's edges, one after another", pattern: /^e$/, run: nextEdge },
  join: {
    keys: "J",
    does: "Join the selected vertices, in the order they were selected",
    pattern: /^j$/,
    run(editor) {
      const { drawing, selection } = editor.state;
      if (selection.vertices.length > 1) editor.commit(join(drawing, selection.vertices), "Joined");
    },
  },
  type: {
    keys: "Enter",
    does: "Set the selected edges' weight, or rename the vertex",
    pattern: /^(enter|f2)$/,
    run: (editor) => void beginTyping(editor, ""),
  },
  remove: {
    keys: "Delete",
    does: "Delete the selection",
    pattern: /^(delete|backspace)$/,
    run(editor) {
      const { drawing, selection } = editor.state;
      if (!isEmpty(selection)) editor.commit(remove(drawing, selection), "Deleted", NOTHING);
    },
  },
  nudge: {
    keys: "Alt+Arrows",
    does: "Move the selected vertices, or with none selected the view",
    pattern: /^alt\+arrow/,
    run(editor, key) {
      const { drawing, selection, view } = editor.state;
      const { x, y } = directionOf(key);
      const by = { x: (x * NUDGE) / view.scale, y: (y * NUDGE) / view.scale };
      if (selection.vertices.length === 0) editor.look(panned(view, -PAN * x, -PAN * y));
      else editor.commit(move(drawing, selection.vertices, by), "Moved");
    },
  },
  all: {
    keys: "Ctrl+A",
    does: "Select all vertices",
    pattern: /^ctrl\+a$/,
    run: (editor) => editor.select({ vertices: [...editor.state.drawing.labels.keys()], edges: [] }),
  },
  none: { keys: "Esc", does: "Select nothing", pattern: /^escape$/, run: (editor) => editor.select(NOTHING) },
  zoom: {
    keys: "+ / −",
    does: "Zoom in or out",
    pattern: /^(shift\+)?[-+=]$/,
    run: (editor, key) => zoom(editor, key?.endsWith("-") ? -1 : 1),
  },
  fit: { keys: "F", does: "Fit the drawing in the view", pattern: /^f$/, run: (editor) => editor.fit() },
  arrange: { keys: "A", does: "Arrange the vertices", pattern: /^a$/, run: (editor) => void arrange(editor) },
} satisfies Record<string, Command>;

/** Runs the command that a key stands for. Says whether there was one. */
export function runKey(editor: Editor, { key, shiftKey, altKey, ctrlKey, metaKey }: KeyPress): boolean {
  // Some keyboards need Shift for a digit or a sign.
  if (key && !ctrlKey && !metaKey && !altKey && beginTyping(editor, key)) return true;
  const modifiers = [(ctrlKey || metaKey) && "ctrl", altKey && "alt", shiftKey && "shift"].filter(Boolean);
  const name = [...modifiers, key.toLowerCase()].join("+");
  const command = Object.values<Command>(COMMANDS).find(({ pattern }) => pattern.test(name));
  command?.run(editor, name);
  return command !== undefined;
}
