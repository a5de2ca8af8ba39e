import { readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..", "..");

export const casePath = (name) => join(ROOT, "test/fixtures/cases", name);

export const caseBytes = (name) => new Uint8Array(readFileSync(casePath(name)));

/** The optimal c'x of sdpa/clean.dat-s. */
export const CLEAN_OPTIMUM = -27.7611116;

/** The rows of the cases' expected.tsv, by column name. */
export function expectedCases() {
  const [names, ...rows] = readFileSync(casePath("expected.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(names.map((name, k) => [name, row[k]])));
}

/** What `work` throws. */
export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}
