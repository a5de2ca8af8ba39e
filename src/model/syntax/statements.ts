import { between, Fault, inserting, type Place, replacing } from "../errors.ts";
import { Cursor } from "./cursor.ts";
import { parseExpression, parseInputs, parseNames } from "./expressions.ts";
import { parseFormula } from "./formulas.ts";
import { solvesUntil } from "./last-solve.ts";
import type { Token } from "./lexer.ts";
import type { Source } from "./source.ts";
import type {
  Block,
  Branch,
  Declaration,
  Definition,
  Expression,
  Jump,
  ParsedScript,
  Statement,
} from "./tree.ts";
import { isCommand, KEYWORDS } from "./words.ts";

const BLOCK_ENDS =
  "end endfor endif endwhile endswitch endfunction end_try_catch else elseif case otherwise catch function".split(
    " ",
  );

export function parseScript(source: Source): ParsedScript {
  return new Parser(source).script();
}

class Parser {
  private readonly cursor: Cursor;
  private readonly duals = new Set<string>();
  private readonly functions = new Map<string, Definition>();
  private readonly loops: Place[] = [];
  private openLoops = 0;
  /** Where the outermost statement in hand begins. */
  private start = 0;

  constructor(source: Source) {
    this.cursor = new Cursor(source);
  }

  script(): ParsedScript {
    const { cursor, functions } = this;
    const statements: Statement[] = [];
    const fault = cursor.attempt(() => {
      for (this.block(statements, true); cursor.sees("function"); this.block(statements, true)) this.define();
      const { token } = cursor;
      if (token.kind !== "finish")
        throw new Fault(`This "${token.text}" closes nothing.`, token, [replacing(token, "", "Remove it")]);
    });
    const unread = fault instanceof Fault ? { fault, start: this.start } : undefined;
    // A file that is all functions starts with its first.
    const [first] = functions.values();
    const main = statements.length === 0 && first?.parameters.length === 0 ? first : undefined;
    if (main) functions.delete(main.name);
    return {
      statements: main?.body ?? statements,
      functions,
      unread,
      hasBegin: cursor.tokens.some(({ kind, text }) => kind === "name" && text === "cvx_begin"),
      solvesUntil: solvesUntil(cursor.tokens, [...functions.values()], this.loops),
    };
  }

  private define(): void {
    const { cursor } = this;
    const word = cursor.next();
    let results: string[] = [];
    if (cursor.sees("[")) results = parseNames(cursor, "]");
    else if (cursor.ahead().text === "=") results = [this.name().text];
    cursor.accept("=");
    const name = this.name();
    if (this.functions.has(name.text)) throw new Fault(`${name.text} is defined twice.`, name);
    const parameters = cursor.sees("(") ? parseNames(cursor, ")") : [];
    const body = this.block();
    if (!cursor.sees("function") && cursor.token.kind !== "finish") this.close(word);
    this.functions.set(name.text, { name: name.text, parameters, results, body, ...cursor.since(word) });
  }

  private block(statements: Statement[] = [], isOutermost = false): Block {
    const { cursor } = this;
    for (;;) {
      while (cursor.atStatementEnd && cursor.token.kind !== "finish") cursor.next();
      if (isOutermost) this.start = cursor.token.start;
      if (cursor.atLineEnd || BLOCK_ENDS.some((word) => cursor.sees(word))) return statements;
      if (this.skipsHeading()) continue;
      const statement = this.statement();
      this.checkEnd();
      statements.push(statement);
    }
  }

  private checkEnd(): void {
    const { cursor } = this;
    if (!cursor.atStatementEnd && !cursor.sees("end") && !cursor.sees("else"))
      throw cursor.unexpected("an operator");
  }

  private skipsHeading(): boolean {
    const { cursor } = this;
    const words = `${cursor.token.text} ${cursor.ahead().text}`.toLowerCase();
    if (words === "subject to" || words === "such that") cursor.next();
    else if (!cursor.sees("s.t.")) return false;
    cursor.next();
    cursor.accept(":");
    return true;
  }

  private statement(): Statement {
    const { cursor } = this;
    const word = cursor.token;
    if (word.kind !== "name" || cursor.ahead().text === "=") return parseFormula(cursor, this.duals);
    if (/^(min|max)imi[sz]e$/.test(word.text)) return this.goal();
    if (/^(variable|expression)s?$/.test(word.text)) return this.declarations();
    if (/^(indeterminates?|syms)$/.test(word.text) && cursor.ahead().kind === "name")
      return this.declarations();
    if (/^(par)?for$/.test(word.text)) return cursor.nested(() => this.loop());
    if (word.text === "while") return cursor.nested(() => this.whileLoop());
    if (word.text === "if") return cursor.nested(() => this.choice());
    if (word.text === "switch") return cursor.nested(() => this.cases());
    if (word.text === "try") return cursor.nested(() => this.attempt());
    if (/^(break|continue|return)$/.test(word.text)) return this.jump();
    if (word.text === "cvx_begin") return this.begin();
    if (word.text === "cvx_end") return { kind: "solve", ...cursor.since(cursor.next()) };
    if (word.text === "dual" && /^variables?$/.test(cursor.ahead().text)) return this.dualNames();
    return isCommand(word.text) ? this.command() : parseFormula(cursor, this.duals);
  }

  private dualNames(): Statement {
    const [word, , ...rest] = this.skipStatement();
    const names = rest.filter(({ kind }) => kind === "name").map(({ text }) => text);
    for (const name of names) this.duals.add(name);
    return { kind: "dual", names, ...this.cursor.since(word) };
  }

  /** "hold on" is hold('on'). */
  private command(): Statement {
    const { cursor } = this;
    const [word, second, third] = [cursor.token, cursor.ahead(), cursor.ahead(2)];
    const isFlag = second.text === "-" && /^(?:clear|clearvars|load|print)$/.test(word.text) && !third.spaced;
    if (second.spaced && (isFlag || /name|number|string/.test(second.kind))) {
      this.skipStatement();
      const place = cursor.since(word);
      const rest = cursor.source.slice({ start: second.start, end: place.end });
      const inputs = Array.from(rest.matchAll(/'([^']*)'|"([^"]*)"|\S+/g), (match): Expression => {
        const start = second.start + match.index;
        return {
          kind: "string",
          text: match[1] ?? match[2] ?? match[0],
          start,
          end: start + match[0].length,
        };
      });
      const value: Expression = { kind: "apply", target: { ...word, kind: "name" }, inputs, ...place };
      return { kind: "show", value, quiet: true, ...place };
    }
    const parsed = cursor.attempt(() => {
      const statement = parseFormula(cursor, this.duals);
      this.checkEnd();
      return statement;
    });
    if (!(parsed instanceof Fault)) return parsed;
    // With a relation, the word is the user's own name, and the line matters.
    if (this.skipStatement().some(({ kind, text }) => kind === "symbol" && /[=<>⪰⪯≻≺]/.test(text)))
      throw parsed;
    return { kind: "unread", fault: parsed, ...cursor.since(word) };
  }

  /** Returns the tokens that stand outside all brackets. */
  private skipStatement(): Token[] {
    const { cursor } = this;
    const outer: Token[] = [];
    for (let depth = 0; !cursor.atLineEnd && (depth > 0 || !cursor.atStatementEnd); ) {
      const token = cursor.next();
      if (token.kind === "symbol")
        depth += Number("([{".includes(token.text)) - Number(")]}".includes(token.text));
      if (depth === 0) outer.push(token);
    }
    return outer;
  }

  private begin(): Statement {
    const [word, ...modes] = this.skipStatement();
    const other = modes.find(({ text }) => !/^(sdp|quiet)$/i.test(text));
    if (other) {
      const mode = other.text === "gp" ? "Geometric programs are not supported: only" : "Only";
      throw new Fault(`${mode} sdp and quiet may follow cvx_begin.`, other);
    }
    const [sdp, quiet] = [/sdp/i, /quiet/i].map((mode) => modes.some(({ text }) => mode.test(text)));
    return { kind: "begin", sdp, quiet, ...this.cursor.since(word) };
  }

  private goal(): Statement {
    const { cursor } = this;
    const word = cursor.next();
    cursor.accept(":");
    const value = parseExpression(cursor);
    const sense = word.text.startsWith("min") ? "minimize" : "maximize";
    if (cursor.sees("subject") || cursor.sees("s.t.")) {
      const fix = replacing({ start: value.end, end: cursor.token.start }, "\n", "Start a new line");
      throw new Fault("The constraints begin on a line of their own.", cursor.token, [fix]);
    }
    return { kind: "goal", sense, word, value, ...between(word, value) };
  }

  private name(): Token {
    const { token } = this.cursor;
    if (token.kind === "name" && !KEYWORDS.has(token.text)) return this.cursor.next();
    throw new Fault(`A name should follow "${this.cursor.source.excerpt(this.cursor.previous)}".`, token);
  }

  private declarations(): Statement {
    const { cursor } = this;
    const word = cursor.next();
    const several = /s$|^ind/.test(word.text);
    const declarations: Declaration[] = [];
    do {
      const name = this.name();
      const size = cursor.sees("(") ? parseInputs(cursor) : [];
      const structure: Token[] = [];
      let polynomial: Declaration["polynomial"];
      while (!several && cursor.token.kind === "name") {
        const next = cursor.next();
        if (next.text !== "polynomial") structure.push(next);
        else polynomial = { inputs: cursor.sees("(") ? parseInputs(cursor) : [], ...cursor.since(next) };
      }
      declarations.push({ keyword: word, name, size, structure, polynomial, ...cursor.since(name) });
      // In "variables x, y" the comma continues the list, and in "variables x y, x >= y" it does not.
      const listed = cursor.ahead().kind === "name" && /^[,;\r\n]?\n?$/.test(cursor.ahead(2).text);
      if (several && listed && !KEYWORDS.has(cursor.ahead().text)) cursor.accept(",");
    } while (several && !cursor.atStatementEnd);
    if (!cursor.atStatementEnd) {
      const form = "variable X(m,n) symmetric";
      throw new Fault(`A declaration looks like "${form}". Bounds go on a line of their own.`, cursor.token);
    }
    return {
      kind: word.text.startsWith("v")
        ? "variable"
        : word.text.startsWith("e")
          ? "expression"
          : "indeterminates",
      declarations,
      ...cursor.since(word),
    };
  }

  private loop(): Statement {
    const { cursor } = this;
    const word = cursor.next();
    const opened = cursor.accept("(");
    const name = this.name();
    if (!cursor.accept("=")) {
      const fixes = cursor.sees("in") ? [replacing(cursor.token, "=")] : [];
      throw new Fault(`A loop begins like "for ${name.text} = 1:n".`, cursor.token, fixes);
    }
    const values = parseExpression(cursor);
    if (opened && !cursor.accept(")")) throw cursor.unexpected('")"');
    return { kind: "for", name, values, body: this.loopBody(word), ...between(word, values) };
  }

  private whileLoop(): Statement {
    const word = this.cursor.next();
    const condition = parseExpression(this.cursor);
    return { kind: "while", condition, body: this.loopBody(word), ...between(word, condition) };
  }

  private loopBody(word: Token): Block {
    this.openLoops++;
    const body = this.block();
    this.openLoops--;
    this.close(word);
    this.loops.push(this.cursor.since(word));
    return body;
  }

  private jump(): Statement {
    const { text, start, end } = this.cursor.next();
    if (text !== "return" && this.openLoops === 0)
      throw new Fault(`"${text}" belongs in a loop.`, { start, end });
    return { kind: "jump", jump: text as Jump, start, end };
  }

  private cases(): Statement {
    const { cursor } = this;
    const word = cursor.next();
    const subject = parseExpression(cursor);
    const [stray] = this.block();
    if (stray) throw new Fault('A branch of a switch begins with "case".', stray);
    const branches: Branch[] = [];
    while (cursor.accept("case")) branches.push({ condition: parseExpression(cursor), body: this.block() });
    if (cursor.accept("otherwise")) branches.push({ body: this.block() });
    this.close(word);
    return { kind: "switch", subject, branches, ...between(word, subject) };
  }

  private attempt(): Statement {
    const { cursor } = this;
    const word = cursor.next();
    const body = this.block();
    const named = cursor.accept("catch") && cursor.token.kind === "name" && cursor.ahead().kind === "newline";
    const name = named && !cursor.sees("end") ? cursor.next().text : undefined;
    const rescue = this.block();
    if (!cursor.accept("end_try_catch")) this.close(word);
    return { kind: "try", body, name, rescue, start: word.start, end: word.end };
  }

  private choice(): Statement {
    const { cursor } = this;
    const word = cursor.next();
    const branches: Branch[] = [];
    do branches.push({ condition: parseExpression(cursor), body: this.block() });
    while (cursor.accept("elseif"));
    if (cursor.accept("else")) branches.push({ body: this.block() });
    this.close(word);
    return { kind: "if", branches, start: word.start, end: word.end };
  }

  private close(word: Token): void {
    const { cursor } = this;
    if (cursor.accept("end") ?? cursor.accept(`end${word.text}`)) return;
    const { start, kind } = cursor.token;
    const fix = inserting(start, kind === "finish" ? "\nend" : "end\n", 'Put in "end"');
    throw new Fault(`This "${word.text}" has no "end".`, word, [fix]);
  }
}
