import { createServer } from "node:http";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { ISOLATION_HEADERS } from "../../src/library/host/isolation.ts";
import { ROOT } from "../support/cases.ts";
import { ringProblem } from "../support/programs.ts";
import { CHROMIUM } from "./browsers.ts";

/** A user's worker, which reads and solves through the library and reports how each went. */
const WORKER = `
import { lovaszTheta, readSdpa, solve } from "./src/library/index.ts";
const outcome = (work) => work().catch((error) => error.name + ": " + error.message);
onmessage = async ({ data }) => postMessage({
  sdpa: await outcome(async () => {
    const { status, threads } = await solve(readSdpa(data).problem, { threads: 2 });
    return { status, threads };
  }),
  graph: await outcome(async () => (await lovaszTheta([[1, 2], [2, 3]])).status),
});`;

describe.skipIf(!CHROMIUM.path)("the library under a content security policy", () => {
  let browser = null;
  let script = "";

  beforeAll(async () => {
    const stdin = { contents: WORKER, resolveDir: ROOT };
    script = (await build({ stdin, bundle: true, format: "esm", write: false })).outputFiles[0].text;
    browser = await chromium.launch({ executablePath: CHROMIUM.path });
  });
  afterAll(() => browser?.close());

  async function runUnder(policy) {
    const server = createServer(({ url }, response) => {
      const [type, body] =
        url === "/worker.js" ? ["text/javascript", script] : ["text/html", "<!doctype html>"];
      response.writeHead(200, {
        ...ISOLATION_HEADERS,
        "Content-Security-Policy": policy,
        "Content-Type": type,
      });
      response.end(body);
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const page = await browser.newPage();
    onTestFinished(async () => {
      await page.close();
      server.close().closeAllConnections();
    });
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return page.evaluate(
      (text) =>
        new Promise((resolve, reject) => {
          const worker = new Worker("/worker.js", { type: "module" });
          worker.onmessage = ({ data }) => resolve({ ...data, cores: navigator.hardwareConcurrency });
          worker.onerror = ({ message }) => reject(new Error(message));
          worker.postMessage(text);
        }),
      ringProblem(400),
    );
  }

  it.each([
    ["'self' blob:", 2],
    ["'self'", 1],
  ])("reports the threads that started, with worker-src %s", async (sources, threads) => {
    const { sdpa, cores } = await runUnder(`script-src 'self' 'wasm-unsafe-eval'; worker-src ${sources}`);
    expect(sdpa).toEqual({ status: "optimal", threads: Math.min(threads, cores) });
  });

  it("says what to allow when WebAssembly is forbidden, in reading and in solving", async () => {
    const advice = expect.stringMatching(/^Error: .*add 'wasm-unsafe-eval' to its script-src/);
    expect(await runUnder("script-src 'self'")).toMatchObject({ sdpa: advice, graph: advice });
  });
});
