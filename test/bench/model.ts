/** Times compiling a model against solving it, on the max cut of odd cycles. Each order runs in a new process. */

import { execFileSync } from "node:child_process";
import { solve } from "../../src/library/solve.ts";
import { Script } from "../../src/model/script.ts";
import { setV8Flags } from "../../src/node/cli/v8-flags.ts";

const oddCycle = (n) => `n = ${n}
W = diag(ones(n-1, 1), 1)
W = W + W' + diag(1, n-1) + diag(1, 1-n)
L = 2*eye(n) - W
variable X(n,n) symmetric
maximize trace(L*X)/4
X >> 0
diag(X) == 1`;

async function timed(work) {
  const start = performance.now();
  const value = await work();
  return [value, performance.now() - start];
}

async function measure(n) {
  setV8Flags();
  for (const round of ["first", "again"]) {
    const script = new Script(oddCycle(n));
    const [model, compiling] = await timed(() => script.firstModel());
    const [result, solving] = await timed(() => solve(model.problem));
    const [{ objective }, answering] = await timed(() =>
      script.run({ solve: () => result, shouldStop: () => false }),
    );
    const error = Math.abs(objective / ((n / 2) * (1 + Math.cos(Math.PI / n))) - 1);
    const times = [compiling, solving, answering].map((time) => time.toFixed(0));
    row([
      n,
      round,
      model.problem.b.length,
      ...times,
      (compiling / solving).toFixed(2),
      error.toExponential(0),
    ]);
  }
}

function row(cells) {
  console.log(cells.map((cell) => String(cell).padStart(14)).join(""));
}

if (process.argv[2]) await measure(Number(process.argv[2]));
else {
  row(["order", "run", "m", "compile, ms", "solve, ms", "answer, ms", "compile/solve", "error"]);
  for (const n of ["201", "501", "1001"]) {
    execFileSync(process.execPath, [...process.execArgv, import.meta.filename, n], { stdio: "inherit" });
  }
}
