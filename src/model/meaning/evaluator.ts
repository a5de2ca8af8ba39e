import { seededRandom } from "../../linalg/random.ts";
import { blame, type Diagnostic, Fault, type Place } from "../errors.ts";
import {
  asData,
  asMatrix,
  asNumber,
  Call,
  type Context,
  TWO_DIMENSIONS,
  type Value,
} from "../functions/call.ts";
import { applyFunction, functionNamed } from "../functions/table.ts";
import { spend } from "../limits.ts";
import type { Source } from "../syntax/source.ts";
import {
  type Application,
  appliedName,
  type Binary,
  type Expression,
  type Name,
  ungrouped,
} from "../syntax/tree.ts";
import { type Affine, isScalar, type Shape, shapeText, sizeOf } from "../values/affine.ts";
import { map, scale, traceOfProduct, transpose, vec } from "../values/arithmetic.ts";
import { scalar } from "../values/entries.ts";
import { Draft, reach, type Subscript, subscript, wholeSubscript } from "../values/indexing.ts";
import { literal, range } from "./literals.ts";
import { checkProduct, operate } from "./operators.ts";
import { Program } from "./program.ts";
import { heldValue, Scope } from "./scope.ts";
import { undefinedName } from "./undefined-name.ts";

/** What a node of the tree costs, beside its terms. */
const NODE_STEPS = 40;
/** Each at the index of the truth value that settles it. */
const SHORT_CIRCUITS = ["&&", "||"];

/** Gives expressions their values. */
export class Evaluator implements Context {
  readonly program = new Program();
  readonly scope = new Scope();
  readonly source: Source;
  /** By message, so that a loop gives each once. */
  private readonly warnings = new Map<string, Fault>();
  private readonly stream = seededRandom(1);
  private hasDrawn = false;
  /** What `end` means in the index being evaluated. */
  private last: number | undefined;

  constructor(source: Source) {
    this.source = source;
  }

  warn(message: string, place: Place): void {
    if (!this.warnings.has(message)) this.warnings.set(message, new Fault(message, place));
  }

  diagnostics(): Diagnostic[] {
    return Array.from(this.warnings.values(), (warning) => this.source.diagnose(warning));
  }

  random(place: Place): number {
    if (!this.hasDrawn)
      this.warn("Random data are the same in every run, but they are not MATLAB's numbers.", place);
    this.hasDrawn = true;
    return this.stream();
  }

  matrix(node: Expression): Affine {
    return asMatrix(this.value(node), node);
  }

  value(node: Expression): Value {
    return blame(node, () => {
      spend(NODE_STEPS);
      return this.evaluate(node);
    });
  }

  private evaluate(node: Expression): Value {
    switch (node.kind) {
      case "number":
        return scalar(node.value);
      case "string":
        return node.text;
      case "name": {
        const binding = this.scope.get(node.text);
        return binding ? heldValue(binding) : this.call(node, [], node)[0];
      }
      case "all":
        throw new Fault("A lone colon stands only within an index.");
      case "last":
        if (this.last === undefined) throw new Fault('"end" has a value only within an index.');
        return scalar(this.last);
      case "group":
        return this.value(node.inner);
      case "unary":
        return this.unary(node.operator, node.operand);
      case "binary":
        return this.chain(node);
      case "range":
        return range(node.parts.map((part) => asNumber(this.value(part), part, "A part of a range")));
      case "matrix":
        return literal(node.rows, this.source, (block) => this.matrix(block));
      case "list":
        return node.rows.flat().map((member) => this.matrix(member));
      case "member":
        return this.member(node);
      case "apply":
        return this.values(node, 1)[0];
    }
  }

  /** All that a function gives, for "[m, n] = size(A)". */
  values(node: Expression, outputs: number): Affine[] {
    if (node.kind !== "apply") return [this.matrix(node)];
    const { target, inputs } = node;
    if (target.kind !== "name" || this.scope.has(target.text)) return [this.indexed(node)];
    return blame(node, () => this.call(target, inputs, node, outputs));
  }

  private call(name: Name, nodes: readonly Expression[], place: Expression, outputs = 1): Affine[] {
    const row = functionNamed(name.text);
    if (!row) throw undefinedName(name, appliedName(place) !== undefined, this.scope, this.source);
    const only = nodes.length === 1 && ungrouped(nodes[0]);
    if (name.text === "trace" && only && only.kind === "binary" && only.operator.text === "*") {
      const [a, b] = [this.matrix(only.left), this.matrix(only.right)];
      checkProduct({ node: only, a, b, source: this.source });
      if (a.rows === b.columns && a.columns === b.rows) return [traceOfProduct(a, b)];
      return applyFunction(
        row,
        new Call(name.text, place, [{ value: this.operate(only, a, b), place: only }], this),
      );
    }
    const call = new Call(
      name.text,
      place,
      nodes.map((node) => ({ value: this.value(node), place: node })),
      this,
    );
    call.outputs = outputs;
    return applyFunction(row, call);
  }

  private unary(operator: string, operand: Expression): Affine {
    const a = this.matrix(operand);
    if (operator === "'") return transpose(a);
    if (operator !== "~") return scale(a, operator === "-" ? -1 : 1);
    return { ...map(asData(a, operand, 'What "~" negates'), (value) => Number(value === 0)), logical: true };
  }

  /** A long sum is a deep tree, so its left side is walked without recursion. */
  private chain(top: Binary): Affine {
    const spine = [top];
    for (let { left } = top; left.kind === "binary"; left = left.left) spine.push(left);
    return spine.reduceRight(
      (a, node) => {
        // As in MATLAB, a number on the left may settle it: i < n && W(i,i+1) never looks beyond W.
        const settles = SHORT_CIRCUITS.indexOf(this.source.slice(node.operator));
        if (isScalar(a) && a.factor.length === settles && !a.unknown[0])
          return { ...scalar(settles), logical: true };
        return this.operate(node, a, this.matrix(node.right));
      },
      this.matrix(spine[spine.length - 1].left),
    );
  }

  private operate(node: Binary, a: Affine, b: Affine): Affine {
    return blame(node, () => operate({ node, a, b, source: this.source }, this));
  }

  private indexed(node: Application): Affine {
    const { target, inputs } = node;
    const held = target.kind === "name" && this.scope.get(target.text)?.held;
    const draft = held instanceof Draft ? held : new Draft(this.matrix(target));
    if (inputs.length === 1 && inputs[0].kind === "all") return vec(draft.value);
    const subscripts = this.subscripts(node, draft);
    subscripts.forEach((each, k) => {
      if (reach(each) <= extent(draft, k, inputs.length)) return;
      const what = inputs.length === 1 ? "entry" : k === 0 ? "row" : "column";
      throw new Fault(
        `${this.source.excerpt(target)} is ${shapeText(draft)}, so it has no ${what} ${reach(each)}.`,
        inputs[k],
      );
    });
    return draft.read(subscripts);
  }

  /** A colon over a dimension that is still empty takes its length from the value to be `written`. */
  subscripts(node: Application, shape: Shape, written?: Shape): Subscript[] {
    const { inputs } = node;
    if (inputs.length === 0) throw new Fault("An index is missing between these brackets.", node);
    if (inputs.length > 2) throw new Fault(TWO_DIMENSIONS, node);
    return inputs.map((input, k) => {
      const length = extent(shape, k, inputs.length);
      if (input.kind !== "all") return this.subscript(input, length, node.target);
      const open = written && shape.rows + shape.columns === 0;
      return wholeSubscript(
        open ? (inputs[1 - k]?.kind === "all" ? extent(written, k, 2) : sizeOf(written)) : length,
      );
    });
  }

  private subscript(input: Expression, length: number, target: Expression): Subscript {
    const outer = this.last;
    this.last = length;
    const index = this.value(input);
    this.last = outer;
    const wayOut = `If this is a product, write ${this.source.excerpt(target)}*(…).`;
    return blame(input, () => subscript(asData(index, input, "An index", wayOut)));
  }

  /** The k of A{k}, from 0. */
  position({ inputs, target, ...place }: Application, length: number): number {
    const positions = inputs.length === 1 ? this.subscript(inputs[0], length, target).at : [];
    if (positions.length !== 1) throw new Fault("A list takes one number between its braces.", place);
    return positions[0];
  }

  private member(node: Application): Affine {
    const list = this.value(node.target);
    const name = this.source.excerpt(node.target);
    if (!Array.isArray(list)) throw new Fault(`${name} is no list. A matrix is indexed with round brackets.`);
    const k = this.position(node, list.length);
    if (k >= list.length)
      throw new Fault(`The list ${name} ends at ${list.length}, so it has no member ${k + 1}.`);
    return list[k];
  }
}

function extent(shape: Shape, k: number, subscripts: number): number {
  return subscripts === 1 ? sizeOf(shape) : k === 0 ? shape.rows : shape.columns;
}
