import { expect, it } from "vitest";
import { expectOptimum, logRows, showTab, slider } from "./actions.ts";
import { button, choose, describeInBrowser, download, expectVerdict, openFile, openPage } from "./harness.ts";
import { hyperbola, measureSolution } from "./problems.ts";

const exported = (page, item) => download(page, () => choose(page, "Export", item));

/** The names of an SVG file's elements, and its texts. Parsing fails loudly if it is not well formed. */
function parseSvg(page, text: string) {
  return page.evaluate((source) => {
    const elements = [...new DOMParser().parseFromString(source, "image/svg+xml").querySelectorAll("*")];
    const names = [...new Set(elements.map(({ localName }) => localName))];
    return {
      names,
      texts: elements.filter(({ children }) => children.length === 0).map(({ textContent }) => textContent),
    };
  }, text);
}

describeInBrowser("exports", () => {
  it("write a graph's run in every form", async () => {
    const page = await openPage();
    await expectVerdict(page, "Optimal");
    const problem = await exported(page, "Relaxation in SDPA");
    const solution = await exported(page, "Solution file");
    expect([problem.name, solution.name]).toEqual(["Petersen-graph.dat-s", "Petersen-graph.sol"]);
    const { objective, worstError } = measureSolution(problem.text, solution.text);
    expect(objective).toBeCloseTo(12.5, 5);
    expect(worstError).toBeLessThan(1e-6);

    const json = JSON.parse((await exported(page, "JSON")).text);
    expect(json).toMatchObject({
      status: "optimal",
      objective: expect.closeTo(12.5, 5),
      rounded: { value: 12, optimal: true },
    });
    const csv = (await exported(page, "Iterations")).text.trim().split("\n");
    expect(csv).toHaveLength((await logRows(page)).length + 1);
    expect(Number(csv.at(-1).split(",")[2])).toBeCloseTo(12.5, 4);
    expect((await exported(page, "Graph file")).text).toMatch(/^10 15\n/);

    const charts = (await exported(page, "Charts")).text;
    expect(charts).not.toContain("var(");
    expect(charts.match(/<path [^>]*name="This run"[^>]* d="M[^"]*L/g)).toHaveLength(4);
    expect((await parseSvg(page, charts)).texts).toEqual(
      expect.arrayContaining(["Duality gap", "Predictor"]),
    );
  });

  it("write the SDPA text as it is, and a command in which a name is only a name", async () => {
    const page = await openPage();
    await openFile(page, "-x $(touch a); b.dat-s", hyperbola());
    await slider(page, "Tolerance").fill("-8");
    await expectOptimum(page, 6);
    expect(await exported(page, "SDPA file")).toMatchObject({ name: "x-touch-a-b.dat-s", text: hyperbola() });
    await choose(page, "Export", "Command");
    expect(await page.getByRole("textbox", { name: "Command" }).inputValue()).toBe(
      "dsdp4 x-touch-a-b.dat-s -gaptol 1e-8 -save x-touch-a-b.sol",
    );
  });

  it("keep a vertex's name as text in the page, the SVG and the CSV", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    const page = await openPage();
    await openFile(page, `${markup}.csv`, `source,target\n"${markup}",=1+1\n=1+1,plain\n`);
    await expectVerdict(page, "Optimal", /Best cut found\s+2\b/);
    await page.getByRole("radio", { name: "Edge list" }).click();
    expect(await page.getByRole("region", { name: "Problem" }).getByRole("textbox").inputValue()).toContain(
      markup,
    );
    await showTab(page, "Runs");
    await page.getByRole("cell", { name: markup }).waitFor();

    const svg = await parseSvg(page, (await exported(page, /^Drawing\s*\.svg/)).text);
    expect(svg.names).not.toContain("img");
    expect(svg.names).not.toContain("parsererror");
    expect(svg.texts).toEqual(expect.arrayContaining([markup, "=1+1"]));
    for (const item of ["Answer by vertex", "Graph file"]) {
      const { text } = await exported(page, item);
      expect(text).toContain("'=1+1");
      expect(text).not.toMatch(/(^|,)"?=/m);
    }
    await button(page, "Recent").click();
    await page.locator(".recent-item", { hasText: markup }).waitFor();
    expect(await page.locator("img").count()).toBe(0);
  });
});
