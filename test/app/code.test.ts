import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scriptOf } from "../../src/app/model/code.ts";
import { isInstalled, scratchFolder, start } from "../support/programs.ts";

const NAMES = [
  "eig(P)",
  "eig_P",
  "eig( P )",
  "λ",
  "lambda",
  "2*x ...\n + 1",
  "x'",
  "x",
  "case",
  "größe",
  "-",
  "np",
];
const own = {
  format: "model",
  outcome: "optimal",
  objective: 1,
  variables: [],
  constraints: [],
  derived: NAMES.map((name, k) => ({ name, rows: 2, columns: 1, values: Float64Array.of(k, 0.5) })),
};

const RUNNERS = [
  ["MATLAB", "octave", "octave", "values.m", (name) => `disp(${name}(1))`],
  ["NumPy", "python3", "python3-numpy", "values.py", (name) => `print(${name}[0])`],
];

for (const [language, program, debianPackage, file, print] of RUNNERS) {
  it.skipIf(!(await isInstalled(program, debianPackage)))(
    `${program} runs the ${language} export`,
    async () => {
      const script = scriptOf(own, language);
      const names = [...script.matchAll(/^(\S+) = /gm)].map(([, name]) => name);
      expect(names.filter((name) => /^[a-z]\w{0,62}$/i.test(name))).toHaveLength(NAMES.length);
      expect([names[1], names[7]]).toEqual(["eig_P", "x"]);
      const cwd = scratchFolder();
      writeFileSync(join(cwd, file), `${script}${names.map(print).join("\n")}\n`);
      const { stdout } = await start(program, [file], { cwd }).done;
      expect(stdout.trim().split("\n").map(Number)).toEqual([...NAMES.keys()]);
    },
  );
}
