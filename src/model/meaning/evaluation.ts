import type { Context, Input } from "../functions/call.ts";
import type { Solving } from "../solving.ts";
import type { Source } from "../syntax/source.ts";
import type { Block, Definition, Expression } from "../syntax/tree.ts";
import type { Value } from "../values/value.ts";
import type { Scope } from "./scope.ts";
import type { Specification } from "./specification.ts";

/** The evaluator, as the rules for indices, calls and constraints see it. They call it, and it calls them. */
export interface Evaluation extends Context {
  readonly source: Source;
  readonly functions: ReadonlyMap<string, Definition>;
  /** Carries out the body of a function. */
  readonly run: (body: Block) => Solving<unknown>;
  /** The loops and calls that are running, or that a fault broke off, in words. */
  readonly loops: string[];
  /** The names of the function that is running, or else of the script. */
  scope: Scope;
  /** The problem that is being stated, if one is. */
  specification: Specification | undefined;
  /** What `end` means in the index being evaluated. */
  last: number | undefined;
  /** How many functions are running. */
  calls: number;
  value(node: Expression): Solving<Value>;
  /** All that the node gives, where `outputs` are wanted, as in "[m, n] = size(A)". */
  values(node: Expression, outputs: number): Solving<Value[]>;
  /** The inputs of a call, or the entries of a row. Each of the members in c{:} is one. */
  inputs(nodes: readonly Expression[]): Solving<Input[]>;
}
