import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeGraph } from "../../../src/formats/graph/write.ts";
import { torus } from "../../../src/graph/generators.ts";
import { lovaszTheta, maxCut, minBisection } from "../../../src/library/index.ts";
import { bestSet, bestSplit, randomGraph } from "../../graph/search/support.ts";
import { runProgram, scratchFolder, startProgram } from "../../support/programs.ts";

function fileOf(graph) {
  const { text, extension } = writeGraph(graph);
  const path = join(scratchFolder(), `graph.${extension}`);
  writeFileSync(path, text);
  return path;
}

const hard = randomGraph(1, 150, 0.5);

test("-exact closes the gap that the relaxation leaves, and the released fields stay the relaxation's", async () => {
  const path = fileOf(torus(3, 9).graph);
  const [plain, exact] = await Promise.all(
    [[], ["-exact"]].map((flags) => runProgram("maxcut", [path, "-json", ...flags])),
  );
  const [before, after] = [JSON.parse(plain.stdout), JSON.parse(exact.stdout)];
  expect([before.rounded.optimal, before.search, exact.code]).toEqual([false, undefined, 0]);
  expect(after).toMatchObject({
    status: "optimal",
    objective: before.objective,
    provenBound: before.provenBound,
    rounded: { value: 42, optimal: true },
    search: { status: "proven", bound: 42 },
  });
});

test("Ctrl+C and a time limit give the best cut and bound, and exit code 3", async () => {
  const path = fileOf(hard);
  const { child, output, done } = startProgram("maxcut", [path, "-exact"]);
  await expect.poll(() => output.stdout, { timeout: 50_000 }).toMatch(/Time +Best +Bound +Nodes/);
  child.kill("SIGINT");
  const { code, stdout } = await done;
  expect(stdout).toMatch(/The maximum lies between \d+ and \d+[\s\S]*until Ctrl\+C/);
  const limited = await runProgram("maxcut", [path, "-exact", "-timelimit", "0.3", "-json"]);
  expect([code, limited.code, JSON.parse(limited.stdout).search.status]).toEqual([3, 3, "time-limit"]);
});

test("-search says how to repeat it, and refuses a time that is none", async () => {
  const path = fileOf(hard);
  const { code, stdout } = await runProgram("minbisection", [path, "-search", "0.5", "-seed", "7"]);
  const again = await runProgram("minbisection", [
    path,
    ...(/-seed 7 -moves \d+/.exec(stdout)?.[0].split(" ") ?? []),
  ]);
  const side = (text) => /One side[\s\S]*Primal C/.exec(text)[0];
  expect([code, side(again.stdout)]).toEqual([0, side(stdout)]);
  expect((await runProgram("maxcut", [path, "-search", "-1"])).stderr).toContain(
    "-search must be 0 or more seconds",
  );
});

test("the library proves all three problems", async () => {
  const graph = randomGraph(5, 19, 0.45);
  const results = [
    await maxCut(graph, { exact: true }),
    await minBisection(graph, { exact: true }),
    await lovaszTheta(graph, { exact: true, complement: true }),
  ];
  const optima = [bestSplit(graph, "maxcut"), bestSplit(graph, "bisection"), bestSet(graph, "clique")];
  expect(results.map(({ rounded, search }) => [rounded.value, rounded.optimal, search.bound])).toEqual(
    optima.map((optimum) => [optimum, true, optimum]),
  );
});

test("the library reports a search's progress, stops it at a signal, and checks its options", async () => {
  const controller = new AbortController();
  const onSearch = ({ nodes }) => nodes > 1 && controller.abort();
  const { status, search, provenBound } = await maxCut(hard, {
    exact: true,
    onSearch,
    signal: controller.signal,
  });
  expect([status, search.status, search.bound < provenBound - 1]).toEqual(["optimal", "stopped", true]);
  for (const options of [{ exact: 1 }, { search: "5" }, { search: Number.NaN }, { moves: 0.5 }]) {
    await expect(maxCut(hard, options)).rejects.toThrow(RangeError);
  }
});
