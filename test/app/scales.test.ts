import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bandLabels, clearLabel, widthOf } from "../../src/app/charts/labels.ts";
import { canShow, fraction, iterationAxis, logAxis } from "../../src/app/charts/plot/scales.ts";
import { optionText, parseOption, SLIDER_NAMES } from "../../src/app/controls/option-text.ts";
import { positionOf, SLIDER_STEP, sliderRange, valueAt } from "../../src/app/controls/slider-scale.ts";
import { fileStem } from "../../src/app/export/file-names.ts";
import { optionFault } from "../../src/solver/options.ts";

const SEEDED = { seed: 1 };

describe("chart axes", () => {
  it("hold every value that they can show, and leave a break for the others", () => {
    const property = fc.property(fc.array(fc.double()), (values) => {
      const axis = logAxis(values);
      expect(axis.ticks.length).toBeLessThanOrEqual(4);
      for (const value of values) {
        if (value > 0 && value < Infinity)
          expect(Math.abs(fraction(axis, value) - 0.5)).toBeLessThanOrEqual(0.5);
        else expect(canShow("log", value)).toBe(false);
      }
    });
    fc.assert(property, SEEDED);
  });

  it("have round ticks", () => {
    expect(iterationAxis(18).ticks).toEqual([0, 5, 10, 15, 20]);
    const axis = logAxis([2e-7, 40]);
    expect(axis.ticks.map(axis.label)).toEqual(["1e-7", "1e-4", "0.1", "100"]);
  });
});

describe("chart labels", () => {
  const pixel = fc.integer({ min: 42, max: 400 });

  it("of the stages never overlap, and the last is always there", () => {
    const property = fc.property(fc.uniqueArray(pixel, { minLength: 2, maxLength: 5 }), (starts) => {
      const bands = starts
        .sort((a, b) => a - b)
        .map((left, k) => ({ left, text: k % 2 ? "Restart" : "Dual scaling" }));
      const labels = bandLabels(bands, 412);
      expect(labels.at(-1)).toBeDefined();
      const edges = labels.flatMap((label) => (label ? [label.left, label.left + widthOf(label.text)] : []));
      expect([...edges, 412.001]).toEqual([...edges, 412.001].sort((a, b) => a - b));
    });
    fc.assert(property, SEEDED);
  });

  it("of the error keep clear of the line for r = 0", () => {
    const property = fc.property(pixel, fc.constantFrom("left", "right"), (rule, side) => {
      const { left, text } = clearLabel(["measured error 1.0e-8"], { left: 42, right: 400, rule }, side);
      expect(left > rule || left + widthOf(text) < rule).toBe(true);
      expect(left >= 42 && left + widthOf(text) <= 400).toBe(true);
    });
    fc.assert(property, SEEDED);
  });
});

describe.each(SLIDER_NAMES)("the %s slider", (name) => {
  it("has a valid value of its own at each stop, which can also be typed", () => {
    const [low, high] = sliderRange(name);
    for (let position = low; position <= high; position += SLIDER_STEP) {
      const value = valueAt(name, position);
      expect(optionFault(name, value)).toBeUndefined();
      expect(positionOf(name, value)).toBeCloseTo(position);
      expect(parseOption(name, optionText(name, value))).toEqual({ value });
    }
  });
});

it("makes any name a file name that needs no quoting and is no flag", () => {
  const property = fc.property(fc.oneof(fc.string(), fc.string({ unit: "binary" })), (name) => {
    expect(fileStem(name)).toMatch(/^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u);
  });
  fc.assert(property, SEEDED);
  expect(fileStem("mcp124-1.dat-s.gz")).toBe("mcp124-1");
});
