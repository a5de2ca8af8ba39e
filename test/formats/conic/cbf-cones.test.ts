import { expect, test } from "vitest";
import { readCbf } from "../../../src/formats/cbf/read.ts";
import { seededRandom } from "../../../src/linalg/random.ts";
import { solve } from "../../solver/planted.ts";
import { near } from "./support.ts";

async function solved(text) {
  const file = readCbf(text);
  return file.answer(await solve(file.problem));
}

const section = (keyword, lines) => [keyword, lines.length, ...lines];

/**
 * Minimises costs'x over a cone whose other entries are `fixed`. The cone holds the variables themselves (VAR), or
 * rows that copy them (CON).
 */
function fileOf(cone, where, costs, fixed, head = []) {
  const [m, n] = [costs.length, costs.length + fixed.length];
  const objective = section(
    "OBJACOORD",
    costs.map((cost, j) => `${j} ${cost}`),
  );
  const rest =
    where === "VAR"
      ? [
          ["VAR", `${n} 1`, `${cone} ${n}`, "CON", `${n - m} 1`, `L= ${n - m}`],
          section(
            "ACOORD",
            fixed.map((_, i) => `${i} ${m + i} 1`),
          ),
          section(
            "BCOORD",
            fixed.map((value, i) => `${i} ${-value}`),
          ),
        ]
      : [
          ["VAR", `${m} 1`, `F ${m}`, "CON", `${n} 1`, `${cone} ${n}`],
          section(
            "ACOORD",
            costs.map((_, j) => `${j} ${j} 1`),
          ),
          section(
            "BCOORD",
            fixed.map((value, i) => `${m + i} ${value}`),
          ),
        ];
  return ["VER", 3, ...head, "OBJSENSE", "MIN", ...rest.flat(), ...objective].join("\n");
}

/** `slopes` are the derivatives of the optimum by the fixed entries. */
async function expectAnswer(cone, costs, fixed, best, slopes, head = []) {
  const optimum = costs.reduce((sum, cost, j) => sum + cost * best[j], 0);
  const [variables, rows] = [
    await solved(fileOf(cone, "VAR", costs, fixed, head)),
    await solved(fileOf(cone, "CON", costs, fixed, head)),
  ];
  for (const { outcome, objective } of [variables, rows])
    expect([outcome, objective]).toEqual(["optimal", expect.closeTo(optimum, 5)]);
  expect([[...variables.x], [...variables.y]]).toEqual([near([...best, ...fixed]), near(slopes)]);
  expect([[...rows.x], [...rows.y]]).toEqual([
    near(best),
    near([...costs, ...slopes.map((slope) => -slope)]),
  ]);
}

test("EXP is x₁ ≥ x₂·exp(x₃/x₂)", async () => {
  const root = Math.exp(0.5);
  await expectAnswer("EXP", [1], [2, 1], [2 * root], [root / 2, root]);
});

test("EXP* is x₁ ≥ −x₃·exp(x₂/x₃ − 1)", async () => {
  const e = Math.exp(-1.5);
  await expectAnswer("EXP*", [1], [1, -2], [2 * e], [-e, -1.5 * e]);
});

const SIZES = [
  [1, 2],
  [2, 0],
  [2, 1],
  [2, 3],
  [3, 1],
  [5, 2],
];

test.each(["POW", "POW*"].flatMap((family) => SIZES.map((size) => [family, ...size])))(
  "%s with %i parameters and %i more entries meets the inequality of the means",
  async (family, m, length) => {
    const random = seededRandom(10 * m + length);
    const [weights, costs, z] = [m, m, length].map((count) =>
      Array.from({ length: count }, () => 0.5 + random()),
    );
    const alpha = weights.map((weight) => weight / weights.reduce((a, b) => a + b));
    const price = alpha.reduce((product, a, j) => product * (costs[j] / (family === "POW" ? a : 1)) ** a, 1);
    const norm = Math.hypot(...z);
    const best = alpha.map((a, j) => (a * price * norm) / costs[j]);
    const slopes = z.map((each) => (price * each) / norm);
    await expectAnswer(`@1:${family}`, costs, z, best, slopes, [
      `${family}CONES`,
      `2 ${m + 1}`,
      1,
      7,
      m,
      ...weights,
    ]);
  },
);
