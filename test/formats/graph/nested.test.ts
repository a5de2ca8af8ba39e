import { expect, it } from "vitest";
import { openGraph } from "../../../src/formats/graph/open.ts";
import { sketch } from "./sketch.ts";

const graphml = (body, keys = "") => `<graphml>${keys}\n<graph>\n${body}\n</graph></graphml>`;
const PAIR = '<node id="a"/><node id="b"/>';
const AB = '<edge source="a" target="b"/>';
const drawn = (id, label, y) =>
  `<node id="${id}"><data key="g"><y:ShapeNode><y:Geometry x="0" y="${y}" width="30" height="30"/>` +
  `<y:NodeLabel>${label}</y:NodeLabel></y:ShapeNode></data></node>`;
const YED = graphml(
  drawn("a", "Top", 0) + drawn("b", "Foot", 50) + AB,
  '<key id="g" for="node" yfiles.type="nodegraphics"/>',
);

it.each([
  ["graph { a -- b -- c; d }", "a-b b-c d"],
  ["graph{a--{b c}--d}", "a-b a-c b-d c-d"],
  ["graph { a -- subgraph s { b -- c } }", "b-c a-b a-c"],
  ["graph { subgraph s { a b } c -- subgraph s {} }", "a-c b-c"],
  ["graph { edge [weight=2]; a -- b; { edge [weight=3]; b -- c } c -- d }", "a-b:2 b-c:3 c-d:2"],
  ["strict graph { a -- b [weight=2]; b -- a [weight=5] }", "a-b:5"],
  ["/* made by hand */\n// twice\ndigraph G\n{ a -> b; b -> a }", "a-b", /directions/],
  ["graph { 1.1 -- 1.10; 007 -- 7 }", "1.1-1.10 007-7"],
  ['graph { Zoë:n -- "北" + "京":p:sw [weight=1e-05]; "a\\\\" -- _Q0041 }', "Zoë-北京:0.00001 a\\\\-_Q0041"],
  ['graph { "New \\\nYork" -- "Os\\\r\nlo"; "New York" -- "a\\\\\nb" }', "New York-Oslo New York-a\\\\ b"],
  ["graph { n -- e -- s -- w -- c -- _ }", "n-e e-s s-w w-c c-_"],
  ['graph { a [label="New\\nYork"]; b [label=<<b>Oslo</b>>]; a -- b -- c }', "New York-Oslo Oslo-c"],
  ["graph { node [label=x]; a -- b }", "a-b", /share a label/],
  ["graph {\n a -- b [label=3, penwidth=2] }", "a-b:3", /"label", first on line 2/],
  ["```dot\ngraph { a -- b }\n```", "a-b"],
  ["graph tree {}\ntree b {'weight': 2}", "graph-tree tree-b:2"],
  [
    'graph [ node [ id 1 label "R&amp;D &#352; &auml;" ] node [ id 2 ] edge [ source 1 target 2 value 4 ] ]',
    "R&D Š ä-2:4",
    /"value"/,
  ],
  ['# note\ngraph\n[ node [ id 1 label "# ]" ] ]', "# ]"],
  [graphml(PAIR + AB, '<key id="k" for="edge" attr.name="Weight"><default>2.5</default></key>'), "a-b:2.5"],
  [`\n<?xml version="1.0"?>${graphml(AB + PAIR)}`, "a-b"],
  [graphml(`<node id="a"><graph><node id="b"/>${AB}</graph></node>`), "a-b"],
  [YED, "Top-Foot"],
])("reads %j", async (text, graph, note = undefined) => {
  const read = await openGraph(text);
  expect(sketch(read.graph)).toBe(graph);
  if (note) expect(read.notes.join("\n")).toMatch(note);
});

it("keeps yEd's drawing the right way up", async () => {
  expect((await openGraph(YED)).positions).toEqual({ x: [0, 0], y: [-45, 45] });
});

it("leaves out a drawing that lacks a vertex, or has all in one place", async () => {
  for (const text of ['graph { a [pos="1,2"]; a -- b }', 'graph { node [pos="0,0"]; a -- b }']) {
    expect((await openGraph(text)).positions).toBeUndefined();
  }
});

it.each([
  ["graph {\n a -- b\n b --", 3, /DOT/],
  ["graph { a -- b }\ngraph { c }", 2, /after the end/],
  ["graph {\n a -- b [weight=1]\n b -- a [weight=2] }", 3, /line 3.*line 2/],
  ["graph {\n a -- b [weight=heavy] }", 2, /"heavy"/],
  ["graph {}", 1, /no vertices/],
  ["graph [\n node [ id 1 ]\n edge [ source 1 target 2 ] ]", 3, /"2", which is no node/],
  ["graph [\n node [ id 1 ]\n node [ id 1 ] ]", 3, /second node/],
  ["graph [\n node [ id 1 ]\n", 2, /cut short/],
  ["graph [ node [ id 1 ] ]\ngraph [ ]", 2, /more than one/],
  [graphml(PAIR).slice(0, -10), 4, /cut short/],
  [graphml("<hyperedge/>"), 3, /Hyperedges/],
  ['<?xml version="1.0"?>\n<gexf/>', 2, /"gexf"/],
  [`<!DOCTYPE graphml [<!ENTITY e "x">]>${graphml('<node id="&e;"/>')}`, 3, /entity/],
])("refuses %j at line %d", async (text, line, message) => {
  await expect(openGraph(text)).rejects.toMatchObject({
    name: "InputError",
    line,
    message: expect.stringMatching(message),
  });
});

it("refuses nesting that would fill the stack", async () => {
  for (const text of [`graph ${"{".repeat(1e5)}`, graphml("<a>".repeat(1e5))]) {
    await expect(openGraph(text)).rejects.toThrow(/too deeply/);
  }
});
