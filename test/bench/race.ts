// dsdp4 beside whichever native solvers are installed. Each reads the file and writes its whole solution.

import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { readSdpa } from "../../src/formats/sdpa/read.ts";
import { readSolution } from "../../src/formats/solution/read.ts";
import { dimacsErrors } from "../../src/solver/verify/inspect.ts";

/** A problem counts as solved when no DIMACS error is above this. */
const SOLVED = 1e-5;

const DSDP4 = join(import.meta.dirname, "../../dist/bin/dsdp4.js");

const COMMANDS = {
  ours: (file, threads) => [process.execPath, DSDP4, file, "-save", "solution", "-threads", threads],
  dsdp5: (file) => ["dsdp5", file, "-save", "solution"],
  csdp: (file) => ["csdp", file, "solution"],
  sdpa: (file, threads) => ["sdpa", "-ds", file, "-o", "solution", "-dimacs", "-numThreads", threads],
};

/** SDPA writes its solution in another layout, so its own figures are taken. */
async function worstError(solver, problem, folder, log) {
  try {
    const errors =
      solver === "sdpa"
        ? [...log.matchAll(/^err\d = +(\S+)/gm)].map(([, error]) => Number(error))
        : await dimacsErrors(problem, readSolution(readFileSync(join(folder, "solution")), problem));
    return errors.length > 0 ? Math.max(...errors.map(Math.abs)) : Infinity;
  } catch {
    return Infinity;
  }
}

async function measure(solver, file, problem, { folder, threads, runs, timeout }) {
  const [command, ...words] = COMMANDS[solver](file, String(threads));
  // A kernel chosen for OpenBLAS in the environment would slow the peers.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith("OPENBLAS_")),
  );
  env.OPENBLAS_NUM_THREADS = env.OMP_NUM_THREADS = String(threads);
  let log = "";
  const times = Array.from({ length: runs }, () => {
    rmSync(join(folder, "solution"), { force: true });
    const start = performance.now();
    log = spawnSync(command, words, { cwd: folder, env, timeout: 1000 * timeout, encoding: "utf8" }).stdout;
    return (performance.now() - start) / 1000;
  });
  const seconds = times.sort((a, b) => a - b)[runs >> 1];
  return { seconds, solved: (await worstError(solver, problem, folder, log)) <= SOLVED };
}

const row = (cells) =>
  console.log(`| ${cells.map((cell, k) => (k === 0 ? cell.padEnd(16) : cell.padStart(9))).join(" | ")} |`);

/** Prints a table of seconds. The ratio is to the fastest peer that solved the problem. */
export async function race(files, settings) {
  const peers = Object.keys(COMMANDS).filter(
    (name) => name !== "ours" && !spawnSync(name, [], { cwd: settings.folder }).error,
  );
  const solvers = ["ours", ...(settings.alone ? [] : peers)];
  const ratios = [];
  row(["Problem", ...solvers, "ours/best"]);
  row(["---", ...solvers.map(() => "--:"), "--:"]);
  for (const file of files) {
    const { problem } = readSdpa(readFileSync(file));
    const results = [];
    for (const solver of solvers) results.push(await measure(solver, file, problem, settings));
    const [ours, ...others] = results.map(({ seconds, solved }) => (solved ? seconds : Infinity));
    const ratio = Math.min(ours, settings.timeout) / Math.min(...others);
    if (ratio > 0) ratios.push(ratio);
    const cells = results.map(({ seconds, solved }) => `${seconds.toFixed(2)}${solved ? "" : " ✗"}`);
    row([basename(file).replace(/\.dat(-s)?$/, ""), ...cells, ratio > 0 ? ratio.toFixed(2) : ""]);
  }
  console.log(`\n✗ marks a DIMACS error above ${SOLVED.toExponential()}.`);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  if (ratios.length > 0) console.log(`Geometric mean of ours/best: ${mean.toFixed(2)}`);
  else if (peers.length === 0)
    console.log(
      "No peer is installed. On Debian: apt-get install dsdp coinor-csdp sdpa libopenblas0-pthread",
    );
}
