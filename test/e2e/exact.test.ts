import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readGraph } from "../../src/formats/graph/read.ts";
import { writeGraph } from "../../src/formats/graph/write.ts";
import { randomGraph, torus } from "../../src/graph/generators.ts";
import { expectAccessible, expectText, figure } from "./actions.ts";
import {
  button,
  choose,
  describeInBrowser,
  download,
  expectVerdict,
  openFile,
  openPage,
  verdict,
} from "./harness.ts";

/** The Biq Mac library's g05_60.0, whose maximum cut is 536. It is not ours to distribute, so this names a copy. */
const G05_60 = process.env.G05_60;

const open = (page, { graph }) => openFile(page, "graph.rudy", writeGraph(graph).text);

/** The weight of the cut that the page downloads. */
async function downloadedCut(page, { from, to, weight }) {
  const { text } = await download(page, () => choose(page, "Export", /^Answer by vertex/));
  const side = text
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((row) => row.split(",")[1]);
  return weight.reduce((sum, w, k) => sum + (side[from[k]] === side[to[k]] ? 0 : w), 0);
}

async function expectProof(page, graph, maximum) {
  await open(page, { graph });
  await expectVerdict(page, "Optimal relaxation", "a better cut may exist");
  await button(page, "Prove it").click();
  await expectVerdict(page, "Proven maximum", new RegExp(`Best cut found\\s+${maximum}\\b`));
  await expectText(page.getByRole("figure", { name: "Bound and best cut" }), /gap 0\b/);
  expect(await downloadedCut(page, graph)).toBe(maximum);
}

describeInBrowser("proving a cut", () => {
  test("a small graph is proved without asking, and a larger one at the press of a button", async () => {
    const page = await openPage();
    await open(page, torus(3, 9));
    await expectVerdict(page, "Proven maximum", /Best cut found\s+42\b/, "Relaxation");
    await expectProof(page, torus(7, 9).graph, 2 * 63 - 7 - 9);
    await expectAccessible(page, ".results");
  });

  test.skipIf(!G05_60 || !existsSync(G05_60))("g05_60.0 has no cut above 536", async () => {
    await expectProof(await openPage(), readGraph(readFileSync(G05_60, "utf8")).graph, 536);
  });

  test("a long search closes in, stops with its best cut, and ends at an edit", async () => {
    const page = await openPage();
    const placed = randomGraph(150, 0.5, 1);
    await open(page, placed);
    await expectVerdict(page, "lies between");
    const relaxed = await figure(page, "Proven upper bound");
    await button(page, "Prove it").click();
    await expect.poll(() => figure(page, "Proven upper bound")).toBeLessThan(relaxed - 10);
    await page.locator(".search-chart .recharts-line.bound path").waitFor({ state: "attached" });
    await button(page, "Stop searching").click();
    await expectVerdict(page, "Optimal relaxation", "lies between", /\d+ nodes? in/);
    expect(await downloadedCut(page, placed.graph)).toBe(await figure(page, "Best cut found"));

    await page.getByRole("checkbox", { name: "Solve as I edit" }).uncheck();
    await button(page, "Prove it").click();
    await expectVerdict(page, "Proving");
    await page.getByRole("radio", { name: "Bisection" }).click();
    await expectVerdict(page, "Out of date");
    await expect.poll(() => button(page, "Stop").isDisabled()).toBe(true);
  });

  test("a large graph is offered a better cut in place of a proof", async () => {
    const page = await openPage();
    await open(page, randomGraph(900, 0.008, 1));
    await expectVerdict(page, "A proof is out of reach");
    const rounded = await figure(page, "Best cut found");
    await button(page, "Search for a better cut").click();
    await expect.poll(() => figure(page, "Best cut found")).toBeGreaterThan(rounded);
    await button(page, "Stop").click();
    await expectVerdict(page, "Optimal relaxation", "moves in");
    expect(await verdict(page).getByRole("button").allInnerTexts()).toEqual(["Search for a better cut"]);
  });
});
