import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { servePage } from "../../src/node/page-server.ts";
import { CHROMIUM } from "../e2e/browsers.ts";
import { CLEAN_OPTIMUM, casePath, ROOT } from "../support/cases.ts";
import { ringProblem, start } from "../support/programs.ts";

async function succeed(command, words, cwd) {
  const { code, stdout, stderr } = await start(command, words, { cwd }).done;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

async function openPage(url) {
  if (!CHROMIUM.path) throw new Error(`${CHROMIUM.name} was not found. ${CHROMIUM.remedy}`);
  const browser = await chromium.launch({ executablePath: CHROMIUM.path });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}

/** PACKAGE_FROM=git installs the latest commit by its URL, which builds it from nothing, in place of the tarball. */
async function source(folder) {
  if (process.env.PACKAGE_FROM === "git") return `git+${pathToFileURL(ROOT)}`;
  await succeed("npm", ["pack", "--pack-destination", folder], ROOT);
  return `./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`;
}

describe("the package, installed in an empty folder", () => {
  const folder = mkdtempSync(join(tmpdir(), "sdp-package-"));
  const bin = (name) => join(folder, "node_modules/.bin", name);
  const write = (name, text) => writeFileSync(join(folder, name), text);

  beforeAll(async () => {
    write("package.json", '{ "type": "module", "private": true }');
    await succeed("npm", ["install", "--no-audit", "--no-fund", await source(folder)], folder);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test("it brings none of the page's libraries", () => {
    const installed = readdirSync(join(folder, "node_modules"));
    expect(installed.filter((name) => !/^\.|koffi|koromix/.test(name))).toEqual(["sdp-workbench"]);
  });

  test.each([
    ["dsdp4", "sdpa/clean.dat-s", CLEAN_OPTIMUM],
    ["maxcut", "graphs/petersen.rudy", 12.5],
    ["minbisection", "graphs/petersen.rudy", 5],
    ["theta", "graphs/petersen.rudy", 4],
  ])("%s solves a file", async (name, file, optimum) => {
    expect(JSON.parse(await succeed(bin(name), [casePath(file), "-json"], folder)).objective).toBeCloseTo(
      optimum,
      4,
    );
  });

  test("a Node script imports it and solves, and its types hold", async () => {
    const script = `import { maxCut } from "sdp-workbench";
      const { rounded } = await maxCut([[0, 1], [1, 2], [2, 0]]);
      // @ts-expect-error: the types are there, so this is noticed.
      rounded.misspelt;
      console.log(rounded.value.toFixed(0));`;
    for (const name of ["script.js", "script.ts"]) write(name, script);
    expect(await succeed(process.execPath, ["script.js"], folder)).toBe("2\n");
    const flags = "--noEmit --strict --module nodenext --target es2022 script.ts".split(" ");
    await succeed(join(ROOT, "node_modules/.bin/tsc"), flags, folder);
  });

  test("its csdp runs from the PATH, and shadows no other", async () => {
    expect(readdirSync(bin(""))).not.toContain("csdp");
    const env = {
      ...process.env,
      PATH: `${join(folder, "node_modules/sdp-workbench/dist/csdp")}${delimiter}${process.env.PATH}`,
    };
    const { stdout } = await start("csdp", [casePath("sdpa/clean.dat-s")], { env }).done;
    expect(stdout).toMatch(/SDP Workbench.*Success: SDP solved/s);
  });

  describe("on Node 24, from the npm package node", () => {
    let node = "";
    const json = async (name, file, ...flags) =>
      JSON.parse(await succeed(node, [bin(name), file, "-json", ...flags], folder));

    beforeAll(async () => {
      const words = [
        "exec",
        "--yes",
        "--ignore-scripts=false",
        "--package=node@24",
        "--",
        "node",
        "-p",
        "process.execPath",
      ];
      node = (await succeed("npm", words, folder)).trim().split("\n").at(-1);
      expect(await succeed(node, ["--version"], folder)).toMatch(/^v24\./);
    });

    test.each([
      ["dsdp4", "sdpa/clean.dat-s", CLEAN_OPTIMUM],
      ["minbisection", "graphs/petersen.rudy", 5],
      ["theta", "../tools/igraph-named-placed.graphml", 4],
      ["maxcut", "reports/two-members.txt.gz", 2],
    ])("%s solves %s", async (name, file, optimum) => {
      expect((await json(name, casePath(file))).objective).toBeCloseTo(optimum, 4);
    });

    test("a program and the library solve on two threads", async () => {
      write("ring.dat-s", ringProblem(900));
      expect(await json("dsdp4", "ring.dat-s", "-threads", "2")).toMatchObject({
        status: "optimal",
        threads: 2,
      });
      write(
        "ring.js",
        `import { readFileSync } from "node:fs";
        import { readSdpa, solve } from "sdp-workbench";
        const { status, threads } = await solve(readSdpa(readFileSync("ring.dat-s")).problem, { threads: 2 });
        console.log(status, String(threads));`,
      );
      expect(await succeed(node, ["ring.js"], folder)).toBe("optimal 2\n");
    });
  });

  test("sdp-workbench serves a page that solves", async () => {
    const { child, output } = start(bin("sdp-workbench"), ["-port", "0"]);
    onTestFinished(() => void child.kill());
    await expect.poll(() => output.stdout, { timeout: 20_000 }).toContain("http://");
    const page = await openPage(/http:\S+/.exec(output.stdout)[0]);
    await page.getByRole("status").filter({ hasText: "Optimal" }).waitFor();
    expect(await page.evaluate("crossOriginIsolated")).toBe(true);
  });

  test("a Vite app bundles it, and solves with threads in a worker and without them on the page", async () => {
    const solving = `import { readSdpa, solve } from "sdp-workbench";
      export const outcome = () => solve(readSdpa(${JSON.stringify(ringProblem(900))}).problem, { threads: 2 })
        .then(({ status, threads }) => status + " " + threads, String);`;
    write("solving.js", solving);
    write("worker.js", 'import { outcome } from "./solving.js"; outcome().then(postMessage);');
    write(
      "main.js",
      `import { outcome } from "./solving.js";
      const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      worker.onmessage = async ({ data }) => { document.title = data + ", " + await outcome(); };`,
    );
    write("index.html", '<!doctype html><script type="module" src="./main.js"></script>');
    await build({ root: folder, configFile: false, logLevel: "warn" });
    const page = await openPage(await servePage(join(folder, "dist"), 0));
    await expect.poll(() => page.title(), { timeout: 90_000 }).not.toBe("");
    expect(await page.title()).toBe("optimal 2, optimal 1");
  });
});
