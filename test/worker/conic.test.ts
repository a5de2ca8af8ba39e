import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { scriptOf } from "../../src/app/model/code.ts";
import { ownValue } from "../../src/app/store/own-terms.ts";
import { nodeHost } from "../../src/node/host.ts";
import { createCalls, faultOf } from "../../src/worker/calls.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/conic/${name}`, import.meta.url));
const model = (text) => ({ mode: "model", format: "model", text });
const near = (values) => values.map((value) => expect.closeTo(value, 4));

async function solved(source) {
  const calls = createCalls(nodeHost, () => undefined);
  return { facts: await calls.check(source), ...(await calls.solve(source, {}, "run")), calls };
}

describe("a worker", () => {
  it.each([
    ["sedumi", fixture("octave-v7.mat"), 8],
    ["cbf", gzipSync(fixture("cones.cbf")), 11],
    ["model", "% No goal is without a constant\nvariable x\nmaximize 7 - x\nx >= 2\n", 5],
  ])("knows a %s file by its content, and answers in its own sense", async (format, bytes, optimum) => {
    const source = await createCalls(nodeHost, () => undefined).open(new Blob([bytes]));
    expect(source).toMatchObject({ mode: "model", format });
    const { own, facts, result } = await solved(source);
    expect(own).toMatchObject({ format, outcome: "optimal" });
    expect([own.objective, ownValue(result.dualObjective, facts)]).toEqual(near([optimum, optimum]));
  });

  it.each(["minimize a + b", "maximize -a - b"])("draws a model in its own variables: %s", async (goal) => {
    const { facts, result } = await solved(model(`variables a b\n${goal}\na >= 1\nb >= 2`));
    expect(facts.model.axes).toEqual(["a", "b"]);
    expect(Array.from(result.y, (entry) => facts.objectiveSign * entry)).toEqual(near([1, 2]));
  });

  it("does not call a model unbounded that has no feasible point", async () => {
    const unbounded = "variables x y\nminimize x\ny >= 1\n";
    expect((await solved(model(unbounded))).own.outcome).toBe("unbounded");
    expect((await solved(model(`${unbounded}y <= 0`))).own).toMatchObject({
      outcome: "infeasible",
      conflict: [3, 4],
    });
  });

  it("answers a run that was stopped at once, with no claim about the model", async () => {
    const source = model("variable X(4,4) semidefinite\nmaximize sum(X(:))\ndiag(X) == 1");
    const { own, result } = await createCalls(nodeHost, () => undefined).solve(source, {}, "stop");
    expect([result.status, own.outcome, own.variables[0].values.length]).toEqual(["stopped", "unknown", 16]);
  });

  it("gives a model's mistake with its place, its fixes and the names before it", async () => {
    const fault = await solved(model("variable P(2,2) symmetric\nP >= 0")).catch(faultOf);
    expect(fault).toMatchObject({ cause: "input", line: 2, names: [{ name: "P" }] });
    expect(fault.fixes).toHaveLength(2);
  });

  it("writes the SDPA form with the way back to the objective", async () => {
    const source = model("variable x\nminimize x + 3\nx >= 2");
    const text = await (await (await solved(source)).calls.sdpaFile(source)).text();
    expect(text).toContain("the optimal c'x + (3)");
    expect((await solved({ mode: "sdpa", text })).result.objective).toBeCloseTo(2, 5);
  });
});

it("a script for NumPy sets each value, under a name that Python allows", async () => {
  const { own } = await solved(model("variable lambda(2)\nminimize sum(lambda)\nlow: lambda >= [1; 2]"));
  const lines = scriptOf(own, "NumPy").split("\n");
  const assigned = (name) =>
    JSON.parse(/\[.*\]/.exec(lines.find((line) => line.startsWith(`${name} = np.array(`)))[0]);
  expect([assigned("lambda_"), assigned("low")]).toEqual([near([1, 2]), near([1, 1])]);
});
