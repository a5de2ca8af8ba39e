import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { caseBytes } from "../support/cases.ts";
import { expectAccessible, expectText } from "./actions.ts";
import { button, describeInBrowser, expectVerdict, openFile, openPage } from "./harness.ts";

const saved = (name) => readFileSync(new URL(`../fixtures/tools/${name}`, import.meta.url));

describeInBrowser("graph files", () => {
  it("opens what other tools save, and gzip of several members", async () => {
    const page = await openPage();
    for (const [name, bytes, read, bound] of [
      ["a.graphml", saved("networkx-named-placed.graphml"), "GraphML graph: 10 vertices", /64\.3/],
      ["b.csv", saved("r-plain.csv"), "CSV edge list: 10 vertices", /12\.5/],
      ["c.dot", saved("graphviz-named-placed.dot"), "DOT graph: 10 vertices", /64\.3/],
      ["d.gz", caseBytes("reports/two-members.txt.gz"), "3 vertices, 2 edges", "Optimal"],
    ]) {
      await openFile(page, name, bytes);
      await page.getByText(read).first().waitFor();
      await expectVerdict(page, bound);
    }
  });

  it("shows how it read a table, and reads it as the user then says", async () => {
    const page = await openPage();
    await openFile(page, "roads.csv", "source,target,weight,km\na,b,1,10\nb,c,2,20\n");
    await expectVerdict(page, /Best cut found\s+3\b/);
    await page.getByText("Edges join “source” to “target”, and “weight” is the weight.").waitFor();
    await button(page, "Change the reading…").click();
    await expectText(page.getByRole("table", { name: "The first rows" }), /2\s+a\s+b\s+1\s+10/);
    await expectAccessible(page, "dialog");
    await page.getByRole("combobox", { name: "Column 4" }).selectOption("Weight");
    expect(await page.getByRole("combobox", { name: "Column 3" }).inputValue()).toBe("");
    await button(page, "Read it this way").click();
    await expectVerdict(page, /Best cut found\s+30\b/);
    await page.keyboard.press("ControlOrMeta+Z");
    await expectVerdict(page, /Best cut found\s+3\b/);
  });

  it("opens a table that it refused, once the user has named the columns", async () => {
    const page = await openPage();
    await openFile(page, "log.txt", "a b mon 4 x\nb c tue 5 y\n");
    await page.getByRole("alert").getByRole("button", { name: "Change the reading…" }).click();
    await page.getByRole("combobox", { name: "Column 4" }).selectOption("Weight");
    await button(page, "Read it this way").click();
    await expectVerdict(page, /Best cut found\s+9\b/);
  });
});
