import fc from "fast-check";
import { expect, test } from "vitest";
import { writeSolution } from "../../src/formats/solution/write.ts";
import { decodeText } from "../../src/formats/text.ts";
import { textKernels } from "../../src/formats/text-kernels.ts";
import { seededRandom } from "../../src/linalg/random.ts";

function format(values) {
  const y = Float64Array.from(values, (value) => -value);
  return decodeText(writeSolution({ blocks: [] }, { y, X: [], S: [] }))
    .trim()
    .split(" ");
}

/** The value, or undefined where the kernel leaves the text to a full parser. */
function scan(text) {
  const { kernels, buffer, free } = textKernels(1000);
  new Int32Array(buffer, free)[0] = 1;
  Buffer.from(buffer).write(`1 1 1 1 ${text}\n\0`, free + 4);
  const moved = kernels.scanEntries(free + 4, 1, 1, free, 1) > free + 4;
  return moved ? new Float64Array(buffer, kernels.VALUE.value)[0] : undefined;
}

function* hardDoubles() {
  const random = seededRandom(1);
  for (let power = -323; power <= 308; power++) {
    for (const ulps of [-2, -1, 0, 1, 2]) yield Number(`1e${power}`) * (1 + ulps * 2 ** -53);
  }
  for (let power = -1074; power < 1024; power++) yield* [2 ** power, -(2 ** power) * (1 - 2 ** -53)];
  for (let k = 0; k < 100_000; k++) yield (random() - 0.5 + random() * 2 ** -32) * 10 ** (60 * random() - 30);
}

test("every double that is written reads back as itself", () => {
  const any = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 20_000 });
  const values = [...hardDoubles(), ...any, Number.MAX_VALUE];
  const texts = format(values);
  expect(values.filter((value, k) => Number(texts[k]) !== value).slice(0, 10)).toEqual([]);
});

test("numbers are written in C's exponent form, without trailing zeros", () => {
  expect(format([0, -0, 1, -2.5, 1000, 0.1, 2 ** -400])).toEqual([
    "0",
    "0",
    "1e+00",
    "-2.5e+00",
    "1e+03",
    "1.0000000000000001e-01",
    "3.8725919148493183e-121",
  ]);
});

test("the scanner rounds as the engine does, and seldom gives up on 19 digits", () => {
  const texts = [...hardDoubles()]
    .filter((value) => Math.abs(Math.log10(Math.abs(value))) < 200)
    .map((value, k) => value.toExponential(5 + (k % 14)));
  const scanned = texts.map(scan);
  expect(texts.filter((text, k) => scanned[k] !== undefined && scanned[k] !== Number(text))).toEqual([]);
  expect(scanned.filter((value) => value === undefined).length).toBeLessThan(texts.length / 100);
});

test("the scanner never misrounds a tie between two doubles, or any string of digits", () => {
  const ties = fc
    .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.nat(20), fc.bigInt(-1n, 1n))
    .map(([mantissa, shift, nudge]) => String((2n * mantissa + 1n) * 2n ** BigInt(shift) + nudge));
  const digits = fc.stringMatching(/^[-+]?[0-9]{0,24}\.?[0-9]{1,24}(e[-+]?[0-9]{1,3})?$/);
  fc.assert(
    fc.property(fc.oneof(ties, digits), (text) => [undefined, Number(text)].includes(scan(text))),
    { seed: 2, numRuns: 20_000 },
  );
});

test.each(["", "-", ".", "+.", "e5", "1e", "1e+", "1.2.3", "1e999", "0x10", "NaN"])(
  "%j is not scanned",
  (text) => {
    expect(scan(text)).toBeUndefined();
  },
);
