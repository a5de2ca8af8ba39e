/**
 * Measures, in Chromium, how long the Geometry view takes to follow a drag of the objective.
 *
 *     npx tsx test/bench/drag.ts
 *
 * Each time runs from a move of the pointer until the frame after the new run and central path are drawn.
 */
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { CHROMIUM } from "../e2e/browsers.ts";
import { buildPage, hostPage } from "../e2e/static-host.ts";

const EXAMPLES = ["A slice of the elliptope", "A linear program"];
const MOVES = 72;
const TARGET_MS = 50;
/** Monaco goes on loading in the background after its first lines show. */
const SETTLING_MS = 2000;

/** Once round the picture, with the next move as soon as the last is drawn. */
async function timeDrag(page: Page): Promise<number[]> {
  const { x, y, width, height } = await page.locator(".plane").boundingBox();
  await page.locator(".handle circle").hover();
  await page.mouse.down();
  const times = [];
  for (let move = 0; move < MOVES; move++) {
    const timer = await page.evaluateHandle(() => ({
      elapsed: new Promise((resolve) => {
        let start = 0;
        addEventListener("pointermove", (event) => (start = event.timeStamp), { once: true, capture: true });
        new MutationObserver((_, observer) => {
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
        }).observe(document.querySelector(".plane .central-path"), { attributeFilter: ["d"] });
      }),
    }));
    const angle = (2 * Math.PI * (move + 0.5)) / MOVES;
    await page.mouse.move(x + width / 2 + 150 * Math.cos(angle), y + height / 2 - 150 * Math.sin(angle));
    times.push(await timer.evaluate(({ elapsed }) => elapsed));
  }
  await page.mouse.up();
  return times;
}

if (!CHROMIUM.path) throw new Error(`${CHROMIUM.name} was not found. ${CHROMIUM.remedy}`);
const scratch = await mkdtemp(join(tmpdir(), "sdp-workbench-bench-"));
if (!process.env.PAGE_FOLDER) await buildPage(scratch);
const host = await hostPage(process.env.PAGE_FOLDER ?? scratch, true);
const browser = await chromium.launch({ executablePath: CHROMIUM.path });
try {
  for (const name of EXAMPLES) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    await page.goto(host.url);
    await page.getByRole("button", { name: "Examples" }).click();
    await page.getByRole("menuitem", { name }).click();
    await page.locator(".view-line").first().waitFor();
    await page.waitForTimeout(SETTLING_MS);
    const times = await timeDrag(page);
    const [median, most, all] = [0.5, 0.95, 1].map((share) =>
      times.toSorted((a, b) => a - b)[Math.ceil(share * MOVES) - 1].toFixed(0),
    );
    const late = times.filter((time) => time > TARGET_MS).length;
    console.log(
      `${name}: median ${median} ms, 95% within ${most} ms, longest ${all} ms; ${late} of ${MOVES} over ${TARGET_MS} ms`,
    );
    await page.close();
  }
} finally {
  await browser.close();
  await host.close();
  await rm(scratch, { recursive: true, force: true });
}
