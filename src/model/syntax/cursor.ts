import { Fault, inserting, type Place, replacing } from "../errors.ts";
import { MODEL_LIMITS } from "../limits.ts";
import { type Token, tokenize } from "./lexer.ts";
import type { Source } from "./source.ts";

/** What a symbol that the language lacks was probably meant for. */
const STRAY_SYMBOLS = new Map([
  ["‖", "Write a norm as norm(x)."],
  ["@", "A product is written with *."],
  ["²", "Write a square as ^2."],
  ["•", "Write the inner product of two matrices as trace(C*X)."],
  ["⟨", "Write the inner product of two matrices as trace(C*X)."],
  ["Σ", "Write a sum as sum(x), or with a for loop."],
]);

/** The parser's position among the tokens. */
export class Cursor {
  readonly source: Source;
  readonly tokens: Token[];
  private position = 0;
  private depth = 0;
  /** The innermost open bracket. Within "(" new lines are blanks, and within "[" blanks are commas. */
  private bracket: Token | undefined;

  constructor(source: Source) {
    this.source = source;
    this.tokens = tokenize(source.text);
  }

  get token(): Token {
    if (this.bracket?.text === "(") while (this.tokens[this.position].kind === "newline") this.position++;
    return this.tokens[this.position];
  }

  get previous(): Token {
    let at = this.position - 1;
    while (at > 0 && this.tokens[at].kind === "newline") at--;
    return this.tokens[Math.max(at, 0)];
  }

  get blanksSeparate(): boolean {
    return this.bracket !== undefined && this.bracket.text !== "(";
  }

  ahead(count = 1): Token {
    return this.tokens[Math.min(this.position + count, this.tokens.length - 1)];
  }

  next(): Token {
    const { token } = this;
    if (token.kind !== "finish") this.position++;
    return token;
  }

  sees(text: string): boolean {
    const { token } = this;
    return token.text === text && token.kind !== "string";
  }

  accept(text: string): Token | undefined {
    return this.sees(text) ? this.next() : undefined;
  }

  get atLineEnd(): boolean {
    return this.token.kind === "newline" || this.token.kind === "finish";
  }

  get atStatementEnd(): boolean {
    return this.atLineEnd || this.sees(";") || this.sees(",");
  }

  /** From `first` to the last token that was taken. */
  since(first: Place): Place {
    return { start: first.start, end: this.previous.end };
  }

  checkDepth(further: number): void {
    if (this.depth + further <= MODEL_LIMITS.nesting) return;
    throw new Fault(`This is nested more than ${MODEL_LIMITS.nesting} deep, which is the limit.`, this.token);
  }

  nested<T>(parse: () => T): T {
    this.depth++;
    this.checkDepth(0);
    const parsed = parse();
    this.depth--;
    return parsed;
  }

  /** What `parse` gives, or else its fault, with the cursor back where it was. */
  attempt<T>(parse: () => T): T | Fault {
    const { position, depth, bracket } = this;
    try {
      return parse();
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      Object.assign(this, { position, depth, bracket });
      return fault;
    }
  }

  /** The names among the tokens that `parse` takes, beside what it gives. */
  withNames<T>(parse: () => T): [T, string[]] {
    const first = this.position;
    const parsed = parse();
    const names = this.tokens.slice(first, this.position).filter(({ kind }) => kind === "name");
    return [parsed, names.map(({ text }) => text)];
  }

  /** Parses from an opening bracket to its `closer`. */
  enclosed<T>(closer: string, parse: () => T): T {
    const outer = this.bracket;
    this.bracket = this.next();
    const parsed = this.nested(parse);
    if (!this.sees(closer)) throw this.unexpected(`"${closer}"`);
    this.next();
    this.bracket = outer;
    return parsed;
  }

  /** The likeliest reason why the token in hand is not what was `expected`. */
  unexpected(expected: string): Fault {
    const { token, previous, source } = this;
    const written = `"${source.excerpt(token)}"`;
    const broken = source.lineAt(token.start) > source.lineAt(previous.start);
    const closes = token.kind === "symbol" && ")]};=".includes(token.text);
    if (this.bracket && (token.kind === "finish" || (broken && !this.blanksSeparate))) return this.unclosed();
    if (this.bracket && closes && expected.startsWith('"') && token.text !== "=") return this.unclosed();
    const hint = STRAY_SYMBOLS.get(token.text);
    if (hint) return new Fault(`${written} has no meaning here. ${hint}`, token);
    if (this.atLineEnd) {
      const advice = `To go on in the next line, end this one with "...".`;
      return new Fault(`The line ends where ${expected} should follow. ${advice}`, previous, [
        inserting(previous.end, " ...", "Continue on the next line"),
      ]);
    }
    if (token.text === "[" && previous.kind === "name" && !token.spaced) {
      return new Fault(
        `An index stands in round brackets and counts from 1, as in ${source.excerpt(previous)}(1).`,
        token,
      );
    }
    const follows = previous.kind !== "symbol" || ")]'".includes(previous.text);
    if (previous !== token && !broken && follows && (token.kind !== "symbol" || "([".includes(token.text))) {
      const gap = { start: previous.end, end: token.start };
      return new Fault(`An operator is missing before ${written}. A product needs its "*".`, token, [
        replacing(gap, "*", 'Put in "*"'),
      ]);
    }
    if (!this.bracket && ")]}".includes(token.text)) {
      return new Fault(`This ${written} closes nothing.`, token, [replacing(token, "", "Remove it")]);
    }
    return new Fault(`Here ${expected} should stand, not ${written}.`, token);
  }

  unclosed(): Fault {
    const opener = this.bracket ?? this.token;
    const closer = ")]}"["([{".indexOf(opener.text)];
    const fix = inserting(this.previous.end, closer, `Put in "${closer}"`);
    return new Fault(`This "${opener.text}" is not closed by a "${closer}".`, opener, [fix]);
  }
}
