import { expect, it } from "vitest";
import { expectText, logRows, setOption, showTab } from "./actions.ts";
import { button, describeInBrowser, expectVerdict, openFile, openPage, verdict } from "./harness.ts";
import { hyperbola, randomTheta } from "./problems.ts";

/** No X = [0 1; 1 t] is semidefinite, but a large t comes as near as you like, so no ray shows it. */
const WEAKLY_INFEASIBLE = "2\n1\n2\n0 2\n1 1 1 1 1\n2 1 1 2 1\n";

async function openWithOptions() {
  const page = await openPage();
  await expectVerdict(page, "Optimal");
  await button(page, "More options").click();
  return page;
}

const headings = (page) => page.locator(".chart .full").allInnerTexts();
const bands = (page) => page.getByRole("figure", { name: "Duality gap" }).locator(".band").allTextContents();

describeInBrowser("methods", () => {
  it("runs the method that is chosen, names it, and relabels the charts", async () => {
    const page = await openWithOptions();
    await page.getByRole("combobox", { name: "Method" }).selectOption("primal-dual");
    await expect
      .poll(() => headings(page))
      .toEqual(["Complementarity μ", "Duality gap", "Step length", "Dual residual"]);
    await expectVerdict(page, "Optimal", "12.5", "primal-dual iterations");
    await expectText(page.getByRole("list", { name: "Legend" }), /^Primal-dual/);
    expect(await bands(page)).toEqual([]);
    expect(await page.getByRole("columnheader", { name: "Corr." }).count()).toBe(0);
    await expectText(page.locator("tr.method"), "Primal-dual.");
    expect(await page.locator(".predictors[d^=M], .log button").count()).toBe(0);
    await page.getByText("No effect on primal-dual").first().waitFor();
    expect(await button(page, "Sweep trust radius").isDisabled()).toBe(true);
    // The previous run's ‖P‖ is no residual.
    const ghosts = (name) => page.getByRole("figure", { name }).locator(".other-run").count();
    await expect.poll(() => Promise.all(["Duality gap", "Dual residual"].map(ghosts))).toEqual([1, 0]);
  });

  it("shows the splitting method's residuals, says what it lacks, and steps and stops it", async () => {
    const page = await openWithOptions();
    await page.getByRole("combobox", { name: "Method" }).selectOption("splitting");
    await openFile(page, "theta.dat-s", randomTheta(30));
    await expectVerdict(page, "Optimal", "splitting iterations");
    expect(await headings(page)).toEqual([
      "Barrier parameter μ",
      "Duality gap",
      "Primal residual",
      "Dual residual",
    ]);
    await expectText(page.getByRole("figure", { name: "Barrier parameter μ" }), "has no μ");
    const residuals = (await logRows(page)).map((row) => row[6]);
    expect(residuals.at(-1)).toBeLessThan(1e-4 * residuals[0]);

    await button(page, "Step").click();
    await expectVerdict(page, "Paused", "1 splitting iteration");
    await button(page, "Stop").click();
    await expectVerdict(page, "Stopped");
  });

  it("shows where the second method takes over", async () => {
    const page = await openWithOptions();
    await setOption(page, "Tolerance value", "1e-15");
    await openFile(page, "theta.dat-s", randomTheta(30));
    await expectVerdict(page, "Optimal", "Objective c′x");
    await expect.poll(() => bands(page)).toEqual([expect.any(String), "Primal-dual"]);
    expect((await headings(page))[3]).toBe("‖P‖, then residual");
    const first = Number(await page.locator("tr.method + tr").getAttribute("data-iteration"));
    const hasNorm = (await logRows(page)).map((row) => !Number.isNaN(row[6]));
    expect(hasNorm).toEqual(hasNorm.map((_, k) => k < first));
  });
});

describeInBrowser("what was achieved", () => {
  it("tells a proof of infeasibility that has no ray, step by step", async () => {
    const page = await openPage();
    await openFile(page, "weak.dat-s", WEAKLY_INFEASIBLE);
    await expectVerdict(page, "No lower bound", "proof in 2 steps");
    const steps = (await showTab(page, "Accuracy")).getByRole("listitem");
    await expect
      .poll(() => steps.allInnerTexts())
      .toEqual([expect.stringContaining("row 1"), expect.stringContaining("cannot")]);
    await expectText(await showTab(page, "Solution"), "no ray");
  });

  it("gives only the digits that the gap supports, and no objective for a point that is no solution", async () => {
    const page = await openWithOptions();
    await setOption(page, "Tolerance value", "1e-4");
    await openFile(page, "hyperbola.dat-s", hyperbola());
    await expectVerdict(page, "Optimal", /Objective c′x\s+6\.\d{2,5}\s/);
    await setOption(page, "Iteration limit", "1");
    await expectVerdict(page, "Iteration limit", "Worst error");
    expect(await verdict(page).innerText()).not.toContain("Objective");
    await expectText(await showTab(page, "Accuracy"), "no solution");
    await expectText(await showTab(page, "Runs"), /Iteration limit\s+–/);
  });
});
