import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import { expect, it } from "vitest";
import { writeGraph } from "../../src/formats/graph/write.ts";
import { randomGraph } from "../../src/graph/generators.ts";
import { button, choose, describeInBrowser, download, expectVerdict, openFile, openPage } from "./harness.ts";

const surface = (page) => page.getByRole("application", { name: /^Graph drawing/ });
const pick = (page, name) => page.getByRole("radio", { name, exact: true }).click();
const expectGraph = (page, size) =>
  expect.poll(() => surface(page).getAttribute("aria-label")).toBe(`Graph drawing: ${size}`);
const pixels = (canvas) => canvas.evaluate((element) => element.toDataURL());

async function openEmpty(options = {}) {
  const page = await openPage(options);
  await button(page, "Clear").click();
  await expectGraph(page, "0 vertices, 0 edges");
  return page;
}

/** The corners of a regular polygon in the middle of the canvas. */
async function polygon(page, corners, radius) {
  const { x, y, width, height } = await surface(page).boundingBox();
  return Array.from({ length: corners }, (_, k) => {
    const angle = (2 * Math.PI * k) / corners;
    return [x + width / 2 + radius * Math.sin(angle), y + height / 2 - radius * Math.cos(angle)];
  });
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 5 });
  await page.mouse.up();
}

/** The answer is to the graph on show when its bound, rounded outward, starts with these digits. */
const expectBound = (page, digits, ...texts) => expectVerdict(page, "Optimal", digits, ...texts);

describeInBrowser("the canvas", () => {
  it("solves a 5-cycle drawn with the mouse, and follows an undo", async () => {
    const page = await openEmpty();
    const corners = await polygon(page, 5, 180);
    for (const corner of corners) await page.mouse.click(...corner);
    for (const [k, [x, y]] of corners.entries()) await drag(page, [x + 20, y], corners[(k + 1) % 5]);
    await expectGraph(page, "5 vertices, 5 edges");
    await expectBound(page, "4.52254", /cut found\s+4\s/, "this cut is a maximum");
    await pick(page, "Theta");
    await expectBound(page, /2\.23606[78]/, /set found\s+2\s/);

    await button(page, "Undo").click();
    await expectGraph(page, "5 vertices, 4 edges");
    await expectBound(page, "3.00000", /set found\s+3\s/);
    await button(page, "Redo").click();
    await expectBound(page, /2\.23606[78]/);
  });

  it("edits weights and labels in place, and refuses what is neither", async () => {
    const page = await openEmpty();
    const [top, bottom] = await polygon(page, 2, 120);
    await page.mouse.click(...top);
    await drag(page, [top[0], top[1] + 20], bottom);
    await page.mouse.dblclick(top[0], top[1] + 120);
    await page.keyboard.type("heavy\n");
    await page.getByText("Type a number").waitFor();
    await page.getByRole("textbox", { name: "Weight" }).fill("2.5");
    await page.keyboard.press("Enter");
    await expectBound(page, /cut found\s+2\.5\s/);

    await page.mouse.dblclick(...top);
    await page.keyboard.type("2\n");
    await page.getByText("Another vertex has this label").waitFor();
    await page.keyboard.type(" b\n");
    await pick(page, "Edge list");
    expect(await page.getByRole("textbox", { name: "Edge list" }).inputValue()).toBe('"2 b" 2 2.5\n');
  });

  it("is drawn on by keyboard alone", async () => {
    const page = await openEmpty();
    await surface(page).focus();
    for (const key of ["n", "Shift+N", "Shift+N", "Shift+PageDown", "j"]) await page.keyboard.press(key);
    await expectBound(page, "2.25000");
    await page.keyboard.type("e10\n");
    await expectBound(page, /cut found\s+11\s/);
    await page.keyboard.type("-2\n");
    await expectBound(page, /cut found\s+2\s/);
    await page.keyboard.type("\n");
    expect(await page.getByRole("textbox", { name: "Weight" }).inputValue()).toBe("-2");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Delete");
    await expectGraph(page, "3 vertices, 2 edges");
    await page.keyboard.press("Control+z");
    await expectGraph(page, "3 vertices, 3 edges");
  });

  it("is drawn on by touch, on a phone", async () => {
    const page = await openEmpty({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
    const corners = await polygon(page, 3, 90);
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
    for (const corner of corners) await page.touchscreen.tap(...corner);
    for (const [k, corner] of corners.entries()) {
      await touch("touchStart", corner);
      await touch("touchMove", corners[(k + 1) % 3]);
      await touch("touchEnd");
    }
    await expectBound(page, "2.25000");
    await page.touchscreen.tap(...corners[0]);
    await button(page, "Delete").tap();
    await expectGraph(page, "2 vertices, 1 edge");
  });

  it("keeps the edge list in step, and the drawing through a mistake in it", async () => {
    const page = await openPage();
    await pick(page, "Edge list");
    const list = page.getByRole("textbox", { name: "Edge list" });
    await list.fill("a b\nb c 3\nd");
    await expectGraph(page, "4 vertices, 2 edges");
    await expectBound(page, /cut found\s+4\s/);
    await list.fill("a b\nb c x");
    await page.getByText('Line 2: The weight "x"').waitFor();
    await expectVerdict(page, /^Error on line 2/);
    expect(await button(page, "Download solution").isDisabled()).toBe(true);
    await expectGraph(page, "4 vertices, 2 edges");
    await button(page, "Undo").click();
    await expectVerdict(page, /^Optimal/);
    await expect.poll(() => list.inputValue()).toMatch(/^(\d+ \d+\n){15}$/);
    await expectGraph(page, "10 vertices, 15 edges");
  });

  it("generates a graph, replays its vectors and shows it as SDPA", async () => {
    const page = await openPage();
    await pick(page, "Theta");
    await button(page, "Generate").click();
    await page.getByLabel("Family").selectOption("Paley");
    await page.getByLabel("Vertices", { exact: true }).fill("15");
    await button(page, "Create graph").click();
    await page.getByText("needs a prime").waitFor();
    await page.getByLabel("Vertices", { exact: true }).fill("17");
    await button(page, "Create graph").click();
    await expectBound(page, "4.1231");

    await pick(page, "Vectors");
    const vectors = page.getByRole("img", { name: /vector/ });
    await page.getByText("two leading directions").waitFor();
    const settled = await pixels(vectors);
    await page.getByRole("row").nth(1).hover();
    await page
      .locator(".graph-hint")
      .getByText(/^Iteration \d/)
      .waitFor();
    await expect.poll(() => pixels(vectors)).not.toBe(settled);

    await button(page, "View as SDPA").click();
    await page.getByRole("radio", { name: "SDPA", exact: true, checked: true }).waitFor();
    await expectVerdict(page, "Optimal", "4.1231", /^(?![\s\S]*independent set)/);
  });

  it("keeps labels as text in the page and in every export", async () => {
    const page = await openPage();
    const markup = "<img src=x onerror=alert(1)>";
    await openFile(page, "names.csv", `source,target\n${markup},=1+1\n`);
    await expectGraph(page, "2 vertices, 1 edge");
    await expectBound(page, /cut found\s+1\s/);
    await surface(page).press("PageDown");
    await page.locator(".graph-selection").getByText(`Vertex ${markup}`).waitFor();
    expect(await page.locator("img[src=x]").count()).toBe(0);

    const svg = await download(page, () => choose(page, "Export", /^Drawing\s*\.svg/));
    const texts = await page.evaluate((source) => {
      const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
      return [...parsed.querySelectorAll("text, img, parsererror")].map(({ textContent }) => textContent);
    }, svg.text);
    expect(texts.slice(0, 3)).toEqual([markup, "=1+1", expect.stringMatching(/^Maximum cut: 1,/)]);
    const csv = await download(page, () => choose(page, "Export", /^Answer by vertex/));
    expect(csv.text).toBe(`vertex,side\n"${markup}",1\n"'=1+1",2\n`);
    const [png] = await Promise.all([
      page.waitForEvent("download"),
      // Painting a large drawing on the page's thread would freeze it.
      page.waitForEvent("worker", (worker) => worker.url().includes("png")),
      choose(page, "Export", /^Drawing as a picture/),
    ]);
    expect((await readFile(await png.path())).toString("latin1", 1, 4)).toBe("PNG");
  });

  it("opens, pans and solves a graph that is painted in slices", async () => {
    const page = await openPage();
    const { graph } = randomGraph(400, 0.08, 1);
    await openFile(page, "crowd.rudy", writeGraph(graph).text);
    await expectGraph(page, `400 vertices, ${graph.from.length} edges`);
    await expectVerdict(page, "Optimal", "lies between");
    const before = await pixels(surface(page));
    const { x, y } = await surface(page).boundingBox();
    await drag(page, [x + 10, y + 200], [x + 160, y + 240]);
    await expect.poll(() => pixels(surface(page))).not.toBe(before);
    await expectGraph(page, `400 vertices, ${graph.from.length} edges`);
  });

  it("passes axe in each view", async () => {
    const page = await openPage({ colorScheme: "dark" });
    await pick(page, "Theta");
    await expectVerdict(page, "Optimal", "independent set");
    await surface(page).press("PageDown");
    for (const view of ["Drawing", "Vectors", "Edge list"]) {
      await pick(page, view);
      if (view === "Edge list") await button(page, "Generate").click();
      const { violations } = await new AxeBuilder({ page }).include(".graph-pane").analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    }
  });
});
