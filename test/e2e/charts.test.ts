import { expect, it } from "vitest";
import {
  chartHeights,
  chartLines,
  expectText,
  logRows,
  setOption,
  showTab,
  slider,
  solverOf,
} from "./actions.ts";
import { button, describeInBrowser, expectVerdict, openPage, verdict } from "./harness.ts";

async function openSolved(options = {}) {
  const page = await openPage(options);
  await expectVerdict(page, "Optimal");
  await page.locator(".measured").waitFor();
  return page;
}

const readings = async (page) => (await page.locator(".chart figcaption .mono").allInnerTexts()).map(Number);

describeInBrowser("the charts", () => {
  it("are four lines of Recharts, which grow with each iteration", async () => {
    const page = await openSolved();
    const lengths = async () => (await chartLines(page)).map((line) => line.split("L").length);
    let before = [0, 0, 0, 0];
    const solved = await lengths();
    for (const iteration of [1, 2, 3]) {
      await button(page, "Step").click();
      await page.locator(`tr[data-iteration="${iteration}"]:last-child`).waitFor();
      const grown = async () =>
        (await lengths()).filter((count, k) => count > before[k] && count < solved[k]);
      await expect.poll(grown).toHaveLength(4);
      before = await lengths();
    }
    expect(await page.locator(".chart .recharts-xAxis, .chart .recharts-yAxis").count()).toBe(8);
  });

  it("tell the step under the pointer in a tooltip, and are enlarged by a click", async () => {
    const page = await openSolved();
    const [, , , , mu] = (await logRows(page))[0];
    const plot = page.locator(".plot").first();
    const { height } = await plot.boundingBox();
    await plot.hover({ position: { x: 43, y: 20 } });
    const tooltip = plot.locator(".recharts-tooltip-wrapper");
    await expectText(tooltip, "Iteration 0, start");
    expect(Number(await tooltip.locator(".mono").innerText())).toBe(mu);
    await plot.click();
    const line = page.getByRole("dialog", { name: "Barrier parameter" }).locator(".this-run");
    expect((await line.boundingBox()).height).toBeGreaterThan(2 * height);
    await page.keyboard.press("Escape");
    await button(page, "Enlarge Duality gap").press("Enter");
    await page.getByRole("dialog", { name: "Duality gap" }).locator(".measured").waitFor();
  });

  it("draw every predictor as a mark, and the correctors between them as a saw-tooth in ‖P‖", async () => {
    const page = await openSolved();
    const correctors = (await logRows(page)).slice(1).map((row) => row[7]);
    const total = correctors.reduce((sum, count) => sum + count + 1, 0);
    expect(total).toBeGreaterThan(2 * correctors.length);
    await expect.poll(() => chartHeights(page, "Centrality")).toHaveLength(total);
    const line = await chartHeights(page, "Centrality");
    const marks = await chartHeights(page, "Centrality", ".predictors");
    expect(marks).toHaveLength(correctors.length);
    for (const [k, count] of correctors.entries()) {
      const [predictor, ...after] = line.splice(0, count + 1);
      expect(marks[k]).toBeCloseTo(predictor, 0);
      for (const lower of after) expect(lower).toBeGreaterThan(predictor);
    }
  });

  it("show the steps of an iteration that has not ended", async () => {
    const page = await openSolved();
    // The worker's clock races, so that every step seems slow, and it falls silent after the second.
    await solverOf(page).evaluate(() => {
      const post = self.postMessage.bind(self);
      let [now, sent] = [performance.now(), 0];
      performance.now = () => (now += 200);
      self.postMessage = (message) => {
        if (sent < 2) post(message);
        if (message.progress?.type === "steps") sent++;
      };
    });
    await button(page, "Solve").click();
    await expect.poll(() => chartHeights(page, "Centrality")).toHaveLength(2);
    await expectText(page.locator(".scrubber"), "Iteration 1, corrector 1");
    expect(await logRows(page)).toHaveLength(1);
  });

  it("unfold a row of the log into its steps, and scrub through them by keyboard", async () => {
    const page = await openSolved();
    const [, , dual, , mu, step, centrality, correctors] = (await logRows(page))[2];
    const unfold = page.getByRole("button", { name: "of iteration 2" });
    await unfold.press("Enter");
    const rows = page.locator("tr[data-step]");
    const steps = (await rows.allInnerTexts()).map((text) => text.trim().split(/\s+/).map(Number));
    expect(steps).toHaveLength(correctors + 1);
    expect(steps[0].slice(5)).toEqual([step, centrality]);
    expect([steps.at(-1)[2], steps.at(-1)[4]]).toEqual([dual, mu]);

    const scrubber = slider(page, "Iteration");
    await scrubber.fill("2");
    await scrubber.press("ArrowRight");
    expect(await scrubber.getAttribute("aria-valuetext")).toBe("Iteration 2, corrector 1");
    await expect.poll(() => readings(page)).toEqual([steps[1][4], expect.any(Number), ...steps[1].slice(5)]);
    await expectText(page.locator("tr[aria-current]"), /^\s*c1\b/);
    await unfold.press("Enter");
    expect(await rows.count()).toBe(0);
  });

  it("mark the measured error on the gap, in red when it is too large", async () => {
    const page = await openSolved();
    const mark = page.getByRole("figure", { name: "Duality gap" }).locator(".measured text");
    const expectMark = async (colour) => {
      const [, error] = /worst error (\S+)/.exec(await verdict(page).innerText());
      await expect.poll(() => mark.textContent()).toBe(`measured error ${error}`);
      expect(await mark.getAttribute("fill")).toBe(`var(--${colour})`);
    };
    await expectMark("good");
    await button(page, "More options").click();
    await setOption(page, "Iteration limit", "2");
    await expectVerdict(page, "Iteration limit");
    await expectMark("bad");
  });

  it("give way to an answer once the run is over, and come back for one to watch", async () => {
    const page = await openSolved();
    const room = async () => (await page.getByRole("tabpanel").boundingBox()).height;
    const strip = await room();
    await showTab(page, "Solution");
    await expect.poll(room).toBeGreaterThan(360);
    expect(await page.locator(".this-run").count()).toBe(4);
    await button(page, "Step").click();
    await expectVerdict(page, "Paused");
    await expect.poll(room).toBeCloseTo(strip, -1);
  });
});
