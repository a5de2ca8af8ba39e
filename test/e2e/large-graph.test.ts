import { expect, test } from "vitest";
import { writeGraph } from "../../src/formats/graph/write.ts";
import { torus } from "../../src/graph/generators.ts";
import { expectText, showTab } from "./actions.ts";
import { button, choose, describeInBrowser, download, expectVerdict, openFile, openPage } from "./harness.ts";

describeInBrowser("a graph above the limit of dense matrices", () => {
  test("opens, is solved by the low-rank method, shows its vectors and matrices, and gives V", async () => {
    const page = await openPage();
    await openFile(page, "torus.rudy", writeGraph(torus(116, 116).graph).text);
    await page
      .getByText(/13,?456 vertices/)
      .first()
      .waitFor();
    await button(page, "Solve").click();
    await expectVerdict(page, "Optimal", "low-rank iteration", /26,?912/);
    const tab = await showTab(page, "Solution");
    await expectText(tab, /rank \d+ of 13,456/);
    await expect.poll(() => page.getByRole("img", { name: /^Heat map of/ }).count()).toBe(2);
    expect(await button(page, "Find eigenvalues").count()).toBe(0);
    await page.getByRole("radio", { name: "Vectors" }).click();
    await page.getByText("along X's two leading directions").waitFor();

    const { name, text } = await download(page, () => button(page, "Download factor V").click());
    expect([name, text.trimEnd().split("\n").length]).toEqual(["torus-factor.txt", 3 + 116 ** 2]);
    await choose(page, "Export", /^Command/);
    expect(await page.getByRole("textbox", { name: "Command" }).inputValue()).toBe(
      "maxcut torus.rudy -save-factor torus-factor.txt",
    );
  });
});
