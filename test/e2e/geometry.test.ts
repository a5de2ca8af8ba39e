import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { DISC, distanceToLine, inequalities, TRIANGLE } from "../support/shapes.ts";
import {
  editorText,
  expectOptimum,
  expectText,
  setOption,
  showEditor,
  slider,
  solveAsIEdit,
  typeAtEnd,
} from "./actions.ts";
import { button, choose, describeInBrowser, expectVerdict, openFile, openPage } from "./harness.ts";
import { oddCycleCut } from "./problems.ts";

const caption = (page: Page) => page.locator(".geometry-caption");
const arrow = (page: Page) => slider(page, "Direction of the objective");
const showView = (page: Page, name: string) => page.getByRole("radio", { name, exact: true }).click();
const worst = (values: number[]) => Math.max(...values.map(Math.abs));

/** The first example or the given text, solved and drawn. */
async function openGeometry(problem?: { text: string; optimum: number }, options = {}) {
  const page = await openPage({ reducedMotion: "reduce", ...options });
  if (problem) await openFile(page, "shape.dat-s", problem.text);
  await showEditor(page);
  await expectOptimum(page, problem?.optimum ?? -2.125);
  await expectText(caption(page), /the gap is \S+e−[7-9]/);
  return page;
}

/** The points of some marks, read off the picture against the labels of its axes. `pixel` is a pixel's size. */
function drawn(page: Page, marks: string) {
  return page.locator(".plane").evaluate((plane, selector) => {
    const scale = (side, attribute) => {
      const ticks = [...plane.querySelectorAll(`.ticks .${side}`)];
      const [[p, u], [q, v]] = [ticks[0], ticks.at(-1)].map((tick) => [
        Number(tick.getAttribute(attribute)),
        Number(tick.textContent.replaceAll("−", "-")),
      ]);
      return (pixel) => u + ((pixel - p) * (v - u)) / (q - p);
    };
    const [x, y] = [scale("across", "x"), scale("up", "y")];
    const path = [...plane.querySelectorAll(selector)].map((mark) => mark.getAttribute("d")).join("");
    const points = [...path.matchAll(/[ML]([-\d.]+),([-\d.]+)/g)].map(([, left, top]) => [x(+left), y(+top)]);
    return { points, pixel: x(1) - x(0) };
  }, marks);
}

async function dragArrow(page: Page, ...headings: number[]) {
  const { x, y, width, height } = await page.locator(".plane").boundingBox();
  await arrow(page).locator("circle").hover();
  await page.mouse.down();
  for (const angle of headings.map((heading) => (heading * Math.PI) / 180))
    await page.mouse.move(x + width / 2 + 150 * Math.cos(angle), y + height / 2 - 150 * Math.sin(angle));
}

describeInBrowser("the Geometry view", () => {
  it.each([DISC, TRIANGLE])(
    "draws the $name and its central path, with the iterates inside",
    async (shape) => {
      const page = await openGeometry(shape);
      const { points: corners, pixel } = await drawn(page, ".feasible");
      const middles = corners.map((p, k) => p.map((value, i) => (value + corners.at(k - 1)[i]) / 2));
      expect(pixel).toBeLessThan(0.01);
      expect(worst([...corners, ...middles].map(shape.depth))).toBeLessThan(pixel / 2);

      const { points: path } = await drawn(page, ".central-path");
      const exact = Array.from({ length: 1000 }, (_, k) => shape.centre(10 ** (5 - k / 100)));
      expect(worst(path.map((point) => distanceToLine(point, exact)))).toBeLessThan(pixel / 2);
      expect(worst(exact.map((point) => distanceToLine(point, path)))).toBeLessThan(pixel / 2);

      const { points: iterates } = await drawn(page, ".predictors, .correctors");
      expect(iterates.length).toBeGreaterThan(5);
      // Positions are written to a hundredth of a pixel.
      expect(Math.min(...iterates.map(shape.depth))).toBeGreaterThan(-pixel / 100);
    },
  );

  it("gives the chart's μ, and follows Step after a scrub", async () => {
    const page = await openGeometry(DISC);
    for (const iteration of [1, 2, 3]) {
      await button(page, "Step").click();
      await expectText(caption(page), `Iteration ${iteration}:`);
      await slider(page, "Iteration").fill("0");
      await expectText(caption(page), "The start.");
    }
    await button(page, "Step").click();
    await expectText(caption(page), /Iteration 4:.*μ/);
    const mu = await page.locator(".chart figcaption .mono").first().innerText();
    await expectText(caption(page), `μ = ${mu.replace("e-", "e−")} `);
  });

  it("follows Step, the scrubber and the three sliders", async () => {
    const page = await openGeometry(DISC);
    const radius = async () => 1 - DISC.depth((await drawn(page, ".inflated")).points[0]);
    await setOption(page, "r0 value", "2000");
    await expect
      .poll(async () => {
        await slider(page, "Point on show").fill("0");
        return caption(page).innerText();
      })
      .toContain("The start. With r = 2000");
    await expect.poll(radius).toBeCloseTo(2001, 0);

    await setOption(page, "Trust radius value", "0.7");
    await expectText(page.locator(".step-lengths"), "Trust radius 0.7");
    await page.locator(".plane .trust").waitFor({ state: "attached" });
    await setOption(page, "Tolerance value", "1e-2");
    await expectText(caption(page), /the gap is \S+e−3/);
    await page.locator('tr[data-iteration="2"]').first().hover();
    await expectText(caption(page), /^Iteration 2:/);

    await solveAsIEdit(page).uncheck();
    await button(page, "Step").click();
    await expectText(caption(page), /^Iteration 1:/);
    const first = await radius();
    await button(page, "Step").click();
    await expectText(caption(page), /^Iteration 2:/);
    expect(await radius()).toBeLessThan(first);
    expect(first).toBeLessThan(2001);
  });

  it("solves as the arrow is dragged, and rewrites c as one step of undo", async () => {
    const page = await openGeometry(DISC);
    await dragArrow(page, 200, 150, 120, 90);
    await expect
      .poll(async () => (await drawn(page, ".current")).points)
      .toEqual([[expect.closeTo(3, 2), expect.closeTo(3, 2)]]);
    await page.mouse.up();
    await expectOptimum(page, -15);
    expect(await editorText(page)).toContain("\n0 -5\n");
    await page.keyboard.press("ControlOrMeta+Z");
    await expectOptimum(page, DISC.optimum);
    await expectText(page.locator(".geometry .objective"), "minimise 3 x₁ + 4 x₂");

    await arrow(page).press("ArrowUp");
    await expect.poll(() => editorText(page)).toContain("\n2.5 4.33\n");
  });

  it("zooms, and follows the point down to the last step", async () => {
    const page = await openGeometry(DISC, { reducedMotion: "no-preference" });
    const pixel = async () => (await drawn(page, ".feasible")).pixel;
    const whole = await pixel();
    await page.locator(".plane").hover();
    await page.mouse.wheel(0, -500);
    await expect.poll(pixel).toBeLessThan(0.6 * whole);
    await button(page, "Follow").click();
    await expect.poll(pixel).toBeLessThan(whole / 100);
    expect((await drawn(page, ".current")).points).toEqual([
      [expect.closeTo(2.4, 4), expect.closeTo(1.2, 4)],
    ]);
    await button(page, "Whole").click();
    await expect.poll(pixel).toBeCloseTo(whole, 6);
  });

  it("slices three variables through the current point, along the chosen axes", async () => {
    const page = await openGeometry();
    await choose(page, "Examples", /^The elliptope/);
    await expectOptimum(page, -61 / 12);
    await page.getByRole("combobox", { name: "Vertical axis" }).selectOption("x₃");
    // At the optimum x₂ = −29/36, and the slice is where the determinant vanishes.
    const determinant = ([p, r], q = -29 / 36) => 1 + 2 * p * q * r - p * p - q * q - r * r;
    await expect
      .poll(async () => worst((await drawn(page, ".feasible")).points.map((point) => determinant(point))))
      .toBeLessThan(1e-3);
  });

  it("says when a set is unbounded, flat, empty or too large", async () => {
    const page = await openGeometry();
    const sets = {
      unbounded: [
        [1, 0, 1],
        [0, 1, 1],
      ],
      flat: [
        [1, 1, 1],
        [-1, -1, -1],
        [1, 0, 0],
        [0, 1, 0],
      ],
      empty: [
        [1, 0, 1],
        [-1, 0, 0],
        [0, 1, 0],
      ],
    };
    for (const [kind, rows] of Object.entries(sets)) {
      await openFile(page, "set.dat-s", inequalities([1, 2], rows));
      await expectText(caption(page), `The feasible set is ${kind}`);
      expect(await page.locator(".plane .feasible").count()).toBe(kind === "empty" ? 0 : 1);
    }
    await openFile(page, "large.dat-s", oddCycleCut(101));
    expect((await page.getByText("too large to draw").boundingBox()).width).toBeGreaterThan(400);
  });

  it("links the Matrices view to the text, and puts the numbers in", async () => {
    const page = await openGeometry(DISC);
    await showView(page, "Matrices");
    const lit = () =>
      page.locator(".matrices [data-lit=true]").evaluateAll((all) => all.map((each) => each.ariaLabel));
    await page.locator(".view-line", { hasText: /^1\s1\s2\s2\s-1$/ }).click();
    await expect.poll(lit).toEqual(["F₁, block 1, row 2, column 2: -1"]);

    await page.getByRole("checkbox", { name: "Put the numbers in" }).check();
    await expectText(page.locator(".slack"), /0\.4\s+−0\.8\s+−0\.8\s+1\.6/);
    await button(page, "F₀, block 1, row 2, column 2: -4").click();
    await page.keyboard.press("End");
    await page.keyboard.type(".5");
    await button(page, "F₀, block 1, row 2, column 2: -4.5").waitFor();
    await typeAtEnd(page, "1 1 x");
    await expectVerdict(page, "Error on line");
    await page.locator(".view-side[inert]").waitFor();
  });

  it.each([
    ["light", 1440, 900],
    ["dark", 390, 844],
  ])("has no serious axe violation in the %s theme at %i × %i", async (colorScheme, width, height) => {
    const page = await openGeometry(undefined, { colorScheme, viewport: { width, height } });
    const violations = async () => {
      const found = await new AxeBuilder({ page }).include(".text-pane").setLegacyMode().analyze();
      return found.violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    };
    expect(await violations()).toEqual([]);
    await showView(page, "Matrices");
    await page.getByRole("checkbox", { name: "Put the numbers in" }).check();
    await page.locator(".typeset-matrix button").first().click();
    await page.locator(".slack").waitFor();
    expect(await violations()).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
  });
});
