/** Times the SDPA reader at 1 and 10 million entries, and the solution writer. Each runs in a new process. */

import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSdpa } from "../../src/formats/sdpa/read.ts";
import { streamSolution } from "../../src/formats/solution/write.ts";
import { seededRandom } from "../../src/linalg/random.ts";

const ORDER = 2000;
const M = 1000;

function writeProblem(path, entries, shuffled) {
  const random = seededRandom(1);
  const file = openSync(path, "w");
  writeSync(file, `${M}\n1\n${ORDER}\n${"1 ".repeat(M)}\n`);
  const each = entries / M;
  for (let start = 0; start < entries; start += each) {
    const lines = Array.from({ length: each }, (_, offset) => {
      // 7919 is prime to the count, so multiplying by it permutes the entries.
      const k = shuffled ? ((start + offset) * 7919) % entries : start + offset;
      const position = `${1 + Math.floor((k % each) / 100)} ${101 + (k % 100)}`;
      return `${1 + Math.floor(k / each)} 1 ${position} ${(random() + 0.1).toFixed(8)}\n`;
    });
    writeSync(file, lines.join(""));
  }
  closeSync(file);
}

function report(count, work) {
  const before = process.memoryUsage.rss();
  const start = performance.now();
  work();
  const milliseconds = performance.now() - start;
  const bytes = process.resourceUsage().maxRSS * 1024 - before;
  const each = `${((1e6 * milliseconds) / count).toFixed(0)} ns and ${(bytes / count).toFixed(0)} bytes each`;
  console.log(`${milliseconds.toFixed(0).padStart(6)} ms, ${each}`);
}

function timeWriter() {
  const X = [new Float64Array(ORDER ** 2).map((_, k) => Math.sin(k + 1))];
  const blocks = [{ kind: "semidefinite", order: ORDER }];
  report((ORDER * (ORDER + 1)) / 2, () =>
    streamSolution(blocks, { y: new Float64Array(0), X, S: [] }, () => {}),
  );
}

function inNewProcess(label, ...words) {
  const output = execFileSync(process.execPath, [...process.execArgv, import.meta.filename, ...words]);
  process.stdout.write(`${label.padEnd(40)}${output}`);
}

function timeAll() {
  const folder = mkdtempSync(join(tmpdir(), "sdp-reader-"));
  try {
    for (const shuffled of [false, true]) {
      for (const entries of [1e6, 1e7]) {
        const path = join(folder, "problem.dat-s");
        writeProblem(path, entries, shuffled);
        inNewProcess(
          `read ${entries / 1e6} million entries, ${shuffled ? "shuffled" : "sorted"}`,
          path,
          `${entries}`,
        );
      }
    }
    inNewProcess(`format the lines of an X of order ${ORDER}`, "writer");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [task, entries] = process.argv.slice(2);
if (task === undefined) timeAll();
else if (task === "writer") timeWriter();
else report(Number(entries), () => readSdpa(readFileSync(task)));
