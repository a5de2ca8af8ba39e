/** Input that is unreadable, malformed or over a limit. The message gives the cause and what to do. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The line at fault, counted from 1, when the input is text. */
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}
