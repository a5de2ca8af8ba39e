import { expect, it } from "vitest";
import { expectSame } from "../model/polynomials/support.ts";
import { expectAccessible, expectText, showEditor, typeAtEnd } from "./actions.ts";
import { button, describeInBrowser, expectVerdict, openPage } from "./harness.ts";

describeInBrowser("a polynomial", () => {
  it("is typed, shows its global minimum on its picture, and gives an exact certificate", async () => {
    const page = await openPage();
    await showEditor(page, "Model");
    await button(page, "New").click();
    await expectVerdict(page, "Nothing here yet");
    await typeAtEnd(page, "indeterminates x y\nminimize 4*x^2 - 2.1*x^4 + x^6/3 + x*y - 4*y^2 + 4*y^4");
    await expectVerdict(page, "Global optimum", "−1.0316285");
    const minimisers = page.getByRole("figure", { name: "The polynomial of line 2" }).locator(".best text");
    await expect.poll(() => minimisers.allTextContents()).toEqual(["−1.0316285", "−1.0316285"]);
    await expectText(page.getByRole("region", { name: "Sums of squares" }), /≈/);

    await button(page, "Make it exact").click();
    await button(page, "Copy certificate").click();
    const lines = (await page.evaluate(() => navigator.clipboard.readText())).trim().split("\n");
    expect(lines[0]).toMatch(/^# 1\/3\*x\^6 - 21\/10\*x\^4 .* >= -\d+\/\d+ everywhere/);
    expectSame(lines.at(-1), "0");
    await expectAccessible(page, ".own-solution");

    await typeAtEnd(page, "\ny == x^3 + 5");
    await button(page, "Make it exact").waitFor();
    await page.locator(".level-sets .equation path").waitFor({ state: "attached" });
  });
});
