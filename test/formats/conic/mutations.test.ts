import { expect, test } from "vitest";
import { readProblem } from "../../../src/library/index.ts";
import { seededRandom } from "../../../src/linalg/random.ts";
import { checkProblem } from "../../../src/problem/validate.ts";
import { fixture } from "./support.ts";

const WORDS = [
  "-1",
  "0",
  "1",
  "2",
  "7",
  "1e308",
  "13000",
  "4000000000",
  "nan",
  "",
  "\n",
  "Q",
  "L=",
  "VAR",
  "CHANGE",
];
const BYTES = [0, 1, 2, 5, 9, 14, 15, 0x7f, 0x80, 0xff];

function mutatedBytes(bytes, below) {
  const at = 116 + below(bytes.length - 116);
  if (below(8) === 0) return bytes.subarray(0, at);
  return bytes.with(at, below(2) ? BYTES[below(BYTES.length)] : below(256));
}

function mutatedText(text, below) {
  const parts = text.split(/(\s+)/);
  return parts.with(below(parts.length), WORDS[below(WORDS.length)]).join("");
}

test.each([
  ["octave-v7.mat", mutatedBytes],
  ["octave-v6-dense-At.mat", mutatedBytes],
  ["scipy-big-endian.mat", mutatedBytes],
  ["cones.cbf", mutatedText],
])("a mutation of %s is a valid problem, or gets our own error", async (name, mutate) => {
  const random = seededRandom(14);
  const below = (n) => Math.floor(random() * n);
  const original = mutate === mutatedText ? new TextDecoder().decode(fixture(name)) : fixture(name);
  const seen = new Set();
  for (let run = 0; run < 1000; run++) {
    const once = mutate(original, below);
    const found = await readProblem(below(2) ? once : mutate(once, below)).catch((error) => error);
    if (found instanceof Error) expect(found.name, found.stack).toBe("InputError");
    else checkProblem(found.problem);
    seen.add(found instanceof Error);
  }
  expect(seen.size).toBe(2);
});
