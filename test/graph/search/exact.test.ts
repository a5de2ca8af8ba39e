import { describe, expect, test } from "vitest";
import { cycle, torus } from "../../../src/graph/generators.ts";
import { complementOf, makeGraph } from "../../../src/graph/graph.ts";
import { KINDS } from "../../../src/graph/kinds.ts";
import { nodeHost } from "../../../src/node/host.ts";
import { solutionValue } from "../support.ts";
import { bestSet, bestSplit, randomGraph, search, WEIGHTS } from "./support.ts";

const EXACT = { exact: true };
const BARE = { reduces: false, usesHeuristics: false, enumeratedOrder: 2 };
const TUNINGS = [
  {},
  BARE,
  { ...BARE, reduces: true },
  { ...BARE, usesHeuristics: true },
  { ...BARE, openBytes: 0 },
];

/** Every tuning must prove the optimum, and none may claim on the way a bound that cuts it off. */
async function expectOptimum(graph, kind, optimum, tunings = TUNINGS) {
  const { sense } = KINDS[kind];
  const slack = 1e-14 * graph.weight.reduce((sum, weight) => sum + Math.abs(weight), 0);
  const expectBound = ({ bound }) => expect(sense * (bound - optimum)).toBeGreaterThanOrEqual(-slack);
  for (const tuning of tunings) {
    const pause = async (progress) => expectBound(progress) || true;
    const found = await search(graph, kind, EXACT, { tuning, pause });
    expect([found.optimal, found.search.status]).toEqual([true, "proven"]);
    expectBound(found.search);
    expect(Math.abs(found.value - solutionValue(graph, kind, found.chosen))).toBeLessThanOrEqual(slack);
    expect(sense * (optimum - found.value)).toBeLessThanOrEqual(
      Math.abs(found.search.bound - found.value) + slack,
    );
    expect(Math.abs(found.search.bound - found.value)).toBeLessThanOrEqual(1e-9 * Math.abs(optimum));
  }
}

describe.each(["maxcut", "bisection"])("%s agrees with enumeration", (kind) => {
  test.each(Object.keys(WEIGHTS))("with %s weights", async (name) => {
    for (let seed = 1; seed <= 18; seed++) {
      const graph = randomGraph(
        seed,
        seed,
        [0.9, 0.25, 0.5, 0.35][seed % 4],
        WEIGHTS[name],
        seed % 5 ? 1 : 3,
      );
      await expectOptimum(graph, kind, bestSplit(graph, kind));
    }
  });
});

test.each(["theta", "clique"])("%s agrees with enumeration", async (kind) => {
  for (let seed = 1; seed <= 60; seed++) {
    const [order, density] = seed <= 54 ? [1 + (seed % 27), 0.1 + (seed % 5) / 10] : [2 * seed + 15, 0.7];
    const graph = randomGraph(seed, order, density, WEIGHTS.unit, seed % 7 || seed > 54 ? 1 : 2);
    const given = kind === "clique" ? complementOf(graph) : graph;
    await expectOptimum(given, kind, bestSet(given, kind), [{}, BARE]);
  }
});

describe("beyond enumeration", () => {
  test("reductions leave the optimum of a sparse graph as it is", async () => {
    for (let seed = 1; seed <= 8; seed++) {
      const graph = randomGraph(seed, 60, 0.06, seed % 2 ? WEIGHTS.signed : WEIGHTS.unit);
      for (const kind of ["maxcut", "theta"]) {
        await expectOptimum(
          graph,
          kind,
          (await search(graph, kind, EXACT, { tuning: { reduces: false } })).value,
          [{}],
        );
      }
    }
  });

  test("a long chain of blocks melts away, and an odd torus leaves an edge of each ring uncut", async () => {
    const edges = Array.from({ length: 3000 }, (_, k) =>
      [
        [0, 1],
        [1, 2],
        [0, 2],
      ].map(([u, v]) => [2 * k + u, 2 * k + v]),
    );
    const chain = makeGraph(6001, edges.flat());
    await expectOptimum(chain, "maxcut", 6000, [{}]);
    await expectOptimum(chain, "theta", 3000, [{}]);
    await expectOptimum(cycle(5001).graph, "maxcut", 5000, [{}]);
    await expectOptimum(torus(7, 9).graph, "maxcut", 2 * 63 - 7 - 9, [{}]);
  });

  test("equal weights with no decimal unit do not make it visit every tie", async () => {
    await expectOptimum(
      randomGraph(1, 31, 1, () => Math.PI),
      "maxcut",
      15 * 16 * Math.PI,
      [{}],
    );
  });

  test.each([
    ["maxcut", 75],
    ["bisection", 64],
    ["clique", 150],
  ])("%s has the same optimum on two threads", async (kind, order) => {
    const graph = randomGraph(3, order, kind === "clique" ? 0.8 : 0.5);
    // The pause outlasts the time for which a search keeps to one thread.
    const pause = ({ seconds }) =>
      new Promise((resolve) => setTimeout(resolve, seconds < 0.02 ? 25 : 0, true));
    const one = await search(graph, kind, EXACT);
    const two = await search(
      graph,
      kind,
      { exact: true, threads: 2 },
      { pause, host: { ...nodeHost, cores: 2 } },
    );
    expect([one.optimal, two.optimal, two.value]).toEqual([true, true, one.value]);
    expect(two.search.nodes).toBeGreaterThan(1);
  });
});

describe("a search that does not end", () => {
  const graph = randomGraph(1, 150, 0.5);

  test("closes in from both sides, and can be stopped", async () => {
    const seen = [];
    const found = await search(graph, "maxcut", EXACT, {
      pause: async (progress) => seen.push(progress) && progress.nodes < 4,
    });
    expect([found.optimal, found.search.status]).toEqual([false, "stopped"]);
    expect(found.statement).toContain(`between ${found.value} and ${found.search.bound}`);
    expect(found.search.bound).toBeLessThan(1.02 * found.value);
    expect(seen.map(({ value }) => value)).toEqual(seen.map(({ value }) => value).sort((a, b) => a - b));
    expect(seen.map(({ bound }) => bound)).toEqual(seen.map(({ bound }) => bound).sort((a, b) => b - a));
  });

  test("keeps to a time limit", async () => {
    const found = await search(graph, "bisection", { exact: true, timeLimit: 0.05 });
    expect([found.optimal, found.search.status]).toEqual([false, "time-limit"]);
    expect(solutionValue(graph, "bisection", found.chosen)).toBe(found.value);
  });

  test("leaves a graph that is too large, and one whose weights it cannot tell apart, unproved", async () => {
    const large = await search(torus(33, 33).graph, "maxcut", EXACT);
    expect([large.optimal, large.search.status]).toEqual([false, "finished"]);
    const blurred = makeGraph(4, [
      [0, 1, 1e30],
      [0, 2, -1e30],
      [1, 2, -1e30],
      [2, 3, 4e-30],
      [1, 3, -1e-30],
    ]);
    const {
      optimal,
      search: { bound },
    } = await search(blurred, "maxcut", EXACT);
    expect([optimal, bound >= 3e-30]).toEqual([false, true]);
  });
});

describe.each(["maxcut", "bisection", "theta"])("local search for %s", (kind) => {
  const graph = randomGraph(2, 301, 0.03, WEIGHTS.signed);

  test("is repeated by its seed and its moves, on any number of threads", async () => {
    const timed = await search(
      graph,
      kind,
      { search: 0.15, seed: 5, threads: 2 },
      { host: { ...nodeHost, cores: 2 } },
    );
    const again = await search(graph, kind, { moves: timed.search.moves, seed: 5 });
    expect([timed.search.status, timed.optimal]).toEqual(["finished", false]);
    expect([again.chosen, again.search.moves]).toEqual([timed.chosen, timed.search.moves]);
  });

  test("finds the optimum of a graph that can be proved", async () => {
    const small = randomGraph(4, 51, 0.2, WEIGHTS.signed);
    const found = await search(small, kind, { moves: kind === "theta" ? 2e4 : 2e6 });
    expect(solutionValue(small, kind, found.chosen)).toBe((await search(small, kind, EXACT)).value);
  });
});
