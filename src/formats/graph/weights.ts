/** Which of an edge's named attributes is its weight, in NetworkX's dictionaries, GraphML, GML and DOT. */

import { InputError } from "../../problem/errors.ts";
import { quote } from "../text.ts";
import { isNumber } from "./table/rows.ts";

export type Attributes = ReadonlyMap<string, string>;

export interface Attributed {
  readonly line: number;
  readonly attributes: Attributes;
  /** The line of each attribute, where that may be a later one. */
  readonly lines?: ReadonlyMap<string, number>;
}

/** The name of the column or attribute that holds the weights, or false for none. By default it is guessed. */
export type WeightsOption = string | false | undefined;

export const WEIGHT = /^(edge)?(weights?|w|wt)$/;
/** Numbers that identify an edge, or say how to draw it. */
const NO_WEIGHT =
  /^((edge)?id|key|[rgb]|(font|arrow|labelfont)size|penwidth|minlen|label(angle|distance)|(font|fill)?colou?r)$/;

const LONGEST_NAME = 200;

/** Such as "edgeweight" for "Edge weight (kg)". */
export function plainName(name: string): string {
  return name
    .slice(0, LONGEST_NAME)
    .toLowerCase()
    .replace(/\(.*\)|[^\p{L}\d]/gu, "");
}

export function listOf(names: readonly string[]): string {
  return names.slice(0, 8).map(quote).join(", ");
}

/** The text of each edge's weight, if it has one. */
export function weightFields(
  edges: readonly Attributed[],
  wanted: WeightsOption,
  notes: string[],
): (string | undefined)[] {
  if (wanted === false) return [];
  const present = new Set<string>();
  const numeric = new Map<string, number>();
  for (const { line, attributes } of edges) {
    for (const [name, value] of attributes) {
      present.add(name);
      if (!numeric.has(name) && isNumber(value)) numeric.set(name, line);
    }
  }
  if (wanted !== undefined && !present.has(wanted)) {
    const others = present.size > 0 ? `They have ${listOf([...present])}.` : "They have none at all.";
    throw new InputError(`No edge has the attribute ${quote(wanted)}. ${others}`, edges[0]?.line);
  }
  const names = wanted === undefined ? guessNames([...present], numeric, notes) : [wanted];
  return edges.map(({ attributes }) => names.map((name) => attributes.get(name)).find(Boolean));
}

/** `numeric` has the line on which each attribute is first a number. */
function guessNames(present: string[], numeric: ReadonlyMap<string, number>, notes: string[]): string[] {
  const usual = present
    .filter((name) => WEIGHT.test(plainName(name)))
    .sort((a, b) => Number(b === "weight") - Number(a === "weight"));
  const others = [...numeric.keys()].filter(
    (name) => !usual.includes(name) && !NO_WEIGHT.test(plainName(name)),
  );
  if (usual.length > 1) notes.push(`An edge's weight is the first that it has of ${listOf(usual)}.`);
  if (others.length === 0) return usual;
  const place = `first on line ${numeric.get(others[0])}`;
  if (usual.length === 0 && others.length === 1) {
    notes.push(
      `The attribute ${quote(others[0])}, ${place}, is taken for the weights. If it is not, use -weights none.`,
    );
    return others;
  }
  notes.push(
    `Attributes not used: ${listOf(others)}, ${place}. To weigh the edges by one, use -weights NAME.`,
  );
  return usual;
}

/** A note on the first edge without a weight, if others have one. */
export function missingWeights(
  edges: readonly { line: number }[],
  fields: readonly (string | undefined)[],
): string[] {
  const missing = fields.indexOf(undefined);
  if (missing < 0 || !fields.some(Boolean)) return [];
  return [`Some edges have a weight. A missing weight counts as 1, first on line ${edges[missing].line}.`];
}

export function isDictionary(field: string | undefined): field is string {
  return field?.startsWith("{") === true && field.endsWith("}");
}

const STRING = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const ITEM = new RegExp(
  String.raw`[{,]\s*(${STRING}|\w+)\s*:\s*(?:(?:np\.\w+|Decimal)\()?(${STRING}|\{[^{}]*\}|[^,})]*)`,
  "g",
);

/** The items of a dictionary, as Python or JSON prints it. */
export function dictionaryOf(field: string): Attributes {
  const bare = (text: string): string => text.trim().replace(/^(['"])(.*)\1$/, "$2");
  return new Map(Array.from(field.matchAll(ITEM), ([, name, value]) => [bare(name), bare(value)]));
}
