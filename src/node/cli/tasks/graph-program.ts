import {
  type Columns,
  GRAPH_FORMATS,
  type GraphOptions,
  type NestedReader,
  readGraph,
} from "../../../formats/graph/read.ts";
import { decodeText } from "../../../formats/text.ts";
import { labelledSolution } from "../../../graph/answer.ts";
import type { Graph } from "../../../graph/graph.ts";
import { isPartition, KINDS, type RelaxationKind } from "../../../graph/kinds.ts";
import { relax } from "../../../graph/relaxations.ts";
import { formatBound } from "../../../problem/describe.ts";
import { InputError } from "../../../problem/errors.ts";
import type { Result } from "../../../solver/result.ts";
import { type Arguments, choiceFlag, type Flag, switchFlag, textFlag } from "../flags.ts";
import type { Answer, Means, Task } from "../job.ts";
import { DUPLICATES } from "../solver-flags.ts";
import { runSolverProgram } from "../solver-program.ts";
import { EXACT, roundAndSearch, SEARCH_FLAGS, searchRows } from "./graph-search.ts";
import { objectiveRows } from "./report.ts";

const FORMAT = choiceFlag(
  "format",
  GRAPH_FORMATS,
  `How to read the file: ${GRAPH_FORMATS.join(", ")} (default: by its content)`,
  "NAME",
);
const HEADER = choiceFlag(
  "header",
  ["yes", "no"],
  "Whether a table's first row names its columns (default: guessed)",
);
const COLUMNS: Flag<Columns> = {
  name: "columns",
  operand: "I,J[,W]",
  help: "The columns of a table, from 1, that hold an edge's two ends and its weight (default: guessed)",
  parse(text) {
    if (!/^[1-9]\d*(,[1-9]\d*){1,2}$/.test(text)) {
      throw new RangeError("must be two or three column numbers, such as 2,3 or 2,3,4");
    }
    const [source, target, weight] = text.split(",").map((number) => Number(number) - 1);
    return { source, target, weight };
  },
};
const WEIGHTS = textFlag(
  "weights",
  "NAME|none",
  "The column or attribute that holds the weights (default: guessed)",
);
const COMPLEMENT = switchFlag(
  "complement",
  "Take theta of the complement, which bounds the size of a clique",
);

export function runGraphProgram(name: string, kind: RelaxationKind, summary: string): void {
  runSolverProgram({
    name,
    summary,
    flags: [...(kind === "theta" ? [COMPLEMENT] : []), FORMAT, HEADER, COLUMNS, WEIGHTS, ...SEARCH_FLAGS],
    terms: "guide",
    load: (bytes, given) => load(bytes, given, given.get(COMPLEMENT) ? "clique" : kind),
  });
}

/** The build keeps this reader in a file of its own, so that no other format waits for its parsers. */
const readNested: NestedReader = (...parts) => {
  const nested = require("../../../formats/graph/nested/read.ts") as { readNested: NestedReader };
  try {
    return nested.readNested(...parts);
  } catch (error) {
    // That file has its own copy of the class.
    const { name, message, line } = error as InputError;
    throw name === "InputError" ? new InputError(message, line) : error;
  }
};

function readingOptions(given: Arguments): GraphOptions {
  const [header, weights] = [given.get(HEADER), given.get(WEIGHTS)];
  return {
    format: given.get(FORMAT),
    duplicates: given.get(DUPLICATES),
    header: header && header === "yes",
    columns: given.get(COLUMNS),
    weights: weights === "none" ? false : weights,
  };
}

function load(bytes: Uint8Array, given: Arguments, kind: RelaxationKind): Task {
  const { graph, description, notes } = readGraph(decodeText(bytes), readingOptions(given), readNested);
  const problem = relax(graph, kind);
  const value = problem.objectiveSign === 1 ? "-c'x" : "c'x";
  return {
    problem,
    description,
    warnings: notes,
    needsX: true,
    comment: `${KINDS[kind].name} relaxation (${description}). Its value is the optimal ${value}.`,
    answer: (result, _solve, means) => answer(graph, kind, result, given, means),
  };
}

async function answer(
  graph: Graph,
  kind: RelaxationKind,
  result: Result,
  given: Arguments,
  means: Means,
): Promise<Answer> {
  const found = await roundAndSearch(graph, kind, result, given, means);
  const { value, statement, provenBound, search } = found;
  const rounded = labelledSolution(graph.labels, found);
  const { solution, sense } = KINDS[kind];
  const rows = objectiveRows("Relaxation", result, result.objective);
  if (provenBound !== null) {
    const bound = formatBound(provenBound, sense);
    rows.push(["Proven bound", `no ${solution} is ${sense === 1 ? "above" : "below"} ${bound}`]);
  }
  rows.push(
    [solution[0].toUpperCase() + solution.slice(1), String(Number(value.toPrecision(15)))],
    ["", statement],
    ...(search ? searchRows(search, given) : []),
    [isPartition(kind) ? "One side" : "Vertices", rounded.vertices.map(printable).join(" ")],
  );
  return { rows, json: { rounded, search }, fallsShort: given.get(EXACT) && !found.optimal };
}

/** A label is quoted if it has a space, or anything that a terminal might act on. */
function printable(label: string | number): string {
  if (/^[^\s"\p{C}]+$/u.test(String(label))) return String(label);
  return JSON.stringify(label).replace(/[\p{Cc}\p{Cf}]/gu, "\uFFFD");
}
