// The speed of the dense kernels, in GFLOP/s.
import { factorDense } from "../../src/linalg/dense-cholesky.ts";
import { Engine } from "../../src/linalg/engine.ts";
import { nodeHost } from "../../src/node/host.ts";

const MULTIPLY_ORDER = 512;
const CHOLESKY_ORDER = 2000;
const TRIES = 7;

function bestRate(flops, prepare, work) {
  const milliseconds = Array.from({ length: TRIES }, () => {
    prepare();
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return flops / Math.min(...milliseconds) / 1e6;
}

function multiplyRate({ arena, kernels }) {
  const n = MULTIPLY_ORDER;
  const [a, b, c] = [0, 1, 2].map(() => arena.square(n));
  const fill = () => arena.view(a.address, (c.address - a.address) / 8).fill(0.5);
  return bestRate(2 * n ** 3, fill, () =>
    kernels.subtractSquareProduct(n, a.address, b.address, c.address, c.stride),
  );
}

function choleskyRate(engine, precision) {
  const n = CHOLESKY_ORDER;
  const square = engine.arena.square(n);
  const Entries = precision === "single" ? Float32Array : Float64Array;
  const step = square.stride / Entries.BYTES_PER_ELEMENT;
  const entries = new Entries(engine.arena.view(0, 0).buffer, square.address, n * step);
  const fill = () => {
    entries.fill(0.5);
    for (let i = 0; i < n; i++) entries[i * (step + 1)] = 2;
  };
  return bestRate(n ** 3 / 3, fill, () => {
    if (!factorDense(engine, square, n, n, precision)) throw new Error("The factorisation failed.");
  });
}

export async function benchmarkKernels(threads) {
  let alone = 0;
  for (const count of new Set([1, threads])) {
    const engine = await Engine.open(0, count, nodeHost);
    if (count === 1)
      console.log(`Multiply, order ${MULTIPLY_ORDER}, 1 thread: ${multiplyRate(engine).toFixed(1)} GFLOP/s`);
    const [double, single] = ["double", "single"].map((precision) => choleskyRate(engine, precision));
    alone ||= double;
    console.log(
      `Cholesky, order ${CHOLESKY_ORDER}, ${count} thread${count > 1 ? "s" : ""}: ${double.toFixed(1)} GFLOP/s ` +
        `(${(double / alone).toFixed(2)}×), and ${single.toFixed(1)} in single precision`,
    );
    engine.close();
  }
}
