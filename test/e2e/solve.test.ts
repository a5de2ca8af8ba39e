import { expect, it } from "vitest";
import {
  chartLines,
  expectOptimum,
  figure,
  logRows,
  paste,
  setOption,
  slider,
  solveAndReadLog,
  solveAsIEdit,
  solverOf,
  workersOf,
} from "./actions.ts";
import {
  button,
  describeInBrowser,
  download,
  expectVerdict,
  openFile,
  openPage,
  verdict,
} from "./harness.ts";
import { hyperbola, measureSolution, oddCycleCut, randomTheta } from "./problems.ts";

async function openWithoutAutoSolve(options = {}) {
  const page = await openPage(options);
  await expectVerdict(page, "Optimal");
  await solveAsIEdit(page).uncheck();
  return page;
}

/** With so small a radius and so high a limit, a run takes thousands of iterations. */
async function startLongRun(page) {
  await button(page, "More options").click();
  await page.getByRole("combobox", { name: "Method" }).selectOption("dual-scaling");
  await setOption(page, "Iteration limit", "1000000");
  await setOption(page, "Step tolerance", "0");
  await setOption(page, "Trust radius value", "0.002");
  await button(page, "Solve").click();
  await expectVerdict(page, "Solving", /[1-9]\d* iterations/);
}

for (const isolated of [true, false]) {
  describeInBrowser(`solving ${isolated ? "with" : "without"} cross-origin isolation`, () => {
    it("takes pasted text through growing charts to a solution file that checks out", async () => {
      const page = await openWithoutAutoSolve({ isolated });
      expect(await page.evaluate(() => crossOriginIsolated)).toBe(isolated);
      const problem = randomTheta(80);
      await paste(page, problem);
      await expectVerdict(page, "Ready");
      await startLongRun(page);

      await expect.poll(() => chartLines(page)).toHaveLength(4);
      const earlier = await chartLines(page);
      await expect
        .poll(async () => (await chartLines(page)).filter((line, k) => line !== earlier[k]))
        .toHaveLength(4);
      await expectVerdict(page, "Solving");

      await slider(page, "Trust radius").press("End");
      await expectVerdict(page, "Optimal");
      const file = await download(page, () => button(page, "Download solution").click());
      const { objective, worstError } = measureSolution(problem, file.text);
      expect(worstError).toBeLessThan(1e-6);
      expect(await figure(page, "Objective")).toBeCloseTo(objective, 5);

      await button(page, "Export").click();
      const json = await download(page, () => page.getByRole("menuitem", { name: "JSON" }).click());
      const cores = await page.evaluate(() => navigator.hardwareConcurrency);
      expect(JSON.parse(json.text).threads > 1).toBe(isolated && cores > 1);
    });

    it("changes the run with each slider", async () => {
      const page = await openWithoutAutoSolve({ isolated });
      await paste(page, oddCycleCut(15));
      await expectVerdict(page, "Ready");
      const usual = await solveAndReadLog(page);

      await slider(page, "Tolerance").fill("-2");
      const loose = await solveAndReadLog(page);
      expect(loose.length).toBeLessThan(usual.length);

      await slider(page, "Trust radius").fill("-0.5");
      expect((await solveAndReadLog(page)).length).toBeGreaterThan(2 * loose.length);

      await slider(page, "r0").fill("4");
      const [[, , , firstR]] = await solveAndReadLog(page);
      expect(firstR).toBe(1e4);
    });

    it("stops a long run, gives its best point, and solves again", async () => {
      const page = await openWithoutAutoSolve({ isolated });
      await openFile(page, "long.dat-s", randomTheta(60));
      await expectVerdict(page, "Ready");
      await startLongRun(page);
      await button(page, "Stop").click();
      expect(await verdict(page).innerText()).toContain("Stopped");
      await expectVerdict(page, "Stopped", "Worst error");
      await button(page, "Reset all options").click();
      await button(page, "Solve").click();
      await expectVerdict(page, "Optimal");
    });
  });
}

describeInBrowser("running", () => {
  it("steps one iteration at a time, and lets the tolerance end a paused run", async () => {
    const page = await openWithoutAutoSolve();
    const whole = (await logRows(page)).length;
    for (const rows of [2, 3]) {
      await button(page, "Step").click();
      await expect.poll(async () => (await logRows(page)).length).toBe(rows);
      await expectVerdict(page, "Paused");
    }
    await slider(page, "Tolerance").fill("-2");
    await button(page, "Resume").click();
    await expectVerdict(page, "Optimal");
    expect((await logRows(page)).length).toBeLessThan(whole);
  });

  it("pauses a run, and goes on from the same iteration", async () => {
    const page = await openWithoutAutoSolve();
    await openFile(page, "long.dat-s", randomTheta(60));
    await expectVerdict(page, "Ready");
    await startLongRun(page);
    await button(page, "Pause").click();
    await expectVerdict(page, "Paused");
    const before = await logRows(page);
    await button(page, "Resume").click();
    await expect.poll(async () => (await logRows(page)).length).toBeGreaterThan(before.length + 2);
    expect((await logRows(page)).slice(0, before.length)).toEqual(before);
  });

  it("stops even when the worker never answers", async () => {
    const page = await openWithoutAutoSolve();
    await button(page, "Step").click();
    await expectVerdict(page, "Paused", "1 iteration");
    await solverOf(page).evaluate(() => {
      self.onmessage = () => {
        for (;;);
      };
    });
    await button(page, "Stop").click();
    await expectVerdict(page, "Stopped", "cut off");
    await button(page, "Solve").click();
    await expectVerdict(page, "Optimal");
  });

  const deaths = {
    "is killed": [() => setTimeout(() => self.close()), "The solver failed"],
    throws: [() => setTimeout(() => self.noSuchFunction()), "The solver failed"],
  };
  it.each(Object.keys(deaths))("reports a worker that %s, and solves again", async (death) => {
    const page = await openWithoutAutoSolve();
    await button(page, "Step").click();
    await expectVerdict(page, "Paused", "1 iteration");
    await solverOf(page).evaluate(deaths[death][0]);
    await expectVerdict(page, deaths[death][1]);
    await button(page, "Solve").click();
    await expectVerdict(page, "Optimal", "12.5");
  });

  it("reports a worker that runs out of memory, keeps the text, and solves again", async () => {
    const page = await openWithoutAutoSolve();
    await openFile(page, "mine.dat-s", hyperbola());
    await expectVerdict(page, "Ready");
    await solveAndReadLog(page);
    // The Geometry view has a worker too, and either may have started last.
    for (const worker of workersOf(page)) {
      await worker.evaluate(() => {
        self.Float64Array = function refuse() {
          throw new RangeError("Array buffer allocation failed");
        };
      });
    }
    await button(page, "Solve").click();
    await expectVerdict(page, "Out of memory");
    await button(page, "Solve").click();
    await expectOptimum(page, 6);
  });

  it("refuses a problem that cannot fit, with the memory that it needs", async () => {
    const page = await openPage();
    const blocks = Array.from({ length: 16 }, (_, k) => k + 1);
    const entries = blocks.map((block) => `1 ${block} 1 1 1\n`);
    await openFile(page, "huge.dat-s", `1\n16\n${"12000 ".repeat(16)}\n1\n${entries.join("")}`);
    await expectVerdict(page, /Ready|Error|Refused/, "c′x");
    await button(page, "Solve").click();
    await expectVerdict(page, /Error|Refused/, /\d Gi?B/);
  });
});
