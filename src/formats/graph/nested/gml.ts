/** GML: a list of keys and values, where a value is a number, a string, or another list in brackets. */

import { decodeHTMLStrict } from "entities/decode";
import { InputError } from "../../../problem/errors.ts";
import { quote } from "../../text.ts";
import { lineFinder, type Network, onlyGraph } from "./network.ts";

interface Item {
  readonly key: string;
  readonly line: number;
  /** Empty for a list. */
  readonly value: string;
  readonly items: Item[];
}

/** A comment, a string, a bracket or a word. */
const TOKEN = /#.*|"[^"]*"?|[[\]]|[^\s"[\]]+/g;

function parseItems(text: string): Item[] {
  const lineAt = lineFinder(text);
  const open: Item[] = [{ key: "", line: 1, value: "", items: [] }];
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token[0] === "#") continue;
    const line = lineAt(index);
    if (key !== undefined) {
      const item: Item = { key, line, value: valueIn(token, key, line), items: [] };
      open[open.length - 1].items.push(item);
      if (token === "[") open.push(item);
      key = undefined;
    } else if (token === "]" && open.length > 1) open.pop();
    else if (/^[\p{L}_]/u.test(token)) key = token;
    else throw new InputError(`Expected a key, such as node or id, but found ${quote(token)}.`, line);
  }
  if (key === undefined && open.length === 1) return open[0].items;
  const unfinished = quote(key ?? open[open.length - 1].key);
  throw new InputError(`The file ends inside ${unfinished}. It may be cut short.`, lineAt(text.length));
}

function valueIn(token: string, key: string, line: number): string {
  if (token === "]") throw new InputError(`The key ${quote(key)} has no value.`, line);
  if (token[0] !== '"') return token === "[" ? "" : token;
  if (token.length > 1 && token.endsWith('"')) return decodeHTMLStrict(token.slice(1, -1));
  throw new InputError("This quotation mark is not closed.", line);
}

function named(items: readonly Item[], key: string): Item[] {
  return items.filter((item) => item.key === key);
}

/** NetworkX writes a list, such as a position, by repeating its key. */
function attributesOf(items: readonly Item[]): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const { key, value } of items.filter((item) => item.value !== "")) {
    attributes.set(key, attributes.has(key) ? `${attributes.get(key)} ${value}` : value);
  }
  return attributes;
}

function linesOf(items: readonly Item[]): Map<string, number> {
  return new Map(items.map(({ key, line }) => [key, line]));
}

export function parseGml(text: string): Network {
  const top = parseItems(text);
  const { items } = onlyGraph(named(top, "graph"), ({ line }) => line);
  const nodes = named(items, "node").map(({ line, items: own }) => {
    const drawn = named(own, "graphics").flatMap((graphics) => graphics.items);
    const attributes = new Map([
      ...attributesOf(own),
      ...attributesOf(drawn.filter(({ key }) => /^[xy]$/.test(key))),
    ]);
    return { id: attributes.get("id") ?? "", line, attributes, lines: linesOf(own) };
  });
  const edges = named(items, "edge").map(({ line, items: own }) => {
    const attributes = attributesOf(own);
    const [source = "", target = ""] = [attributes.get("source"), attributes.get("target")];
    for (const end of ["source", "target"]) attributes.delete(end);
    return { source, target, line, attributes, lines: linesOf(own) };
  });
  const yDown = named(top, "Creator").some(({ value }) => /yFiles|Cytoscape/i.test(value));
  return { nodes, edges, directed: attributesOf(items).get("directed") === "1", yDown };
}
