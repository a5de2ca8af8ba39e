import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { FIREFOX } from "./browsers.ts";
import { PATIENCE_MS, startHost } from "./harness.ts";
import { measureSolution, randomTheta } from "./problems.ts";

async function openInFirefox() {
  const downloads = mkdtempSync(join(tmpdir(), "sdp-workbench-downloads-"));
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: FIREFOX.path,
    timeout: PATIENCE_MS,
    defaultViewport: { width: 1440, height: 900 },
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "dom.events.testing.asyncClipboard": true,
    },
  });
  onTestFinished(async () => {
    await browser.close();
    rmSync(downloads, { recursive: true, force: true });
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto((await startHost()).url);
  return { page, downloads };
}

const click = (page, text: string) =>
  page.locator(`::-p-xpath(//button[normalize-space()="${text}"])`).click();

async function expectShown(page, selector: string, pattern: RegExp) {
  await expect
    .poll(() => page.evaluate((query) => document.querySelector(query)?.textContent ?? "", selector))
    .toMatch(pattern);
}

async function pressWithControl(page, key: string) {
  const modifier = process.platform === "darwin" ? "Meta" : "Control";
  await page.keyboard.down(modifier);
  await page.keyboard.press(key);
  await page.keyboard.up(modifier);
}

async function drawTriangle({ mouse }, counted) {
  const corners = [
    [250, 300],
    [500, 300],
    [375, 520],
  ];
  for (const [k, [x, y]] of corners.entries()) {
    await mouse.click(x, y);
    await counted(new RegExp(`^${k + 1} vert`));
  }
  for (const [k, [x, y]] of corners.entries()) {
    await mouse.move(x, y - RIM);
    await mouse.down();
    await mouse.move(...corners[(k + 1) % 3], { steps: 4 });
    await mouse.up();
    await counted(new RegExp(`${k + 1} edge`));
  }
}

/** How far from a vertex's centre a drag joins it to another, rather than moving it. */
const RIM = 20;

describe.skipIf(!FIREFOX.path)("Firefox", () => {
  it("draws a graph, solves pasted text on threads and downloads the solution", async () => {
    const { page, downloads } = await openInFirefox();
    await expectShown(page, "[role=status]", /Optimal.*12\.5/);

    await click(page, "New");
    await expectShown(page, "[role=status]", /Nothing here yet/);
    await drawTriangle(page, (pattern) => expectShown(page, "footer", pattern));
    await expectShown(page, "[role=status]", /Optimal.*Best cut found2Proven upper bound2\.25/);

    const problem = randomTheta(80);
    await click(page, "SDPA");
    await page.locator(".view-line").click();
    await page.evaluate((text) => navigator.clipboard.writeText(text), problem);
    await pressWithControl(page, "a");
    await pressWithControl(page, "v");
    await expectShown(page, ".reading", /order 80/);
    await expectShown(page, "[role=status]", /Optimal/);

    await click(page, "Download solution");
    const file = join(downloads, "Untitled-problem.sol");
    const worstError = () =>
      existsSync(file) ? measureSolution(problem, readFileSync(file, "utf8")).worstError : Infinity;
    await expect.poll(worstError).toBeLessThan(1e-6);
  });
});
