// Windows' behaviour, with its system calls imitated.
import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { OutputFile } from "../../../src/node/cli/system/output-file.ts";
import { Terminal } from "../../../src/node/cli/system/terminal.ts";
import { scratchFolder } from "../../support/programs.ts";

vi.mock("node:fs", { spy: true });
const real = await vi.importActual("node:fs");

afterEach(() => {
  vi.unstubAllGlobals();
  vi.resetAllMocks();
});

test("a console gets text through its stream, and a redirected output gets UTF-8", () => {
  const [stdout, stderr] = [true, false].map((isTTY) => ({ isTTY, write: vi.fn() }));
  vi.stubGlobal(
    "process",
    Object.create(process, {
      platform: { value: "win32" },
      stdout: { value: stdout },
      stderr: { value: stderr },
    }),
  );
  fs.writeSync.mockImplementation((_, bytes) => bytes.length);
  new Terminal().print("C•X");
  new Terminal().note("Σ");
  expect([stdout.write.mock.calls, stderr.write.mock.calls]).toEqual([[["C•X\n"]], []]);
  expect(fs.writeSync.mock.calls).toEqual([[2, Buffer.from("Σ\n"), 0]]);
});

test.each([
  ["that are equal as doubles", 2n ** 60n, 2n ** 60n + 1n],
  ["that are all zero", 0n, 0n],
])("file numbers %s do not make the output the input", (_, first, second) => {
  const folder = scratchFolder();
  const [input, output] = ["input", "output"].map((name) => join(folder, name));
  for (const path of [input, output]) fs.writeFileSync(path, "");
  fs.statSync.mockImplementation((path, options) => {
    const ino = path === input ? first : second;
    return Object.assign(real.statSync(path, options), { ino: options?.bigint ? ino : Number(ino) });
  });
  expect(() => new OutputFile("save", output, input)).not.toThrow();
  expect(() => new OutputFile("save", input, input)).toThrow(/it is the input/);
});
