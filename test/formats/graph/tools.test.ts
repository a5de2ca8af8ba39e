// The files in fixtures/tools, which its make.py had NetworkX, pandas, igraph, Graphviz and R write.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { recognise } from "../../../src/formats/detect.ts";
import { openGraph } from "../../../src/formats/graph/open.ts";
import { SPACING } from "../../../src/graph/graph.ts";
import { InputError } from "../../../src/problem/errors.ts";
import { SEEDED } from "../../graph/support.ts";
import { ROOT } from "../../support/cases.ts";

const FOLDER = join(ROOT, "test/fixtures/tools");
const FILES = readdirSync(FOLDER).filter((name) => name !== "make.py");
const textOf = (name) => readFileSync(join(FOLDER, name), "utf8");

const NAMES = ["Ada", "Bo", "Cy", "Dée", "Ed", "Flo", "Gus", "Šárka", "Ivo", "Jo"];
/** Two ends and a weight. */
const EDGES = "013 044 056 125 162 232 278 347 387 495 577 584 685 697 792".split(" ");

function vertexIn(file, label) {
  if (file.includes("named")) return NAMES.indexOf(label);
  if (file.includes("tuples")) return 5 * label[1] + Number(label[4]);
  return label.startsWith("V") ? label.slice(1) - 1 : Number(label);
}

it.each(FILES)("reads %s as the graph that was saved", async (file) => {
  const text = textOf(file);
  const { graph, table, positions } = await openGraph(text);
  const vertices = graph.labels.map((label) => vertexIn(file, label));
  const edges = Array.from(
    graph.from,
    (u, k) => [vertices[u], vertices[graph.to[k]]].sort().join("") + graph.weight[k],
  );
  expect(recognise(text)).toBe("graph");
  expect(vertices).toHaveLength(10);
  expect(edges.sort()).toEqual(file.includes("plain") ? EDGES.map((edge) => `${edge.slice(0, 2)}1`) : EDGES);
  if (table)
    expect((await openGraph(text, { header: table.header, columns: table.columns })).graph).toEqual(graph);

  expect(positions !== undefined).toBe(file.includes("placed"));
  if (!positions) return;
  // Two rows of five, the second above the first. The median edge joins neighbours.
  vertices.forEach((vertex, v) => {
    expect(positions.x[v] / SPACING).toBeCloseTo((vertex % 5) - 2, 3);
    expect(positions.y[v] / SPACING).toBeCloseTo(vertex < 5 ? 0.5 : -0.5, 3);
  });
});

const edit = fc.record({
  place: fc.noBias(fc.nat(1e6)),
  removed: fc.constantFrom(0, 1, 1, 5, 40, 1e6),
  added: fc.constantFrom(
    "",
    "",
    ..."\"'<>[]{}()&#;,=\\-\n 0é",
    "1e999",
    "--",
    "/*",
    "subgraph",
    "<node/>",
    "node [",
  ),
});

it.each(FILES.filter((name) => /\.(graphml|gml|dot|lgl|adjlist|edgelist)$/.test(name)))(
  "meets any damage to %s with a graph or an InputError",
  async (file) => {
    const whole = textOf(file);
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
        const text = edits.reduce((old, { place, removed, added }) => {
          const at = place % (old.length + 1);
          return old.slice(0, at) + added + old.slice(at + removed);
        }, whole);
        try {
          const { graph, positions } = await openGraph(text);
          expect(new Set(graph.labels.filter(Boolean)).size).toBe(graph.labels.length);
          expect(
            [...graph.weight, ...(positions?.x ?? []), ...(positions?.y ?? [])].every(Number.isFinite),
          ).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError && error.line > 0)) throw error;
        }
      }),
      { ...SEEDED, numRuns: 100 },
    );
  },
);
