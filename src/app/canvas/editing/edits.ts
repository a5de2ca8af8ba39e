/** Every change that can be made to a drawing, as a pure function. */
import { type Graph, MAX_VERTICES, SPACING } from "../../../graph/graph.ts";
import { type Drawing, drawingOf } from "../drawing.ts";
import { boundsOf, type Point } from "../placing/view.ts";

export interface Selection {
  readonly vertices: readonly number[];
  readonly edges: readonly number[];
  /** The vertex from which the keyboard reached the selected edge. */
  readonly pivot?: number;
}

export const NOTHING: Selection = { vertices: [], edges: [] };

export function isEmpty({ vertices, edges }: Selection): boolean {
  return vertices.length + edges.length === 0;
}

/** A tenth of a unit is finer than any zoom shows, and keeps links short. */
const snap = (coordinate: number): number => Math.round(10 * coordinate) / 10 + 0;

/** The new vertex is the last, and takes the least number that is free. */
export function addVertex(drawing: Drawing, { x, y }: Point): Drawing {
  if (drawing.labels.length >= MAX_VERTICES) return drawing;
  const taken = new Set(drawing.labels);
  let number = 1;
  while (taken.has(String(number))) number++;
  return {
    ...drawing,
    labels: [...drawing.labels, String(number)],
    x: [...drawing.x, snap(x)],
    y: [...drawing.y, snap(y)],
  };
}

export function edgesAt({ from, to }: Drawing, vertices: readonly number[]): number[] {
  const given = new Set(vertices);
  const edges: number[] = [];
  if (given.size === 0) return edges;
  for (let k = 0; k < from.length; k++) if (given.has(from[k]) || given.has(to[k])) edges.push(k);
  return edges;
}

/** Joins each vertex to the next. The same drawing comes back if they are all joined already. */
export function join(drawing: Drawing, path: readonly number[]): Drawing {
  const order = drawing.labels.length;
  const present = new Set(drawing.from.map((u, k) => u * order + drawing.to[k]));
  const pairs = path
    .slice(1)
    .map((v, k) => [Math.min(path[k], v), Math.max(path[k], v)])
    .filter(([u, v]) => u !== v && !present.has(u * order + v) && present.add(u * order + v));
  if (pairs.length === 0) return drawing;
  return {
    ...drawing,
    from: drawing.from.concat(pairs.map(([u]) => u)),
    to: drawing.to.concat(pairs.map(([, v]) => v)),
    weight: drawing.weight.concat(pairs.map(() => 1)),
  };
}

export function move(drawing: Drawing, vertices: readonly number[], by: Point): Drawing {
  const [x, y] = [[...drawing.x], [...drawing.y]];
  for (const v of vertices) {
    x[v] = snap(x[v] + by.x);
    y[v] = snap(y[v] + by.y);
  }
  return { ...drawing, x, y };
}

export function weigh(drawing: Drawing, edges: readonly number[], value: number): Drawing {
  if (edges.every((k) => drawing.weight[k] === value)) return drawing;
  const weight = [...drawing.weight];
  for (const k of edges) weight[k] = value;
  return { ...drawing, weight };
}

export function rename(drawing: Drawing, vertex: number, label: string): Drawing {
  return drawing.labels[vertex] === label
    ? drawing
    : { ...drawing, labels: drawing.labels.with(vertex, label) };
}

/** A vertex takes its edges with it. The other vertices keep their labels. */
export function remove(drawing: Drawing, selection: Selection): Drawing {
  const vertices = new Set(selection.vertices);
  const edges = new Set([...selection.edges, ...edgesAt(drawing, selection.vertices)]);
  const keepsVertex = (_: unknown, v: number): boolean => !vertices.has(v);
  const keepsEdge = (_: unknown, k: number): boolean => !edges.has(k);
  let kept = 0;
  const renumbered = drawing.labels.map((_, v) => (vertices.has(v) ? -1 : kept++));
  return {
    labels: vertices.size > 0 ? drawing.labels.filter(keepsVertex) : drawing.labels,
    x: drawing.x.filter(keepsVertex),
    y: drawing.y.filter(keepsVertex),
    from: drawing.from.filter(keepsEdge).map((v) => renumbered[v]),
    to: drawing.to.filter(keepsEdge).map((v) => renumbered[v]),
    weight: drawing.weight.filter(keepsEdge),
  };
}

/** The first place on a spiral round `near` that is clear of every vertex. */
export function freeSpot({ x, y }: Pick<Drawing, "x" | "y">, near: Point): Point {
  for (let step = 0; ; step++) {
    const radius = SPACING * Math.sqrt(step);
    const spot = {
      x: snap(near.x + radius * Math.cos(2.4 * step)),
      y: snap(near.y + radius * Math.sin(2.4 * step)),
    };
    if (x.every((_, v) => (x[v] - spot.x) ** 2 + (y[v] - spot.y) ** 2 > (0.75 * SPACING) ** 2)) return spot;
  }
}

/** Draws an edited graph: a known label stays where it was, and a new one goes beside a neighbour. */
export function redraw(old: Drawing, graph: Graph): Drawing {
  const places = new Map(old.labels.map((label, v) => [label, { x: old.x[v], y: old.y[v] }]));
  const taken = { x: [...old.x], y: [...old.y] };
  const points = graph.labels.map((label, v) => {
    const known = places.get(label);
    if (known) return known;
    const edge = graph.from.findIndex((u, k) => u === v || graph.to[k] === v);
    const neighbour = edge < 0 ? undefined : places.get(graph.labels[graph.from[edge] + graph.to[edge] - v]);
    const spot = freeSpot(taken, neighbour ?? boundsOf(old).centre);
    places.set(label, spot);
    taken.x.push(spot.x);
    taken.y.push(spot.y);
    return spot;
  });
  return drawingOf({ graph, positions: { x: points.map(({ x }) => x), y: points.map(({ y }) => y) } });
}
