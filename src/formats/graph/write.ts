import type { GraphAnswer } from "../../graph/answer.ts";
import type { Graph } from "../../graph/graph.ts";
import { isPartition, KINDS } from "../../graph/kinds.ts";

/** The guide's format where it loses nothing, which is when the labels are 1…n; otherwise CSV. */
export function writeGraph(graph: Graph): { text: string; extension: "rudy" | "csv" } {
  const { labels, from, to, weight } = graph;
  if (labels.every((label, v) => label === String(v + 1))) {
    const edges = Array.from(from, (u, k) => `${u + 1} ${to[k] + 1} ${weight[k]}\n`);
    return { text: `${labels.length} ${from.length}\n${edges.join("")}`, extension: "rudy" };
  }
  const rows = rowsOf(graph).map((fields) => [fields[0], fields[1] ?? "", fields[2] ?? ""]);
  return { text: csv([["source", "target", "weight"], ...rows]), extension: "csv" };
}

/** "u v" for each edge, with its weight unless all are 1, and then each vertex that is in none. */
export function writeEdgeList(graph: Graph): string {
  const width = graph.weight.every((weight) => weight === 1) ? 2 : 3;
  return rowsOf(graph)
    .map((fields) => `${fields.slice(0, width).join(" ")}\n`)
    .join("");
}

/** Each vertex by label, with its side (1 or 2), or whether it is in the set (1 or 0). */
export function writeAnswerCsv({ labels }: Graph, { kind, chosen }: GraphAnswer): string {
  const partition = isPartition(kind);
  const rows = labels.map((label, v) => [field(label), String(partition ? 2 - chosen[v] : chosen[v])]);
  return csv([["vertex", partition ? "side" : `in ${KINDS[kind].solution}`], ...rows]);
}

function rowsOf({ labels, from, to, weight }: Graph): string[][] {
  const fields = labels.map(field);
  const joined = new Set([...from, ...to]);
  return [
    ...Array.from(from, (u, k) => [fields[u], fields[to[k]], String(weight[k])]),
    ...fields.filter((_, v) => !joined.has(v)).map((label) => [label]),
  ];
}

/** Excel needs a byte-order mark to take text for UTF-8. */
function csv(rows: readonly string[][]): string {
  const text = rows.map((fields) => `${fields.join(",")}\n`).join("");
  return /[^\n -~]/.test(text) ? `\ufeff${text}` : text;
}

/** A label that a spreadsheet would run as a formula gets an apostrophe, which the reader takes off. */
function field(label: string): string {
  if (/^[\p{L}\d_][\p{L}\d_.-]*$/u.test(label)) return label;
  const text = label.replace(/\p{Cc}/gu, " ").trim();
  return `"${text.replace(/^(?='*[=+\-@])/, "'").replaceAll('"', '""')}"`;
}
