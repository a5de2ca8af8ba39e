import type { TablePreview } from "../../formats/graph/read.ts";

export const CHANGE_THE_READING = "change the reading";

const FLAG =
  /use -(?:header|columns|weights|format)(?: [\w,]*\w)?(?:, or start the file with "[^"]*")?(?:; or likewise \w+)?/g;

/** The readers name the programs' flags. The page has a dialog in their place. */
export function inPageWords(message: string): string {
  return message.replace(FLAG, CHANGE_THE_READING);
}

export function describeColumns({ rows, header, columns: { source, target, weight } }: TablePreview): string {
  const name = (k: number): string =>
    header && rows[0].fields[k] ? `“${rows[0].fields[k]}”` : `column ${k + 1}`;
  return `Edges join ${name(source)} to ${name(target)}, and ${weight === undefined ? "each weighs 1" : `${name(weight)} is the weight`}.`;
}
