import { seededRandom } from "../linalg/random.ts";
import { Output } from "./output/output.ts";
import { Indeterminates } from "./polynomials/language/indeterminates.ts";
import type { Fields, Value } from "./values/value.ts";

/** The files that the user gave. Each method throws an InputError that says why it cannot do its work. */
export interface DataFiles {
  /** The numbers of a CSV file, without its headings. A gap is NaN. */
  table(name: string, skippedLines?: number): Value;
  /** The variables of a MAT file: those that are `wanted`, or else all. */
  variables(name: string, wanted: readonly string[]): Fields;
}

/** What a script has beside its names: its files, its random numbers, and what it prints and draws. */
export class Workspace {
  readonly output = new Output();
  readonly indeterminates = new Indeterminates();
  readonly files: DataFiles | undefined;
  /** Uniform in [0, 1). Every script starts from the seed 0. */
  random = { seed: 0, draws: 0, next: seededRandom(1) };
  /** The time of the last tic, in seconds. */
  started = 0;

  constructor(files?: DataFiles) {
    this.files = files;
  }
}
