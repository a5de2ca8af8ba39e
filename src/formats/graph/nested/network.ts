/** What GraphML, GML and DOT have in common: nodes and edges, each with named attributes. */

import { checkOrder, type Graph, type Positions, SPACING } from "../../../graph/graph.ts";
import { countBelow } from "../../../problem/entries.ts";
import { InputError } from "../../../problem/errors.ts";
import { parseNumber } from "../../lines.ts";
import { quote } from "../../text.ts";
import { EdgeCollector, type Reading } from "../collector.ts";
import type { EdgeOptions } from "../table/edge-list.ts";
import { weightOf } from "../table/rows.ts";
import { type Attributed, type Attributes, missingWeights, weightFields } from "../weights.ts";

export interface NetworkNode extends Attributed {
  readonly id: string;
}

export interface NetworkEdge extends Attributed {
  readonly source: string;
  readonly target: string;
}

export interface Network {
  readonly nodes: readonly NetworkNode[];
  readonly edges: readonly NetworkEdge[];
  readonly directed: boolean;
  /** Whether y grows downwards, as on the canvas. */
  readonly yDown: boolean;
}

/** A function from a place in the text to its line. The end of the text is on its last line that is not blank. */
export function lineFinder(text: string): (offset: number) => number {
  const ends = Array.from(text.trimEnd().matchAll(/\r\n?|\n/g), ({ index }) => index);
  return (offset) => countBelow(ends, offset) + 1;
}

/** The one graph of a file. */
export function onlyGraph<Item>(graphs: readonly Item[], startOf: (graph: Item) => number): Item {
  if (graphs.length === 1) return graphs[0];
  if (graphs.length === 0) throw new InputError("The file holds no graph.", 1);
  throw new InputError("This file holds more than one graph. Keep one.", startOf(graphs[1]));
}

export function graphOfNetwork(network: Network, options: EdgeOptions): Reading & { positions?: Positions } {
  const { nodes, edges, directed } = network;
  const notes = directed ? ["The edges' directions are not used."] : [];
  const vertexOf = vertexFinder(nodes);
  const collector = new EdgeCollector(labelsOf(nodes, notes), options.duplicates);
  const weights = weightFields(edges, options.weights, notes);
  edges.forEach((edge, k) => {
    const [u, v] = (["source", "target"] as const).map((end) => vertexOf(edge[end], lineOf(edge, end)));
    const [name] = [...edge.attributes].find(([, value]) => value === weights[k]) ?? [];
    collector.add(u, v, weightOf(weights[k], lineOf(edge, name)), edge.line);
  });
  const reading = collector.finish([...notes, ...missingWeights(edges, weights)]);
  const positions = positionsOf(network, reading.graph);
  return positions ? { ...reading, positions } : reading;
}

function lineOf({ line, lines }: Attributed, attribute = ""): number {
  return lines?.get(attribute) ?? line;
}

function vertexFinder(nodes: readonly NetworkNode[]): (id: string, line: number) => number {
  if (nodes.length === 0) throw new InputError("The graph has no vertices.", 1);
  checkOrder(nodes.length, nodes[nodes.length - 1].line);
  const vertices = new Map<string, number>();
  for (const node of nodes) {
    const [id, line] = [node.id, lineOf(node, "id")];
    if (tidy(id) === "") throw new InputError("This node has no id.", line);
    if (vertices.has(id)) throw new InputError(`A second node has the id ${quote(id)}.`, line);
    vertices.set(id, vertices.size);
  }
  return (id, line) => {
    const vertex = vertices.get(id);
    if (vertex !== undefined) return vertex;
    throw new InputError(
      id ? `This edge ends at ${quote(id)}, which is no node's id.` : "This edge lacks an end.",
      line,
    );
  };
}

function tidy(label = ""): string {
  return label
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize();
}

/** The nodes' labels or names, if those tell them apart, and otherwise their ids. */
function labelsOf(nodes: readonly NetworkNode[], notes: string[]): string[] {
  const given = ["label", "Label", "name", "Name"].filter((name) =>
    nodes.some(({ attributes }) => attributes.has(name)),
  );
  for (const name of given) {
    const labels = nodes.map(({ id, attributes }) => tidy(attributes.get(name)) || tidy(id));
    if (new Set(labels).size === labels.length) return labels;
  }
  if (given.length > 0) notes.push("Some nodes share a label, so the vertices go by their ids.");
  return nodes.map(({ id }) => id);
}

/** From x and y, or from a pair such as Graphviz's "27,18!". NaN if there are none. */
function placeOf(attributes: Attributes): number[] {
  const pair = (attributes.get("pos") ?? "").split(/[\s,()[\]!]+/).filter(Boolean);
  return ["x", "y"].map((axis, k) => parseNumber(attributes.get(axis) ?? pair[k] ?? ""));
}

/** Beyond this many edges' lengths, a drawing is of no use. */
const WIDEST = 1e4;

/** The file's drawing, centred, and scaled so that its median edge has the canvas's usual length. */
function positionsOf({ nodes, yDown }: Network, { from, to }: Graph): Positions | undefined {
  const places = nodes.map(({ attributes }) => placeOf(attributes));
  if (!places.flat().every(Number.isFinite) || 2 * new Set(places.map(String)).size <= places.length)
    return undefined;
  const [x, y] = [0, 1].map((axis) => {
    const mean = places.reduce((sum, place) => sum + place[axis], 0) / places.length;
    return places.map((place) => (axis === 0 || yDown ? place[axis] - mean : mean - place[axis]));
  });
  const reach = Math.max(...x.map((_, v) => Math.hypot(x[v], y[v])));
  const lengths = Float64Array.from(from, (u, k) => Math.hypot(x[u] - x[to[k]], y[u] - y[to[k]])).sort();
  const unit = lengths[lengths.length >> 1] || reach / Math.sqrt(places.length);
  if (!(reach / unit < WIDEST)) return undefined;
  return { x: x.map((value) => (value / unit) * SPACING), y: y.map((value) => (value / unit) * SPACING) };
}
