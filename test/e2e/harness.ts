import { readFile } from "node:fs/promises";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished } from "vitest";
import { CHROMIUM } from "./browsers.ts";
import { hostPage } from "./static-host.ts";

/** Only a failing test waits this long, so it can be generous to a loaded machine. */
export const PATIENCE_MS = 60_000;

/**
 * Chromium starts renderers for its own toolbar in every profile, which cost more than the page does. The switch
 * replaces Playwright's, so the second line repeats the features that would disturb a test.
 */
const UNWANTED_FEATURES = [
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,InitialWebUI,WebUIReloadButton",
  "PaintHolding,ThirdPartyStoragePartitioning,HttpsUpgrades,Translate,MediaRouter,DestroyProfileOnBrowserClose",
].join();

let browser: Browser;

/** A suite whose tests may call `openPage`. Without Chrome or Chromium it is skipped. */
export function describeInBrowser(name: string, body: () => void) {
  describe.skipIf(!CHROMIUM.path)(name, () => {
    beforeAll(async () => {
      browser = await chromium.launch({
        executablePath: CHROMIUM.path,
        args: [`--disable-features=${UNWANTED_FEATURES}`],
      });
    });
    afterAll(() => browser?.close());
    body();
  });
}

/** Hosts the built page until the test ends. */
export async function startHost(isolated = true) {
  const host = await hostPage(inject("pageFolder"), isolated);
  onTestFinished(() => host.close());
  return host;
}

interface PageOptions extends BrowserContextOptions {
  /** Whether the host sends isolation headers. */
  isolated?: boolean;
  url?: string;
  /** Runs in the page before its own scripts. */
  prepare?: () => void;
}

/**
 * Opens the workbench in a fresh profile, which is closed when the test ends. An uncaught error, a breach of
 * the security policy, a dialog or a request to another origin fails the test.
 */
export async function openPage({ isolated, url, prepare, ...options }: PageOptions = {}): Promise<Page> {
  const address = url ?? (await startHost(isolated)).url;
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  context.setDefaultTimeout(PATIENCE_MS);
  const faults = watchForFaults(context, new URL(address).origin);
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  if (prepare) await context.addInitScript(prepare);
  const page = await context.newPage();
  await page.goto(address, { waitUntil: "commit" });
  await verdict(page).waitFor();
  return page;
}

function watchForFaults(context, origin) {
  const faults = [];
  context.on("weberror", (event) => faults.push(event.error().stack));
  context.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  context.on("dialog", (dialog) => {
    faults.push(`A dialog opened: ${dialog.message()}`);
    return dialog.dismiss();
  });
  context.on("request", (request) => {
    const url = new URL(request.url());
    if (url.protocol !== "data:" && url.origin !== origin) faults.push(`A request went to ${url}`);
  });
  return faults;
}

export const verdict = (page: Page) => page.getByRole("status");

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

/** Waits until the verdict holds every one of the texts. */
export async function expectVerdict(page: Page, ...texts: (string | RegExp)[]) {
  const read = async () => {
    const shown = await verdict(page).innerText();
    const holds = (text) => (typeof text === "string" ? shown.includes(text) : text.test(shown));
    return texts.every(holds) ? texts : shown;
  };
  await expect.poll(read, { timeout: PATIENCE_MS }).toEqual(texts);
}

export function openFile(page: Page, name: string, content: string | Uint8Array) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  return page.locator("input[type=file]").setInputFiles(file);
}

/** The file that an action downloads. */
export async function download(page: Page, action: () => Promise<unknown>) {
  const [file] = await Promise.all([page.waitForEvent("download"), action()]);
  const bytes = await readFile(await file.path());
  return { name: file.suggestedFilename(), text: bytes.toString(), bytes };
}

/** Picks an item from one of the header's menus. */
export async function choose(page: Page, menu: string, item: string | RegExp) {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item }).click();
}
