import fc from "fast-check";
import { expect, it } from "vitest";
import { readCbf } from "../../src/formats/cbf/read.ts";
import { openGraph } from "../../src/formats/graph/open.ts";
import { readSdpa } from "../../src/formats/sdpa/read.ts";
import { readStart } from "../../src/formats/solution/read.ts";

const cbf = (text) => readCbf(text, {});
const ENTRIES = Array.from({ length: 40 }, (_, k) => `1 1 ${k + 1} ${k + 1} 1`).join("|");
const NODES = '<node id="😀"/>|<node id="b"/>';

/** Bars end the lines, and "!" marks the one at fault. A file that is cut short is at fault on its last. */
it.each([
  [readSdpa, `1|1|40|1|${ENTRIES}|!0 1 1 41 1|0 1 1 1 1`],
  [readSdpa, `1|1|40|1|${ENTRIES}|!1 1 2 2 5|0 1 1 1 1`],
  [readSdpa, "2|1|!2"],
  [readSdpa, "2|1|2|!1"],
  [readSdpa, "1|1|2|1|{{1,0},|{0,1}}|!{{1,2},"],
  [cbf, "VER|3|!OBJSENSE"],
  [cbf, "VER|3|OBJSENSE|MIN|VAR|2 1|F 2|OBJACOORD|2|!0 1"],
  [cbf, "VER|3|OBJSENSE|MIN|VAR|2 1|F 2|OBJACOORD|2|0 1|!2 1"],
  [(text) => readStart(text, 2), "!1 x|1 1 1 1 1"],
  [openGraph, "3 2|1 2 1|!2 9 1"],
  [openGraph, "from,to,weight|a,b,1|!b,c,x|c,d,1"],
  [openGraph, "p edge 2 1|!e 1 3"],
  [openGraph, "graph {|a -- b|!b -- c"],
  [openGraph, "graph {|a -- b|!]|}"],
  [openGraph, 'graph {|a -- b|!c -- "d|}'],
  [openGraph, 'graph {|"a\\|b" -- c|!]|}'],
  [openGraph, "graph {|a -- b [|!weight=x]|}"],
  [openGraph, "graph [|node [|!id 1 ]"],
  [openGraph, "graph [|node [ id 1 ]|node [ id 2 ]|edge [|source 1|target 2|!weight x|]|]"],
  [openGraph, "graph [|node [ id 1 ]|edge [|!source 2|target 1|]|]"],
  [openGraph, "graph [|node [ id 1 ]|node [|!id 1|]|]"],
  [openGraph, "graph [|node [ id 1 ]|!]]"],
  [openGraph, `<graphml>|<graph>|${NODES}|!<edge source="b" target="c"/>|</graph></graphml>`],
  [openGraph, `<graphml>|<graph>|${NODES}|!<node id=c/>|</graph></graphml>`],
  [openGraph, `<graphml>|<graph>|${NODES}|!<node id="c"/>`],
  [
    openGraph,
    `<graphml><key id="w" for="edge" attr.name="weight"/><graph>|${NODES}|<edge source="b" target="😀">|!<data key="w">x</data>|</edge></graph></graphml>`,
  ],
])("a fault is given the line that an editor shows it on (%#)", async (read, sketch) => {
  const lines = sketch.split("|");
  const gaps = fc.array(fc.nat(2), { minLength: lines.length + 1, maxLength: lines.length + 1 });
  const property = fc.asyncProperty(gaps, fc.constantFrom("\n", "\r\n", "\r"), async (blanks, end) => {
    const spaced = [...lines, ""].flatMap((line, k) => [...Array(blanks[k]).fill(""), line]);
    const fault = await (async () => read(spaced.join(end).replace("!", "")))().catch((error) => error);
    expect(fault.line, fault.message).toBe(spaced.findIndex((line) => line.startsWith("!")) + 1);
  });
  await fc.assert(property, { seed: 1, numRuns: 20, endOnFailure: true });
});
