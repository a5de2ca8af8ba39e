import type { Fault, Place } from "../errors.ts";
import type { Token } from "./lexer.ts";

export type Expression = Place &
  (
    | { readonly kind: "number" | "imaginary"; readonly value: number }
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
    | Lambda
    /** Such as @sin. */
    | { readonly kind: "handle"; readonly text: string }
  );

export interface Lambda extends Place {
  readonly kind: "lambda";
  readonly parameters: readonly string[];
  readonly body: Expression;
  /** All that its body mentions. */
  readonly names: readonly string[];
}

export interface Binary extends Place {
  readonly kind: "binary";
  readonly operator: Token;
  readonly left: Expression;
  readonly right: Expression;
}

/** A call or an index, which look alike, or with braces a member of a cell, or after a point a field. */
export interface Application extends Place {
  readonly kind: "apply" | "member" | "field";
  readonly target: Expression;
  readonly inputs: readonly Expression[];
}

export type Name = Extract<Expression, { kind: "name" }>;

export interface Declaration extends Place {
  readonly keyword: Token;
  readonly name: Token;
  readonly size: readonly Expression[];
  readonly structure: readonly Token[];
  /** The polynomial(x, degrees) among those words. */
  readonly polynomial?: Place & { readonly inputs: readonly Expression[] };
}

export type Statement = Place &
  (
    | {
        readonly kind: "assign";
        readonly target: Expression;
        readonly sign: Token;
        readonly value: Expression;
      }
    | {
        readonly kind: "variable" | "expression" | "indeterminates";
        readonly declarations: readonly Declaration[];
      }
    | {
        readonly kind: "goal";
        readonly sense: "minimize" | "maximize";
        readonly word: Token;
        readonly value: Expression;
      }
    | { readonly kind: "constraint"; readonly label?: Expression; readonly relation: Binary }
    | { readonly kind: "dual"; readonly names: readonly string[] }
    /** An expression alone, or a command. A semicolon makes it quiet. */
    | { readonly kind: "show"; readonly value: Expression; readonly quiet: boolean }
    /** A line that would only print or draw, and could not be read. */
    | { readonly kind: "unread"; readonly fault: Fault }
    | { readonly kind: "for"; readonly name: Token; readonly values: Expression; readonly body: Block }
    | { readonly kind: "if"; readonly branches: readonly Branch[] }
    | { readonly kind: "while"; readonly condition: Expression; readonly body: Block }
    | { readonly kind: "switch"; readonly subject: Expression; readonly branches: readonly Branch[] }
    | { readonly kind: "try"; readonly body: Block; readonly name?: string; readonly rescue: Block }
    | { readonly kind: "jump"; readonly jump: Jump }
    | { readonly kind: "begin"; readonly sdp: boolean; readonly quiet: boolean }
    | { readonly kind: "solve" }
  );

export type StatementOf<Kind> = Statement & { readonly kind: Kind };

export type Jump = "break" | "continue" | "return";

export type Block = readonly Statement[];

export interface Branch {
  /** None for `else` and `otherwise`. */
  readonly condition?: Expression;
  readonly body: Block;
}

export interface Definition extends Place {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly results: readonly string[];
  readonly body: Block;
}

export interface ParsedScript {
  /** Up to the first that could not be read. */
  readonly statements: Block;
  readonly functions: ReadonlyMap<string, Definition>;
  /** Why the rest could not be read, and where the statement with that fault begins. */
  readonly unread?: { readonly fault: Fault; readonly start: number };
  readonly hasBegin: boolean;
  /** No statement that starts beyond this offset can lead to a solve. */
  readonly solvesUntil: number;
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
