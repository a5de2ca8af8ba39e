/** What a user does on the page, and what they read off it. */
import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { button, verdict } from "./harness.ts";

/** Each mode has its own, and keeps it when hidden. */
export const editor = (page: Page) => page.locator(".editor > .monaco-editor:visible");

export async function showEditor(page: Page, mode = "SDPA") {
  await page.getByRole("radio", { name: mode, exact: true }).click();
  await editor(page).locator(".view-line").first().waitFor();
}

/** Selects all in the editor, and pastes over it through the real clipboard. */
export async function paste(page: Page, text: string, mode = "SDPA") {
  await showEditor(page, mode);
  await page.evaluate((content) => navigator.clipboard.writeText(content), text);
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.press("ControlOrMeta+V");
}

export async function typeAtEnd(page: Page, text: string) {
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(text);
}

export const editorText = async (page: Page) =>
  (await editor(page).locator(".view-lines").innerText()).replaceAll("\u00a0", " ");

export const slider = (page: Page, name: string) => page.getByRole("slider", { name, exact: true });

export const solveAsIEdit = (page: Page) => page.getByRole("checkbox", { name: "Solve as I edit" });

export const documentName = (page: Page) => page.getByRole("textbox", { name: "Name", exact: true });

export async function setOption(page: Page, label: string, value: string) {
  const field = page.getByRole("textbox", { name: label, exact: true });
  await field.fill(value);
  await field.press("Enter");
}

export async function showTab(page: Page, name: string) {
  await page.getByRole("tab", { name }).click();
  return page.getByRole("tabpanel");
}

/** Waits until an element's text holds `text`. */
export async function expectText(locator, text: string | RegExp) {
  await expect.poll(() => locator.innerText()).toMatch(text);
}

export async function expectSaved(page: Page) {
  await page.locator('.document-name [data-state="saved"]').waitFor();
}

/** The log, as rows of iteration, primal, dual, r, μ, step, ‖P‖ and correctors. */
export function logRows(page: Page): Promise<number[][]> {
  return page
    .locator("tr[data-iteration]")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => Number(cell.textContent))));
}

/** The heights of a chart's vertices for this run, or of its dots of one kind, in pixels from the top. */
export async function chartHeights(page: Page, chart: string, part = ".this-run path") {
  const path = await page.getByRole("figure", { name: chart }).locator(part).getAttribute("d");
  return [...path.matchAll(/[ML][\d.]+[, ]([\d.]+)/g)].map(([, height]) => Number(height));
}

/** Each chart's line for this run, once it has more than one point. */
export function chartLines(page: Page): Promise<string[]> {
  return page
    .locator('.recharts-line.this-run .recharts-line-curve[d*="L"]')
    .evaluateAll((paths) => paths.map((path) => path.getAttribute("d")));
}

/** Those that solve, read and draw, in the order in which they started. */
export const workersOf = (page: Page) =>
  page.workers().filter((worker) => !worker.url().startsWith("blob:") && !worker.url().includes("editor"));

export const solverOf = (page: Page) => workersOf(page).at(-1);

export async function figure(page: Page, label: string) {
  return Number(await verdict(page).locator("dl", { hasText: label }).locator("dd").innerText());
}

/** Waits for an optimal run with this objective. */
export async function expectOptimum(page: Page, objective: number) {
  const read = async () => {
    const shown = await verdict(page).innerText();
    return Number(/^Optimal[\s\S]*Objective(?: c′x)?\s+(\S+)/.exec(shown)?.[1]) || shown;
  };
  await expect.poll(read).toEqual(expect.closeTo(objective, 4));
}

/** Presses Solve, and returns the log of the run that it starts. */
export async function solveAndReadLog(page: Page) {
  const runs = page.getByRole("tab", { name: "Runs" });
  const before = await runs.innerText();
  await button(page, "Solve").click();
  await expect.poll(() => runs.innerText()).not.toBe(before);
  return logRows(page);
}

export async function expectAccessible(page, part = "html") {
  const { violations } = await new AxeBuilder({ page }).include(part).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

export async function shareLink(page: Page) {
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}
