import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CHROMIUM, FIREFOX } from "./browsers.ts";
import { buildPage } from "./static-host.ts";

function warnOfMissingBrowsers() {
  const rule = "!".repeat(100);
  for (const { name, path, remedy } of [CHROMIUM, FIREFOX]) {
    if (!path) console.warn(`\n${rule}\nBROWSER TESTS SKIPPED: ${name} was not found.\n${remedy}\n${rule}\n`);
  }
}

/** Builds the page once for all browser tests. PAGE_FOLDER names a finished build to test instead. */
export default async function setup({ provide }) {
  if (process.env.CI && !CHROMIUM.path) {
    throw new Error(
      `The browser tests must run under CI, but ${CHROMIUM.name} was not found. ${CHROMIUM.remedy}`,
    );
  }
  const scratch = await mkdtemp(join(tmpdir(), "sdp-workbench-page-"));
  if (!process.env.PAGE_FOLDER && (CHROMIUM.path || FIREFOX.path)) await buildPage(scratch);
  provide("pageFolder", process.env.PAGE_FOLDER ?? scratch);
  return async () => {
    warnOfMissingBrowsers();
    await rm(scratch, { recursive: true, force: true });
  };
}
