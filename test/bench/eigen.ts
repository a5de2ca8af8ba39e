// The time of a whole symmetric eigendecomposition, beside NumPy's eigh where that is installed.
import { spawnSync } from "node:child_process";
import { Eigensolver } from "../../src/linalg/eigen.ts";
import { Engine } from "../../src/linalg/engine.ts";
import { seededRandom } from "../../src/linalg/random.ts";
import { nodeHost } from "../../src/node/host.ts";

const ORDERS = [100, 200, 300, 500, 1000];
const triesAt = (n) => Math.ceil(3e6 / n ** 2);

const EIGH = `
import sys, timeit, numpy
n, tries = map(int, sys.argv[1:])
a = numpy.random.default_rng(1).random((n, n)) - 0.5
print(1000 * min(timeit.repeat(lambda: numpy.linalg.eigh(a), number=1, repeat=tries)))`;

function numpyMilliseconds(n, threads) {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: threads, OMP_NUM_THREADS: threads };
  const { status, stdout } = spawnSync("python3", ["-c", EIGH, n, triesAt(n)], { env, encoding: "utf8" });
  return status === 0 ? Number(stdout) : undefined;
}

function ourMilliseconds(engine, n) {
  const random = seededRandom(1);
  const entries = new Float64Array(n * n).map(() => random() - 0.5);
  const solver = new Eigensolver(engine, n);
  const times = Array.from({ length: triesAt(n) }, () => {
    const start = performance.now();
    solver.load(entries);
    solver.decompose();
    solver.eigenvectors();
    return performance.now() - start;
  });
  return Math.min(...times);
}

export async function benchmarkEigensolver(threads) {
  for (const count of new Set([1, threads])) {
    const engine = await Engine.open(0, count, nodeHost);
    for (const n of ORDERS) {
      const ours = engine.arena.scoped(() => ourMilliseconds(engine, n));
      const theirs = numpyMilliseconds(n, count);
      console.log(
        `Eigenvectors, order ${n}, ${count} thread${count > 1 ? "s" : ""}: ${ours.toFixed(2)} ms` +
          (theirs ? `, ${(ours / theirs).toFixed(2)} of NumPy's ${theirs.toFixed(2)}` : ""),
      );
    }
    engine.close();
  }
}
