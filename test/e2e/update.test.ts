import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { documentName, expectOptimum, expectSaved, expectText, showEditor, showTab } from "./actions.ts";
import {
  button,
  choose,
  describeInBrowser,
  download,
  expectVerdict,
  openFile,
  openPage,
  startHost,
} from "./harness.ts";
import { hyperbola } from "./problems.ts";
import { buildPage } from "./static-host.ts";

const BUILD_MS = 240_000;

const buildOf = async (page) =>
  /assets\/(\w+)\//.exec(await page.locator("script[src]").getAttribute("src"))?.[1] ?? "first";
const keptBuilds = (page) => page.evaluate(async () => (await caches.keys()).length);
const comeBackToTab = (page) => page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));

/** Does something, and waits until another service worker has taken the page over. */
async function untilTakenOver(page, action) {
  await action();
  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const isSettled = () =>
      !registration.installing &&
      !registration.waiting &&
      navigator.serviceWorker.controller === registration.active;
    while (!isSettled()) await new Promise((resolve) => setTimeout(resolve, 50));
  });
}

/** Uses the parts that are loaded late: the file reader, the solver, the editor, Accuracy and Export. */
async function expectWhole(page, product) {
  await openFile(page, `mine-${product}.dat-s`, hyperbola(product));
  await expectOptimum(page, 2 * product);
  await page.locator(".monaco-editor").waitFor();
  await expectText(await showTab(page, "Accuracy"), "DIMACS");
  const { objective } = JSON.parse((await download(page, () => choose(page, "Export", "JSON"))).text);
  expect(objective).toBeCloseTo(2 * product, 4);
}

describeInBrowser("a new deployment", () => {
  let scratch: string;
  // No script of one build has the address of a script of another.
  beforeAll(async () => {
    scratch = await mkdtemp(join(tmpdir(), "sdp-workbench-builds-"));
    for (const name of ["second", "third"]) await buildPage(join(scratch, name), `assets/${name}`);
  }, BUILD_MS);
  afterAll(() => rm(scratch, { recursive: true, force: true }));

  it("leaves the page whole through three builds in a row, offline too, and offers a reload", async () => {
    const host = await startHost();
    const page = await openPage({ url: host.url, serviceWorkers: "allow" });
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    await showEditor(page);
    await page.getByRole("radio", { name: "Graph" }).click();

    // The first build's worker hands out the second's page, which then loses its host.
    host.deploy(join(scratch, "second"));
    await untilTakenOver(page, () => page.reload());
    expect(await buildOf(page)).toBe("second");
    host.deploy(undefined);
    await expectWhole(page, 2);
    expect(await button(page, "Reload").count()).toBe(0);
    await page.getByRole("radio", { name: "Graph" }).click();
    await showTab(page, "Log");
    await page.reload();
    await expectVerdict(page, "Optimal");
    expect(await buildOf(page)).toBe("second");

    // That tab stays open while the third build replaces every file that it has yet to load.
    host.deploy(join(scratch, "third"));
    await comeBackToTab(page);
    await button(page, "Reload").waitFor();
    await expectWhole(page, 3);
    await expectSaved(page);

    host.deploy(undefined);
    await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
    expect(await buildOf(page)).toBe("third");
    expect(await documentName(page).inputValue()).toBe("mine-3.dat-s");
    await expectWhole(page, 4);
    await expect.poll(() => keptBuilds(page)).toBe(1);
  });

  it("keeps an older build for as long as another tab has it open", async () => {
    const host = await startHost();
    const older = await openPage({ url: host.url, serviceWorkers: "allow" });
    await older.waitForFunction(() => navigator.serviceWorker.controller !== null);
    host.deploy(join(scratch, "second"));
    const newer = await older.context().newPage();
    await untilTakenOver(newer, () => newer.goto(host.url));
    await button(older, "Reload").waitFor();
    await newer.reload();
    await expectVerdict(newer, "Optimal");
    await expectText(await showTab(older, "Accuracy"), "DIMACS");
    expect(await keptBuilds(older)).toBe(2);
  });
});
