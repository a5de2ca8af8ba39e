import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import {
  documentName,
  editorText,
  expectOptimum,
  expectText,
  paste,
  showEditor,
  solveAsIEdit,
  typeAtEnd,
} from "./actions.ts";
import { button, describeInBrowser, expectVerdict, openFile, openPage, verdict } from "./harness.ts";
import { bulkyProblem, hyperbola, oddCycleCut } from "./problems.ts";

describeInBrowser("editing", () => {
  it("can begin while Monaco loads, and has the focus after New", async () => {
    const page = await openPage();
    let release: () => void;
    const held = new Promise((resolve) => {
      release = resolve;
    });
    await page.route(/MonacoEditor.*js/, (route) => held.then(() => route.continue()));
    await page.getByRole("radio", { name: "Model" }).click();
    expect(await page.locator("textarea.plain-text").inputValue()).toContain("variable");
    await button(page, "New").click();
    await page.keyboard.type("variable x; x >= 2; ");
    release();
    await page.locator(".monaco-editor.focused").waitFor();
    await page.keyboard.type("minimize x");
    await expectOptimum(page, 2);
    await button(page, "New").click();
    await page.keyboard.type("% mine");
    await expect.poll(() => editorText(page)).toBe("% mine");
  });

  it("reads an entry out under the pointer", async () => {
    const page = await openPage();
    await paste(page, hyperbola());
    await expectOptimum(page, 6);
    await page.locator(".view-line", { hasText: /^0\s1\s1\s2\s3$/ }).hover({ position: { x: 20, y: 8 } });
    await page.getByText("F₀, block 1, row 1, column 2 is 3").first().waitFor();
  });

  it("marks an error at its line as it is typed, and keeps the text", async () => {
    const page = await openPage();
    await paste(page, hyperbola());
    await expectOptimum(page, 6);
    await typeAtEnd(page, "2 1 2 x 1");
    await expectVerdict(page, "Error on line 8", '"x" is not a number');
    // A check that was still under way redraws the mark, which closes its message.
    const messageWidth = async () => {
      await page.mouse.move(0, 0);
      await page.locator(".squiggly-error").hover({ force: true });
      return (await page.locator(".monaco-hover .marker").boundingBox({ timeout: 3000 }))?.width;
    };
    await expect.poll(messageWidth).toBeGreaterThan(200);
    expect(await editorText(page)).toContain("2 1 2 x 1");
    expect(await button(page, "Download solution").isDisabled()).toBe(true);
  });

  it("applies a quick fix from its button or from the editor, as one step of undo", async () => {
    const page = await openPage();
    await paste(page, hyperbola("2,5"));
    await button(page, "Turn decimal commas into points").click();
    await expectOptimum(page, 5);
    await page.locator(".monaco-editor").click();
    await page.keyboard.press("ControlOrMeta+Z");
    await expectVerdict(page, "Error on line 5");

    await button(page, "Line 5").click();
    await page.keyboard.press("ControlOrMeta+.");
    await page.locator(".action-widget").getByText("Turn decimal commas into points").waitFor();
    await page.keyboard.press("Enter");
    await expectOptimum(page, 5);
  });

  it("marks a result that no longer matches the text, until it is solved again", async () => {
    const page = await openPage();
    await paste(page, hyperbola());
    await expectOptimum(page, 6);
    await solveAsIEdit(page).uncheck();
    await typeAtEnd(page, "0 1 1 1 1");
    await expectVerdict(page, "Out of date");
    expect(await verdict(page).innerText()).not.toContain("Optimal");
    await page.keyboard.press("ControlOrMeta+Enter");
    await expectOptimum(page, 7);
  });

  it("leaves a slow problem to the Solve button", async () => {
    const page = await openPage();
    await openFile(page, "large.dat-s", oddCycleCut(2501));
    await page.getByText("slow problem").waitFor();
    await expectVerdict(page, "Ready");
  });

  it("opens and solves a 50 MB file that it does not edit", async () => {
    const page = await openPage();
    const { m, text } = bulkyProblem(50e6);
    expect(text.length).toBeGreaterThan(50e6);
    const folder = mkdtempSync(join(tmpdir(), "sdp-workbench-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "bulky.dat-s"), text);
    await page.locator("input[type=file]").setInputFiles(join(folder, "bulky.dat-s"));
    await page.getByText("too big to edit").waitFor();
    await expectOptimum(page, m);
  });

  it("opens gzipped SDPA and graph files by their content", async () => {
    const page = await openPage();
    await openFile(page, "no-extension", gzipSync(hyperbola(4)));
    await expectOptimum(page, 8);
    await openFile(page, "triangle.dat-s", "3 3\n1 2 1\n2 3 1\n1 3 1\n");
    await expectVerdict(page, "Optimal", /Best cut found\s+2\b/);
    expect(await page.getByRole("radio", { name: "Graph" }).isChecked()).toBe(true);
  });

  it("opens what is pasted or dropped anywhere on the page", async () => {
    const page = await openPage();
    await page.evaluate((text) => navigator.clipboard.writeText(text), hyperbola(5));
    await page.keyboard.press("ControlOrMeta+V");
    await expectOptimum(page, 10);
    await showEditor(page);
    expect(await editorText(page)).toContain("0 1 1 2 5");
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "dropped.dat-s"));
      return transfer;
    }, hyperbola(6));
    await page.locator(".monaco-editor").dispatchEvent("drop", { dataTransfer });
    await expectOptimum(page, 12);
  });

  it("refuses an unreadable file with its line, and leaves the work as it was", async () => {
    const page = await openPage();
    await openFile(page, "twice.rudy", "3 3\n1 2 1\n2 3 1\n1 2 5\n");
    await expectText(page.getByRole("alert"), /twice\.rudy.*Line 4/);
    expect(await documentName(page).inputValue()).toBe("Petersen graph");
    await button(page, "Add them").click();
    await expectVerdict(page, "Optimal", /Best cut found\s+7\b/);
  });
});
