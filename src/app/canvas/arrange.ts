import { scatter } from "../../graph/generators.ts";
import type { Graph, Positions } from "../../graph/graph.ts";
import { type Drawing, drawingOf, graphOf } from "./drawing.ts";
import type { Editor } from "./editing/editor.ts";
import { glide } from "./placing/glide.ts";

/** Lays a graph out, off the main thread. If no worker can be had, the vertices are just spread evenly. */
export async function drawGraph(graph: Graph): Promise<Drawing> {
  const worker = new Worker(new URL("./placing/layout.worker.ts", import.meta.url), { type: "module" });
  const positions = await new Promise<Positions>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => resolve(scatter(graph.labels.length));
    worker.postMessage(graph);
  });
  worker.terminate();
  return drawingOf({ graph, positions });
}

/** An edit made in the meantime wins over the arrangement. */
export async function arrange(editor: Editor): Promise<void> {
  const { drawing, arranging } = editor.state;
  if (arranging || drawing.labels.length === 0) return;
  editor.set({ arranging: true });
  const { x, y } = await drawGraph(graphOf(drawing));
  const arranged = { ...drawing, x, y };
  glide(drawing, arranged, 400, (positions) => {
    if (positions === arranged) editor.set({ arranging: false });
    if (editor.state.drawing !== drawing) return;
    if (positions === arranged) editor.commit(arranged, "Arranged");
    else editor.set({ draft: { ...drawing, ...positions } });
    editor.fit();
  });
}
