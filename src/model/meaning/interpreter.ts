import type { Side } from "../../conic/side.ts";
import { Fault } from "../errors.ts";
import { asData } from "../functions/call.ts";
import { checkLimit, OverLimit, spend } from "../limits.ts";
import { displayed } from "../output/display.ts";
import type { Solving } from "../solving.ts";
import type { Source } from "../syntax/source.ts";
import {
  appliedName,
  type Block,
  type Expression,
  type Jump,
  type ParsedScript,
  type Statement,
  type StatementOf,
} from "../syntax/tree.ts";
import { OUTPUT_COMMANDS } from "../syntax/words.ts";
import { isScalar, sizeOf } from "../values/affine.ts";
import { areEqual, codesOf, taken } from "../values/arrays.ts";
import { wholeSubscript } from "../values/indexing.ts";
import { countOf, dimsOf, flatOf, isData, structure, text, type Value } from "../values/value.ts";
import type { Workspace } from "../workspace.ts";
import { assign } from "./assignment.ts";
import { Evaluator } from "./evaluator.ts";
import { constrain, declare, setGoal } from "./posing.ts";
import type { Scope } from "./scope.ts";
import { Solves } from "./solves.ts";
import { Specification } from "./specification.ts";

/** There is a chance to stop after this many statements. */
const PAUSE_EVERY = 64;

/** Carries out a script, and yields each problem that it poses. */
export class Interpreter {
  readonly evaluator: Evaluator;
  readonly solves: Solves;
  /** The script's own names. */
  readonly scope: Scope;
  /** The statement in hand, outside all functions. */
  statement: Statement | undefined;
  private readonly script: ParsedScript;
  private statements = 0;

  constructor(source: Source, script: ParsedScript, workspace: Workspace, side?: Side) {
    this.script = script;
    this.evaluator = new Evaluator(source, workspace, script.functions, (body) => this.run(body));
    this.scope = this.evaluator.scope;
    this.solves = new Solves(this.evaluator, side);
    // A text without cvx_begin is one problem, which ends with the text.
    this.evaluator.specification = new Specification(this.scope);
  }

  *runScript(): Solving<void> {
    const { evaluator, script, solves } = this;
    const jump = yield* this.run(script.statements);
    if (script.unread && !jump) throw script.unread.fault;
    if (evaluator.specification && (this.isPosing() || solves.all.length === 0)) yield* solves.solve();
  }

  /** Returns the jump that cut the block short, if one did. */
  *run(block: Block): Solving<Jump | undefined> {
    for (const statement of block) {
      if (this.evaluator.calls === 0) this.statement = statement;
      if (++this.statements % PAUSE_EVERY === 0) yield { kind: "pause" };
      try {
        spend(20);
        const jump = yield* this.execute(statement);
        if (jump) return jump;
      } catch (error) {
        if (error instanceof Fault) error.place ??= statement;
        throw error;
      }
    }
  }

  private *execute(statement: Statement): Solving<Jump | undefined> {
    const { evaluator, solves } = this;
    switch (statement.kind) {
      case "for":
        return yield* this.repeat(statement);
      case "while":
        return yield* this.repeatWhile(statement);
      case "if":
      case "switch":
        return yield* this.choose(statement);
      case "try":
        return yield* this.rescue(statement);
      case "jump":
        return statement.jump;
      case "assign":
        for (const name of yield* assign(statement, evaluator)) solves.report(name, statement);
        return;
      case "show":
        return void (yield* this.show(statement));
      case "unread":
        return void evaluator.warn(
          `This line is skipped. ${statement.fault.message}`,
          statement.fault.place ?? statement,
        );
      default:
        return void (yield* this.pose(statement));
    }
  }

  private *pose(
    statement: StatementOf<
      "begin" | "solve" | "dual" | "goal" | "constraint" | "variable" | "expression" | "indeterminates"
    >,
  ): Solving<void> {
    const { evaluator, solves } = this;
    if (statement.kind === "begin") solves.begin(statement);
    else if (statement.kind === "solve") yield* solves.solve();
    else if (statement.kind === "dual") for (const name of statement.names) evaluator.posed().duals.add(name);
    else if (statement.kind === "goal") yield* setGoal(statement, evaluator);
    else if (statement.kind !== "constraint") yield* declare(statement, evaluator);
    else if (this.isPosing()) yield* constrain(statement, evaluator.posed(), evaluator);
    else {
      evaluator.warn(
        "This only compares numbers. A constraint belongs between cvx_begin and cvx_end.",
        statement,
      );
      yield* this.show({ ...statement, kind: "show", value: statement.relation, quiet: false });
    }
  }

  /** Whether a problem is being stated. Before the first cvx_begin of a text that has one, it takes an unknown. */
  private isPosing(): boolean {
    const { specification } = this.evaluator;
    if (!specification) return false;
    return specification.mode !== "unstated" || specification.unknowns.length > 0 || !this.script.hasBegin;
  }

  private *show({ value: node, quiet }: StatementOf<"show">): Solving<void> {
    const { evaluator } = this;
    const { source, scope } = evaluator;
    const name = node.kind === "name" ? node.text : (appliedName(node) ?? "");
    if (OUTPUT_COMMANDS.has(name) && !scope.has(name) && !evaluator.functions.has(name)) {
      const fault = yield* this.attempt(evaluator.values(node, 0));
      if (fault instanceof Fault)
        evaluator.warn(`This line is skipped. ${fault.message}`, fault.place ?? node);
      return;
    }
    const [value] = yield* evaluator.values(node, 0);
    if (!value) return;
    if (!isData(value)) throw this.strayExpression(node);
    if (this.isPosing()) return evaluator.warn("This line computes a value that nothing uses.", node);
    if (node.kind !== "name") scope.bind("ans", value, node);
    this.solves.report(
      source.excerpt(node),
      node,
      scope.has(name) && node.kind === "name" ? undefined : value,
    );
    if (!quiet)
      evaluator.workspace.output.print(
        displayed(value, evaluator.workspace.indeterminates.nameOf, source.excerpt(node)),
      );
  }

  private strayExpression(node: Expression): Fault {
    const advice =
      this.evaluator.source.text[node.end] === ","
        ? "Each unknown needs a relation of its own, or join them, as in [x y] >= 0."
        : 'A constraint needs a relation, such as ">=". To continue the line above, end that one with "...".';
    return new Fault(`This is neither a constraint nor a goal. ${advice}`, node);
  }

  /** What `work` gives, or else its fault. A problem that it began to state is then dropped. */
  private *attempt<T>(work: Solving<T>): Solving<T | Fault> {
    const { evaluator, solves } = this;
    const { specification, last, loops } = evaluator;
    const [depth, wasPosing, solved] = [loops.length, this.isPosing(), solves.all.length];
    try {
      return yield* work;
    } catch (fault) {
      if (!(fault instanceof Fault) || fault instanceof OverLimit) throw fault;
      const kept =
        wasPosing && (solves.all.length === solved || evaluator.specification) ? specification : undefined;
      if (wasPosing || this.isPosing())
        while (evaluator.specification && evaluator.specification !== kept) solves.drop();
      loops.length = depth;
      evaluator.last = last;
      return fault;
    }
  }

  private *rescue({ body, name, rescue, ...place }: StatementOf<"try">): Solving<Jump | undefined> {
    const outcome = yield* this.attempt(this.run(body));
    if (!(outcome instanceof Fault)) return outcome;
    if (name)
      this.evaluator.scope.bind(name, structure([new Map([["message", text(outcome.message)]])]), place);
    return yield* this.run(rescue);
  }

  /** One pass of a loop. Returns a jump that ends the loop. */
  private *pass(words: string, body: Block): Solving<Jump | undefined> {
    const { loops } = this.evaluator;
    checkLimit("passes", ++this.solves.passes, "The loops make # or more passes without a solve");
    loops.push(words);
    const jump = yield* this.run(body);
    loops.pop();
    return jump === "continue" ? undefined : jump;
  }

  private *repeat({ name, values, body }: StatementOf<"for">): Solving<Jump | undefined> {
    const { evaluator } = this;
    const all = flatOf(yield* evaluator.value(values));
    if (!isData(all))
      throw new Fault("What a loop runs over must be data, but this depends on the unknowns.", values);
    if (evaluator.scope.get(name.text)?.structure)
      throw new Fault(`${name.text} is an unknown. Count with another name.`, name);
    const [rows, columns] = dimsOf(all);
    const column = wholeSubscript(rows).at;
    for (let j = 0; j < columns && rows > 0; j++) {
      const value = taken(all, { at: column.map((i) => i + rows * j), dims: [rows, 1] });
      evaluator.scope.bind(name.text, value, name);
      const words =
        value.kind === "real" && isScalar(value) ? `= ${value.factor[0] ?? 0}` : `is column ${j + 1}`;
      const jump = yield* this.pass(`${name.text} ${words}`, body);
      if (jump) return jump === "return" ? jump : undefined;
    }
  }

  private *repeatWhile({ condition, body }: StatementOf<"while">): Solving<Jump | undefined> {
    for (let count = 1; yield* this.holds(condition); count++) {
      const jump = yield* this.pass(`the while loop is in round ${count}`, body);
      if (jump) return jump === "return" ? jump : undefined;
    }
  }

  private *holds(node: Expression): Solving<boolean> {
    const given = yield* this.evaluator.value(node);
    const value = asData(given.kind === "text" ? codesOf(given) : flatOf(given), node, "A condition");
    return sizeOf(value) > 0 && value.factor.length === sizeOf(value);
  }

  private *choose(statement: StatementOf<"if" | "switch">): Solving<Jump | undefined> {
    const subject = statement.kind === "switch" && (yield* this.evaluator.value(statement.subject));
    for (const { condition, body } of statement.branches) {
      const isChosen =
        !condition ||
        (subject ? matches(subject, yield* this.evaluator.value(condition)) : yield* this.holds(condition));
      if (isChosen) return yield* this.run(body);
    }
  }
}

function matches(subject: Value, label: Value): boolean {
  if (label.kind === "cell") return label.members.some((member) => matches(subject, member));
  return (subject.kind === label.kind || countOf(subject) === 0) && areEqual(subject, label);
}
