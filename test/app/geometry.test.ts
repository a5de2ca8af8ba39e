import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { withObjective } from "../../src/app/editor/sdpa/objective.ts";
import { lineOfPlace, placesOn } from "../../src/app/editor/sdpa/places.ts";
import { wholeWindow } from "../../src/app/geometry/camera/framing.ts";
import { headingOf, turned } from "../../src/app/geometry/objective/turning.ts";
import { Screen } from "../../src/app/geometry/picture/screen.ts";
import { nodeHost } from "../../src/node/host.ts";
import { createCalls } from "../../src/worker/calls.ts";
import { hyperbola } from "../e2e/problems.ts";

describe("the objective", () => {
  it("is rewritten in place, whatever surrounds it", () => {
    const text = "* 1 2 3\r\n3\r\n1\r\n1\r\n{+1.0, 2.0,\r\n 3D0} = c * cost\r\n1 1 1 1 1\r\n";
    expect(withObjective(text, [1, -0.25, 1e-9])).toBe(text.replace("2.0", "-0.25").replace("3D0", "1e-9"));
  });

  it("turns to any heading and keeps its size, however the axes are scaled", () => {
    const power = fc.integer({ min: -9, max: 9 }).map((exponent) => 3 * 10 ** exponent);
    const check = (first, second, size, heading) => {
      const grain = [first, second];
      const gain = turned([size / first, 0], grain, heading);
      expect(Math.abs(((headingOf(gain, grain) - heading + 540) % 360) - 180)).toBeLessThan(0.6);
      expect(Math.hypot(gain[0] * first, gain[1] * second) / size).toBeCloseTo(1, 1);
    };
    fc.assert(fc.property(power, power, power, fc.integer({ min: 0, max: 359 }), check), { seed: 1 });
  });
});

describe("lines and entries", () => {
  const entry = (matrix, block, row, column) => ({ matrix, block, row, column });

  it("find each other in the sparse format", () => {
    const text = "1\n2\n2 -2\n5\n* A comment\n0 1 2 1 7\n\n1 2 2 2 3\n";
    expect([3, 4, 5, 6, 8, 20].map((line) => placesOn(text, line))).toEqual([
      [],
      ["objective"],
      [],
      [entry(0, 0, 1, 0)],
      [entry(1, 1, 1, 1)],
      [],
    ]);
    expect(
      ["objective", entry(0, 0, 0, 1), entry(1, 0, 0, 0)].map((place) => lineOfPlace(text, place)),
    ).toEqual([4, 6, undefined]);
  });

  it("find each other in the dense format", () => {
    const text = "1\n2\n2 -2\n{5}\n{ {{1,2},\n{2,3}}\n{4,5} }\n{ {{6,7},\n{7,8}}\n{9,1} }\n";
    expect(placesOn(text, 9)).toEqual([entry(1, 0, 1, 0), entry(1, 0, 1, 1)]);
    expect(lineOfPlace(text, entry(0, 1, 1, 1))).toBe(7);
  });
});

describe("the screen", () => {
  const screen = new Screen({ centre: [0, 0], half: [1, 1] }, [100, 100]);

  it("cuts a line that ends far away, and lifts the pen while it is out of sight", () => {
    expect(
      screen.line([
        [0, 0],
        [1e12, 0],
        [1e12, 0.5],
        [0, 0.5],
      ]),
    ).toBe("M50.00,50.00L108.00,50.00M108.00,25.00L50.00,25.00");
  });

  it("cuts a vast polygon down to the picture", () => {
    const corners = screen
      .polygon([
        [0, -1e9],
        [1e9, 0],
        [0, 1e9],
      ])
      .match(/[-\d.]+,[-\d.]+/g);
    expect(corners.sort()).toEqual(["108.00,-8.00", "108.00,108.00", "50.00,-8.00", "50.00,108.00"]);
  });
});

describe("the whole window", () => {
  it("takes in a far step only while that is the current one", async () => {
    const calls = createCalls(nodeHost, () => undefined);
    const subject = { key: 0, source: { mode: "sdpa", text: hyperbola(1) } };
    const last = (await calls.rehearse(subject.source, {})).steps.at(-1);
    const steps = [{ ...last, y: Float64Array.of(-1000, -1000) }, last];
    const points = steps.map(({ y }) => [-y[0], -y[1]]);
    const rightEdge = async (at: number) => {
      const scene = await calls.scene(subject, { axes: [0, 1], steps: steps.slice(0, at + 1) });
      const { centre, half } = wholeWindow({ scene, axes: [0, 1], steps, points, at }, [500, 500]);
      return centre[0] + half[0];
    };
    expect(await rightEdge(0)).toBeGreaterThan(1000);
    expect(await rightEdge(1)).toSatisfy((edge) => edge > points[1][0] && edge < 20);
  });
});
