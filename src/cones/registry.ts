import type { Cone, VectorCone } from "./cone.ts";
import { exponential } from "./exponential.ts";
import { nonnegative } from "./nonnegative.ts";
import { power } from "./power.ts";
import { rotated } from "./rotated.ts";
import { secondOrder } from "./second-order.ts";
import { semidefinite } from "./semidefinite.ts";
import { zero } from "./zero.ts";

/** Every kind of block, in the order in which presolve leaves them. */
export const CONES = {
  semidefinite,
  "second-order": secondOrder,
  rotated,
  exponential,
  power,
  zero,
  diagonal: nonnegative,
} satisfies Record<string, Cone>;

export type BlockKind = keyof typeof CONES;

export function coneOf({ kind }: { readonly kind: BlockKind }): Cone {
  return CONES[kind];
}

/** For a block that is known not to be a matrix. */
export function vectorConeOf(shape: { readonly kind: BlockKind }): VectorCone {
  const cone = coneOf(shape);
  if (cone.storage !== "vector") throw new Error(`A ${cone.name} block is not a vector.`);
  return cone;
}
