import { expect, it } from "vitest";
import {
  expectAccessible,
  expectOptimum,
  expectText,
  showEditor,
  showTab,
  slider,
  typeAtEnd,
} from "./actions.ts";
import {
  button,
  describeInBrowser,
  download,
  expectVerdict,
  openFile,
  openPage,
  verdict,
} from "./harness.ts";

const TAB_TEXTS = { Solution: "rank", Accuracy: "DIMACS", Structure: "Presolve", Runs: "Default options" };

describeInBrowser("access", () => {
  it.each(["light", "dark"])(
    "has no serious axe violation in either mode of the %s theme",
    async (colorScheme) => {
      const page = await openPage({ colorScheme, reducedMotion: "reduce" });
      await expectVerdict(page, "Optimal");
      expect(await page.locator("html").getAttribute("data-theme")).toBe(colorScheme);
      await button(page, "More options").click();
      await page.getByRole("button", { name: "of iteration 1" }).click();
      await openFile(page, "broken.gz", Uint8Array.of(31, 139, 8, 0));
      await page.getByRole("alert").waitFor();
      await expectAccessible(page);
      await showEditor(page);
      await expectOptimum(page, -2.125);
      for (const [tab, text] of Object.entries(TAB_TEXTS)) {
        await expectText(await showTab(page, tab), text);
        await expectAccessible(page, ".details");
      }
      await typeAtEnd(page, "1 1 9 9 1");
      await expectVerdict(page, "Error on line");
      await expectAccessible(page);
      await button(page, "Help").click();
      await page.getByText("The four charts").waitFor();
      await expectAccessible(page, "dialog");
    },
  );

  it("remembers a chosen theme", async () => {
    const page = await openPage({ colorScheme: "light" });
    await button(page, "Dark theme").click();
    await page.reload();
    await button(page, "Light theme").waitFor();
    expect(await page.evaluate(() => getComputedStyle(document.body).colorScheme)).toBe("dark");
  });

  it("has one element for each name that outside checks use", async () => {
    const page = await openPage();
    await showEditor(page);
    const named = [
      ...["Solve", "Stop", "Download solution"].map((name) => page.getByRole("button", { name })),
      ...["Graph", "SDPA", "Model"].map((name) => page.getByRole("radio", { name })),
      ...["Trust radius", "r0", "Tolerance"].map((name) => page.getByRole("slider", { name })),
      page.locator("input[type=file]"),
      verdict(page),
    ];
    expect(await Promise.all(named.map((locator) => locator.count()))).toEqual(named.map(() => 1));
  });

  it("fits a phone without scrolling sideways", async () => {
    const page = await openPage({ viewport: { width: 390, height: 844 }, hasTouch: true });
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    await expectVerdict(page, "Optimal");
    expect(await overflow()).toBe(0);
    await showEditor(page);
    for (const [tab, text] of Object.entries(TAB_TEXTS)) {
      await expectText(await showTab(page, tab), text);
      expect(await overflow()).toBe(0);
    }
    expect((await download(page, () => button(page, "Download solution").tap())).name).toMatch(/\.sol$/);
  });

  it("has nothing clipped or on top of something else at 320, 900 and 1,200 px", async () => {
    const page = await openPage();
    const faults = () =>
      page.evaluate(() => {
        const shown = (selector) =>
          [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
        const controls = shown(".header :is(h1, button, input), .graph-top button, [role=tab]");
        const boxes = controls.map((each) => each.getBoundingClientRect());
        const meet = (a, b) =>
          a.left + 1 < b.right && b.left + 1 < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
        const covered = controls.filter(
          (_, k) => boxes[k].right > innerWidth || boxes.slice(0, k).some((box) => meet(box, boxes[k])),
        );
        const cut = shown(
          "html, .details-head, .view-bar, .chart figcaption span, .document-name input",
        ).filter(
          (each) =>
            each.scrollWidth > each.clientWidth + 1 && !(each.matches("input") && each.clientWidth > 80),
        );
        return [...covered, ...cut].map((each) => each.outerHTML.slice(0, 100));
      });
    for (const mode of ["Graph", "Model"]) {
      await page.getByRole("radio", { name: mode, exact: true }).click();
      await expectVerdict(page, "Optimal");
      for (const width of [320, 900, 1200]) {
        await page.setViewportSize({ width, height: 800 });
        await expect.poll(faults, { message: `${mode} at ${width} px`, timeout: 10_000 }).toEqual([]);
      }
    }
  });

  it("goes from an example to its solution file by keyboard alone", async () => {
    const page = await openPage();
    const { keyboard } = page;
    const tabTo = async (locator) => {
      for (
        let presses = 0;
        !(await locator.evaluate((element) => element === document.activeElement));
        presses++
      ) {
        expect(presses).toBeLessThan(60);
        await keyboard.press("Tab");
      }
    };
    await tabTo(button(page, "Examples"));
    await keyboard.press("Enter");
    await page.locator("[role=menuitem]:focus").waitFor();
    await keyboard.type("Fastest");
    await page.locator("[role=menuitem]:focus", { hasText: "Fastest averaging" }).waitFor();
    await keyboard.press("Enter");
    await expectOptimum(page, Math.cos(Math.PI / 12));
    await page.locator(".monaco-editor").waitFor();
    await tabTo(slider(page, "Tolerance"));
    await keyboard.press("ArrowLeft");
    expect(await slider(page, "Tolerance").getAttribute("aria-valuetext")).toBe("6e-8");
    await keyboard.press("ControlOrMeta+Enter");
    await expectVerdict(page, "Optimal");
    expect((await download(page, () => keyboard.press("ControlOrMeta+S"))).name).toBe(
      "Fastest-averaging.json",
    );

    await keyboard.press("?");
    await expectText(page.getByRole("dialog"), /Solve\s*Ctrl\+Enter/);
    await keyboard.press("Escape");
    await page.getByRole("dialog").waitFor({ state: "detached" });
  });
});
