import { seededRandom } from "../../../linalg/random.ts";
import { adjacencyOf, complementOf, type Graph } from "../../graph.ts";
import { descending, sizeOf } from "../../rounding.ts";
import { IndependentSet, tabuSearch } from "../../set-search.ts";
import type { SearchEngine } from "../engine.ts";
import { MOST_PROVED } from "../report.ts";
import { runLength, type Searcher, type Tuning } from "../searcher.ts";
import { Branching, type Component } from "./branching.ts";
import { SetReduction } from "./reduction.ts";

/** The moves of tabu search between two looks at the clock. */
const SLICE = 2000;

/** The search for a largest independent set or clique. */
export class SetSearcher implements Searcher {
  nodes = 0;
  moves = 0;
  private readonly engine: SearchEngine;
  private readonly start: Uint8Array;
  private readonly startSize: number;
  private readonly random: () => number;
  private readonly tuning: Tuning;
  private readonly reduction: SetReduction;
  private readonly components: Component[];

  constructor(
    engine: SearchEngine,
    graph: Graph,
    kind: "theta" | "clique",
    start: Uint8Array,
    seed: number,
    tuning: Tuning,
  ) {
    this.engine = engine;
    this.start = start;
    this.startSize = sizeOf(start);
    this.random = seededRandom(seed);
    this.tuning = tuning;
    this.reduction = new SetReduction(
      adjacencyOf(kind === "clique" ? complementOf(graph) : graph),
      tuning.reduces,
    );
    this.components = this.reduction.components.map((vertices) => {
      const part = this.reduction.graphOf(vertices);
      const { member, size } = new IndependentSet(
        part,
        descending(Float64Array.from(vertices, (v) => start[v])),
      );
      return { graph: part, member, size, bound: part.order };
    });
  }

  get chosen(): Uint8Array {
    return this.value > this.startSize
      ? this.reduction.expand(this.components.map(({ member }) => member))
      : this.start;
  }

  get value(): number {
    return Math.max(
      this.startSize,
      this.components.reduce((sum, { size }) => sum + size, this.reduction.offset),
    );
  }

  get bound(): number {
    return this.components.reduce((sum, { bound }) => sum + bound, this.reduction.offset);
  }

  /** Each run starts afresh on each component. */
  *improve(most: number): Generator<void, void> {
    for (let run = 0; this.components.length > 0; run++) {
      for (const component of this.components) {
        const { graph } = component;
        const set = new IndependentSet(graph, descending(new Float64Array(graph.order).map(this.random)));
        for (let left = runLength(10 * graph.order, run); left > 0; left -= SLICE) {
          const moves = Math.min(left, SLICE);
          if (this.moves + moves > most) return;
          this.offer(component, set, moves);
          this.moves += moves;
          yield;
        }
      }
    }
  }

  *prove(): Generator<void, void> {
    const { engine } = this;
    const components = this.components.filter(({ graph }) => graph.order <= MOST_PROVED);
    for (const component of components.sort((a, b) => a.graph.order - b.graph.order)) {
      const { graph, member } = component;
      if (this.tuning.usesHeuristics && components.length > 1) {
        this.offer(
          component,
          new IndependentSet(graph, descending(new Float64Array(member))),
          10 * graph.order,
        );
      }
      const [mark, before] = [engine.arena.mark(), this.nodes];
      const branching = new Branching(engine, component, this.value - (this.bound - component.bound));
      for (let goesOn = true; goesOn; yield) {
        goesOn = branching.advance();
        this.nodes = before + branching.nodes;
      }
      engine.arena.release(mark);
    }
  }

  private offer(component: Component, set: IndependentSet, moves: number): void {
    const member = tabuSearch(set, moves, component.bound, this.random);
    if (sizeOf(member) > component.size) Object.assign(component, { member, size: sizeOf(member) });
  }
}
