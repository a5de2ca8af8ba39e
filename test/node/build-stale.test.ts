import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cases.ts";
import { scratchFolder, start } from "../support/programs.ts";

const OUTPUTS = {
  programs: "dist/bin/sdp-workbench.js dist/csdp/csdp",
  library: "dist/library/web.js dist/types/library/index.d.ts",
  page: "dist/page/index.html",
};

test("npm start builds only what is stale, and shows only a build that fails", async () => {
  const cwd = scratchFolder();
  const scripts = {};
  for (const [part, outputs] of Object.entries(OUTPUTS)) {
    for (const path of outputs.split(" ")) mkdirSync(join(cwd, dirname(path)), { recursive: true });
    scripts[`build:${part}`] = `echo chatter && sh src/app/page && touch ${outputs}`;
  }
  mkdirSync(join(cwd, "src/app"), { recursive: true });
  writeFileSync(join(cwd, "src/app/page"), "true");
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ scripts }));
  const build = () => start(process.execPath, [join(ROOT, "scripts/build-stale.js")], { cwd }).done;

  const all = "Building the programs…\nBuilding the library…\nBuilding the page…\n";
  expect(await build()).toMatchObject({ code: 0, stdout: "", stderr: all });
  expect(await build()).toMatchObject({ code: 0, stdout: "", stderr: "" });
  writeFileSync(join(cwd, "src/app/page"), "exit 3");
  utimesSync(join(cwd, "src/app/page"), new Date(), new Date(Date.now() + 5000));
  expect(await build()).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/^Building the page…\nchatter/),
  });
});
