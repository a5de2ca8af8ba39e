/**
 * The form in which problems and options are stored and shared. Every later release must read it, so a change
 * takes a new version and a reader for the old one.
 */
import type { ConicFormat } from "../../formats/detect.ts";
import { isDuplicates } from "../../formats/duplicates.ts";
import { KINDS, type RelaxationKind } from "../../graph/kinds.ts";
import { InputError } from "../../problem/errors.ts";
import { OPTION_NAMES, type Options, optionFault } from "../../solver/options.ts";
import { type DataFile, MOST_DATA_FILES } from "../../worker/messages.ts";
import { parseDrawing } from "../canvas/drawing.ts";
import { changedOptions } from "../controls/option-text.ts";
import type { Content, Mode } from "../store/documents.ts";

/** Of the place and of a link's wrapping. */
export const VERSION = 1;
/** A document has the version that brought in its mode, so that an earlier release reads all that it can. */
const DOCUMENT_VERSIONS: Record<Mode, number> = { graph: 1, sdpa: 1, model: 2 };
/** Of a model with data files, which an earlier release would lose. */
const WITH_FILES = 3;
const CONIC_FORMATS: readonly ConicFormat[] = ["model", "cbf", "sedumi"];
export const LONGEST_NAME = 120;
const LONGEST_FILE_NAME = 255;

type Fields = Readonly<Record<string, unknown>>;

export function fieldsOf(data: unknown): Fields {
  return typeof data === "object" && data !== null ? (data as Fields) : {};
}

export function storedContent(content: Content): Fields {
  const { mode, name } = content;
  const head = { version: DOCUMENT_VERSIONS[mode], mode, name };
  if (mode === "graph") return { ...head, kind: content.kind, drawing: content.drawing };
  const { text, duplicates } = content;
  if (mode === "sdpa") return { ...head, text, duplicates };
  const { format, files } = content;
  return { ...head, text, duplicates, format, ...(files && { version: WITH_FILES, files }) };
}

function readFiles(data: unknown): DataFile[] {
  const given = Array.isArray(data) && data.length <= MOST_DATA_FILES ? data.map(fieldsOf) : [{}];
  return given.map(({ name, contents }) => {
    if (typeof name === "string" && name.length <= LONGEST_FILE_NAME && contents instanceof Blob)
      return { name, contents };
    throw new InputError("Its data files are damaged.");
  });
}

/** Nothing that comes from storage or a link is trusted. Throws an InputError. */
export function readContent(data: unknown): Content {
  const {
    version,
    mode,
    name: givenName,
    kind,
    drawing,
    text,
    duplicates,
    format: givenFormat,
    files,
  } = fieldsOf(data);
  if (typeof version === "number" && version > WITH_FILES) {
    throw new InputError("It was made by a newer release of the workbench.");
  }
  if (
    typeof mode === "string" &&
    (version === DOCUMENT_VERSIONS[mode as Mode] || (version === WITH_FILES && mode === "model")) &&
    typeof givenName === "string"
  ) {
    const name = givenName.slice(0, LONGEST_NAME);
    if (mode === "graph" && typeof kind === "string" && Object.hasOwn(KINDS, kind)) {
      return { mode, name, kind: kind as RelaxationKind, drawing: parseDrawing(drawing) };
    }
    const settled = duplicates === undefined || isDuplicates(duplicates);
    const format = CONIC_FORMATS.find((each) => each === givenFormat);
    if (settled && (typeof text === "string" || text instanceof Blob)) {
      if (mode === "sdpa") return { mode, name, text, duplicates };
      if (mode === "model" && format)
        return {
          mode,
          name,
          text,
          duplicates,
          format,
          ...(version === WITH_FILES && { files: readFiles(files) }),
        };
    }
  }
  throw new InputError("It holds no problem that the workbench knows.");
}

/** Values are strings because JSON has no Infinity. */
export function storedOptions(options: Partial<Options>): Record<string, string> {
  return Object.fromEntries(changedOptions(options).map(([name, value]) => [name, String(value)]));
}

export function readOptions(data: unknown): Partial<Options> {
  const fields = fieldsOf(data);
  const given = OPTION_NAMES.filter((name) => fields[name] !== undefined);
  return Object.fromEntries(
    given.map((name) => {
      const text = typeof fields[name] === "string" ? fields[name] : undefined;
      const value = name === "method" ? text : Number(text);
      const fault = optionFault(name, value);
      if (fault) throw new InputError(`Its option ${name} ${fault}.`);
      return [name, value];
    }),
  );
}
