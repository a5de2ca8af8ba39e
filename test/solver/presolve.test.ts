import { describe, expect, test } from "vitest";
import { BlockBuilder } from "../../src/problem/builder.ts";
import { randomEdges, theta } from "./families.ts";
import { expectNoX, expectNoY, expectOptimal } from "./judge.ts";
import { combine, Planter, solve, toProblem, zeros } from "./planted.ts";

const SEEDS = [1, 2, 3, 4, 5, 6];

function plantedWith(seed, m = 6, sizes = [5, -3]) {
  const planter = new Planter(seed);
  const dense = () =>
    combine(
      [1, 1, 1],
      [0, 1, 2].map(() => planter.matrix(sizes)),
    );
  return { planter, model: planter.solvable(sizes, Array.from({ length: m }, dense)) };
}

function withConstraint(model, weights, extraCost = 0) {
  const matrix = combine(weights, model.matrices.slice(1));
  const cost = weights.reduce((sum, weight, i) => sum + weight * model.b[i], extraCost);
  return { ...model, b: [...model.b, cost], matrices: [...model.matrices, matrix] };
}

/** Adds each [c, a_1, …, a_m] as the inequality c − a'y ≥ 0. */
function withInequalities(model, rows) {
  const n = rows.length;
  const block = (k) => new Float64Array(n * n).map((_, e) => (e % (n + 1) === 0 ? rows[e / (n + 1)][k] : 0));
  return {
    ...model,
    sizes: [...model.sizes, -n],
    matrices: model.matrices.map((matrix, k) => [...matrix, block(k)]),
  };
}

/** Adds each equation as the inequalities c − a'y ≥ 0 and −2c + 2a'y ≥ 0. */
const withEquations = (model, equations) =>
  withInequalities(
    model,
    equations.flatMap((row) => [row, row.map((a) => -2 * a)]),
  );

describe.each(SEEDS)("seed %i", (seed) => {
  test("empty and dependent constraints are dropped, and the user is told", async () => {
    const model = withConstraint(withConstraint(plantedWith(seed).model, [0.3, -2, 0, 1]), [0]);
    const result = await solve(toProblem(model));
    expectOptimal(model, result);
    expect(result.notes.join()).toMatch(/1 empty constraint.*1 constraint that the others imply/);
  });

  test.each([[[0.3, -2, 0, 1]], [[0]]])(
    "the combination %j with another cost is a contradiction",
    async (weights) => {
      const model = withConstraint(plantedWith(seed).model, weights, 0.01);
      const result = await solve(toProblem(model));
      expectNoX(model, result);
      expect(result.notes.join()).toMatch(/Constraint 7/);
    },
  );

  test("equations written as inequalities are eliminated, and their multipliers restored", async () => {
    const { planter, model } = plantedWith(seed);
    const { y } = await solve(toProblem(model), { gapTolerance: 1e-10 });
    const rows = [0, 1].map(() => model.b.map(() => planter.below(9) - 4.5));
    rows.push(rows[0].map((a, i) => a + rows[1][i]));
    const equations = rows.map((a) => [a.reduce((sum, entry, i) => sum + entry * y[i], 0), ...a]);
    // Moving b along the equations moves only their multipliers and a constant.
    const moved = { ...model, b: model.b.map((cost, i) => cost + rows[0][i] - 3 * rows[1][i]) };
    const constrained = withEquations(
      { ...moved, optimum: model.optimum + equations[0][0] - 3 * equations[1][0] },
      equations,
    );
    const result = await solve(toProblem(constrained));
    expectOptimal(constrained, result);
    expect(result.notes.join()).toMatch(/3 equations .*Eliminated 2/);
  });

  test("two inequalities that are opposite but for their last digits are an equation", async () => {
    const { model } = plantedWith(seed);
    const { y } = await solve(toProblem(model), { gapTolerance: 1e-10 });
    const constrained = withEquations(model, [[y[0] + y[1], 1, 1, 0, 0, 0, 0]]);
    constrained.matrices[0].at(-1)[0] *= 1 + 1e-15;
    const result = await solve(toProblem(constrained));
    expectOptimal(constrained, result);
    expect(result.notes.join()).toMatch(/1 equation .*Eliminated 1/);
  });

  test("a repeated inequality in y is merged, and its repeats share the multiplier", async () => {
    const { planter, model } = plantedWith(seed);
    const { y } = await solve(toProblem(model), { gapTolerance: 1e-10 });
    const a = model.b.map(planter.signed);
    const row = [a.reduce((sum, entry, i) => sum + entry * y[i], 0), ...a];
    // With a added to b, the inequality binds, and its multiplier is 1.
    const moved = { ...model, b: model.b.map((cost, i) => cost + a[i]), optimum: model.optimum + row[0] };
    const sizes = [1, 0.3, 7];
    const repeated = withInequalities(
      moved,
      sizes.map((size) => row.map((entry) => size * entry)),
    );
    const result = await solve(toProblem(repeated));
    expectOptimal(repeated, result);
    expect(result.notes).toContain("Merged 2 repeated inequalities.");
    for (const [k, size] of sizes.entries())
      expect(size * result.X.at(-1)[k]).toBeCloseTo(result.X.at(-1)[0], 9);
  });

  test("a repeated inequality in X is merged, unless it points the other way", async () => {
    const { model } = plantedWith(seed);
    const { y } = await solve(toProblem(model), { gapTolerance: 1e-10 });
    // The first constraint gets a slack on the side that it does not want, and so do two multiples of it.
    const tripled = withConstraint(withConstraint(model, [-3]), [0.5]);
    const slackOf = (i, a) => tripled.matrices.map((_, k) => (k === i ? -Math.sign(y[0]) * a : 0));
    for (const [last, merged] of [
      [4, "2 repeated inequalities"],
      [-4, "1 repeated inequality"],
    ]) {
      const repeated = withInequalities(tripled, [slackOf(1, 1), slackOf(7, -2), slackOf(8, last)]);
      const result = await solve(toProblem(repeated));
      expectOptimal(repeated, result);
      expect(result.notes).toContain(`Merged ${merged}.`);
    }
  });

  test("equations that contradict each other get a certificate", async () => {
    const { model } = plantedWith(seed);
    const a = model.b.map((_, i) => i + 1);
    const contradictory = withEquations(model, [
      [1, ...a],
      [2, ...a],
    ]);
    expectNoY(contradictory, await solve(toProblem(contradictory)));
  });

  test("a block that is several interleaved ones is split, and X comes back in its place", async () => {
    const { planter, model } = plantedWith(seed, 8, [4, 3, -2]);
    const starts = [0, 4, 7];
    const merged = (matrix) => {
      const [whole] = zeros([10]);
      matrix.forEach((block, k) => {
        const n = Math.abs(model.sizes[k]);
        for (let e = 0; e < block.length; e++)
          whole[(starts[k] + Math.floor(e / n)) * 10 + starts[k] + (e % n)] = block[e];
      });
      return [whole];
    };
    const hidden = planter.disguised({ ...model, sizes: [10], matrices: model.matrices.map(merged) }, 0);
    const result = await solve(toProblem(hidden));
    expectOptimal(hidden, result);
    expect(result.notes.join()).toMatch(/Split 1 block into \d+ unconnected parts.*Dropped \d rows? of S/);
  });
});

describe("with more dense constraints than are searched at first", () => {
  const { model } = plantedWith(1, 110, [18]);

  test("dependent ones do no harm", async () => {
    const dependent = withConstraint(withConstraint(model, [1, 1]), [0, 0, 5]);
    expectOptimal(dependent, await solve(toProblem(dependent)));
  });

  test("contradictory ones get a certificate", async () => {
    const contradictory = withConstraint(model, [1, 1], 0.1);
    expectNoX(contradictory, await solve(toProblem(contradictory)));
  });
});

describe("among a thousand sparse constraints", () => {
  const plain = theta(70, randomEdges(70, 1000));
  const settings = { method: "dual-scaling" };
  /** With one more constraint, which is twice the first less the 500th. */
  function extended(cost) {
    const builder = new BlockBuilder(plain.blocks);
    const { matrix, row, column, value, rankOne } = plain.blocks[0];
    builder.addRankOne(0, rankOne[0]);
    matrix.forEach((k, e) => {
      builder.add(0, k, row[e], column[e], value[e]);
      builder.add(0, 1002, row[e], column[e], ({ 1: 2, 500: -1 }[k] ?? 0) * value[e]);
    });
    return { ...plain, b: Float64Array.of(...plain.b, cost), blocks: builder.build() };
  }

  test("a dependent one is found", async () => {
    const result = await solve(extended(2), settings);
    expect(result.notes).toEqual(["Dropped 1 constraint that the others imply."]);
    expect(result).toMatchObject({ status: "optimal", objective: (await solve(plain, settings)).objective });
  });

  test("a contradictory one is named before the first iteration", async () => {
    const result = await solve(extended(2.001), settings);
    expect(result).toMatchObject({ status: "primal-infeasible", iterations: 0 });
    expect(result.notes.join()).toMatch(/Constraint 1002 is a combination/);
  });

  test("the splitting method, which does not look for them, gives the same verdicts", async () => {
    const statusAt = async (cost) => (await solve(extended(cost), { method: "splitting" })).status;
    expect([await statusAt(2), await statusAt(2.001)]).toEqual(["optimal", "primal-infeasible"]);
  });
});

describe("without constraints", () => {
  const constant = (entries) => ({ sizes: [2], b: [], matrices: [[Float64Array.from(entries)]], optimum: 0 });

  test.each([[[2, 1, 1, 2]], [[1, 1, 1, 1]], [[0, 0, 0, 0]]])(
    "C = %j is semidefinite, and X = 0",
    async (entries) => {
      expectOptimal(constant(entries), await solve(toProblem(constant(entries))));
    },
  );

  test("an indefinite C gets a certificate", async () => {
    expectNoY(constant([1, 2, 2, 1]), await solve(toProblem(constant([1, 2, 2, 1]))));
  });
});
