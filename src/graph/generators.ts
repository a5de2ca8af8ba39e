import { seededRandom } from "../linalg/random.ts";
import { InputError } from "../problem/errors.ts";
import { type Edge, makeGraph, type PlacedGraph, type Positions, SPACING } from "./graph.ts";

const MAX_GENERATED_EDGES = 200_000;

export function cycle(order: number): PlacedGraph {
  return place(
    ring(order),
    pairs(order, (u, v) => v === u + 1 || v - u === order - 1),
  );
}

export function complete(order: number): PlacedGraph {
  return place(
    ring(order),
    pairs(order, () => true),
  );
}

export function petersen(): PlacedGraph {
  const edges = [0, 1, 2, 3, 4].flatMap((v): Edge[] => [
    [v, (v + 1) % 5],
    [v, v + 5],
    [v + 5, ((v + 2) % 5) + 5],
  ]);
  return place(joined(ring(5, 2.8 * SPACING), ring(5, 1.35 * SPACING)), edges);
}

/** Joins two residues modulo a prime when their difference is a square. Its theta is √prime. */
export function paley(prime: number): PlacedGraph {
  let valid = prime > 1 && prime % 4 === 1;
  for (let divisor = 3; valid && divisor ** 2 <= prime; divisor += 2) valid = prime % divisor !== 0;
  if (!valid)
    throw new InputError("A Paley graph needs a prime of the form 4k + 1, such as 5, 13, 17 or 29.");
  const squares = new Set(Array.from({ length: prime }, (_, root) => root ** 2 % prime));
  return place(
    ring(prime),
    pairs(prime, (u, v) => squares.has(v - u)),
  );
}

export function grid(rows: number, columns: number): PlacedGraph {
  const positions = positionsOf(rows * columns, (v) => [
    (v % columns) * SPACING,
    Math.floor(v / columns) * SPACING,
  ]);
  return place(positions, lattice(rows, columns, false));
}

/** Drawn as nested rings, each turned a little, so that the edges which wrap round hide behind no others. */
export function torus(rows: number, columns: number): PlacedGraph {
  const inner = Math.max(0.9, columns / 8) * SPACING;
  const positions = positionsOf(rows * columns, (v) => {
    const row = Math.floor(v / columns);
    const bow = 0.3 * Math.sin((Math.PI * row) / Math.max(1, rows - 1));
    return polar(inner + 0.8 * SPACING * row, ((v % columns) + bow) / columns);
  });
  return place(positions, lattice(rows, columns, true));
}

/** Each pair is an edge with the given probability. */
export function randomGraph(order: number, probability: number, seed: number): PlacedGraph {
  const random = seededRandom(seed);
  return place(
    scatter(order),
    pairs(order, () => random() < probability),
  );
}

/** Pairs within a half are edges with probability `inside`, and the others with probability `across`. */
export function plantedBisection(order: number, inside: number, across: number, seed: number): PlacedGraph {
  const random = seededRandom(seed);
  const half = Math.ceil(order / 2);
  const left = scatter(half);
  const right = scatter(order - half);
  const shift = 2 * Math.max(...left.x, ...left.y.map(Math.abs)) + 1.5 * SPACING;
  return place(
    joined(left, { x: right.x.map((x) => x + shift), y: right.y }),
    pairs(order, (u, v) => random() < (u < half === v < half ? inside : across)),
  );
}

function place(positions: Positions, edges: readonly Edge[]): PlacedGraph {
  return { graph: makeGraph(positions.x.length, edges), positions };
}

function pairs(order: number, isEdge: (u: number, v: number) => boolean): Edge[] {
  const edges: Edge[] = [];
  for (let u = 0; u < order; u++) {
    for (let v = u + 1; v < order; v++) if (isEdge(u, v)) edges.push([u, v]);
    if (edges.length > MAX_GENERATED_EDGES)
      throw new InputError(
        `That is over ${MAX_GENERATED_EDGES} edges. Take fewer vertices, or a lower probability.`,
      );
  }
  return edges;
}

/** A line of one or two vertices does not wrap: that would make a loop, or repeat an edge. */
function lattice(rows: number, columns: number, wraps: boolean): Edge[] {
  const edges: Edge[] = [];
  for (let v = 0; v < rows * columns; v++) {
    const column = v % columns;
    if (column + 1 < columns) edges.push([v, v + 1]);
    else if (wraps && columns > 2) edges.push([v, v - column]);
    if (v + columns < rows * columns) edges.push([v, v + columns]);
    else if (wraps && rows > 2) edges.push([v, column]);
  }
  return edges;
}

function ring(order: number, radius: number = SPACING * Math.max(2, order / 8)): Positions {
  return positionsOf(order, (v) => polar(radius, v / order));
}

const GOLDEN_TURN = (3 - Math.sqrt(5)) / 2;

/** A ring while that is legible, and beyond that a disc, filled evenly as a sunflower is. */
export function scatter(order: number): Positions {
  if (order <= 24) return ring(order, SPACING * Math.max(1.2, order / 8));
  return positionsOf(order, (v) => polar(0.5 * SPACING * Math.sqrt(v + 0.5), v * GOLDEN_TURN));
}

/** `turns` counts clockwise from the top. */
function polar(radius: number, turns: number): [number, number] {
  return [radius * Math.sin(2 * Math.PI * turns), -radius * Math.cos(2 * Math.PI * turns)];
}

function positionsOf(order: number, at: (vertex: number) => [number, number]): Positions {
  const points = Array.from({ length: order }, (_, v) => at(v));
  // Adding 0 turns −0, which JSON does not keep, into 0.
  return { x: points.map(([x]) => Math.round(x) + 0), y: points.map(([, y]) => Math.round(y) + 0) };
}

function joined(a: Positions, b: Positions): Positions {
  return { x: [...a.x, ...b.x], y: [...a.y, ...b.y] };
}
