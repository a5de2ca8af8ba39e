/** A script as the page runs it: each of its solves is a run, and what it prints and draws is sent as it goes. */
import type { Problem } from "../problem/problem.ts";
import type { Result } from "../solver/result.ts";
import type { Answer, Facts, OwnAnswer, Progress, ScriptOutput } from "./progress.ts";

/** Figures can be large, so they are sent this seldom. */
const OUTPUT_PAUSE_MS = 300;

export interface Posed {
  readonly problem: Problem;
  readonly facts: Facts;
}

/** A script that has been run as far as its first solve. */
export interface LoadedScript {
  output(): ScriptOutput;
  /** The latest solve's answer, without its arrays. */
  latest(): OwnAnswer | undefined;
  run(shell: {
    solve(posed: Posed): Promise<Result>;
    check(problem: Problem): Promise<Result>;
    shouldStop(): Promise<boolean>;
  }): Promise<OwnAnswer>;
}

export interface Runner {
  /** Solves while the page watches. Undefined if the run was abandoned. */
  follow(posed: Posed): Promise<{ answer: Answer; result: Result } | undefined>;
  check(problem: Problem): Promise<Result>;
  shouldStop(): Promise<boolean>;
  report(progress: Progress): void;
}

class Abandoned extends Error {}

export async function runScript(script: LoadedScript, runner: Runner): Promise<Answer | undefined> {
  let last: Answer | undefined;
  let sentAt = performance.now();
  const sendOutput = (): void => {
    runner.report({ type: "output", output: script.output() });
    sentAt = performance.now();
  };
  const closeSolve = (): void =>
    last && runner.report({ type: "solved", answer: { ...last, own: script.latest() } });
  try {
    const own = await script.run({
      async solve(posed) {
        closeSolve();
        const followed = await runner.follow(posed);
        last = followed?.answer;
        if (!followed) throw new Abandoned();
        return followed.result;
      },
      check: runner.check,
      shouldStop() {
        if (performance.now() > sentAt + OUTPUT_PAUSE_MS) sendOutput();
        return runner.shouldStop();
      },
    });
    sendOutput();
    return last && { ...last, own };
  } catch (error) {
    if (error instanceof Abandoned) return undefined;
    closeSolve();
    sendOutput();
    throw error;
  }
}
