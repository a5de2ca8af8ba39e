import { CHOOSE_A_RULE } from "../formats/duplicates.ts";
import { SdpaError } from "../formats/sdpa/errors.ts";
import type { Host } from "../linalg/host.ts";
import { InputError } from "../problem/errors.ts";
import { shownProblem } from "../problem/sdpa-form.ts";
import { StartError } from "../solver/dual-scaling/start.ts";
import { certificate } from "./certificate.ts";
import { type Calls, type Fault, FaultError } from "./messages.ts";
import { pattern } from "./pictures.ts";
import type { Progress } from "./progress.ts";
import { load, open, sdpaFile, table } from "./reading.ts";
import { search } from "./searching.ts";
import { Session } from "./session.ts";
import { createViews, rehearse } from "./views.ts";

/** What a worker does for the page. It knows nothing of messages, so it runs as well under Node. */
export function createCalls(host: Host, report: (progress: Progress) => void): Calls {
  let session = new Session(host, report);
  let searching = new AbortController();
  let queue: Promise<unknown> = Promise.resolve();
  /** Work that takes WebAssembly memory goes one at a time. */
  const inTurn = <Value>(work: () => Promise<Value>): Promise<Value> => {
    const done = queue.then(work);
    queue = done.catch(() => undefined);
    return done;
  };

  return {
    open,
    table,
    sdpaFile,
    check: async (source) => (await load(source)).facts,
    async structure(source) {
      const { problem, facts } = await load(source);
      return { facts, picture: pattern(shownProblem(problem)) };
    },
    solve(source, options, pace) {
      session.abandon();
      searching.abort();
      const next = new Session(host, report);
      session = next;
      next.setPace(pace);
      return inTurn(() => next.solve(source, options));
    },
    setPace: (pace) => session.setPace(pace),
    adjust: (adjustment) => session.adjust(adjustment),
    abandon() {
      session.abandon();
      searching.abort();
      return inTurn(async () => undefined);
    },
    search(graph, answer, request) {
      searching = new AbortController();
      const { signal } = searching;
      return inTurn(() => search(host, graph, answer, request, () => signal.aborted, report));
    },
    stopSearch: () => searching.abort(),
    vectorsAt: (iteration) => session.vectorsAt(iteration),
    heatMap: (matrix, block) => session.heatMap(matrix, block),
    spectrum: (matrix, block) => session.spectrum(matrix, block),
    solutionFile: () => session.solutionFile(),
    factorFile: () => session.factorFile(),
    ...createViews(),
    rehearse: (source, options) => inTurn(() => rehearse(host, source, options)),
    certificate: (source, options) => inTurn(() => certificate(host, source, options)),
  };
}

export function faultOf(error: unknown): Fault {
  if (error instanceof FaultError) return error.fault;
  const whole = error instanceof Error ? error.message : String(error);
  const message = whole.replace(CHOOSE_A_RULE, "choose how to combine them");
  if (error instanceof SdpaError) {
    const { line, otherLine, span, kind } = error;
    return { cause: "input", message, line, otherLine, span, kind };
  }
  if (error instanceof StartError) return { cause: "start", message };
  if (error instanceof InputError) {
    return {
      cause: "input",
      message,
      line: error.line,
      kind: whole.includes(CHOOSE_A_RULE) ? "repeated-entry" : undefined,
    };
  }
  // Engines agree on neither the class nor the words of a failed allocation.
  return {
    cause: /memory|allocat|array length|too (large|long)/i.test(message) ? "memory" : "crash",
    message,
  };
}
