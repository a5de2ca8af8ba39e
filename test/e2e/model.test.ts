import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readMat } from "../../src/formats/mat/read.ts";
import {
  documentName,
  editor,
  editorText,
  expectAccessible,
  expectOptimum,
  expectSaved,
  expectText,
  logRows,
  paste,
  shareLink,
  showEditor,
  showTab,
  typeAtEnd,
} from "./actions.ts";
import { button, choose, describeInBrowser, download, expectVerdict, openFile, openPage } from "./harness.ts";
import { hyperbola } from "./problems.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/conic/${name}`, import.meta.url));
const near = (values) => values.map((value) => expect.closeTo(value, 3));
const P = near([1.25, 0.25, 0.25, 0.25]);

/** The entries shown under a name, row by row. */
async function entries(page, name) {
  const value = page.getByRole("figure", { name, exact: true });
  await value.waitFor();
  const texts = await value.locator(".entries [title]").allInnerTexts();
  return texts.map((text) => Number(text.replaceAll("−", "-")));
}

async function openShared(page) {
  const link = await shareLink(page);
  return openPage({ url: link });
}

describeInBrowser("a model", () => {
  it("is typed, fixed, read by name, reloaded, shared and downloaded", async () => {
    const page = await openPage();
    await showEditor(page, "Model");
    await button(page, "New").click();
    await expectVerdict(page, "Nothing here yet");
    await typeAtEnd(
      page,
      "A = [0 1; -2 -3]\nvariable P(2,2) symmetric\nminimize trace(P)\nA'*P + P*A << -eye(2)\nP >= 0",
    );
    await expectVerdict(page, "Error on line 5");
    await editor(page).locator(".squiggly-error").waitFor();
    await page.locator(".fixes").getByRole("button", { name: /⪰/ }).click();
    await expectOptimum(page, 1.5);
    expect(await entries(page, "P")).toEqual(P);
    await expectText(page.getByRole("table", { name: "Constraints" }), /4\s.*\sactive[\s\S]*5\s.*\sinactive/);
    await button(page, "Copy P for NumPy").click();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(JSON.parse(/^P = np\.array\((.*)\)$/s.exec(copied)[1]).flat()).toEqual(P);

    await expectSaved(page);
    await page.reload();
    expect(await entries(page, "P")).toEqual(P);
    const opener = await openShared(page);
    expect(await entries(opener, "P")).toEqual(P);
    const { name, text } = await download(opener, () => button(opener, "Download solution").click());
    const { outcome, variables } = JSON.parse(text);
    expect([name, outcome, variables.P.flat()]).toEqual(["Untitled-model.json", "optimal", P]);
  });

  it("is judged as it was written", async () => {
    const page = await openPage();
    await showEditor(page, "Model");
    await button(page, "New").click();
    await typeAtEnd(page, "variable x\nminimize x\nx > 1");
    await expectVerdict(page, "Optimal", "Worst violation");
    await typeAtEnd(page, "\nx <= 1");
    await expectVerdict(page, "Infeasible", "Lines 3 and 4 cannot both hold", "only with equality");
    await showTab(page, "Accuracy");
    await page.getByText("they cannot all hold strictly").waitFor();
  });

  it("has its names' shapes on hover, completion, and quick fixes in the editor", async () => {
    const page = await openPage();
    await showEditor(page, "Model");
    await expectOptimum(page, 1.5);
    // Monaco begins to listen for the pointer only once the page has been idle.
    const hovered = async () => {
      await page.mouse.move(0, 0);
      await editor(page)
        .locator(".view-line", { hasText: /^A\s=/ })
        .hover({ position: { x: 3, y: 8 } });
      return page
        .getByText("2×2 data")
        .waitFor({ timeout: 3000 })
        .then(
          () => true,
          () => false,
        );
    };
    await expect.poll(hovered).toBe(true);
    await typeAtEnd(page, "lambda_mi");
    await page.locator(".suggest-widget .focused", { hasText: "lambda_min" }).waitFor();
    await page.keyboard.press("Tab");
    await page.keyboard.type("(P) >= 1\ntrase(P) <= 9");
    await expectVerdict(page, "Error on line 10");
    await button(page, "Line 10").click();
    await page.keyboard.press("ControlOrMeta+.");
    await page.locator(".action-widget").getByText("trace").waitFor();
    await page.keyboard.press("Enter");
    await expectVerdict(page, "Optimal");
    expect(await editorText(page)).toMatch(/lambda_min\(P\) >= 1\s+trace\(P\)/);
  });

  it("is drawn with its own names, and shown as SDPA", async () => {
    const page = await openPage();
    await paste(
      page,
      "% Two crops\nvariables wheat rye\nmaximize wheat + rye + 10\nnorm([wheat rye]) <= sqrt(2)",
    );
    await expectOptimum(page, 12);
    expect(await documentName(page).inputValue()).toBe("Two crops");
    await page.getByRole("radio", { name: "Geometry" }).click();
    await expectText(page.locator(".model-pane .geometry"), /maximise wheat \+ rye/);
    await showTab(page, "Log");
    expect((await logRows(page)).at(-1).slice(1, 3)).toEqual(near([12, 12]));
    await button(page, "View as SDPA").click();
    await expectOptimum(page, -2);

    await choose(page, "Examples", "Bell inequality");
    await page.getByText("There is no picture in your variables").waitFor();
    await paste(page, hyperbola(), "Model");
    await expectVerdict(page, /Objective c′x\s+6/);
    await showEditor(page, "Model");
    expect(await editorText(page)).toContain("Alice");
  });

  it.each(["light", "dark"])(
    "marks the lines that conflict, and fits a phone, in the %s theme",
    async (colorScheme) => {
      const page = await openPage({
        colorScheme,
        reducedMotion: "reduce",
        viewport: { width: 390, height: 844 },
      });
      await choose(page, "Examples", "An infeasible problem");
      await expectVerdict(page, "Infeasible", "Lines 5 and 6 cannot both hold");
      await expect.poll(() => editor(page).locator(".conflict-bar").count()).toBe(2);
      await expectAccessible(page);
      await choose(page, "Examples", "H∞ state feedback");
      expect(await entries(page, "K")).toHaveLength(3);
      await button(page, "10×10").click();
      expect(await editor(page).locator(".conflict-bar").count()).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
      await expectAccessible(page, ".details");
      await button(page, "Notation").click();
      await page.getByText("Convex functions").click();
      await expectAccessible(page, "dialog");
    },
  );
});

describeInBrowser("a conic file", () => {
  it("from SeDuMi is solved, kept and shared, and answered by a MAT file", async () => {
    const page = await openPage();
    await openFile(page, "problem.mat", fixture("octave-v7.mat"));
    await expectOptimum(page, 8);
    const x = await entries(page, "x");
    await expectSaved(page);
    await page.reload();
    await expectOptimum(page, 8);
    const opener = await openShared(page);
    await expectOptimum(opener, 8);
    const { name, bytes } = await download(opener, () => button(opener, "Download solution").click());
    const saved = Array(x.length).fill(0);
    readMat(bytes)
      .get("x")
      .matrix()
      .forEach((i, _, value) => void saved.splice(i, 1, value));
    expect([name, saved]).toEqual(["problem-solution.mat", near(x)]);
  });

  it("in CBF has its own sense and constant, and is edited as text", async () => {
    const page = await openPage();
    await openFile(page, "cones.cbf", fixture("cones.cbf"));
    await expectOptimum(page, 11);
    expect(await entries(page, "x")).toEqual(near([5, 3, 4, 2, 1, -1, 0, 0]));
    expect(await entries(page, "Y0")).toEqual(near([0.5, -0.5, -0.5, 0.5]));
    const { text } = await download(page, () => button(page, "Download solution").click());
    expect(JSON.parse(text)).toMatchObject({
      objective: expect.closeTo(11, 4),
      y: near([0.6, 0.8, 1, 2, -2, 1, -1, 0]),
    });
    await typeAtEnd(page, "\nNONSENSE");
    await expectVerdict(page, "Error on line", "not a keyword of CBF");
  });
});
