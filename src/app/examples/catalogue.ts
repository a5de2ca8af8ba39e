import { cycle, petersen, plantedBisection, torus } from "../../graph/generators.ts";
import type { PlacedGraph } from "../../graph/graph.ts";
import type { RelaxationKind } from "../../graph/kinds.ts";
import { drawingOf } from "../canvas/drawing.ts";
import { type Document, type Mode, newDocument, type TextMode } from "../store/documents.ts";
import { ELLIPTOPE, ELLIPTOPE_SLICE, HYPERBOLA, POLYGON } from "./geometry-examples.ts";
import { MODEL_EXAMPLES } from "./model-examples.ts";
import { POLYNOMIAL_EXAMPLES } from "./polynomial-examples.ts";

interface Described {
  /** Stored with the user's place, so it must not change. */
  readonly id: string;
  readonly name: string;
  readonly summary: string;
  /** What to notice once it is solved. */
  readonly notice: string;
}

export type Example = Described &
  (
    | { readonly mode: "graph"; readonly kind: RelaxationKind; graph(): PlacedGraph }
    | { readonly mode: TextMode; readonly text: string }
  );

export const EXAMPLES: readonly Example[] = [
  {
    id: "petersen",
    name: "Petersen graph",
    summary: "A cut that the bound proves to be a maximum",
    notice:
      "The relaxation gives 12.5, which no cut can beat, so a cut of 12 is the best there is. Add or delete an edge and watch both figures move.",
    mode: "graph",
    kind: "maxcut",
    graph: petersen,
  },
  {
    id: "five-cycle",
    name: "5-cycle",
    summary: "Lovász's theta is √5",
    notice:
      "The largest independent set has 2 vertices, but theta is √5 = 2.236…, the Shannon capacity of this graph. Switch to Max cut and Vectors to see a five-pointed star.",
    mode: "graph",
    kind: "theta",
    graph: () => cycle(5),
  },
  {
    id: "planted-bisection",
    name: "Planted bisection",
    summary: "Two hidden communities, recovered exactly",
    notice:
      "Edges are likelier within each half than between them. The relaxation is tight: X has rank 1, and under Vectors the two communities fall on opposite points.",
    mode: "graph",
    kind: "bisection",
    graph: () => plantedBisection(24, 0.5, 0.04, 1),
  },
  {
    id: "torus",
    name: "Torus",
    summary: "Odd cycles leave a gap between cut and bound",
    notice:
      "Each of the 3 rings and 9 triangles is an odd cycle, and must leave one edge uncut. So 42 of the 54 edges is the maximum, though the relaxation cannot prove it. A search over its branches does.",
    mode: "graph",
    kind: "maxcut",
    graph: () => torus(3, 9),
  },
  {
    id: "elliptope-slice",
    name: "A slice of the elliptope",
    summary: "Watch the solver follow the central path",
    notice:
      "Drag the orange arrow: the optimum slides along the curve, and sticks at the corners. Press Step to watch the inflated set shrink, and lower Trust radius to 0.6 to see the steps hug the path.",
    mode: "sdpa",
    text: ELLIPTOPE_SLICE,
  },
  {
    id: "polygon",
    name: "A linear program",
    summary: "Through the middle, not round the edges",
    notice:
      "The path heads for an edge, then bends to the vertex (6, 3). Turn the arrow square to an edge, and the path ends in the middle of it. Follow shows each step at its own scale.",
    mode: "sdpa",
    text: POLYGON,
  },
  {
    id: "hyperbola",
    name: "An unbounded set",
    summary: "An optimum for some objectives only",
    notice:
      "The set has no centre, so the central path comes in from infinity, to (2, 0.5). Turn the arrow to point upwards, and there is no optimum and no path.",
    mode: "sdpa",
    text: HYPERBOLA,
  },
  {
    id: "elliptope",
    name: "The elliptope",
    summary: "Three variables, seen a slice at a time",
    notice:
      "Each slice holds x₃ at the current point's value, and is an ellipse. Drag across the bars under the picture to move through them, or choose other axes.",
    mode: "sdpa",
    text: ELLIPTOPE,
  },
  ...[...MODEL_EXAMPLES, ...POLYNOMIAL_EXAMPLES].map((example): Example => ({ ...example, mode: "model" })),
];

export function firstExample(mode: Mode): Example {
  return EXAMPLES.filter((example) => example.mode === mode)[0];
}

export function exampleDocument(example: Example): Document {
  const { id, name, mode } = example;
  if (mode === "graph")
    return newDocument({ mode, name, kind: example.kind, drawing: drawingOf(example.graph()) }, id);
  const { text } = example;
  return newDocument(mode === "sdpa" ? { mode, name, text } : { mode, name, text, format: "model" }, id);
}
