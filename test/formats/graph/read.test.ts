import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { previewTable, readGraph } from "../../../src/formats/graph/read.ts";
import { writeAnswerCsv, writeEdgeList, writeGraph } from "../../../src/formats/graph/write.ts";
import { decodeText } from "../../../src/formats/text.ts";
import { InputError } from "../../../src/problem/errors.ts";
import { byLabel, graphs, SEEDED } from "../../graph/support.ts";
import { caseBytes } from "../../support/cases.ts";
import { sketch } from "./sketch.ts";

const fixture = (name) => decodeText(caseBytes(`graphs/${name}`));

function degrees({ labels, from, to }) {
  return labels.map((_, v) => [...from, ...to].filter((end) => end === v).length).sort();
}

it.each([
  ["header-on-two-lines.txt", "rudy"],
  ["dimacs.col", "dimacs"],
  ["both-directions-and-loop.col", "dimacs"],
  ["vertex-weights.clq", "dimacs"],
  ["zero-based.edgelist", "edgelist"],
  ["snap.txt", "edgelist"],
  ["networkx.edgelist", "edgelist"],
  ["named.csv", "csv"],
  ["semicolons.csv", "csv"],
  ["pattern.mtx", "mtx"],
  ["adjacency.graph", "metis"],
  ["adjacency-matrix.txt", "matrix"],
  ["graph6.g6", "graph6"],
])("recognises %s as %s", (name, format) => {
  const read = readGraph(fixture(name));
  expect(read.format).toBe(format);
  expect(read.description).toMatch(/9 vertices, 14 edges/);
  expect(degrees(read.graph)).toEqual(degrees(readGraph(fixture("unweighted.rudy")).graph));
});

it.each([
  ["1 0", "1"],
  ["1 2", "1-2"],
  ["1 2\n2 3\n3 1", "1-2 2-3 1-3"],
  ["3 1\n1 2\n2 3", "1-3 1-2 2-3"],
  ["3 2\n0 1 2\n1 2 −1.5D0", "0-1:2 1-2:-1.5", /from 0/],
  ["3 2\n1 2\n2 3", "1-2 2-3", /-format edgelist/],
  ["# format: edgelist\n3 2\n1 2", "2-3 1-2"],
  ["My graph\n3 1\n1 2 4 # heavy\n", "1-2:4 3", /title/],
  ["3\t2\r1\t2\t1,5\r2 3 1\r", "1-2:1.5 2-3"],
  ["3,2,\n1,2,5\n2,3,1\n,,\n", "1-2:5 2-3"],
  ["1 2 0,5\n2 3 1", "1-2:0.5 2-3"],
  ["1.000e+00 2.000e+00 5.0e-01\n2.0 10.0 1", "1-2:0.5 2-10", /gaps/],
  ["a b {}\nb c {'colour': 'red', 'weight': np.float64(2.5)}", "a-b b-c:2.5"],
  ["c d\nd e\nf", "c-d d-e f", /single label/],
  ["u v\nv w", "u-v v-w"],
  ["u v\n1 2\n2 3", "1-2 2-3", /names of the columns/],
  ['"New York" Paris 2', "New York-Paris:2"],
  ["New York\tSan José\t2\nParis\tNew York\t1", "New York-San José:2 New York-Paris"],
  ["Id,Target,Source,Type,Weight\n0,b,a,Undirected,3", "a-b:3", /"Id", "Type"/],
  ["Stadt;Nachbar;Länge\nA;B;1,5\nB;C;2", "A-B:1.5 B-C:2", /Länge/],
  ["sep=;\nfrom;to\na,1;b,2", "a,1-b,2"],
  ["source,target\n#red,#blue", "#red-#blue"],
  ['source,target\n"say ""hi""",b', 'say "hi"-b'],
  ["0 1 1\n1 0 0\n1 0 0", "1-2 1-3", /three weighted edges/],
  ["0 2 0 0\n0 0 3 0\n0 0 0 0\n0 0 0 0", "1-2:2 2-3:3 4"],
  [",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0", "a-b:2 b-c"],
  [",0,1,2\n0,0,2,0\n1,2,0,1\n2,0,1,0", "0-1:2 1-2"],
  ["a b c d\n0 1 0 0\n1 0 0 0\n0 0 0 1\n0 0 1 0", "a-b c-d"],
  ["4 2\n2\n1 4\n\n2\n", "1-2 2-4 3"],
  ["3 2 011\n9 2 5\n9 1 5 3 7\n9 2 7", "1-2:5 2-3:7", /Vertex weights/],
  ["%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n0\n0\n4\n0", "1-2:2 2-3:4"],
  ["%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 9\n1 2 3\n2 1 3", "1-2:3", /loop/],
  ["Distances\n\n,a,b\na,0,2\nb,2,0", "a-b:2", /title/],
  ["```csv\nfrom,to,weight\n1,2,\n2,3,4\n```", "1-2 2-3:4", /missing weight/],
  ["Zo\u00eb Ana\nZoe\u0308 ana", "Zoë-Ana Zoë-ana", /two vertices/],
  ["from,to\nNew York,Oslo\nNew\u00a0York,Lima", "New York-Oslo New York-Lima"],
  ["1 -> 2\n2 -- 3", "1-2 2-3"],
  ["(1, 2),\n(2, 3, 0.5)", "1-2 2-3:0.5"],
  ["3\n0 1 0\n1 0 1\n0 1 0", "1-2 2-3"],
  [">>graph6<<Bg", "0-1 1-2"],
  ["c it's \"odd\np sp 2 1\na 1 2 7", "1-2:7"],
  ["V1,V2\nAda,Bo\nBo,Cy", "Ada-Bo Bo-Cy", /Line 1 .*names of the columns/],
  ["v1,v2\nv3,v4\nv4,v5", "v1-v2 v3-v4 v4-v5", /Line 1 is taken for an edge/],
  ["Hero,Friend\nAda,Bo\nBo,Cy", "Hero-Friend Ada-Bo Bo-Cy", /Line 1 .*-header yes/],
  ["user,item\nAda,7\nBo,7", "Ada-7 7-Bo", /names of the columns/],
  ["0,1\n1,2\n2,3", "0-1 1-2 2-3", /Line 1 .*-header yes/],
  ["0,1,2\n1,2,5\n2,3,1\n3,1,4", "1-2:5 2-3 1-3:4", /Line 1 .*-header no/],
  ["0 1 2\n1 2 5\n2 3 1\n3 1 4", "0-1:2 1-2:5 2-3 1-3:4", /Line 1 .*-header yes/],
  ["0,1,2\n1,2,9\n2,3,5", "0-1:2 1-2:9 2-3:5", /Line 1 .*-header yes/],
  ["   0  1\n0  4  5\n1  5  6", "4-5 5-6", /rows' names/],
  ["0,1,2\n0,2,1.5\n1,2,4.0\n2,3,1.0", "0-2:1.5 1-2:4 2-3", /-header no/],
  ["0,1,2\n0,1,1\n1,0,0\n1,0,0", "0-1 0-2"],
  ["Edges\n,V1,V2\n1,5,6\n2,6,7", "5-6 6-7", /title/],
  [",0,1,2\n0,4,5,2\n1,5,6,3\n2,4,6,1", "4-5:2 5-6:3 4-6", /rows' names/],
  [",target,weight\na,b,2\nb,c,3", "a-b:2 b-c:3"],
  ["id,a,b\n7,1,2\n9,2,3", "1-2 2-3", /rows' names/],
  ["index,0,1\n0,5,6\n1,6,7", "5-6 6-7", /rows' names/],
  ["source,target,id\na,b,7\nb,c,8", "a-b b-c", /not used: "id"/],
  ["1 2 5\n2 3 7\n3 4 2", "1-2:5 2-3:7 3-4:2", /line 1.*-columns 2,3/],
  ["1,0,1\n2,0,2\n3,1,2\n4,2,1", "0-1 0-2:2 1-3:2 2-4", /-columns 2,3/],
  ["1,Ada,Bo\n2,Bo,Cy\n5,Cy,Di", "Ada-Bo Bo-Cy Cy-Di", /row numbers/],
  ["a b {'cost': 2, 'length': 3}\nb c {'cost': 4}", "a-b b-c", /"cost", "length".*line 1.*-weights/],
  ["a b {'note': \"x, 'weight': 9\", 'WEIGHT': '2'}", "a-b:2"],
  ["a b {'weight': 2}\nb c {}", "a-b:2 b-c", /missing weight.*line 2/],
  ["1 2 3\n2 3\n3", "1-2 1-3 2-3", /line 1.*adjacency list/],
  ["a b d\nb a c\nc b d\nd a c", "a-b a-d b-c d-c", /adjacency list/],
  ["0 1 3\n1 2\n2 3", "0-1:3 1-2 2-3", /-format adjlist/],
  ["# format: adjlist\n0 1 3\n1 2", "0-1 0-3 1-2"],
  ["# a\nb\nc\n# d", "a-b a-c d", /line 1.*comment/],
  ["# edges\n1 2\n2 3", "1-2 2-3"],
  ["((0, 0), (0, 1))\n((0, 1), (1, 1))", "(0, 0)-(0, 1) (0, 1)-(1, 1)"],
  ["(0, 'a') (1, 'b') 2.5", "(0, 'a')-(1, 'b'):2.5"],
  ["p edge 3 4\ne 1 2\ne 2 3", "1-2 2-3", /line 1.*twice/],
  ["3 2 010 0\n9 2\n9 1 3\n9 2", "1-2 2-3", /Vertex weights/],
  [
    "Von,Nach,2024\na,b,3\nb,c,4\nc,d,5\nd,e,6\ne,a,7",
    "a-b:3 b-c:4 c-d:5 d-e:6 a-e:7",
    /Line 1 .*-header no/,
  ],
  [
    "Von,Nach,4\na,b,3\nb,c,4\nc,d,5\nd,e,6\ne,a,7",
    "Von-Nach:4 a-b:3 b-c:4 c-d:5 d-e:6 a-e:7",
    /Line 1 .*-header yes/,
  ],
  ["Held,Freund\na,b\nb,c\nc,d\nd,e\ne,a", "a-b b-c c-d d-e a-e", /Line 1 .*-header no/],
  ["Von,Nach,2024\n1,2,3\n2,3,4", "1-2:3 2-3:4"],
  ["6,tea,milk\n4,milk,cup\n9,cup,tea", "tea-milk:6 milk-cup:4 tea-cup:9", /taken for the weights/],
  ["km,von,nach\n1.5,1,2\n2,2,3", "1-2:1.5 2-3:2", /"km"/],
  ["km,von,nach\n7,1,2\n9,2,3\n7,3,1", "1-7:2 2-9:3 3-7", /-columns 2,3,1/],
  [
    "wer,Art,wen,seit\nAda,kennt,Bo,3\nBo,mag,Cy,4\nCy,kennt,Ada,5",
    "Ada-Bo:3 Bo-Cy:4 Ada-Cy:5",
    /not used: "Art"/,
  ],
  ["From,To,#\n4,7,1\n3,4,2", "4-7 3-4", /not used: "#"/],
  [",,0\n0,1,6\n1,2,4", "0-1:6 1-2:4"],
  ['from, to\n"a,b", "c"\nc, d', "a,b-c c-d"],
  ["from,to\nNA,EU\nEU,SA", "NA-EU EU-SA", /"NA" on line 2/],
  ["3 2 001 0\n2 5\n1 5 3 7\n2 7", "1-2:5 2-3:7"],
])("reads %j", (text, graph, note = undefined) => {
  const read = readGraph(text);
  expect(sketch(read.graph)).toBe(graph);
  if (note) expect(read.notes.join("\n")).toMatch(note);
});

it.each([
  ["", 1, /empty/],
  ["0 0\n1 2 1\n2 3 1", 1, /no vertices/],
  ["4 5\n1 2 1\n2 3 1", 1, /promises 5 edges.*lists 2/],
  ["4 5\n1 2\n2 3", 1, /promises 5 edges.*-format edgelist/],
  ["4 1\n1 2 1\n2 3 1", 1, /promises 1 edge/],
  ["3 2\n1 2 1\n2 7 1", 3, /no vertex 7/],
  ["4 3\n1 2 1\n2 3 1\n3", 4, /line ends/],
  ["4 3\n1 2 1\n2 3.5 1\n3 4 1", 3, /"3.5"/],
  ["3 2\n1 2 1\n2 3 NaN", 3, /not a plain number/],
  ["3 2\n1 2 1\n2 3 1e999", 3, /out of range/],
  ["3 2\n1 2 1\n2 3 1e-999", 3, /out of range/],
  ["3 3\n1 2 1\n2 3 1\n2 1 4", 4, /line 4.*line 2.*-duplicates/],
  ["900000000 1\n1 2 1", 1, /limit/],
  ["5 5\n2 5\n1 3\n2 4\n3 5\n1 4", 1, /rudy.*METIS.*-format/],
  ["5 4\n2 3 4 5\n1\n1\n1\n2", 2, /does not list it back/],
  ["0 1 0 0\n0 0 1 0\n0 0 0 1\n1 0 0 0", 2, /not symmetric/],
  [",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\nTotal,2,2,2", 1, /unclear/],
  ["1-2\n2-3", 1, /No line holds an edge/],
  ["1: 2 3\n2: 1\n3: 1", 1, /neighbours/],
  ["a b 1 2\nb c 1 2", 1, /at most 3 fields/],
  [",5,6\n1,2,3\n1,4,5", 1, /lacks an end/],
  ["source,target,weight\na,,2", 2, /lacks an end/],
  ['source,target,weight\na,b,"1,250"', 2, /1250 or 1,2500/],
  ['source,target\n"a,b\nc,d', 2, /not closed/],
  ['source,target,weight,note\na,b,1,"x\n\n# y"\nb,c,z', 5, /"z"/],
  ["from,to\n1,2\n2,NaN", 3, /lacks an end: NaN/],
  ['"from","to"\n"a","b"\n"b",NA', 3, /lacks an end: NA/],
  ["source,target\n", 1, /no edges/],
  ["p edge 3 3\ne 1 2", 1, /promises 3/],
  ["e 1 2\ne 2 3", 1, /p edge/],
  ["p edge 3 1\nq 1 2", 2, /"q"/],
  ["# Nodes: 3 Edges: 3\n1\t2\n2\t3", 1, /cut short/],
  ["%%MatrixMarket matrix coordinate complex general\n2 2 0", 1, /real, integer or pattern/],
  ["%%MatrixMarket matrix coordinate real general\n2 3 0", 2, /square/],
  ["Bg\nBw", 2, /more than one/],
  ["HoADkt", 1, /7 characters/],
  ["graph G {\n a -- b\n}", 1, /DOT graph is not read here/],
  ["[[1, 2], [2, 3]]", 1, /JSON/],
  ["4 4\n1 2 1\n2 3 1", 1, /counts each edge twice/],
  ["# GMT Mon Jan  1 00:00:00 2024\na 2\nb {}", 3, /cut short/],
])("refuses %j at line %d", (text, line, message) => {
  expect(() => readGraph(text)).toThrow(
    expect.objectContaining({ name: "InputError", line, message: expect.stringMatching(message) }),
  );
});

it("lets options settle what is ambiguous", () => {
  const ring = "5 5\n2 5\n1 3\n2 4\n3 5\n1 4";
  expect(sketch(readGraph(ring, { format: "metis" }).graph)).toBe("1-2 1-5 2-3 3-4 4-5");
  expect(sketch(readGraph(ring, { format: "rudy" }).graph)).toBe("2-5 1-3 2-4 3-5 1-4");
  expect(sketch(readGraph("a b 1\nb a 4", { duplicates: "sum" }).graph)).toBe("a-b:5");
  expect(sketch(readGraph("a b 1\nb a 4", { duplicates: "last" }).graph)).toBe("a-b:4");
});

it("reads graph6 of every order, whatever else its first characters spell", () => {
  for (let order = 2; order < 63; order++) {
    for (const filler of ["[", "`", "{", "?"]) {
      const code = String.fromCharCode(63 + order) + filler.repeat(Math.ceil((order * (order - 1)) / 12));
      expect(readGraph(`${code}\n`).graph.labels, code).toHaveLength(order);
    }
  }
});

describe("a table's layout", () => {
  const text = "Roads\n,from,to,km,toll\n0,a,b,5,2\n1,b,c,7";

  it("is shown as plain data", () => {
    expect(readGraph(text).table).toEqual({
      rows: [
        { line: 2, fields: ["", "from", "to", "km", "toll"] },
        { line: 3, fields: ["0", "a", "b", "5", "2"] },
        { line: 4, fields: ["1", "b", "c", "7", ""] },
      ],
      header: true,
      columns: { source: 1, target: 2 },
    });
  });

  it.each([
    [text, { columns: { source: 2, target: 1, weight: 3 } }, "b-a:5 b-c:7"],
    [text, { weights: "toll" }, "a-b:2 b-c"],
    ["a b 2\nb c 3", { weights: false }, "a-b b-c"],
    ["a b {'cost': 2, 'km': 3}", { weights: "km" }, "a-b:3"],
    ["0,1\n1,2\n2,3", { header: true }, "1-2 2-3"],
    ["V1,V2\nAda,Bo", { header: false }, "V1-V2 Ada-Bo"],
    ["3 2\n1 2\n2 3", { header: false }, "2-3 1-2"],
    ["1 2 1 1700000000\n2 3 1 1700000001", { columns: { source: 0, target: 1 } }, "1-2 2-3"],
  ])("of %j gives way to %j", (table, options, graph) => {
    expect(sketch(readGraph(table, options).graph)).toBe(graph);
  });

  it.each([
    [{ columns: { source: 1, target: 5 } }, /no column 6/],
    [{ columns: { source: 1, target: 1 } }, /a column each/],
    [{ weights: "miles" }, /No column is named "miles"/],
  ])("cannot be %j", (options, message) => {
    expect(() => readGraph(text, options)).toThrow(message);
  });

  it("shows no weight once none is wanted", () => {
    expect(readGraph("a b 2\nb c 3", { weights: false }).table.columns).toEqual({ source: 0, target: 1 });
  });

  it("is shown for a table that is refused, too", () => {
    const unclear = "p,q,r,s\n1,2,3,4";
    expect(() => readGraph(unclear)).toThrow(/unclear/);
    expect(previewTable(unclear)).toMatchObject({ header: true, rows: [{ line: 1 }, { line: 2 }] });
  });
});

it("meets any text with a graph or an InputError", () => {
  const words = [
    "0",
    "1",
    "2",
    "3",
    "-1",
    "1.5",
    " ",
    " ",
    "\n",
    "\n",
    ",",
    ";",
    "\t",
    '"',
    "#",
    "a",
    "p edge ",
    "e ",
    "{",
    "from,to",
    "~",
    "}",
    "(",
    ")",
    "V1",
    "V2",
  ];
  const choices = fc.constantFrom(
    {},
    {},
    {},
    { header: true },
    { header: false },
    { columns: { source: 1, target: 2 } },
    { format: "csv" },
    { format: "adjlist" },
    { format: "lgl" },
  );
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...words), { maxLength: 30, size: "max" }),
      choices,
      (parts, options) => {
        try {
          const { labels } = readGraph(parts.join(""), options).graph;
          expect(new Set(labels.filter(Boolean)).size).toBe(labels.length);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    ),
    { ...SEEDED, numRuns: 10_000 },
  );
});

describe("writing", () => {
  const awkward = [
    "=1+1",
    "'=x",
    "-5",
    "@a",
    "#b",
    "%c",
    "a,b",
    "a;b",
    'q"',
    "x y",
    "{}",
    "<img src=x>",
    "é",
    "u",
    "v",
    "e",
    "c",
    "7",
    "007",
    "source",
    "target",
  ];
  const named = graphs(6).chain((graph) => {
    const size = graph.labels.length;
    return fc
      .shuffledSubarray(awkward, { minLength: size, maxLength: size })
      .map((labels) => ({ ...graph, labels }));
  });

  it("gives files and edge lists that read back as the same graph", () => {
    fc.assert(
      fc.property(fc.oneof(graphs(7), named), (graph) => {
        expect(byLabel(readGraph(writeGraph(graph).text).graph)).toEqual(byLabel(graph));
        expect(byLabel(readGraph(writeEdgeList(graph), { format: "edgelist" }).graph)).toEqual(
          byLabel(graph),
        );
      }),
      { ...SEEDED, numRuns: 3000 },
    );
  });

  it("keeps a spreadsheet from running a label", () => {
    const csv = writeAnswerCsv({ labels: ["=1+1", "a,b", "3"] }, { kind: "maxcut", chosen: [1, 0, 1] });
    expect(csv).toBe(`vertex,side\n"'=1+1",1\n"a,b",2\n3,1\n`);
  });
});
