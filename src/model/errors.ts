import { InputError } from "../problem/errors.ts";

/** A stretch of the model's text, in UTF-16 units from 0; `end` is exclusive. */
export interface Place {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends Place {
  readonly text: string;
}

/** A likely cure. Its edits do not overlap, and all refer to the text as it was. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** An error or a warning, as plain data. */
export interface Diagnostic {
  readonly message: string;
  /** Counted from 1. */
  readonly line: number;
  /** The columns within that line, from 0; `end` is exclusive. */
  readonly span: Place;
  /** Best first. */
  readonly fixes: readonly Fix[];
}

export function withLine({ line, message }: Diagnostic): string {
  return `Line ${line}: ${message}`;
}

/** A mistake in a model, with what an editor needs to mark it and to offer fixes. */
export class ModelError extends InputError {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message, diagnostic.line);
    this.diagnostic = diagnostic;
  }
}

/** A mistake on its way out. Arithmetic knows no text, so whoever called it supplies the place. */
export class Fault extends Error {
  place: Place | undefined;
  readonly fixes: readonly Fix[];

  constructor(message: string, place?: Place, fixes: readonly Fix[] = []) {
    super(message);
    this.place = place;
    this.fixes = fixes;
  }
}

/** Does `work`, and lays at `place` any fault that has none. */
export function blame<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) error.place ??= place;
    throw error;
  }
}

export function between(first: Place, last: Place): Place {
  return { start: first.start, end: last.end };
}

export function edit({ start, end }: Place, text: string): TextEdit {
  return { start, end, text };
}

export function replacing(place: Place, text: string, title = `Write ${text}`): Fix {
  return { title, edits: [edit(place, text)] };
}

export function inserting(at: number, text: string, title: string): Fix {
  return replacing({ start: at, end: at }, text, title);
}

export function applyFix(text: string, { edits }: Fix): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((edited, each) => edited.slice(0, each.start) + each.text + edited.slice(each.end), text);
}
