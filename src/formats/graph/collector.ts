import { type Graph, MAX_EDGES } from "../../graph/graph.ts";
import { plural } from "../../problem/describe.ts";
import { InputError } from "../../problem/errors.ts";
import { CHOOSE_A_RULE, type Duplicates } from "../duplicates.ts";
import { quote } from "../text.ts";
import { wholeNumber } from "./table/rows.ts";

export interface Reading {
  readonly graph: Graph;
  /** What was skipped, merged or assumed. */
  readonly notes: string[];
}

/** Gathers the edges of any format, and applies the rules on loops and repeats that all of them share. */
export class EdgeCollector {
  /** How many edges were offered, loops and repeats included. */
  private listed = 0;
  private readonly labels: readonly string[];
  /** Without a rule, an edge that is listed again must have the same weight. */
  private readonly duplicates: Duplicates | undefined;
  private readonly edgeAt = new Map<number, number>();
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  private readonly weight: number[] = [];
  private readonly line: number[] = [];
  private readonly loops = { count: 0, firstLine: 0 };
  private readonly repeats = { count: 0, firstLine: 0 };

  constructor(labels: readonly string[], duplicates?: Duplicates) {
    this.labels = labels;
    this.duplicates = duplicates;
  }

  /** The vertex that a field numbers, in a file whose numbers start at `first`. */
  vertex(field: string | undefined, line: number, first = 1): number {
    const number = wholeNumber(field, "a vertex", line);
    const last = first + this.labels.length - 1;
    if (number >= first && number <= last) return number - first;
    throw new InputError(
      `There is no vertex ${number}: by the header, they run from ${first} to ${last}.`,
      line,
    );
  }

  add(u: number, v: number, weight: number, line: number): void {
    if (++this.listed > MAX_EDGES) throw new InputError(`A graph is limited to ${MAX_EDGES} edges.`, line);
    if (u === v) {
      if (this.loops.count++ === 0) this.loops.firstLine = line;
      return;
    }
    const key = Math.min(u, v) * this.labels.length + Math.max(u, v);
    const edge = this.edgeAt.get(key);
    if (edge !== undefined) {
      this.repeat(edge, weight, line);
      return;
    }
    this.edgeAt.set(key, this.from.length);
    this.from.push(Math.min(u, v));
    this.to.push(Math.max(u, v));
    this.weight.push(weight);
    this.line.push(line);
  }

  private repeat(edge: number, weight: number, line: number): void {
    if (this.repeats.count++ === 0) this.repeats.firstLine = line;
    if (this.duplicates) {
      this.weight[edge] = this.duplicates === "sum" ? this.weight[edge] + weight : weight;
    } else if (weight !== this.weight[edge]) {
      const [u, v] = [this.from[edge], this.to[edge]].map((vertex) => quote(this.labels[vertex]));
      throw new InputError(
        `The edge between ${u} and ${v} has weight ${weight} on line ${line}, but ${this.weight[edge]} on line ` +
          `${this.line[edge]}. Remove one, or ${CHOOSE_A_RULE}.`,
        line,
      );
    }
  }

  /** Whether a header's count is that of the edges' ends. */
  countsTwice(promised: number): boolean {
    return promised > 0 && promised === 2 * this.listed && this.repeats.count === 0;
  }

  /** A header may count the lines that follow it, or the distinct edges among them. */
  checkCount(promised: number, headerLine: number): void {
    if (promised === this.listed || promised === this.from.length) return;
    let advice = "Correct the header.";
    if (this.countsTwice(promised))
      advice = "Either the file is cut short, or the header counts each edge twice.";
    else if (promised > this.listed) advice = "The file may be cut short; if it is not, correct the header.";
    throw new InputError(
      `The header promises ${plural(promised, "edge")}, but the file lists ${this.listed}. ${advice}`,
      headerLine,
    );
  }

  finish(notes: readonly string[] = []): Reading {
    const { labels, loops, repeats } = this;
    const all = [...notes];
    if (loops.count > 0) {
      all.push(
        `Dropped ${plural(loops.count, "loop")} from a vertex to itself, first on line ${loops.firstLine}.`,
      );
    }
    if (repeats.count > 0) {
      const rule = {
        sum: "their weights are added",
        last: "the last weight holds",
        once: "each edge counts once",
      };
      all.push(
        `Found ${plural(repeats.count, "repeat")} of an edge, first on line ${repeats.firstLine}; ` +
          `${rule[this.duplicates ?? "once"]}.`,
      );
    }
    const [from, to] = [new Int32Array(this.from), new Int32Array(this.to)];
    return { graph: { labels, from, to, weight: new Float64Array(this.weight) }, notes: all };
  }
}
