import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeSdpa } from "../../src/formats/sdpa/write.ts";
import { setV8Flags } from "../../src/node/cli/v8-flags.ts";
import { chain, lyapunov, maxCut, randomEdges, theta } from "../solver/families.ts";
import { benchmarkKernels } from "./cholesky.ts";
import { benchmarkEigensolver } from "./eigen.ts";
import { race } from "./race.ts";

const USAGE = `usage: npm run bench -- [FOLDER or FILE…] [options]

Times the kernels, then dsdp4 beside the native solvers that are installed, on SDPA files or generated problems.

  --runs N      take the median of N runs (1)
  --threads N   for every solver (all cores)
  --timeout S   for one run (600)
  --alone       leave out the native solvers
  --chromium    also time the problems in the page, and measure the page's latency and memory`;

const GENERATED = {
  "max-cut-1000": () => maxCut(1000, randomEdges(1000, 2500)),
  "theta-150": () => theta(150, randomEdges(150, 1800)),
  "lyapunov-45": () => lyapunov(45),
  "chain-200": () => chain(200, 10),
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "1" },
    threads: { type: "string", default: String(availableParallelism()) },
    timeout: { type: "string", default: "600" },
    alone: { type: "boolean" },
    chromium: { type: "boolean" },
    help: { type: "boolean" },
  },
});

function filesAt(given) {
  const path = resolve(process.env.INIT_CWD ?? ".", given);
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /\.dat(-s)?$/.test(name));
  return names.sort().map((name) => join(path, name));
}

function generateInto(folder) {
  return Object.entries(GENERATED).map(([name, generate]) => {
    writeFileSync(join(folder, `${name}.dat-s`), writeSdpa(generate()));
    return join(folder, `${name}.dat-s`);
  });
}

async function benchmark(folder) {
  const [runs, threads, timeout] = [values.runs, values.threads, values.timeout].map(Number);
  const files = positionals.length > 0 ? positionals.flatMap(filesAt) : generateInto(folder);
  setV8Flags();
  await benchmarkKernels(threads);
  await benchmarkEigensolver(threads);
  console.log();
  await race(files, { folder, runs, threads, timeout, alone: values.alone });
  if (values.chromium) await (await import("./page.ts")).benchmarkPage(files);
}

if (values.help) {
  console.log(USAGE);
} else {
  const folder = mkdtempSync(join(tmpdir(), "sdp-workbench-bench-"));
  await benchmark(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}
