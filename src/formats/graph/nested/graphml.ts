/** GraphML, as NetworkX, igraph, Gephi and yEd write it. */

import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { InputError } from "../../../problem/errors.ts";
import { quote } from "../../text.ts";
import type { Attributed } from "../weights.ts";
import { lineFinder, type Network, onlyGraph } from "./network.ts";

const tagOf = ({ name }: XmlElement): string => name.slice(name.indexOf(":") + 1);

function childrenOf(parent: XmlElement, tag?: string): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && (!tag || tagOf(child) === tag),
  );
}

function descendantsOf(parent: XmlElement): XmlElement[] {
  return childrenOf(parent).flatMap((child) => [child, ...descendantsOf(child)]);
}

/** The parser fetches nothing, and expands no entity that the file defines. */
function rootOf(text: string): XmlElement {
  try {
    return parseXml(text, { includeOffsets: true }).root as XmlElement;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const cause = error.message.split(" (line ")[0].slice(0, 100).replace(/\p{C}/gu, "\uFFFD");
    throw new InputError(
      `This XML is damaged or cut short. ${cause}.`,
      Math.min(error.line, lineFinder(text)(text.length)),
    );
  }
}

export function parseGraphml(untrimmed: string): Network {
  // XML's declaration must come first, but pasted text often starts with a blank line.
  const text = untrimmed.replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1").replace(/\r\n?/g, "\n");
  const [root, lineAt] = [rootOf(text), lineFinder(text)];
  if (tagOf(root) !== "graphml") {
    const message = `This XML holds ${quote(root.name)}, which is not read. Export GraphML, or an edge list.`;
    throw new InputError(message, lineAt(root.start));
  }
  const graph = onlyGraph(childrenOf(root, "graph"), ({ start }) => lineAt(start));
  const elements = descendantsOf(graph);
  const all = (tag: string): XmlElement[] =>
    elements.filter(({ name }) => name === graph.name.replace(/graph$/, tag));
  const [hyperedge] = all("hyperedge");
  if (hyperedge)
    throw new InputError("Hyperedges are not read: an edge has two ends.", lineAt(hyperedge.start));

  const keys = childrenOf(root, "key");
  const [ofNode, ofEdge] = [attributeReader(keys, "node", lineAt), attributeReader(keys, "edge", lineAt)];
  return {
    nodes: all("node").map((node) => ({
      id: node.attributes.id ?? "",
      ...ofNode(node),
    })),
    edges: all("edge").map((edge) => ({
      source: edge.attributes.source ?? "",
      target: edge.attributes.target ?? "",
      ...ofEdge(edge),
    })),
    directed: graph.attributes.edgedefault === "directed",
    yDown: keys.some(({ attributes }) => "yfiles.type" in attributes),
  };
}

/** A <key> gives a <data> element its name, and perhaps a default. */
function attributeReader(
  keys: readonly XmlElement[],
  kind: string,
  lineAt: (offset: number) => number,
): (owner: XmlElement) => Attributed {
  const names = new Map<string, string>();
  const defaults = new Map<string, string>();
  for (const key of keys) {
    const { id, for: domain = "all", "attr.name": name = id } = key.attributes;
    if (domain !== kind && domain !== "all") continue;
    names.set(id, name);
    for (const { text } of childrenOf(key, "default")) defaults.set(name, text.trim());
  }
  return (owner) => {
    const attributes = new Map(defaults);
    const lines = new Map<string, number>();
    for (const data of childrenOf(owner, "data")) {
      const { key = "" } = data.attributes;
      const drawing = descendantsOf(data);
      lines.set(names.get(key) ?? key, lineAt(data.start));
      if (drawing.length === 0) attributes.set(names.get(key) ?? key, data.text.trim());
      for (const part of drawing) addDrawn(attributes, part);
    }
    return { line: lineAt(owner.start), attributes, lines };
  };
}

/** yEd keeps labels and places inside its description of the drawing. A place is that of a corner. */
function addDrawn(attributes: Map<string, string>, part: XmlElement): void {
  if (/^(Node|Edge)Label$/.test(tagOf(part)) && !attributes.get("label"))
    attributes.set("label", part.text.trim());
  if (tagOf(part) !== "Geometry") return;
  const { x, y, width = 0, height = 0 } = part.attributes;
  attributes.set("pos", `${Number(x) + Number(width) / 2},${Number(y) + Number(height) / 2}`);
}
