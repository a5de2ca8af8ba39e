/**
 * Measures the built page in Chromium.
 *
 *     npx tsx test/bench/page.ts [FILE…]
 *
 * It weighs the first screen, times the solver on each SDPA file, and watches the page's thread meanwhile
 * (by default, on the max cut of an 800-vertex torus). Then it re-solves a small graph for its latency and its
 * memory, and measures what reporting each step costs.
 */
import { readFileSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium, type Page } from "playwright-core";
import { writeGraph } from "../../src/formats/graph/write.ts";
import { writeSdpa } from "../../src/formats/sdpa/write.ts";
import { randomGraph, torus } from "../../src/graph/generators.ts";
import { relax } from "../../src/graph/relaxations.ts";
import { CHROMIUM } from "../e2e/browsers.ts";
import { buildPage, hostPage } from "../e2e/static-host.ts";
import { benchmarkSteps } from "./steps.ts";

/** Enough to fill the run history. */
const WARM_UP_SOLVES = 50;
const MEASURED_SOLVES = 200;
/** Monaco goes on loading and colouring in the background after its first lines show. */
const EDITOR_SETTLING_MS = 2000;
const TIMED_SOLVES = 31;
/** As between two edits by hand: the charts of the last run have been drawn. */
const EDIT_INTERVAL_MS = 200;

/** Optimised code would count as growth: it keeps arriving for hundreds of solves. */
const MEMORY_FLAGS = [
  "--enable-blink-features=ForceEagerMeasureMemory",
  "--js-flags=--no-opt --no-maglev --no-sparkplug",
];

type NewPage = (onScript?: (file: string) => void) => Promise<Page>;

async function withBrowser<Value>(
  work: (newPage: NewPage) => Promise<Value>,
  args: string[] = [],
): Promise<Value> {
  if (!CHROMIUM.path) throw new Error(`${CHROMIUM.name} was not found. ${CHROMIUM.remedy}`);
  const scratch = await mkdtemp(join(tmpdir(), "sdp-workbench-bench-"));
  if (!process.env.PAGE_FOLDER) await buildPage(scratch);
  const host = await hostPage(process.env.PAGE_FOLDER ?? scratch, true);
  const browser = await chromium.launch({
    executablePath: CHROMIUM.path,
    args,
  });
  try {
    return await work(async (onScript) => {
      for (const earlier of browser.contexts()) await earlier.close();
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
      page.setDefaultTimeout(0);
      const earlier = host.requested.length;
      await page.goto(host.url);
      await page.locator(".this-run").first().waitFor();
      for (const file of new Set(host.requested.slice(earlier)))
        if (file.endsWith(".js")) onScript?.(join(process.env.PAGE_FOLDER ?? scratch, file));
      await page.getByRole("checkbox", { name: "Solve as I edit" }).uncheck();
      return page;
    });
  } finally {
    await browser.close();
    await host.close();
    await rm(scratch, { recursive: true, force: true });
  }
}

async function open(page: Page, name: string, content: string | Buffer): Promise<void> {
  await page
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await page.locator(".pill", { hasText: /Ready|Error|Refused/ }).waitFor();
}

/** Presses Solve, and gives the milliseconds until the verdict is in the document. */
function solve(page: Page): Promise<number> {
  return page.evaluate(async () => {
    const status = document.querySelector("[role=status]");
    const start = performance.now();
    document.querySelector<HTMLElement>(".run-row .primary").click();
    await new Promise((resolve) => {
      new MutationObserver((_, observer) => {
        if (status.getAttribute("aria-busy") === "false") resolve(observer.disconnect());
      }).observe(status, { attributeFilter: ["aria-busy"] });
    });
    const elapsed = performance.now() - start;
    await new Promise((resolve) => requestIdleCallback(resolve));
    return elapsed;
  });
}

async function exportedResult(page: Page) {
  await page.getByRole("button", { name: "Export" }).click();
  const item = page.getByRole("menuitem", { name: "JSON" });
  if (await item.isDisabled()) throw new Error(await page.getByRole("status").innerText());
  const [file] = await Promise.all([page.waitForEvent("download"), item.click()]);
  return JSON.parse(await readFile(await file.path(), "utf8"));
}

interface PageTiming {
  readonly name: string;
  readonly status: string;
  readonly objective: number;
  readonly threads: number;
  /** From pressing Solve to the verdict: reading the text, solving and checking, in a worker's first run. */
  readonly seconds: number;
  /** The longest task on the page's thread meanwhile. */
  readonly longest: Task;
}

/** In milliseconds. On a busy machine a task lasts longer than it runs. */
interface Task {
  readonly wall: number;
  readonly cpu: number;
}

function longestTask(trace: Buffer): Task {
  const { traceEvents } = JSON.parse(trace.toString());
  const threads = traceEvents.filter(({ args }) => args?.name === "CrRendererMain");
  const tasks = traceEvents.filter(
    ({ name, pid, tid }) =>
      name === "RunTask" && threads.some((main) => main.pid === pid && main.tid === tid),
  );
  if (tasks.length === 0) throw new Error("The trace has no tasks of the page's thread.");
  const most = (key) => tasks.reduce((length, task) => Math.max(length, task[key] ?? 0), 0) / 1000;
  return { wall: most("dur"), cpu: most("tdur") };
}

async function timeProblem(newPage: NewPage, name: string, content: string | Buffer): Promise<PageTiming> {
  const page = await newPage();
  await open(page, name, content);
  await page.locator(".view-line, .editor-banner").first().waitFor();
  await page.waitForTimeout(EDITOR_SETTLING_MS);
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  const seconds = (await solve(page)) / 1000;
  await page.waitForTimeout(EDIT_INTERVAL_MS);
  const longest = longestTask(await browser.stopTracing());
  const { status, objective, threads } = await exportedResult(page);
  return { name, status, objective, threads, seconds, longest };
}

async function timeFiles(newPage: NewPage, files: readonly string[]): Promise<PageTiming[]> {
  const timings = [];
  for (const file of files) timings.push(await timeProblem(newPage, basename(file), await readFile(file)));
  return timings;
}

/** The page and its workers together, WebAssembly's memory included, after garbage collection. */
async function megabytes(page: Page): Promise<number> {
  return (await page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes)) / 1e6;
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function warmSmallGraph(newPage: NewPage): Promise<Page> {
  const page = await newPage();
  await open(page, "thirty.rudy", writeGraph(randomGraph(30, 0.3, 1).graph).text);
  for (let count = 0; count < WARM_UP_SOLVES; count++) await solve(page);
  return page;
}

async function printFirstScreen(newPage: NewPage): Promise<void> {
  let bytes = 0;
  await newPage((file) => {
    bytes += gzipSync(readFileSync(file)).length;
  });
  console.log(`first screen, solved and charted: ${(bytes / 1000).toFixed(0)} kB of gzipped script`);
}

async function printTimings(newPage: NewPage, files: readonly string[]): Promise<void> {
  const timings =
    files.length > 0
      ? await timeFiles(newPage, files)
      : [await timeProblem(newPage, "torus-800", writeSdpa(relax(torus(25, 32).graph, "maxcut")))];
  for (const { name, status, seconds, threads, longest } of timings) {
    console.log(
      `${name}: ${status} in ${seconds.toFixed(2)} s on ${threads} threads; ` +
        `longest page task ${longest.wall.toFixed(0)} ms, or ${longest.cpu.toFixed(0)} ms of processor time`,
    );
  }
}

async function printLatency(newPage: NewPage): Promise<void> {
  const page = await warmSmallGraph(newPage);
  const [toVerdict, inWorker] = [[], []];
  for (let count = 0; count < TIMED_SOLVES; count++) {
    await page.waitForTimeout(EDIT_INTERVAL_MS);
    toVerdict.push(await solve(page));
    inWorker.push(Number(/(\d+) ms/.exec(await page.getByRole("status").innerText())?.[1]));
  }
  const { status } = await exportedResult(page);
  console.log(
    `30-vertex max cut, warm: ${status} in ${median(inWorker)} ms, ` +
      `${median(toVerdict).toFixed(0)} ms from Solve to the verdict (medians)`,
  );
}

async function printMemory(newPage: NewPage): Promise<void> {
  const page = await warmSmallGraph(newPage);
  const before = await megabytes(page);
  for (let count = 0; count < MEASURED_SOLVES; count++) await solve(page);
  const after = await megabytes(page);
  console.log(
    `memory over ${MEASURED_SOLVES} solves: ${before.toFixed(1)} MB before, ${after.toFixed(1)} MB after`,
  );
}

/** Prints all the page's measurements. */
export async function benchmarkPage(files: readonly string[] = []): Promise<void> {
  await withBrowser(async (newPage) => {
    await printFirstScreen(newPage);
    await printTimings(newPage, files);
    await printLatency(newPage);
  });
  await withBrowser(printMemory, MEMORY_FLAGS);
  await benchmarkSteps(files);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchmarkPage(process.argv.slice(2));
