/**
 * What a file or a pasted text is. Each kind is weighed on the whole sample, by the share of the lines that it
 * explains, so that a faulty file still goes to the reader that can explain the fault.
 */
import { type ScriptEvidence, scriptEvidence } from "../model/syntax/recognise.ts";
import { hasGraphMark } from "./graph/marks.ts";
import { type Line, LineReader, leadingNumbers } from "./lines.ts";
import { savedFormat } from "./mat/signature.ts";
import { decodePart, type TextInput, textBytes } from "./text.ts";

/** In a tie, the first wins. */
export const FILE_KINDS = ["sdpa", "model", "cbf", "sedumi", "graph"] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** The ways of stating a problem that become a semidefinite program through the conic form. */
export type ConicFormat = Exclude<FileKind, "sdpa" | "graph">;

export interface Clues {
  readonly name?: string;
  /** What the text was offered as, such as by being pasted into an editor. It stays that, unless it plainly is not. */
  readonly expected?: FileKind;
}

const SAMPLE_BYTES = 1 << 16;
const SAMPLE_LINES = 200;
const TITLE_LINES = 3;

/** A kind that explains every line weighs 1. These are on the same scale. */
const WEIGHT = {
  /** A mark that no other kind has. */
  mark: 2,
  /** What the kind's lines have in common beyond their form: a model's own words, a table's one width. */
  character: 0.3,
  name: 0.6,
  /** Any text can be taken for labels. */
  anyText: 0.2,
  /** To overrule what was expected, a kind needs this much, and the lead that a name would give. */
  plain: 1.1,
};

const ENDINGS: Record<FileKind, RegExp> = {
  sdpa: /\.(dat-s|sdpa)$/,
  model: /\.(m|model|cvx)$/,
  cbf: /\.cbf$/,
  sedumi: /\.mat$/,
  graph: /\.(csv|tsv|edges|edgelist|adjlist|rudy|col|clq|mtx|graph|metis|g6|lgl|graphml|gml|dot|gv)$/,
};

interface Sample {
  readonly text: string;
  readonly lines: readonly string[];
  /** The first of the lines that SDPA and CBF do not take for comments. */
  readonly records: readonly Line[];
}

/** Whole lines only, unless there are very few. */
function sampleOf(input: TextInput): Sample {
  const whole = textBytes(typeof input === "string" ? input.slice(0, 2 * SAMPLE_BYTES) : input);
  const reader = new LineReader(whole.subarray(0, SAMPLE_BYTES));
  const records: Line[] = [];
  for (let line = reader.next(); line; line = records.length < SAMPLE_LINES ? reader.next() : undefined)
    records.push(line);
  const text = decodePart(reader.bytes.subarray(0, reader.at));
  const lines = text.split(/\r\n?|\n/);
  if (whole.length > SAMPLE_BYTES && reader.at > SAMPLE_BYTES && lines.length > TITLE_LINES) {
    if (records.at(-1)?.number === lines.length) records.pop();
    lines.pop();
  }
  return { text, lines, records };
}

function share<Item>(
  items: readonly Item[],
  weightOf: (item: Item, index: number) => number | boolean,
): number {
  return items.reduce((sum, item, k) => sum + Number(weightOf(item, k)), 0) / (items.length || 1);
}

/** Two counts on lines of their own, the sizes, the objective, and then entries of five numbers or matrices in braces. */
function sdpaWeight({ records }: Sample): number {
  const start = records.slice(0, TITLE_LINES + 1).findIndex((line) => leadingNumbers(line).length > 0);
  if (start < 0) return 0;
  const [first, second, ...rest] = records.slice(start);
  const isEntry = ({ fields, text }: Line): boolean =>
    /^\d+$/.test(fields[0]) ? fields.length === 5 || text.includes("{") : /^[\s{(]*[{(][-+.\d\s]/.test(text);
  if (![first, second ?? first].every((line) => leadingNumbers(line).length === 1))
    return 0.5 * share(records, isEntry);
  if (rest.length > 0 && listsEdges(leadingNumbers(second)[0], rest)) return 0;
  const fits = (line: Line): number => {
    const numbers = leadingNumbers(line).length;
    const isHeader = numbers > 0 && (line === rest[0] || line === rest[1]);
    if (numbers === line.fields.length) return isHeader || isEntry(line) ? 1 : 0.5;
    // Only the header's lines may end in a label.
    return isHeader ? (line.fields[numbers] === "=" ? 1 : 0.5) : 0;
  };
  return 0.6 + 0.6 * share(rest, fits);
}

/** A graph may have its numbers of vertices and of edges on two lines, too. */
function listsEdges(count: number, lines: readonly Line[]): boolean {
  const edges = lines.every(({ text, fields }) => [2, 3].includes(fields.length) && !/[{(=]/.test(text));
  return edges && (lines[0].fields.length !== count || lines.length === count);
}

function modelWeight({ lines }: Sample, { statements, hasOwnStatement }: ScriptEvidence): number {
  if (hasOwnStatement && lines.some((line) => /^(>>)?\s*cvx_begin\b/.test(line))) return WEIGHT.mark;
  return statements + (hasOwnStatement ? WEIGHT.character : 0);
}

function cbfWeight({ records }: Sample): number {
  const keywords = records.filter(({ text }) =>
    /^\s*(VER|OBJSENSE|(PSD)?(VAR|CON)|[A-Z]+COORD)\s*$/.test(text),
  );
  if (/^(VER|OBJSENSE)$/.test(records[0]?.text.trim() ?? "")) return WEIGHT.mark;
  return keywords.length > 1 ? 1 : 0;
}

function widthOf(line: string): number {
  const plain = line
    .slice(0, 1000)
    .replace(/"[^"]*"|(?<=\s)\{.*\}|\s#.*/g, "x")
    .trim();
  return plain.split(/[,;|]/.test(plain) ? /[,;|]/ : /\s*\t\s*|\s+/).length;
}

/** Rows of two or three fields or with words, or all of one width below the first, which SDPA's lines never are. */
function graphWeight({ text, lines }: Sample, script: ScriptEvidence): number {
  const rows = lines.filter((line) => !/^\s*($|[#%*]|\/\/|```|"[^"]*$)/.test(line));
  const data = 1 - script.statements + script.words;
  if (hasGraphMark(text, lines)) return WEIGHT.mark;
  if (rows.length === 0) return 0;
  const widths = rows.map((row) => (/^\s*\d+\s*=/.test(row) ? 0 : widthOf(row)));
  if (rows.length > 2 && widths[1] > 1 && widths.slice(1).every((width) => width === widths[1]))
    return data * (0.95 + WEIGHT.character);
  const edges = share(rows, (row, k) =>
    widths[k] < 2 ? 0 : widths[k] <= 3 || /\p{L}{2}/u.test(row) ? 1 : 0.25,
  );
  return data * (WEIGHT.anyText + (1 - WEIGHT.anyText) * edges);
}

/** Takes a file whose gzip has been expanded. Throws an InputError for one that is neither text nor MATLAB's. */
export function recognise(input: TextInput, { name = "", expected }: Clues = {}): FileKind {
  if (savedFormat(input)) return "sedumi";
  const sample = sampleOf(input);
  const script = scriptEvidence(sample.lines);
  const weights: Record<FileKind, number> = {
    sdpa: sdpaWeight(sample),
    model: modelWeight(sample, script),
    cbf: cbfWeight(sample),
    sedumi: 0,
    graph: graphWeight(sample, script),
  };
  const named = FILE_KINDS.find((kind) => ENDINGS[kind].test(name.toLowerCase().replace(/\.gz$/, "")));
  if (named) weights[named] += WEIGHT.name;
  const best = FILE_KINDS.reduce((one, other) => (weights[other] > weights[one] ? other : one));
  return expected && weights[best] < Math.max(WEIGHT.plain, weights[expected] + WEIGHT.name)
    ? expected
    : best;
}
