import { type FileKind, recognise } from "../../formats/detect.ts";
import { InputError } from "../../problem/errors.ts";

/** What the text in an editor is. One that is no text at all, or a saved matrix, is left for its reader to refuse. */
export function kindOf(text: string, expected: FileKind): FileKind {
  try {
    const kind = recognise(text, { expected });
    return kind === "sedumi" ? expected : kind;
  } catch (error) {
    if (error instanceof InputError) return expected;
    throw error;
  }
}
