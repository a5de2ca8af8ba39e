import { between, Fault, inserting, replacing } from "../errors.ts";
import type { Source } from "../source.ts";
import { nearest } from "../spelling.ts";
import { Cursor } from "./cursor.ts";
import { parseExpression, parseInputs } from "./expressions.ts";
import type { Token } from "./lexer.ts";
import {
  type Binary,
  type Block,
  type Branch,
  type Declaration,
  type Expression,
  isRelation,
  type Part,
  type Script,
  type Statement,
  ungrouped,
} from "./tree.ts";
import { isIgnored, KEYWORDS } from "./words.ts";

const ONLY_FOR_AND_IF = "A model has for and if, but no other control flow and no functions of its own.";
const REFUSED = new Map([
  ...["while", "switch", "function", "try", "break", "continue", "return"].map(
    (word) => [word, ONLY_FOR_AND_IF] as const,
  ),
  ["load", "A model reads no files. Write the data into it, or pass them to the library's solveModel."],
]);
const BLOCK_ENDS = ["end", "endfor", "endif", "else", "elseif", "cvx_end"];
const OTHER_WORDS = new Map(Object.entries({ min: "minimize", max: "maximize", var: "variable" }));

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
    if (word.kind !== "name" || cursor.ahead().text === "=") return this.formula();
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
    } else return this.formula();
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

  /** An assignment, a constraint, or an expression alone. */
  private formula(): Statement {
    const { cursor } = this;
    this.refuseCommand();
    const first = cursor.token;
    const label = this.leadingLabel();
    const value = parseExpression(cursor);
    const sign = cursor.accept("=");
    if (sign) {
      if (cursor.sees("<") || cursor.sees(">")) {
        const place = between(sign, cursor.token);
        throw new Fault("The equals sign comes second.", place, [replacing(place, `${cursor.token.text}=`)]);
      }
      if (label) throw new Fault('An equation is written with "==".', sign, [replacing(sign, "==")]);
      return { kind: "assign", target: value, sign, value: parseExpression(cursor), ...cursor.since(first) };
    }
    const relation = ungrouped(value);
    if (!isRelation(relation)) return { kind: "show", value, ...cursor.since(first) };
    return { kind: "constraint", label, relation, ...this.trailingLabel(relation), ...cursor.since(first) };
  }

  /** Two words in a row start no formula, so the first is a keyword that is misspelt or unsupported. */
  private refuseCommand(): void {
    const { token } = this.cursor;
    const second = this.cursor.ahead();
    if (token.kind !== "name" || second.text === "=") return;
    const reason = REFUSED.get(token.text);
    if (reason) throw new Fault(reason, token);
    const wordy = second.kind === "name" || second.kind === "number";
    if (!wordy && !/^(m[ai][nx]im|cvx_[be])/i.test(token.text)) return;
    const meant = OTHER_WORDS.get(token.text) ?? nearest(token.text, KEYWORDS.keys());
    if (meant && meant !== token.text && token.text.length > 2 && (wordy || token.text.length > 6)) {
      throw new Fault(`"${token.text}" is no keyword. Is it "${meant}"?`, token, [replacing(token, meant)]);
    }
    if (wordy && second.kind === "name" && this.cursor.ahead(2).kind !== "symbol") {
      const fix = inserting(token.start, "% ", "Make the line a comment");
      throw new Fault('This line is no statement. A comment begins with "%".', between(token, second), [fix]);
    }
  }

  /** The "y :" or "y{i} :" before a constraint. */
  private leadingLabel(): Expression | undefined {
    const { cursor } = this;
    const { kind, text, start, end } = cursor.token;
    const member = cursor.ahead().text === "{" && this.duals.has(text);
    if (kind !== "name" || (cursor.ahead().text !== ":" && !member)) return undefined;
    const target: Expression = { kind, text, start, end };
    cursor.next();
    const inputs = member && parseInputs(cursor);
    const place = cursor.since(target);
    if (!cursor.accept(":")) throw cursor.unexpected('":"');
    return inputs ? { kind: "member", target, inputs, ...place } : target;
  }

  /** The ": y" after a constraint reads as a range, unless y was declared a dual variable. */
  private trailingLabel(relation: Binary): { label: Expression; relation: Binary } | undefined {
    if (relation.right.kind !== "range" || relation.right.parts.length > 2) return undefined;
    const [right, label] = relation.right.parts;
    const name = label.kind === "member" ? label.target : label;
    if (name.kind !== "name" || !this.duals.has(name.text)) return undefined;
    return { label, relation: { ...relation, right, end: right.end } };
  }
}
