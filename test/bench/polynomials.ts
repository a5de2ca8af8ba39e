/** Times compiling a dense quartic against solving it, in the built dsdp4. Each figure is the median of fresh processes. */

import { execFileSync } from "node:child_process";
import { join } from "node:path";

const PROGRAM = join(import.meta.dirname, "../../dist/bin/dsdp4.js");
const RUNS = 5;

const quartic = (n) => `indeterminates x(${n})
z = monomials(x, 0:4)
variable t
maximize t
sos(5*(x'*x)^2 + randn(1, numel(z))*z/3 - t)`;

const row = (cells) => console.log(cells.map((cell) => String(cell).padStart(16)).join(""));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function run(n) {
  const flags = ["-", "-json", "-log_summary"];
  return JSON.parse(
    execFileSync(process.execPath, [PROGRAM, ...flags], { input: quartic(n), stdio: "pipe" }).toString(),
  );
}

row(["indeterminates", "compile, ms", "solve, ms", "compile/solve", "outcome"]);
for (const n of [6, 10, 12]) {
  const runs = Array.from({ length: RUNS }, () => run(n));
  const compiling = median(runs.map(({ timings }) => 1000 * timings.reading));
  const solving = median(runs.map(({ seconds }) => 1000 * seconds));
  row([n, compiling.toFixed(0), solving.toFixed(0), (compiling / solving).toFixed(2), runs[0].outcome]);
}
