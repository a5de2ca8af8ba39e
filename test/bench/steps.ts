/**
 * Measures what reporting every predictor and corrector to the page adds to a solve.
 *
 *     npx tsx test/bench/steps.ts [FILE…]
 *
 * Warm solves with and without the reports take turns. A report is cloned, as a message to the page would be.
 */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { readSdpa } from "../../src/formats/sdpa/read.ts";
import { nodeHost } from "../../src/node/host.ts";
import { startRun } from "../../src/solver/run/run.ts";
import { MOST_TRACED } from "../../src/worker/progress.ts";
import { Trail } from "../../src/worker/trail.ts";
import { lyapunov, maxCut, randomEdges } from "../solver/families.ts";

const PAIRS = 15;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The milliseconds of one solve, and those of them that were spent on reports. */
async function timeSolve(problem, reported: boolean) {
  const traced = problem.b.length <= MOST_TRACED;
  const trail = new Trail(
    () => ({ trustRadius: 1, y: traced ? run.currentY() : undefined }),
    structuredClone,
  );
  let reporting = 0;
  const timed = (work) => {
    const before = performance.now();
    work();
    reporting += performance.now() - before;
  };
  const start = performance.now();
  const run = await startRun(
    problem,
    { method: "dual-scaling", onStep: reported ? (step) => timed(() => trail.add(step)) : undefined },
    nodeHost,
  );
  for (let record = run.step(); record; record = run.step()) {
    structuredClone(record);
    if (reported) timed(() => structuredClone(trail.close(record)));
  }
  run.finish();
  run.dispose();
  return { total: performance.now() - start, reporting };
}

async function printCost(name: string, problem): Promise<void> {
  await timeSolve(problem, true);
  const [ratios, shares] = [[], []];
  for (let pair = 0; pair < PAIRS; pair++) {
    const [plain, reported] = [await timeSolve(problem, false), await timeSolve(problem, true)];
    ratios.push(reported.total / plain.total - 1);
    shares.push(reported.reporting / reported.total);
  }
  const [added, share] = [ratios, shares].map((values) => (100 * median(values)).toFixed(1));
  console.log(`${name}: reporting steps adds ${added}%; timed alone, it is ${share}% of the solve (medians)`);
}

export async function benchmarkSteps(files: readonly string[]): Promise<void> {
  for (const file of files) await printCost(basename(file), readSdpa(readFileSync(file)).problem);
  if (files.length > 0) return;
  await printCost("max-cut-500", maxCut(500, randomEdges(500, 1250)));
  await printCost("lyapunov-30", lyapunov(30));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchmarkSteps(process.argv.slice(2));
