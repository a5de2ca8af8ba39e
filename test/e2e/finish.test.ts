import { expect, it } from "vitest";
import { writeGraph } from "../../src/formats/graph/write.ts";
import { randomGraph } from "../../src/graph/generators.ts";
import { expectOptimum, expectSaved, expectText } from "./actions.ts";
import { button, describeInBrowser, expectVerdict, openFile, openPage } from "./harness.ts";
import { hyperbola } from "./problems.ts";

const BROKEN = Uint8Array.of(31, 139, 8, 0);

describeInBrowser("the page's finish", () => {
  it("calls the relaxation optimal, and not a cut that may be beaten", async () => {
    const page = await openPage();
    await openFile(page, "random.rudy", writeGraph(randomGraph(50, 0.3, 1).graph).text);
    await expectVerdict(page, "Optimal relaxation", "This cut was rounded", "a better cut may exist");
  });

  it("shows only the latest error, over nothing else, until the work moves on", async () => {
    const page = await openPage();
    const alert = page.getByRole("alert");
    for (const name of ["one.gz", "two.gz"]) {
      await openFile(page, name, BROKEN);
      await alert.filter({ hasText: name }).waitFor();
    }
    const { y, height } = await alert.boundingBox();
    expect(y + height).toBeLessThanOrEqual((await page.getByRole("main").boundingBox()).y);
    await openFile(page, "good.dat-s", hyperbola());
    await expectOptimum(page, 6);
    expect(await alert.count()).toBe(0);
  });

  it("says tap on a phone, and keeps the log's figures apart", async () => {
    const page = await openPage({ viewport: { width: 390, height: 844 }, hasTouch: true });
    await expectVerdict(page, "Optimal");
    await expectText(page.locator(".graph-hint"), /^Tap/);
    const gaps = await page.locator("tr[data-iteration]").evaluateAll((rows) =>
      rows.flatMap((row) => {
        const boxes = [...row.children]
          .filter((cell) => cell.textContent)
          .map((cell) => {
            const range = document.createRange();
            range.selectNodeContents(cell.querySelector("button")?.firstChild ?? cell);
            return range.getBoundingClientRect();
          });
        return boxes.flatMap((a) =>
          boxes.filter((b) => b.left > a.left && Math.abs(b.top - a.top) < 8).map((b) => b.left - a.right),
        );
      }),
    );
    expect(gaps.length).toBeGreaterThan(20);
    expect(Math.min(...gaps)).toBeGreaterThan(10);
    expect(await page.locator(".log").evaluate((log) => log.scrollWidth - log.clientWidth)).toBe(0);
    await button(page, "New").tap();
    await expectVerdict(page, "Nothing here yet");
    expect(await page.locator("body").innerText()).not.toMatch(/click/i);
  });

  it("asks for persistent storage at the first save, and states the limit until it is granted", async () => {
    const page = await openPage({
      prepare: () => {
        if (!navigator.storage) return;
        Object.assign(window, { asked: 0, granted: false });
        navigator.storage.persist = async () => ++window.asked < 0;
        navigator.storage.persisted = async () => window.granted;
      },
    });
    await expectVerdict(page, "Optimal");
    expect(await page.evaluate(() => window.asked)).toBe(0);
    for (const product of [1, 2]) {
      await openFile(page, "mine.dat-s", hyperbola(product));
      await expectOptimum(page, 2 * product);
      await expectSaved(page);
    }
    expect(await page.evaluate(() => window.asked)).toBe(1);
    await button(page, "Recent").click();
    await expectText(page.getByRole("dialog"), "seven days");
    await page.keyboard.press("Escape");
    await page.evaluate(() => Object.assign(window, { granted: true }).granted);
    await button(page, "Recent").click();
    await expectText(page.getByRole("dialog"), "agreed to keep it");
  });
});
