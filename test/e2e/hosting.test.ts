import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, inject, it } from "vitest";
import { expectOptimum, expectText, showEditor, showTab } from "./actions.ts";
import {
  choose,
  describeInBrowser,
  download,
  expectVerdict,
  openFile,
  openPage,
  startHost,
} from "./harness.ts";
import { hyperbola, randomTheta } from "./problems.ts";

const built = (file: string) => readFileSync(join(inject("pageFolder"), file));
const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller !== null);

describeInBrowser("hosting", () => {
  it("shows a solved graph with under 450 kB of gzipped script, and fetches Monaco only for the editor", async () => {
    const host = await startHost();
    const page = await openPage({ url: host.url });
    await expectVerdict(page, "Optimal");
    await page.locator(".this-run").first().waitFor();
    const scripts = [...new Set(host.requested)].filter((file) => file.endsWith(".js"));
    expect(scripts.reduce((sum, file) => sum + gzipSync(built(file)).length, 0)).toBeLessThan(450_000);
    expect(host.requested.join()).not.toMatch(/monaco/i);
    await showEditor(page);
    expect(host.requested.join()).toMatch(/monaco/i);
  });

  it("gets threads from a host that sends no headers", async () => {
    const page = await openPage({ isolated: false, serviceWorkers: "allow" });
    await controlled(page);
    // On a machine too busy to install the service worker in time, threads come with the next visit.
    if (!(await page.evaluate(() => sessionStorage.getItem("sdp-workbench.reloaded")))) await page.reload();
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    await expectVerdict(page, "Optimal");
    await openFile(page, "theta.dat-s", randomTheta(80));
    await expectVerdict(page, "Optimal", "c′x");
    const { threads } = JSON.parse((await download(page, () => choose(page, "Export", "JSON"))).text);
    expect(threads > 1).toBe(await page.evaluate(() => navigator.hardwareConcurrency > 1));
  });

  it.each([true, false])("works with its host gone after one visit (editor used: %s)", async (editorUsed) => {
    const host = await startHost();
    const page = await openPage({ url: host.url, serviceWorkers: "allow" });
    await controlled(page);
    if (editorUsed) {
      await showEditor(page);
      await page.getByRole("radio", { name: "Graph" }).click();
    }
    await host.close();
    await page.reload();
    await expectVerdict(page, "Optimal", "12.5");
    await expectText(await showTab(page, "Solution"), "rank 4");
    await openFile(page, "offline.dat-s", hyperbola());
    await expectOptimum(page, 6);
    await page.locator(editorUsed ? ".monaco-editor" : "textarea.plain-text").waitFor();
  });

  it("has a content security policy that allows no other origin and no inline script", async () => {
    const page = await openPage();
    const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
    expect(policy).toContain("default-src 'none'");
    expect(policy).toContain("script-src 'self' 'wasm-unsafe-eval';");
    expect(policy).not.toMatch(/https?:|\*/);
    expect(built("index.html").toString()).toMatch(/Content-Security-Policy[\s\S]*<script/);
    expect(built("_headers").toString()).toContain("Cross-Origin-Embedder-Policy: require-corp");
  });
});
