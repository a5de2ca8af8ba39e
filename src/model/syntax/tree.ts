import type { Fault, Place } from "../errors.ts";
import type { Token } from "./lexer.ts";

export type Expression = Place &
  (
    | { readonly kind: "number"; readonly value: number }
    | { readonly kind: "string"; readonly text: string }
    | { readonly kind: "name"; readonly text: string }
    /** A lone colon, and `end`, within an index. */
    | { readonly kind: "all" | "last" }
    | { readonly kind: "group"; readonly inner: Expression }
    | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
    | Binary
    | { readonly kind: "range"; readonly parts: readonly Expression[] }
    | { readonly kind: "matrix" | "list"; readonly rows: readonly (readonly Expression[])[] }
    | Application
  );

export interface Binary extends Place {
  readonly kind: "binary";
  readonly operator: Token;
  readonly left: Expression;
  readonly right: Expression;
}

/** A call or an index, which look alike, or with braces a member of a list. */
export interface Application extends Place {
  readonly kind: "apply" | "member";
  readonly target: Expression;
  readonly inputs: readonly Expression[];
}

export type Name = Extract<Expression, { kind: "name" }>;

export interface Declaration extends Place {
  readonly keyword: Token;
  readonly name: Token;
  readonly size: readonly Expression[];
  readonly structure: readonly Token[];
}

export type Statement = Place &
  (
    | {
        readonly kind: "assign";
        readonly target: Expression;
        readonly sign: Token;
        readonly value: Expression;
      }
    | { readonly kind: "variable" | "expression"; readonly declarations: readonly Declaration[] }
    | {
        readonly kind: "goal";
        readonly sense: "minimize" | "maximize";
        readonly word: Token;
        readonly value: Expression;
      }
    | { readonly kind: "constraint"; readonly label?: Expression; readonly relation: Binary }
    | { readonly kind: "show"; readonly value: Expression }
    | { readonly kind: "for"; readonly name: Token; readonly values: Expression; readonly body: Block }
    | { readonly kind: "if"; readonly branches: readonly Branch[] }
    | { readonly kind: "begin"; readonly sdp: boolean }
  );

export type Block = readonly Statement[];

export interface Branch {
  /** None for `else`. */
  readonly condition?: Expression;
  readonly body: Block;
}

/** Statements, up to the first that could not be read. */
export interface Part {
  readonly statements: Block;
  readonly fault?: Fault;
}

export interface Script {
  readonly model: Part;
  /** What follows cvx_end, and is computed from the solution. */
  readonly sequel: Part;
}

export const RELATIONS = ["==", "<=", ">=", "<", ">", "~=", "⪰", "⪯", "≻", "≺"];

export function isRelation(node: Expression): node is Binary {
  return node.kind === "binary" && RELATIONS.includes(node.operator.text);
}

export function ungrouped(node: Expression): Expression {
  return node.kind === "group" ? ungrouped(node.inner) : node;
}

/** The name in `name(…)`, if that is what the node is. */
export function appliedName(node: Expression): string | undefined {
  return node.kind === "apply" && node.target.kind === "name" ? node.target.text : undefined;
}
