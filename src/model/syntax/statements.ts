import { between, Fault, inserting, replacing } from "../errors.ts";
import { Cursor } from "./cursor.ts";
import { parseExpression, parseInputs } from "./expressions.ts";
import { parseFormula } from "./formulas.ts";
import type { Token } from "./lexer.ts";
import type { Source } from "./source.ts";
import type { Block, Branch, Declaration, Part, Script, Statement } from "./tree.ts";
import { isIgnored, KEYWORDS } from "./words.ts";

const BLOCK_ENDS = ["end", "endfor", "endif", "else", "elseif", "cvx_end"];

export function parseScript(source: Source): Script {
  return new Parser(source).script();
}

class Parser {
  private readonly cursor: Cursor;
  private readonly duals = new Set<string>();

  constructor(source: Source) {
    this.cursor = new Cursor(source);
  }

  script(): Script {
    const model = this.part(true);
    return { model, sequel: model.fault ? { statements: [] } : this.part(false) };
  }

  private part(isModel: boolean): Part {
    const { cursor } = this;
    const statements: Statement[] = [];
    try {
      this.block(statements);
      const { token } = cursor;
      if (token.kind === "finish" || (isModel && cursor.accept("cvx_end"))) return { statements };
      throw new Fault(`This "${token.text}" closes nothing.`, token, [replacing(token, "", "Remove it")]);
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      return { statements, fault };
    }
  }

  private block(statements: Statement[] = []): Block {
    const { cursor } = this;
    for (;;) {
      while (cursor.atStatementEnd && cursor.token.kind !== "finish") cursor.next();
      if (cursor.atLineEnd || BLOCK_ENDS.some((word) => cursor.sees(word))) return statements;
      if (this.skipsHeading()) continue;
      const statement = this.statement();
      if (!cursor.atStatementEnd && !cursor.sees("end")) throw cursor.unexpected("an operator");
      if (statement) statements.push(statement);
    }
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

  private statement(): Statement | undefined {
    const { cursor } = this;
    const word = cursor.token;
    if (word.kind !== "name" || cursor.ahead().text === "=") return parseFormula(cursor, this.duals);
    if (/^(min|max)imi[sz]e$/.test(word.text)) return this.goal();
    if (/^(variable|expression)s?$/.test(word.text)) return this.declarations();
    if (word.text === "for") return cursor.nested(() => this.loop());
    if (word.text === "if") return cursor.nested(() => this.choice());
    if (word.text === "cvx_begin") return this.begin();
    if (word.text === "dual" && /^variables?$/.test(cursor.ahead().text)) {
      for (const { text } of this.skipStatement().slice(2)) this.duals.add(text);
    } else if (isIgnored(word, cursor.ahead(), cursor.ahead(2))) {
      const relation = this.skipStatement().find(({ kind, text }) => kind === "symbol" && /=|⪰|⪯/.test(text));
      if (relation) throw new Fault(`${word.text} is a MATLAB command. Choose another name.`, word);
    } else return parseFormula(cursor, this.duals);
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
    return { kind: "begin", sdp: modes.some(({ text }) => /sdp/i.test(text)), ...this.cursor.since(word) };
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
    const several = word.text.endsWith("s");
    const declarations: Declaration[] = [];
    do {
      const name = this.name();
      const size = cursor.sees("(") ? parseInputs(cursor) : [];
      const structure: Token[] = [];
      while (!several && cursor.token.kind === "name") structure.push(cursor.next());
      declarations.push({ keyword: word, name, size, structure, ...cursor.since(name) });
      // In "variables x, y" the comma continues the list, and in "variables x y, x >= y" it does not.
      const listed = cursor.ahead().kind === "name" && /^[,;\r\n]?\n?$/.test(cursor.ahead(2).text);
      if (several && listed && !BLOCK_ENDS.includes(cursor.ahead().text)) cursor.accept(",");
    } while (several && !cursor.atStatementEnd);
    if (!cursor.atStatementEnd) {
      const form = "variable X(m,n) symmetric";
      throw new Fault(`A declaration looks like "${form}". Bounds go on a line of their own.`, cursor.token);
    }
    return {
      kind: word.text.startsWith("v") ? "variable" : "expression",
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
    const body = this.block();
    this.close(word);
    return { kind: "for", name, values, body, ...between(word, values) };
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
