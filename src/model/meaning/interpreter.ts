import type { Sense } from "../../conic/form.ts";
import { shapeFault } from "../../problem/limits.ts";
import { blame, Fault, type Place, replacing } from "../errors.ts";
import { asData, asShape } from "../functions/call.ts";
import { checkLimit, spend } from "../limits.ts";
import {
  type Block,
  type Declaration,
  type Expression,
  isRelation,
  type Statement,
  ungrouped,
} from "../syntax/tree.ts";
import {
  type Affine,
  checkFinite,
  checkTerms,
  isConstant,
  isScalar,
  isVector,
  shapeText,
  sizeOf,
} from "../values/affine.ts";
import { scale } from "../values/arithmetic.ts";
import { picked, zeros } from "../values/entries.ts";
import { assign } from "./assignment.ts";
import type { Evaluator } from "./evaluator.ts";
import { type Cone, CURVATURE_WORDS } from "./program.ts";
import { conesOf, type Mode } from "./relations.ts";
import { jointPattern, structuresOf } from "./structure.ts";

type Of<Kind> = Statement & { readonly kind: Kind };

export interface Unknown {
  readonly name: string;
  readonly place: Place;
  readonly value: Affine;
}

/** A constraint that the user wrote, or that a declaration implies. */
export interface Constraint extends Cone {
  readonly place: Place;
  /** Such as "y" or "y{2}". */
  readonly name?: string;
  /** The values of the loops around it, such as "i = 1, j = 3". */
  readonly pass: string;
}

/** Carries out the statements of a model, and collects what they declare and demand. */
export class Interpreter {
  readonly evaluator: Evaluator;
  readonly unknowns: Unknown[] = [];
  readonly constraints: Constraint[] = [];
  goal: { readonly sense: Sense; readonly value: Affine; readonly place: Place } | undefined;
  private mode: Mode = "unstated";
  private readonly loops: string[] = [];
  private passes = 0;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  run(block: Block): void {
    for (const statement of block) blame(statement, () => this.execute(statement));
  }

  protected execute(statement: Statement): void {
    spend(20);
    const { kind } = statement;
    if (kind === "assign") assign(statement, this.evaluator);
    else if (kind === "for") this.repeat(statement);
    else if (kind === "if") this.choose(statement);
    else if (kind === "goal") this.setGoal(statement);
    else if (kind === "constraint") this.constrain(statement);
    else if (kind === "show") this.show(statement.value);
    else if (kind === "begin") this.begin(statement.sdp);
    else for (const declaration of statement.declarations) this.declare(declaration, kind === "variable");
  }

  private begin(sdp: boolean): void {
    if (this.mode !== "unstated") throw new Fault("This is a second cvx_begin. A model holds one problem.");
    this.mode = sdp ? "sdp" : "entries";
  }

  private show(node: Expression): void {
    const value = this.evaluator.value(node);
    if (typeof value === "string" || Array.isArray(value) || isConstant(value)) {
      this.evaluator.warn("This line computes a value that nothing uses.", node);
      return;
    }
    const advice =
      this.evaluator.source.text[node.end] === ","
        ? "Each unknown needs a relation of its own, or join them, as in [x y] >= 0."
        : 'A constraint needs a relation, such as ">=". To continue the line above, end that one with "...".';
    throw new Fault(`This is neither a constraint nor a goal. ${advice}`, node);
  }

  private repeat({ name, values, body }: Of<"for">): void {
    const { evaluator } = this;
    const all = asData(evaluator.value(values), values, "What a loop runs over");
    if (evaluator.scope.get(name.text)?.structure)
      throw new Fault(`${name.text} is an unknown. Count with another name.`, name);
    const count = sizeOf(all) === 0 ? 0 : all.columns;
    this.passes += count;
    checkLimit("passes", this.passes, "The loops make # or more passes");
    for (let j = 0; j < count; j++) {
      const value = picked(all, all.rows, 1, (i) => i + all.rows * j);
      evaluator.scope.bind(name.text, value, name);
      this.loops.push(`${name.text} ${isScalar(value) ? `= ${value.factor[0] ?? 0}` : `is column ${j + 1}`}`);
      this.run(body);
      this.loops.pop();
    }
  }

  /** The values of the loops that are running, or that a fault broke off. */
  get pass(): string {
    return this.loops.join(", ");
  }

  private choose({ branches }: Of<"if">): void {
    const holds = (node: Expression): boolean => {
      const value = asData(this.evaluator.value(node), node, "A condition");
      return sizeOf(value) > 0 && value.factor.length === sizeOf(value);
    };
    this.run(branches.find(({ condition }) => !condition || holds(condition))?.body ?? []);
  }

  private declare(declaration: Declaration, isUnknown: boolean): void {
    const { evaluator } = this;
    const { name, size, structure, keyword } = declaration;
    const earlier = evaluator.scope.get(name.text);
    if (earlier?.structure && earlier.place) {
      throw new Fault(
        `${name.text} is already declared, in line ${evaluator.source.lineAt(earlier.place.start)}.`,
        name,
      );
    }
    const shape = asShape(
      size.map((node) => ({ value: evaluator.value(node), place: node })),
      1,
    );
    const structures = structuresOf(structure, shape, keyword);
    if (!isUnknown) {
      evaluator.scope.bind(name.text, zeros(shape.rows, shape.columns), name);
      return;
    }
    const value = evaluator.program.fresh(shape.rows, shape.columns, jointPattern(structures));
    evaluator.scope.bind(
      name.text,
      value,
      declaration,
      structure.map(({ text }) => text),
    );
    this.unknowns.push({ name: name.text, place: name, value });
    for (const { relation } of structures) {
      if (!relation) continue;
      const kind = relation === "⪰" ? "semidefinite" : "nonnegative";
      this.demand({ kind, value: relation === "<=" ? scale(value, -1) : value }, declaration);
    }
  }

  private setGoal(statement: Of<"goal">): void {
    const { evaluator } = this;
    const { sense, word, value: node } = statement;
    if (this.goal) {
      const line = evaluator.source.lineAt(this.goal.place.start);
      throw new Fault(`A model has one goal, and line ${line} has already set it.`, word);
    }
    if (isRelation(node))
      throw new Fault("A goal is a number, not a constraint. Write each on its own line.", node);
    const value = evaluator.matrix(node);
    if (!isScalar(value)) {
      const text = evaluator.source.slice(ungrouped(node));
      const total = isVector(value) ? "sum" : value.rows === value.columns ? "trace" : undefined;
      const fixes = total ? [replacing(ungrouped(node), `${total}(${text})`)] : [];
      throw new Fault(`The goal must be one number, but this is ${shapeText(value)}.`, node, fixes);
    }
    const wanted = sense === "minimize" ? 1 : -1;
    evaluator.program.require(
      value,
      wanted,
      `What is ${sense}d must be ${CURVATURE_WORDS[wanted]} or affine`,
    );
    checkFinite(value);
    this.goal = { sense, value, place: statement };
  }

  private constrain({ relation, label }: Of<"constraint">): void {
    const { evaluator } = this;
    let name = label && evaluator.source.slice(label.kind === "member" ? label.target : label);
    if (label?.kind === "member") name += `{${evaluator.position(label, 0) + 1}}`;
    for (const [place, cone] of conesOf(relation, this.mode, evaluator)) this.demand(cone, place, name);
  }

  private demand(cone: Cone, place: Place, name?: string): void {
    const { kind, value } = cone;
    const fault = kind === "semidefinite" && shapeFault([{ kind, order: value.rows }]);
    if (fault) throw new Fault(fault, place);
    if (kind !== "semidefinite") checkTerms(sizeOf(value));
    spend(200 + value.factor.length + sizeOf(value) / 4);
    checkFinite(value, kind === "nonnegative");
    if (sizeOf(value) > 0) this.constraints.push({ kind, value, place, name, pass: this.pass });
  }
}
