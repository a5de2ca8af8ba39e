import { expect, it } from "vitest";
import {
  editor,
  editorText,
  expectAccessible,
  expectSaved,
  expectText,
  paste,
  shareLink,
  showTab,
  slider,
  typeAtEnd,
} from "./actions.ts";
import { button, describeInBrowser, expectVerdict, openPage } from "./harness.ts";

/** The mean of these is 4. The least of Σ(x − dᵢ)² + 3λx² is at 4/(1 + λ). */
const CSV = "day;reading\n1;2,5\n2;3,5\n3;6\n";

const SWEEP = `% Shrinking a mean
top = 3; % slider 1 7 1
data = readmatrix('readings.csv');
lambdas = linspace(0, top, 4);
for k = 1:4
  cvx_begin quiet
    variable x
    minimize(sum_square(x - data(:, 2)) + 3*lambdas(k)*x^2)
  cvx_end
  found(k) = x;
end
fprintf('The last is %.2f\\n', found(end));
plot(lambdas, found, 'o-'), title('Shrinkage'), xlabel('\\lambda'), legend('<b>x</b>')
colorbar
`;

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

const plot = (page) => page.getByRole("figure", { name: "Shrinkage" });

/** How far down the curve has come at each point, from 0 to 1. */
async function descent(page) {
  const path = await plot(page).locator(".recharts-line-curve").getAttribute("d");
  const heights = [...path.matchAll(/[ML][\d.]+,([\d.]+)/g)].map(([, height]) => Number(height));
  return heights.map((height) => (height - heights[0]) / (heights.at(-1) - heights[0]));
}

async function expectSweep(page, top) {
  const found = [0, 1, 2, 3].map((k) => 4 / (1 + (k * top) / 3));
  await expectText(page.getByRole("region", { name: "Printed" }), `The last is ${found[3].toFixed(2)}`);
  await expect
    .poll(() => descent(page))
    .toEqual(found.map((x) => expect.closeTo((4 - x) / (4 - found[3]), 2)));
}

describeInBrowser("a script", () => {
  it("sweeps over a dropped file, follows a slider, is stopped, reloaded and shared", async () => {
    const page = await openPage();
    await paste(page, SWEEP, "Model");
    await expectVerdict(page, "Error on line 3", "readings.csv");
    await drop(page, "readings.csv", CSV);
    await expectVerdict(page, "Optimal", "the last of 4 solves");
    await expectSweep(page, 3);
    await expectText(page.getByRole("tabpanel"), /λ[\s\S]*<b>x<\/b>[\s\S]*skipped: colorbar/);
    await expectAccessible(page);

    const { x, y, width, height } = await slider(page, "top").boundingBox();
    await page.mouse.move(x + width / 3, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width, y + height / 2, { steps: 4 });
    await expectSweep(page, 7);
    await page.mouse.up();
    expect(await editorText(page)).toContain("top = 7; % slider");
    await expectText(await showTab(page, "Runs"), /mean: k = 4[\s\S]*mean: k = 3/);

    await expectSaved(page);
    await page.reload();
    await expectSweep(page, 7);
    const other = await openPage({ url: await shareLink(page) });
    await expectSweep(other, 7);
    await expectText(other.getByRole("list", { name: "Data files" }), "readings.csv");

    await typeAtEnd(page, "cvx_begin, variable z, minimize z + nothing, cvx_end");
    await button(page, "Solve").click();
    await expectVerdict(page, "Error on line 15", "nothing is not defined");
    await editor(page).locator(".squiggly-error").waitFor();
    await expectSweep(page, 7);
    await editor(page).click();
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.press("Shift+Home");
    await page.keyboard.press("Delete");
    await typeAtEnd(
      page,
      "for n = 1:4000, cvx_begin, variable z(40), minimize norm(z - n), cvx_end, disp(n), end",
    );
    await button(page, "Solve").click();
    await expectVerdict(page, /solve \d\d/);
    await button(page, "Stop").click();
    await expectVerdict(page, "Stopped", /stopped here, after \d+ solves/);
    await expectText(page.getByRole("region", { name: "Printed" }), /0\.50\n1\n2\n3\n/);
  });
});
