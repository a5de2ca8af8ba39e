// From a rounded solution to a better one, and to a proof.

import type { Host } from "../../linalg/host.ts";
import type { GraphAnswer } from "../answer.ts";
import { judgeSearch, meets, reachOf } from "../bound.ts";
import type { Graph } from "../graph.ts";
import { isPartition, KINDS } from "../kinds.ts";
import { CutSearcher } from "./cuts/cut-searcher.ts";
import { SearchEngine } from "./engine.ts";
import type { SearchProgress, SearchReport, SearchRequest } from "./report.ts";
import { type Searcher, TUNING, type Tuning } from "./searcher.ts";
import { SetSearcher } from "./sets/set-searcher.ts";

/** In seconds: how long a search runs before it starts threads, and between two pauses. */
const SOLO_TIME = 0.02;
const TIME_SLICE = 0.02;

/** Awaited many times a second, so that the caller can let events through. With false the search stops. */
export type Pause = (progress: SearchProgress, chosen: Uint8Array) => Promise<boolean>;

type SearchedAnswer = GraphAnswer & { readonly search: SearchReport };

class Search {
  private readonly started = performance.now();
  private readonly searcher: Searcher;
  private readonly engine: SearchEngine;
  private readonly host: Host;
  private readonly pause: Pause;
  private readonly sense: 1 | -1;
  /** The best bound so far, and the unit of the weights. */
  private limit: number;
  readonly unit: number;
  private nextPause = 0;
  private isSolo = true;

  constructor(
    engine: SearchEngine,
    searcher: Searcher,
    graph: Graph,
    answer: GraphAnswer,
    host: Host,
    pause: Pause,
  ) {
    const { kind, provenBound } = answer;
    [this.engine, this.searcher, this.host, this.pause] = [engine, searcher, host, pause];
    this.sense = KINDS[kind].sense;
    this.unit = reachOf(kind, graph.weight, 0).unit;
    const bound = answer.search?.bound ?? provenBound;
    this.limit = bound === null ? this.sense * Infinity : reachOf(kind, graph.weight, bound).limit;
  }

  progress(): SearchProgress {
    const { sense, searcher, unit } = this;
    const { value, nodes, moves } = searcher;
    const bound = sense * Math.min(sense * this.limit, sense * searcher.bound) + 0;
    this.limit = bound;
    // A multiple of a decimal unit is rounded in one way as a bound, and in another as a sum of weights.
    const isMet = Math.abs(bound - value) < unit / 2 || sense * bound < sense * value;
    return {
      value,
      bound: isMet ? value : bound,
      nodes,
      moves,
      seconds: (performance.now() - this.started) / 1000,
    };
  }

  /** Takes steps until they end, or there is a reason not to. */
  async follow(steps: Iterator<void>, deadline: number): Promise<SearchReport["status"]> {
    for (let isDone = false; ; isDone = steps.next().done === true) {
      const progress = this.progress();
      const { value, bound, seconds } = progress;
      if (meets(value, bound, this.unit)) return "proven";
      if (isDone) return "finished";
      if (seconds >= deadline) return "time-limit";
      if (seconds >= this.nextPause) {
        if (!(await this.pause(progress, this.searcher.chosen))) return "stopped";
        this.nextPause = seconds + TIME_SLICE;
      }
      // Until the root has branched, a proof has work for one thread only.
      if (this.isSolo && seconds >= SOLO_TIME && (progress.nodes > 1 || progress.moves > 0)) {
        this.isSolo = false;
        await this.engine.startHelpers(this.host);
      }
    }
  }

  async run({ search, moves, exact, timeLimit = Infinity }: SearchRequest): Promise<SearchReport> {
    let status: SearchReport["status"] = "finished";
    if (search !== undefined || moves !== undefined) {
      status = await this.follow(
        this.searcher.improve(moves ?? Infinity),
        Math.min(search ?? Infinity, timeLimit),
      );
      if (status === "time-limit" && (search ?? Infinity) <= timeLimit) status = "finished";
    }
    if (exact && status === "finished") status = await this.follow(this.searcher.prove(), timeLimit);
    return { status, ...this.progress() };
  }
}

/** Improves on an answer, and proves what it can. It may be stopped at any time, and gives the best that it has. */
export async function searchGraph(
  graph: Graph,
  answer: GraphAnswer,
  request: SearchRequest,
  host: Host,
  pause: Pause,
  tuning: Tuning = TUNING,
): Promise<SearchedAnswer> {
  const { kind, value, chosen } = answer;
  if (answer.optimal)
    return { ...answer, search: { status: "proven", value, bound: value, nodes: 0, moves: 0, seconds: 0 } };
  const { seed = 1, threads } = request;
  const engine = await SearchEngine.open(host.cores < 2 ? 1 : threads || host.cores, host);
  try {
    const searcher = isPartition(kind)
      ? new CutSearcher(engine, graph, kind, chosen, seed, tuning)
      : new SetSearcher(engine, graph, kind, chosen, seed, tuning);
    const search = new Search(engine, searcher, graph, answer, host, pause);
    const report = await search.run(request);
    const verdict = judgeSearch(kind, report.value, { unit: search.unit, limit: report.bound });
    return { ...answer, ...verdict, value: report.value, chosen: searcher.chosen, search: report };
  } finally {
    engine.close();
  }
}
