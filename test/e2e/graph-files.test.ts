import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readGraph } from "../../src/formats/graph/read.ts";
import { writeEdgeList } from "../../src/formats/graph/write.ts";
import { decodeText } from "../../src/formats/text.ts";
import { caseBytes, casePath } from "../support/cases.ts";
import { documentName, expectAccessible, expectText } from "./actions.ts";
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

  it("gives the programs' graph for each table that is dropped on it", async () => {
    const page = await openPage();
    for (const name of readdirSync(casePath("tables"))) {
      const text = decodeText(caseBytes(`tables/${name}`));
      const dataTransfer = await page.evaluateHandle(
        (file) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([file.text], file.name));
          return transfer;
        },
        { name, text },
      );
      await page.dispatchEvent("body", "drop", { dataTransfer });
      if (name === "missing-ends.csv") {
        await expectText(page.getByRole("alert"), "Line 13: This edge lacks an end");
        continue;
      }
      await expect.poll(() => documentName(page).inputValue()).toBe(name);
      await page.getByRole("radio", { name: "Edge list" }).click();
      const list = page.getByRole("textbox", { name: "Edge list" });
      await expect.poll(() => list.inputValue()).toBe(writeEdgeList(readGraph(text).graph));
    }
  });

  it("reads a text as the kind that the user says", async () => {
    const page = await openPage();
    await openFile(page, "pair.txt", "3\n1\n2 3\n");
    await expectVerdict(page, /Best cut found\s+1\b/);
    await button(page, "Read as…").click();
    await page.getByRole("combobox", { name: "Format" }).selectOption("An SDPA problem");
    await expectText(page.getByRole("dialog"), "block sizes");
    await button(page, "Read it this way").click();
    await expectVerdict(page, "Error on line 3");
    await button(page, "Read as…").click();
    await page.getByRole("combobox", { name: "Format" }).selectOption("A plain edge list");
    await expectText(page.getByRole("dialog"), "3 vertices, 1 edge");
  });

  it("shows how it read a table, and reads it as the user then says", async () => {
    const page = await openPage();
    await openFile(page, "roads.csv", "source,target,weight,km\na,b,1,10\nb,c,2,20\n");
    await expectVerdict(page, /Best cut found\s+3\b/);
    await page.getByText("Edges join “source” to “target”, and “weight” is the weight.").waitFor();
    await button(page, "Read as…").click();
    await expectText(page.getByRole("table", { name: "The first rows" }), /2\s+a\s+b\s+1\s+10/);
    await expectAccessible(page, "dialog");
    await page.getByRole("combobox", { name: "Column 4" }).selectOption("Weight");
    expect(await page.getByRole("combobox", { name: "Column 3" }).inputValue()).toBe("");
    await expectText(page.getByRole("dialog"), "“km” is the weight");
    await button(page, "Read it this way").click();
    await expectVerdict(page, /Best cut found\s+30\b/);
    await page.keyboard.press("ControlOrMeta+Z");
    await expectVerdict(page, /Best cut found\s+3\b/);
  });

  it("opens a table that it refused, once the user has named the columns", async () => {
    const page = await openPage();
    await openFile(page, "log.txt", "a b mon 4 x\nb c tue 5 y\n");
    await page.getByRole("alert").getByRole("button", { name: "Read as…" }).click();
    await page.getByRole("combobox", { name: "Column 4" }).selectOption("Weight");
    await button(page, "Read it this way").click();
    await expectVerdict(page, /Best cut found\s+9\b/);
  });
});
