/** The graphs' formats, and the marks by which some of them show. This much is loaded before any reader. */
import { hasNetworkxHeading, isLgl } from "./neighbours.ts";

/** The values of `-format`. */
export const GRAPH_FORMATS = [
  "rudy",
  "dimacs",
  "edgelist",
  "csv",
  "mtx",
  "metis",
  "matrix",
  "graph6",
  "adjlist",
  "lgl",
  "graphml",
  "gml",
  "dot",
] as const;

export type GraphFormat = (typeof GRAPH_FORMATS)[number];

export type NestedFormat = "graphml" | "gml" | "dot";

const HEAD_CHARACTERS = 1 << 16;
/** Blanks and the comments of GML and DOT, at the start of a text. */
const LEADING_COMMENTS = /^(?:\s|(?:#|\/\/|```).*|\/\*[\s\S]*?\*\/)*/;
const NESTED: readonly (readonly [pattern: RegExp, format: NestedFormat])[] = [
  [/^<(\?xml|!--|!doctype|(\w+:)?graphml|gexf|html)/i, "graphml"],
  [/^(graph\s+\[|graph\[\s*(#|\w+\s)|Creator\s+"|Version\s+\S+\s+graph\s*\[)/, "gml"],
  [/^(strict\s+)?(di)?graph(\s*"[^"]*"|\s+[^\s,;{]+)?\s*(\/\/.*\s*)?\{(?!'|\}\s*\S)/i, "dot"],
];

/** The format of a file that is nested, and not a matter of lines. */
export function nestedFormat(text: string): NestedFormat | undefined {
  const head = text.slice(0, HEAD_CHARACTERS).replace(LEADING_COMMENTS, "");
  return NESTED.find(([pattern]) => pattern.test(head))?.[1];
}

export function isNested(format: GraphFormat | undefined): format is NestedFormat {
  return NESTED.some(([, name]) => name === format);
}

/** Whether the start of a file has what only a graph's has. LGL's "# vertex" must recur below the neighbours. */
export function hasGraphMark(text: string, lines: readonly string[]): boolean {
  const heading =
    /^(%%MatrixMarket|p\s+[a-z]+\s+\d+\s+\d+\s*$|>>(graph|sparse|digraph)6<<|\*vertices\s+\d)/im;
  if (heading.test(text) || nestedFormat(text) || hasNetworkxHeading(lines)) return true;
  if (lines.some(namedFormat)) return true;
  return (
    isLgl(lines) &&
    lines.findLastIndex((line) => line.startsWith("#")) > lines.findIndex((line) => /^[^#]/.test(line))
  );
}

/** The format in a comment such as "# format: metis". */
export function namedFormat(line: string): GraphFormat | undefined {
  const named = /^\s*[#%]\s*(?:format:\s*(\w+)|(metis))\s*$/i.exec(line);
  return GRAPH_FORMATS.find((name) => name === (named?.[1] ?? named?.[2])?.toLowerCase());
}
