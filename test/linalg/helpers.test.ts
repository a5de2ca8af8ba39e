import { expect, test } from "vitest";
import { Engine } from "../../src/linalg/engine.ts";

test.each([
  [[], 4, []],
  [[1, 2, 3], 1, []],
  [[2], 2, [3]],
])("when the helpers %j of three are refused, an engine has %i threads", async (refused, threads, ended) => {
  const terminated = [];
  const startThread = async (_, { index }) => {
    if (refused.includes(index)) throw new Error("refused");
    return { terminate: () => terminated.push(index) };
  };
  const engine = await Engine.open(0, 4, { cores: 4, startThread });
  expect([engine.threads, terminated]).toEqual([threads, ended]);
});
