import { expect, it } from "vitest";
import { expectText, paste, showTab } from "./actions.ts";
import { button, describeInBrowser, expectVerdict, openPage } from "./harness.ts";

describeInBrowser("a model with an exponential cone", () => {
  it("is solved and charted, shows its variable, and says by name that it has no SDPA form", async () => {
    const page = await openPage();
    await paste(page, "variable p(3)\nmaximize sum(entr(p))\nsum(p) == 1\n", "Model");
    await expectVerdict(page, "Optimal", "1.09861", "primal-dual iterations");
    await expect.poll(() => page.locator(".this-run path").count()).toBeGreaterThanOrEqual(4);
    await expectText(await showTab(page, "Solution"), "0.333");
    await button(page, "View as SDPA").click();
    await page
      .getByText(/exponential cones, which have no SDPA form/)
      .first()
      .waitFor();
  });
});
