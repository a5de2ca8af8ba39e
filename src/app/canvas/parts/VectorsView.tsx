import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import type { Positions } from "../../../graph/graph.ts";
import type { RelaxationKind } from "../../../graph/kinds.ts";
import { useResize } from "../../ui/use-resize.ts";
import type { Drawing } from "../drawing.ts";
import type { Looks } from "../painting/paint-editor.ts";
import { paintVectors, tipsOf } from "../painting/paint-vectors.ts";
import { marksOf } from "../painting/scene.ts";
import { glide } from "../placing/glide.ts";
import type { Replay, Solved } from "../props.ts";

interface VectorsViewProps {
  readonly drawing: Drawing;
  readonly solved: Solved | null;
  readonly replay: Replay | null;
  readonly looks: Looks;
}

const MAX_GLIDING = 300;

const CAPTIONS: Readonly<Record<RelaxationKind, string>> = {
  maxcut: "Edges push them apart. The hyperplane drawn is the one that best matches the cut in this plane.",
  bisection:
    "Edges pull them together. The hyperplane drawn is the one that best matches the halves in this plane.",
  theta: "In full dimension those of neighbours are perpendicular. A long vector is likely to be in the set.",
  clique:
    "In full dimension those of non-neighbours are perpendicular. A long vector is likely to be in the clique.",
};

/** X as vectors, one for each vertex, seen in the plane of its two leading eigenvectors. */
export default function VectorsView({ drawing, solved, replay, looks }: VectorsViewProps): ReactElement {
  const { palette, faded } = looks;
  const canvas = useRef<HTMLCanvasElement>(null);
  const shown = useRef<Positions | null>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useResize(canvas, setSize);

  // While a new run is stepped through, its vectors belong to the present drawing, not to the last answer's.
  const fits = (graph: Drawing | undefined): boolean =>
    2 * (graph?.labels.length ?? -1) === replay?.vectors.length;
  const graph = fits(solved?.drawing) || !fits(drawing) ? solved?.drawing : drawing;
  const replayed = fits(graph) ? replay : null;
  const vectors = replayed?.vectors ?? solved?.answer.vectors;
  const marks = useMemo(() => graph && marksOf(graph, solved), [graph, solved]);

  useEffect(() => {
    const element = canvas.current;
    if (!element || !graph || !vectors || !marks) return;
    const tips = tipsOf(vectors);
    const from = tips.x.length <= MAX_GLIDING ? shown.current : null;
    return glide(from ?? { x: [], y: [] }, tips, 220, (positions) => {
      shown.current = positions;
      paintVectors(element, { drawing: { ...graph, ...positions }, marks, palette, size, faded });
    });
  }, [graph, vectors, marks, palette, size, faded]);

  return (
    <div className="graph-surface">
      <canvas
        ref={canvas}
        style={{ opacity: vectors ? 1 : 0 }}
        role="img"
        aria-label="Each vertex's vector, in the plane of X's two leading eigenvectors"
      />
      {!vectors && <p className="graph-empty">Solve to see each vertex's vector.</p>}
      {vectors && (
        <p className="graph-hint">
          {replayed && <strong>Iteration {replayed.iteration}. </strong>}
          Each vertex's vector, along X's two leading directions.{" "}
          <span className="if-roomy">{CAPTIONS[solved?.answer.kind ?? "maxcut"]}</span>
        </p>
      )}
    </div>
  );
}
