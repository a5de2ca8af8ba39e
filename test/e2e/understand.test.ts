import { expect, it } from "vitest";
import { expectOptimum, expectText, logRows, setOption, showTab, slider } from "./actions.ts";
import { button, choose, describeInBrowser, expectVerdict, openFile, openPage } from "./harness.ts";

async function openSolved() {
  const page = await openPage();
  await expectVerdict(page, "Optimal");
  return page;
}

const legend = (page) => page.getByRole("list", { name: "Legend" }).last();

describeInBrowser("understanding a run", () => {
  it("opens on a solved graph", async () => {
    const page = await openSolved();
    await expectVerdict(
      page,
      /Best cut found\s+12\b/,
      /Proven upper bound\s+12\.5000/,
      "this cut is a maximum",
    );
  });

  it("links one crosshair across the four charts and the log", async () => {
    const page = await openSolved();
    const marked = page.locator("tr[aria-current]");
    const plot = page.locator(".plot").first();
    await page.locator(".this-run").first().waitFor();
    await plot.hover({ position: { x: 43, y: 20 } });
    await expect.poll(() => marked.getAttribute("data-iteration")).toBe("0");

    await page.locator('tr[data-iteration="2"]').hover();
    await expect.poll(() => page.locator(".crosshair").count()).toBe(4);
    const [, , , , mu, step, centrality] = (await logRows(page))[2];
    const readings = async () => (await page.locator(".chart figcaption .mono").allInnerTexts()).map(Number);
    await expect.poll(readings).toEqual([mu, expect.any(Number), step, centrality]);
  });

  it("draws the previous run as a ghost, and lays pinned runs over the charts", async () => {
    const page = await openSolved();
    const others = page.locator(".chart").first().locator(".other-run");
    expect(await others.count()).toBe(0);
    await slider(page, "Trust radius").fill("0");
    await expectText(legend(page), "Previous run");
    const history = await showTab(page, "Runs");
    await expectText(history, "Trust radius 1");
    await button(page, "Pin run 1 to the charts").click();
    await slider(page, "Trust radius").fill("0.5");
    await expectText(legend(page), /Previous run\s+Run 1/);
    await expect.poll(() => others.count()).toBe(2);
  });

  it("sweeps a slider in one click, and ends on the user's own value", async () => {
    const page = await openSolved();
    await choose(page, "Examples", "Fastest averaging");
    await expectOptimum(page, Math.cos(Math.PI / 12));
    await button(page, "Sweep tolerance").click();
    await button(page, "Clear the sweep").waitFor();
    const counts = (await page.locator(".sweep .bar").allInnerTexts()).map((text) =>
      Number.parseInt(text, 10),
    );
    expect(counts).toHaveLength(5);
    expect(counts).toEqual(counts.toSorted((a, b) => b - a));
    expect(counts[0]).toBeGreaterThan(counts[4]);
    await expectOptimum(page, Math.cos(Math.PI / 12));
    await expect.poll(() => page.locator(".chart").first().locator(".other-run").count()).toBe(5);
  });

  it("replays the vectors as the iterations are scrubbed", async () => {
    const page = await openSolved();
    await page.getByRole("radio", { name: "Vectors" }).click();
    const pane = page.getByRole("region", { name: "Problem" });
    const pictureAt = async (iteration) => {
      await slider(page, "Iteration").fill(String(iteration));
      await expectText(pane, new RegExp(`iteration ${iteration}\\b`, "i"));
      return (await pane.locator("canvas:visible").last().screenshot()).toString("base64");
    };
    expect(await pictureAt(0)).not.toBe(await pictureAt(4));
  });
});

describeInBrowser("understanding an answer", () => {
  it("shows y, and X and S with their ranks", async () => {
    const page = await openSolved();
    const tab = await showTab(page, "Solution");
    // The Petersen graph's least eigenvalue has multiplicity 4, and every y is −5/4.
    await expectText(tab, /X\s+rank 4 of 10[\s\S]*S\s+rank 6 of 10/);
    const y = (await tab.locator("li").allInnerTexts()).map((text) => Number(text.split(/\s+/)[1]));
    expect(y).toEqual(Array(10).fill(expect.closeTo(-1.25, 4)));
    await tab.getByRole("img", { name: "Heat map of X" }).hover({ position: { x: 4, y: 4 } });
    await expectText(tab, "(1, 1) 1.0000");
  });

  it("explains the errors, and shows the structure with what presolve found", async () => {
    const page = await openSolved();
    await openFile(
      page,
      "dependent.dat-s",
      "2\n1\n2\n1 2\n0 1 1 2 3\n1 1 1 1 1\n1 1 2 2 1\n2 1 1 1 2\n2 1 2 2 2\n",
    );
    await expectOptimum(page, 3);
    const accuracy = await showTab(page, "Accuracy");
    await expect.poll(() => accuracy.getByLabel("within the limit").count()).toBe(6);
    const structure = await showTab(page, "Structure");
    await expectText(structure, /2 constraints, 1 block[\s\S]*Dropped 1 constraint/);
    await structure.getByRole("img", { name: "entries" }).waitFor();
  });

  it("puts a certificate of infeasibility in words", async () => {
    const page = await openSolved();
    await openFile(page, "apart.dat-s", "1\n1\n-2\n1\n0 1 1 1 1\n1 1 1 1 1\n1 1 2 2 -1\n");
    await expectVerdict(page, /^Infeasible/, "contradict");
    await expectText(await showTab(page, "Accuracy"), "Why no x is feasible");
    await openFile(page, "falling.dat-s", "1\n1\n1\n-1\n1 1 1 1 1\n");
    await expectVerdict(page, /^Unbounded/, "Your objective");
  });

  it("applies the advice on a failed run with one button", async () => {
    const page = await openSolved();
    await button(page, "More options").click();
    await setOption(page, "Iteration limit", "3");
    await expectVerdict(page, "Iteration limit");
    await button(page, "Apply and retry").first().click();
    await expectVerdict(page, "Optimal");

    await setOption(page, "r0 value", "0.01");
    await expectVerdict(page, "Cannot start");
    await button(page, "Apply and retry").click();
    await expectVerdict(page, "Optimal");
    expect(await slider(page, "r0").getAttribute("aria-valuetext")).toBe("auto");
  });

  it("explains a typed value that is out of range, and does not use it", async () => {
    const page = await openSolved();
    await setOption(page, "Tolerance value", "5");
    await expectText(page.getByRole("alert"), "Tolerance must be at most 1.");
    expect(await slider(page, "Tolerance").getAttribute("aria-valuetext")).toBe("1e-7");
  });
});
