/** Graphviz's DOT. The library gives the syntax, and this file its meaning: defaults, subgraphs and strictness. */

import type * as Dot from "dot-language-support";
import { Parser, SyntaxKind } from "dot-language-support";
import { MAX_EDGES } from "../../../graph/graph.ts";
import { InputError } from "../../../problem/errors.ts";
import { lineFinder, type Network, type NetworkEdge, type NetworkNode } from "./network.ts";

/**
 * What the parser would stumble over: an underscore or a letter beyond ASCII in a bare name, a doubled backslash,
 * and a bare value with an exponent. They pass through it spelt as "Q" and four hex digits, and so does Q itself.
 */
const AWKWARD = /[^\0-\x7f\s]|[_Q]|\\\\|(?<==[ \t]{0,9})-?[\d.]+[eE][-+]?\d+/g;

const COMMENT_OR_QUOTED = /\/\*[\s\S]*?\*\/|\/\/.*|^#.*|"(?:[^"\\]|\\[\s\S])*"/gm;

/** In quotes, a backslash at the end of a line joins it to the next. The line ends move behind, to keep the count. */
function withQuotesOnOneLine(text: string): string {
  return text.replace(COMMENT_OR_QUOTED, (token) => {
    const ends = token[0] === '"' && token.match(/\r\n?|\n/g);
    if (!ends) return token;
    const joined = token.replace(/\\(?:\r\n?|\n)|(\\.)/g, "$1").replace(/\r\n?|\n/g, " ");
    return joined + ends.join("");
  });
}

function disguised(text: string): string {
  const spelt = (unit: string): string => `Q${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(AWKWARD, (awkward) => awkward.replace(/./g, spelt));
}

function undisguised(text: string): string {
  return text.replace(/Q([\da-f]{4})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

export function parseDot(original: string): Network {
  const text = disguised(withQuotesOnOneLine(original));
  const lineAt = lineFinder(text);
  const { graph, diagnostics } = new Parser().parse(text);
  if (diagnostics.length > 0 || !graph) {
    const { message = "It holds no graph.", start = 0 } = diagnostics[0] ?? {};
    throw new InputError(`This DOT cannot be read. ${message.replace(/\p{C}/gu, "\uFFFD")}`, lineAt(start));
  }
  const walk = new Walk(graph, text, lineAt);
  const nodes = [...walk.nodes.values()];
  for (const { id, attributes } of nodes) {
    // \N stands for the node's name, and \n, \l and \r end a line.
    const label = attributes
      .get("label")
      ?.replace(/\\[Nnlr\\]/g, (mark) => ({ N: id, "\\": "\\" })[mark[1]] ?? " ");
    if (label === undefined || label === id) attributes.delete("label");
    else attributes.set("label", label);
  }
  return { nodes, edges: [...walk.edges.values()], directed: walk.directed, yDown: false };
}

type Settings = Map<string, string>;

/** A graph or subgraph: its nodes so far, and the attributes that it gives to each new node and edge. */
interface Scope {
  readonly members: Set<string>;
  readonly node: Settings;
  readonly edge: Settings;
}

type WalkedEdge = NetworkEdge & { attributes: Settings; lines: Map<string, number> };

class Walk {
  readonly nodes = new Map<string, NetworkNode & { attributes: Settings }>();
  /** A strict graph has one edge for each pair, which later statements amend. */
  readonly edges = new Map<string | number, WalkedEdge>();
  readonly directed: boolean;
  private readonly strict: boolean;
  private readonly subgraphs = new Map<string, Scope>();
  private readonly text: string;
  private readonly lineAt: (offset: number) => number;
  private listed = 0;

  constructor(graph: Dot.Graph, text: string, lineAt: (offset: number) => number) {
    this.directed = graph.kind === SyntaxKind.DirectedGraph;
    this.strict = graph.strict !== undefined;
    this.text = text;
    this.lineAt = lineAt;
    this.run(graph.statements, { members: new Set(), node: new Map(), edge: new Map() });
  }

  private run(statements: readonly Dot.Statement[], scope: Scope): void {
    for (const statement of statements) {
      if (statement.kind === SyntaxKind.EdgeStatement) this.chain(statement, scope);
      else if (statement.kind === SyntaxKind.SubGraphStatement) this.subgraph(statement.subgraph, scope);
      else if (statement.kind === SyntaxKind.NodeStatement) {
        this.assign(this.node(statement.id, scope).attributes, statement.attributes);
      } else if (statement.kind === SyntaxKind.AttributeStatement) {
        if (statement.subject.kind === SyntaxKind.NodeKeyword) this.assign(scope.node, statement.attributes);
        if (statement.subject.kind === SyntaxKind.EdgeKeyword) this.assign(scope.edge, statement.attributes);
      }
    }
  }

  private node({ id: name, end }: Dot.NodeId, scope: Scope): { id: string; attributes: Settings } {
    const id = this.textOf(name);
    const node = this.nodes.get(id) ?? { id, line: this.lineAt(end - 1), attributes: new Map(scope.node) };
    this.nodes.set(id, node);
    scope.members.add(id);
    return node;
  }

  /** A subgraph whose name was used before goes on where that one ended. */
  private subgraph({ id, statements }: Dot.SubGraph, outer: Scope): string[] {
    const earlier = id && this.subgraphs.get(this.textOf(id));
    const scope = earlier ?? {
      members: new Set<string>(),
      node: new Map(outer.node),
      edge: new Map(outer.edge),
    };
    if (id) this.subgraphs.set(this.textOf(id), scope);
    this.run(statements, scope);
    for (const member of scope.members) outer.members.add(member);
    return [...scope.members];
  }

  /** "a -- {b c} -- d" joins every node of each link to every node of the next. */
  private chain({ source, rhs, attributes }: Dot.EdgeStatement, scope: Scope): void {
    const links = [source, ...rhs.map(({ target }) => target)].map((link) =>
      link.kind === SyntaxKind.SubGraph ? this.subgraph(link, scope) : [this.node(link, scope).id],
    );
    rhs.forEach(({ operation }, k) => {
      const line = this.lineAt(operation.end - 1);
      this.listed += links[k].length * links[k + 1].length;
      if (this.listed > MAX_EDGES) throw new InputError(`A graph is limited to ${MAX_EDGES} edges.`, line);
      for (const u of links[k]) {
        for (const v of links[k + 1]) {
          const edge = this.edge(u, v, line, scope);
          this.assign(edge.attributes, attributes, edge.lines);
        }
      }
    });
  }

  private edge(source: string, target: string, line: number, scope: Scope): WalkedEdge {
    const ends = this.directed || source < target ? [source, target] : [target, source];
    const key = this.strict ? JSON.stringify(ends) : this.edges.size;
    const edge = this.edges.get(key) ?? {
      source,
      target,
      line,
      attributes: new Map(scope.edge),
      lines: new Map(),
    };
    this.edges.set(key, edge);
    return edge;
  }

  private assign(
    settings: Settings,
    lists: readonly Dot.AttributeContainer[],
    lines?: Map<string, number>,
  ): void {
    for (const { assignments } of lists) {
      for (const { leftId, rightId } of assignments) {
        settings.set(this.textOf(leftId), this.textOf(rightId));
        lines?.set(this.textOf(leftId), this.lineAt(rightId.end - 1));
      }
    }
  }

  private textOf(id: Dot.Identifier): string {
    if (id.kind === SyntaxKind.QuotedTextIdentifier)
      return undisguised(id.values.map(({ text }) => text).join(""));
    if (id.kind !== SyntaxKind.HtmlIdentifier) return undisguised(id.text);
    const html = this.text.slice(this.text.indexOf("<", id.pos) + 1, id.end - 1);
    return undisguised(html.replace(/<[^<>]*>/g, " ").trim());
  }
}
