import { blame, type Diagnostic, Fault, type Place } from "../errors.ts";
import { applyFunction } from "../functions/apply.ts";
import { asNumber, Call, type Input } from "../functions/call.ts";
import { functionNamed } from "../functions/table.ts";
import { spend } from "../limits.ts";
import { unescaped } from "../output/format.ts";
import type { Solving } from "../solving.ts";
import type { Source } from "../syntax/source.ts";
import {
  type Application,
  appliedName,
  type Binary,
  type Block,
  type Definition,
  type Expression,
  type Lambda,
  type Name,
  ungrouped,
} from "../syntax/tree.ts";
import { isPassedOver, OTHER_DRAWING } from "../syntax/words.ts";
import { isConstant, isScalar } from "../values/affine.ts";
import { traceOfProduct } from "../values/arithmetic.ts";
import { complex, productOf } from "../values/complex.ts";
import { Draft } from "../values/draft.ts";
import { scalar, truth } from "../values/entries.ts";
import { handle, isData, isNumeric, text, type Value } from "../values/value.ts";
import type { Workspace } from "../workspace.ts";
import { fields, indexed, members } from "./access.ts";
import { callHandle, callNamed } from "./calls.ts";
import { operate, operateOnOne } from "./dispatch.ts";
import type { Evaluation } from "./evaluation.ts";
import { literal, range } from "./literals.ts";
import { Program } from "./program.ts";
import { heldValue, Scope } from "./scope.ts";
import { OutsideProblem, type Specification } from "./specification.ts";
import { undefinedName } from "./undefined-name.ts";

/** What a node of the tree costs, beside its terms. */
const NODE_STEPS = 40;
/** Each at the index of the truth value that settles it. */
const SHORT_CIRCUITS = ["&&", "||"];

/** Gives expressions their values. One may call a function that solves, so each of them can yield problems. */
export class Evaluator implements Evaluation {
  readonly source: Source;
  readonly workspace: Workspace;
  readonly functions: ReadonlyMap<string, Definition>;
  readonly run: (body: Block) => Solving<unknown>;
  readonly loops: string[] = [];
  scope = new Scope();
  specification: Specification | undefined;
  last: number | undefined;
  calls = 0;
  /** By message, so that a loop gives each once. */
  private readonly warnings = new Map<string, Fault>();

  constructor(
    source: Source,
    workspace: Workspace,
    functions: Evaluator["functions"],
    run: Evaluator["run"],
  ) {
    this.source = source;
    this.workspace = workspace;
    this.functions = functions;
    this.run = run;
  }

  /** Outside a problem all is data, and no program is added to. */
  get program(): Program {
    return this.specification?.program ?? new Program();
  }

  get pass(): string {
    return this.loops.join(", ");
  }

  posed(): Specification {
    if (this.specification) return this.specification;
    throw new OutsideProblem("This belongs before cvx_end. For another problem, begin again with cvx_begin.");
  }

  warn(message: string, place: Place): void {
    if (!this.warnings.has(message) && this.warnings.size < 100)
      this.warnings.set(message, new Fault(message, place));
  }

  diagnostics(): Diagnostic[] {
    return Array.from(this.warnings.values(), (warning) => this.source.diagnose(warning));
  }

  use(name: string, place: Place, values: readonly Value[], outputs = 1): Value[] {
    const row = functionNamed(name);
    if (!row) throw new Error(`There is no function ${name}.`);
    const inputs = values.map((value) => ({ value, place }));
    return applyFunction(row, new Call(name, place, inputs, this, outputs));
  }

  *value(node: Expression): Solving<Value> {
    const name = appliedName(node);
    if (name && isPassedOver(name) && !this.scope.has(name) && !this.functions.has(name))
      throw new Fault(
        `${name} is not defined. MATLAB's command of that name is skipped here, and has no value.`,
        node,
      );
    const values = this.atOnce(node) ?? (yield* this.values(node, 1));
    if (values.length === 1 || (values.length > 1 && node.kind === "apply")) return values[0];
    const count = values.length === 0 ? "no value" : `${values.length} values`;
    throw new Fault(`This gives ${count}, where one should stand.`, node);
  }

  *inputs(nodes: readonly Expression[]): Solving<Input[]> {
    const inputs: Input[] = [];
    for (const place of nodes) {
      const isList = place.kind === "member" || place.kind === "field";
      for (const value of isList ? yield* this.values(place, 1) : [yield* this.value(place)])
        inputs.push({ value, place });
    }
    return inputs;
  }

  *values(node: Expression, outputs: number): Solving<Value[]> {
    try {
      const values = this.atOnce(node);
      if (values) return values;
      spend(NODE_STEPS);
      if (node.kind === "name") return yield* this.call(node, [], node, outputs);
      if (node.kind === "apply") return yield* this.apply(node, outputs);
      if (node.kind === "member") return yield* members(node, yield* this.value(node.target), this);
      if (node.kind === "field") return yield* fields(node, yield* this.value(node.target), this);
      return [yield* this.single(node)];
    } catch (error) {
      if (error instanceof Fault) error.place ??= node;
      throw error;
    }
  }

  /** Most nodes are numbers and names, which need no generator. */
  private atOnce(node: Expression): Value[] | undefined {
    if (node.kind === "number") return [scalar(node.value)];
    const binding = node.kind === "name" ? this.scope.get(node.text) : undefined;
    return binding && [heldValue(binding)];
  }

  private *single(node: Expression): Solving<Value> {
    switch (node.kind) {
      case "imaginary":
        return complex(scalar(0), scalar(node.value));
      case "string":
        return text(this.source.text[node.start] === '"' ? unescaped(node.text) : node.text);
      case "all":
        return text(":");
      case "last":
        if (this.last === undefined) throw new Fault('"end" has a value only within an index.');
        return scalar(this.last);
      case "group":
        return yield* this.value(node.inner);
      case "unary":
        return operateOnOne(node.operator, yield* this.value(node.operand), node.operand);
      case "binary":
        return yield* this.chain(node);
      case "range":
        return range(
          (yield* this.inputs(node.parts)).map(({ value, place }) =>
            asNumber(value, place, "A part of a range"),
          ),
        );
      case "matrix":
      case "list":
        return yield* literal(node, this);
      case "handle":
        return handle(node.text);
      case "lambda":
        return this.closure(node);
      default:
        return yield* this.value(node);
    }
  }

  private closure(node: Lambda): Value {
    const captured = new Map<string, Value>();
    for (const name of node.names) {
      const value = this.scope.value(name);
      if (value) captured.set(name, value);
    }
    return handle(node, captured);
  }

  private *apply(node: Application, outputs: number): Solving<Value[]> {
    const { target, inputs } = node;
    const binding = target.kind === "name" ? this.scope.get(target.text) : undefined;
    if (target.kind === "name" && !binding) return yield* this.call(target, inputs, node, outputs);
    const held = binding?.held ?? (yield* this.value(target));
    if (held instanceof Draft || held.kind !== "function") return [yield* indexed(node, held, this)];
    return yield* callHandle(held, { inputs: yield* this.inputs(inputs), outputs, place: node }, this);
  }

  private *call(
    name: Name,
    nodes: readonly Expression[],
    place: Expression,
    outputs: number,
  ): Solving<Value[]> {
    const word = name.text;
    if (!this.functions.has(word)) {
      if (OTHER_DRAWING.has(word)) this.workspace.output.skipped.add(word);
      // What these give is a handle or an old setting, which only others of them take. `area` alone is a name.
      const isCall = outputs === 0 || place !== name || /^(gc[af]|cvx_.*)$/.test(word);
      if (isPassedOver(word) && isCall) return Array(outputs).fill(scalar(0));
      if (!functionNamed(word)) throw undefinedName(name, place !== name, this);
      const only = nodes.length === 1 && ungrouped(nodes[0]);
      if (word === "trace" && only && only.kind === "binary" && only.operator.text === "*")
        return [yield* this.traceOfProduct(only)];
    }
    return yield* callNamed(word, { inputs: yield* this.inputs(nodes), outputs, place }, this);
  }

  /** The other entries of the product are never formed. */
  private *traceOfProduct(node: Binary): Solving<Value> {
    const [a, b] = [yield* this.value(node.left), yield* this.value(node.right)];
    const isShort = isNumeric(a) && isNumeric(b) && a.rows === b.columns && a.columns === b.rows;
    if (isShort && (isData(a) || isData(b))) return productOf(a, b, traceOfProduct);
    return this.use("trace", node, [this.operate(node, a, b)])[0];
  }

  /** A long sum is a deep tree, so its left side is walked without recursion. */
  private *chain(top: Binary): Solving<Value> {
    const spine = [top];
    for (let { left } = top; left.kind === "binary"; left = left.left) spine.push(left);
    let a = yield* this.value(spine[spine.length - 1].left);
    for (const node of spine.reverse()) {
      // As in MATLAB, a number on the left may settle it: i < n && W(i,i+1) never looks beyond W.
      const settles = "&|".includes(node.operator.text)
        ? SHORT_CIRCUITS.indexOf(this.source.slice(node.operator))
        : -1;
      const isSettled: boolean =
        a.kind === "real" && isScalar(a) && a.factor.length === settles && isConstant(a);
      a = isSettled ? truth(settles === 1) : this.operate(node, a, yield* this.value(node.right));
    }
    return a;
  }

  private operate(node: Binary, a: Value, b: Value): Value {
    spend(NODE_STEPS);
    return blame(node, () => operate({ node, a, b, source: this.source }, this));
  }
}
