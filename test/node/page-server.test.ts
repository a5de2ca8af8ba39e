import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { servePage } from "../../src/node/page-server.ts";
import { scratchFolder } from "../support/programs.ts";

test("the page is served on loopback with isolation headers, and nothing outside its folder is", async () => {
  const root = scratchFolder();
  mkdirSync(join(root, "page"));
  for (const name of ["page/index.html", "page/app.js", "page-notes.txt"])
    writeFileSync(join(root, name), name);
  const url = await servePage(join(root, "page"), 0);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);

  const index = await fetch(`${url}?shared=1`);
  expect(await index.text()).toBe("page/index.html");
  expect(Object.fromEntries(index.headers)).toMatchObject({
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
  });
  expect((await fetch(`${url}app.js`)).headers.get("content-type")).toMatch(/^text\/javascript/);
  for (const path of ["missing.js", "..%2Fpage-notes.txt", "%"])
    expect((await fetch(url + path)).status).toBe(404);
});
