import type { FileKind } from "../../formats/detect.ts";
import type { TablePreview } from "../../formats/graph/read.ts";
import type { OpenedGraph } from "../../worker/messages.ts";

export const READ_AS = "Read as…";

export const KIND_NAMES: Record<FileKind, string> = {
  sdpa: "SDPA",
  model: "a model",
  cbf: "CBF",
  sedumi: "a SeDuMi file",
  graph: "a graph",
};

const FLAG =
  /use -(?:header|columns|weights|format)(?: [\w,]*\w)?(?:, or start the file with "[^"]*")?(?:; or likewise \w+)?/g;

/** The readers name the programs' flags. The page has a dialog in their place. */
export function inPageWords(message: string): string {
  return message.replace(FLAG, `use “${READ_AS}”`);
}

function describeColumns({ rows, header, columns: { source, target, weight } }: TablePreview): string {
  const name = (k: number): string =>
    header && rows[0].fields[k] ? `“${rows[0].fields[k]}”` : `column ${k + 1}`;
  return `Edges join ${name(source)} to ${name(target)}, and ${weight === undefined ? "each weighs 1" : `${name(weight)} is the weight`}.`;
}

/** What was read, which column was taken for what, and then what else was guessed. */
export function describeReading({ notes: [read, ...others], table }: OpenedGraph): string {
  return inPageWords([read, table ? describeColumns(table) : [], others].flat().join(" "));
}
