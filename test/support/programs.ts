import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "./cases.ts";

export const programPath = (name) => join(ROOT, "dist/bin", `${name}.js`);

/** Starts a command. `done` resolves to its exit code and output. */
export function start(command, words, { input = "", ...options } = {}) {
  const child = spawn(command, words, options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  // A command may well end without reading its input.
  child.stdin.on("error", () => {}).end(input);
  const done = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ code, signal, ...output }));
  });
  return { child, output, done };
}

export const startProgram = (name, words, options) =>
  start(process.execPath, [programPath(name), ...words], options);

export const runProgram = (name, words, options) => startProgram(name, words, options).done;

/** An empty folder that lasts as long as the test. */
export function scratchFolder(prefix = "sdp-test-") {
  const folder = mkdtempSync(join(tmpdir(), prefix));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Whether the tests that need a program can run. If not, it says so loudly, and under CI that is a failure. */
export async function isInstalled(command, debianPackage) {
  const found = await start(command, ["--version"]).done.then(Boolean, () => false);
  if (found) return true;
  const message = `TESTS SKIPPED: ${command} was not found. On Debian: apt-get install ${debianPackage}`;
  if (process.env.CI) throw new Error(message);
  process.stderr.write(`\n${"!".repeat(100)}\n${message}\n${"!".repeat(100)}\n`);
  return false;
}

/** A max-cut relaxation in SDPA format, on a ring with chords, that takes longer the larger `n` is. */
export function ringProblem(n) {
  const lines = [n, 1, n, "1 ".repeat(n)];
  for (let i = 1; i <= n; i++) {
    for (const reach of [1, 7, 31, 97])
      if (i + reach <= n) lines.push(`0 1 ${i} ${i + reach} ${Math.sin(i * reach)}`);
    lines.push(`${i} 1 ${i} ${i} 1`);
  }
  return `${lines.join("\n")}\n`;
}
