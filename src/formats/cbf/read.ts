import { ConicBuilder } from "../../conic/builder.ts";
import { CONSTANT, OBJECTIVE, type Sense } from "../../conic/form.ts";
import { plural } from "../../problem/describe.ts";
import { conicFile } from "../conic-file.ts";
import type { ProblemFile } from "../problem-file.ts";
import type { SdpaOptions } from "../sdpa/read.ts";
import { RepeatRule } from "../sdpa/repeats.ts";
import { quote, type TextInput, textBytes } from "../text.ts";
import { axesOf, Cones } from "./cones.ts";
import { type Axes, readCoordinates } from "./coordinates.ts";
import { Records } from "./records.ts";
import { Matrices, Scalars } from "./spaces.ts";

const LATEST_VERSION = 4;

/** Reads the Conic Benchmark Format. Throws an InputError that names the line and the cause. */
export function readCbf(input: TextInput, { duplicates }: SdpaOptions = {}): ProblemFile {
  return new CbfReader(new Records(textBytes(input)), new RepeatRule(duplicates)).read();
}

class CbfReader {
  private readonly records: Records;
  private readonly repeats: RepeatRule;
  private readonly builder = new ConicBuilder();
  private readonly warnings: string[] = [];
  /** By the letters of the answer: variables x and X, and the constraints of multipliers y and Y. */
  private readonly spaces: { x: Scalars; X: Matrices; y: Scalars; Y: Matrices };
  private sense: Sense | undefined;

  constructor(records: Records, repeats: RepeatRule) {
    this.records = records;
    this.repeats = repeats;
    const { columns, rows } = axesOf(this.builder);
    this.spaces = {
      x: new Scalars("VAR", "variable", records, columns),
      X: new Matrices("PSDVAR", "matrix variable", records, columns),
      y: new Scalars("CON", "constraint", records, rows),
      Y: new Matrices("PSDCON", "matrix constraint", records, rows),
    };
  }

  read(): ProblemFile {
    this.readSections();
    if (!this.records.keyword)
      throw this.records.fault("The input is empty, or all comments. A CBF problem starts with VER.");
    if (!this.sense) throw this.records.fault("The file has no OBJSENSE section, with MIN or MAX.");
    const { x, X, y, Y } = this.spaces;
    const counts = [x, X, y, Y]
      .filter(({ count }) => count > 0)
      .map(({ count, noun }) => plural(count, noun));
    return conicFile({
      format: "cbf",
      warnings: [...this.warnings, ...this.repeats.conclude()],
      form: this.builder.build(this.sense),
      description: `CBF: ${counts.join(", ") || "no variables"}`,
      vectors: ({ values, multipliers }) => ({
        x: x.partOf(values),
        y: y.partOf(multipliers),
        X: X.partsOf(values),
        Y: Y.partsOf(multipliers),
      }),
    });
  }

  private readSections(): void {
    const { records } = this;
    const sections = this.sections();
    const seen = new Map<string, number>();
    while (records.nextSection()) {
      const { keyword, line } = records;
      if (keyword === "CHANGE") {
        this.warnings.push(`Only the first problem was read: those after CHANGE, at line ${line}, were not.`);
        return;
      }
      if (!sections[keyword]) throw records.fault(`${quote(keyword)} is not a keyword of CBF.`);
      if (seen.has(keyword))
        throw records.fault(`${keyword} was already given, at line ${seen.get(keyword)}.`);
      seen.set(keyword, line);
      sections[keyword]();
    }
  }

  private sections(): Record<string, () => void> {
    const { records, repeats, builder } = this;
    const { x, X, y, Y } = this.spaces;
    const coordinates = (axes: Axes) => () => readCoordinates(records, axes, repeats, builder);
    const cones = new Cones();
    return {
      VER: () => this.readVersion(),
      OBJSENSE: () => this.readSense(),
      VAR: () => x.readDeclaration(cones),
      PSDVAR: () => X.readDeclaration(),
      CON: () => y.readDeclaration(cones),
      PSDCON: () => Y.readDeclaration(),
      INT: () => this.drop("integer", x),
      PSDVARRANK1: () => this.drop("rank-one", X),
      PSDCONRANK1: () => this.drop("rank-one", Y),
      POWCONES: () => cones.readWeights(records, "POW"),
      "POW*CONES": () => cones.readWeights(records, "POW*"),
      OBJACOORD: coordinates({ columns: x }),
      OBJFCOORD: coordinates({ columns: X }),
      OBJBCOORD: () => builder.add(OBJECTIVE, CONSTANT, records.value(records.next(["value"])[0])),
      ACOORD: coordinates({ rows: y, columns: x }),
      FCOORD: coordinates({ rows: y, columns: X }),
      BCOORD: coordinates({ rows: y }),
      HCOORD: coordinates({ rows: Y, columns: x }),
      DCOORD: coordinates({ rows: Y }),
    };
  }

  private readVersion(): void {
    const version = this.records.nextWhole("version");
    if (version < 1 || version > LATEST_VERSION) {
      throw this.records.fault(
        `This is version ${version} of CBF. Versions 1 to ${LATEST_VERSION} are read.`,
      );
    }
  }

  private readSense(): void {
    const [word] = this.records.next(["MIN|MAX"]);
    if (!/^(MIN|MAX)$/i.test(word))
      throw this.records.fault(`OBJSENSE must be MIN or MAX, not ${quote(word)}.`);
    this.sense = word.toUpperCase() === "MIN" ? "minimize" : "maximize";
  }

  private drop(kind: string, space: Scalars | Matrices): void {
    const { records } = this;
    const { keyword, line } = records;
    const count = records.nextWhole();
    for (let k = 0; k < count; k++) space.index(records.next(["index"])[0]);
    if (count === 0) return;
    this.warnings.push(
      `The ${keyword} section at line ${line} was skipped: the answer is that of the relaxation, ` +
        `without its ${plural(count, `${kind} condition`)}.`,
    );
  }
}
