import {
  checkOrder,
  type Graph,
  isWeight,
  MAX_EDGES,
  type PlacedGraph,
  type Positions,
} from "../../graph/graph.ts";
import { InputError } from "../../problem/errors.ts";

/**
 * A graph with a place for each vertex, as plain JSON: what the page stores and shares. It keeps the
 * rules of `Graph`. An edit shares every array that it does not change.
 */
export interface Drawing extends Positions {
  readonly labels: readonly string[];
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly weight: readonly number[];
}

export const EMPTY_DRAWING: Drawing = { labels: [], x: [], y: [], from: [], to: [], weight: [] };

export function drawingOf({ graph, positions: { x, y } }: PlacedGraph): Drawing {
  const { labels, from, to, weight } = graph;
  return { labels, x, y, from: Array.from(from), to: Array.from(to), weight: Array.from(weight) };
}

export function graphOf({ labels, from, to, weight }: Drawing): Graph {
  return { labels, from: new Int32Array(from), to: new Int32Array(to), weight: new Float64Array(weight) };
}

/** Whether two drawings differ at most in where their vertices are. */
export function sameGraph(a: Drawing, b: Drawing): boolean {
  return (["labels", "from", "to", "weight"] as const).every(
    (key) =>
      a[key] === b[key] || (a[key].length === b[key].length && a[key].every((item, k) => item === b[key][k])),
  );
}

const MAX_COORDINATE = 1e9;

/** Checks data from a link or from storage. */
export function parseDrawing(data: unknown): Drawing {
  const fields = (data ?? {}) as Partial<Record<keyof Drawing, unknown>>;
  const labels = listOf(
    fields.labels,
    "labels",
    (label): label is string => typeof label === "string" && label !== "",
  );
  const order = labels.length;
  checkOrder(order);
  if (new Set(labels).size < order) throw damaged("two vertices have one label");

  const numbers = (key: keyof Drawing, valid: (value: number) => boolean): number[] =>
    listOf(fields[key], key, (value): value is number => typeof value === "number" && valid(value));
  const [x, y] = (["x", "y"] as const).map((key) =>
    numbers(key, (value) => Math.abs(value) <= MAX_COORDINATE),
  );
  const [from, to] = (["from", "to"] as const).map((key) =>
    numbers(key, (v) => Number.isInteger(v) && v >= 0 && v < order),
  );
  const weight = numbers("weight", isWeight);
  if (x.length !== order || y.length !== order) throw damaged("not every vertex has one position");
  if (to.length !== from.length || weight.length !== from.length) throw damaged("an edge is incomplete");
  const pairs = new Set(from.map((u, k) => u * order + to[k]));
  if (pairs.size < from.length || from.some((u, k) => u >= to[k]))
    throw damaged("an edge is a loop or a repeat");
  return { labels, x, y, from, to, weight };
}

function listOf<Item>(data: unknown, name: string, valid: (item: unknown) => item is Item): Item[] {
  if (Array.isArray(data) && data.length <= MAX_EDGES && data.every(valid)) return data;
  throw damaged(`its list “${name}” is missing or invalid`);
}

function damaged(cause: string): InputError {
  return new InputError(`The drawing is damaged: ${cause}.`);
}
