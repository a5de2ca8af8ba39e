/** Times compiling a dense quartic against solving it. Each size runs in a new process. */

import { execFileSync } from "node:child_process";
import { solveChecked } from "../../src/library/solve.ts";
import { compileModel } from "../../src/model/script.ts";
import { setV8Flags } from "../../src/node/cli/v8-flags.ts";

const quartic = (n) => `indeterminates x(${n})
z = monomials(x, 0:4)
variable t
maximize t
sos(5*(x'*x)^2 + randn(1, numel(z))*z/3 - t)`;

const row = (cells) => console.log(cells.map((cell) => String(cell).padStart(16)).join(""));

async function measure(n) {
  setV8Flags();
  const start = performance.now();
  const { problem } = compileModel(quartic(n));
  const compiling = performance.now() - start;
  const { status } = await solveChecked(problem, {});
  const solving = performance.now() - start - compiling;
  row([
    n,
    problem.b.length,
    compiling.toFixed(0),
    solving.toFixed(0),
    (compiling / solving).toFixed(2),
    status,
  ]);
}

if (process.argv[2]) await measure(Number(process.argv[2]));
else {
  row(["indeterminates", "m", "compile, ms", "solve, ms", "compile/solve", "status"]);
  for (const n of ["6", "10", "12"])
    execFileSync(process.execPath, [...process.execArgv, import.meta.filename, n], { stdio: "inherit" });
}
