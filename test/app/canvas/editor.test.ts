import fc from "fast-check";
import { expect, it } from "vitest";
import { drawingOf, EMPTY_DRAWING, parseDrawing, sameGraph } from "../../../src/app/canvas/drawing.ts";
import { runKey } from "../../../src/app/canvas/editing/commands.ts";
import { Editor } from "../../../src/app/canvas/editing/editor.ts";
import { redraw } from "../../../src/app/canvas/editing/edits.ts";
import { Gestures } from "../../../src/app/canvas/editing/gestures.ts";
import { layOut } from "../../../src/app/canvas/placing/layout.ts";
import { toPoint } from "../../../src/app/canvas/placing/view.ts";
import { grid, petersen, randomGraph } from "../../../src/graph/generators.ts";
import { makeGraph } from "../../../src/graph/graph.ts";
import { SEEDED } from "../../graph/support.ts";

const PATH = {
  labels: ["1", "2", "3"],
  x: [100, 300, 300],
  y: [100, 100, 300],
  from: [0],
  to: [1],
  weight: [1],
};

/** An editor whose pixels are the drawing's own units, and the drawings that it commits. */
function start(drawing = PATH) {
  const editor = new Editor(drawing);
  const commits = [];
  editor.onChange = (next) => commits.push(next);
  editor.set({ size: { width: 800, height: 800 }, fitting: false });
  const gestures = new Gestures(editor);
  const press = (id, [left, top], extend = false) =>
    gestures.down(id, { at: { left, top }, byTouch: false, extend, pan: false });
  const slide = (id, [left, top]) => gestures.move(id, { left, top });
  const drag = (from, to, extend = false) => {
    press(1, from, extend);
    slide(1, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]);
    slide(1, to);
    gestures.up(1);
  };
  const type = (name) =>
    runKey(editor, {
      key: name.split("+").at(-1),
      shiftKey: name.includes("Shift+"),
      altKey: name.includes("Alt+"),
    });
  return { editor, gestures, commits, press, slide, drag, type, click: (at, extend) => drag(at, at, extend) };
}

it.each([
  [
    "a click adds a vertex",
    [500, 500],
    [501, 500],
    { labels: ["1", "2", "3", "4"], x: [100, 300, 300, 500] },
  ],
  ["the body moves", [102, 100], [152, 200], { x: [150, 300, 300], y: [200, 100, 300], from: [0] }],
  ["the rim joins", [118, 100], [300, 300], { x: PATH.x, from: [0, 0], to: [1, 2] }],
  ["a vertex dropped on another joins it", [300, 300], [100, 100], { x: PATH.x, y: PATH.y, to: [1, 2] }],
  ["an edge into the void makes a vertex", [300, 318], [500, 400], { x: [100, 300, 300, 500], to: [1, 3] }],
])("%s, in one step", (_, from, to, expected) => {
  const { drag, commits } = start();
  drag(from, to);
  expect(commits).toMatchObject([expected]);
});

it("commits nothing for a pan, a selection, a repeated edge or an abandoned drag", () => {
  const { editor, gestures, drag, click, press, slide, commits } = start();
  drag([100, 118], [300, 100]);
  click([200, 102]);
  expect(editor.state.selection).toEqual({ vertices: [], edges: [0] });
  click([600, 600]);
  press(1, [100, 100]);
  slide(1, [150, 500]);
  gestures.abandon();
  gestures.up(1);
  drag([600, 600], [650, 620]);
  expect(editor.state).toMatchObject({ draft: null, view: { left: 50, top: 20 } });
  expect(commits).toEqual([]);
});

it("moves and deletes what a box selects, and the rest keep their labels", () => {
  const { drag, type, commits } = start();
  drag([50, 50], [350, 150], true);
  drag([100, 100], [110, 150]);
  type("Delete");
  expect(commits).toMatchObject([{ y: [150, 150, 300] }, { labels: ["3"], from: [] }]);
  expect(sameGraph(PATH, commits[0])).toBe(true);
});

it("keeps what is under each finger there during a pinch", () => {
  const { editor, press, slide, gestures, commits } = start();
  press(1, [400, 500]);
  press(2, [500, 500]);
  slide(1, [350, 500]);
  slide(2, [550, 500]);
  gestures.up(1);
  gestures.up(2);
  expect(editor.state.view.scale).toBeCloseTo(2);
  expect(toPoint(editor.state.view, { left: 350, top: 500 }).x).toBeCloseTo(400);
  expect(commits).toEqual([]);
});

it("draws a triangle from the keyboard", () => {
  const { editor, type } = start(EMPTY_DRAWING);
  for (const key of ["n", "Shift+N", "Shift+N", "Shift+PageDown", "j"]) type(key);
  expect(editor.state.drawing).toMatchObject({ from: [0, 1, 0], to: [1, 2, 2] });
});

it("leaves a valid drawing and selection after any input, even with undo in mid-gesture", () => {
  const place = fc.tuple(fc.constantFrom(100, 118, 200, 300), fc.constantFrom(100, 200, 300));
  const keys = [
    "n",
    "Shift+N",
    "j",
    "e",
    "Delete",
    "ArrowLeft",
    "Shift+ArrowDown",
    "Shift+PageUp",
    "Alt+ArrowUp",
    "f",
  ];
  const actions = fc.oneof(
    fc.tuple(place, place, fc.boolean()).map((given) => (user) => user.drag(...given)),
    fc.tuple(place, fc.boolean()).map((given) => (user) => user.click(...given)),
    place.map((at) => (user) => user.press(1, at)),
    place.map((at) => (user) => user.slide(1, at)),
    fc.constant((user) => user.gestures.up(1)),
    fc.constant((user) => user.editor.receive(user.commits.at(-2) ?? EMPTY_DRAWING)),
    fc.constantFrom(...keys).map((key) => (user) => user.type(key)),
  );
  fc.assert(
    fc.property(fc.array(actions, { maxLength: 40, size: "max" }), (steps) => {
      const user = start();
      for (const step of steps) {
        step(user);
        const { drawing, selection, view } = user.editor.state;
        expect(parseDrawing(JSON.parse(JSON.stringify(drawing)))).toEqual(drawing);
        expect(selection.vertices.every((v) => v in drawing.labels)).toBe(true);
        expect(selection.edges.every((k) => k in drawing.from)).toBe(true);
        expect(Object.values(view).every(Number.isFinite)).toBe(true);
      }
    }),
    { ...SEEDED, numRuns: 400 },
  );
});

it.each([
  null,
  { ...PATH, x: [1] },
  { ...PATH, to: [3] },
  { ...PATH, to: [0] },
  { ...PATH, weight: ["1"] },
  { ...PATH, labels: ["a", "a", "b"] },
])("refuses the damaged drawing %j", (data) => {
  expect(() => parseDrawing(data)).toThrow(/damaged/);
});

it("keeps known labels in place when the edge list changes", () => {
  const { x, y } = redraw(PATH, makeGraph(["3", "new", "1"], [[0, 1]]));
  expect([x[0], y[0], x[2], y[2]]).toEqual([300, 300, 100, 100]);
  expect(Math.hypot(x[1] - 300, y[1] - 300)).toBeCloseTo(90, 0);
});

it.each([makeGraph(1, []), makeGraph(9, []), petersen().graph, randomGraph(300, 0.01, 1).graph])(
  "arranges with no overlap (%#)",
  (graph) => {
    const { x, y } = parseDrawing(drawingOf({ graph, positions: layOut(graph) }));
    const gaps = x.flatMap((_, u) => x.slice(0, u).map((_, v) => Math.hypot(x[u] - x[v], y[u] - y[v])));
    expect(gaps.every((gap) => gap > 32)).toBe(true);
  },
);

it.each([5, 20])("unfolds a grid of side %d", (side) => {
  const { graph } = grid(side, side);
  const { from, to } = graph;
  const { x, y } = layOut(graph);
  const apart = (u, v) => Math.hypot(x[u] - x[v], y[u] - y[v]);
  const longest = Math.max(...Array.from(from, (u, k) => apart(u, to[k])));
  expect(apart(0, side ** 2 - 1) / longest).toBeGreaterThan(side - 1);
  expect(apart(side - 1, side ** 2 - side) / longest).toBeGreaterThan(side - 1);
});

it.each(["-", "+", ".", ",", "7", "Shift+7"])("%s begins the weight of a selected edge", (key) => {
  const { editor } = start();
  const { view } = editor.state;
  editor.select({ vertices: [], edges: [0] });
  runKey(editor, { key: key.at(-1), shiftKey: key.length > 1 });
  expect(editor.state).toMatchObject({ typing: key.at(-1), view });
});
