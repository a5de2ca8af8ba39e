// Which cone stands for which blocks.
import { strideFor } from "../../linalg/arena.ts";
import type { Engine } from "../../linalg/engine.ts";
import { LANCZOS_VECTORS } from "../../linalg/lanczos.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";
import { slotCapacity } from "./block-layout.ts";
import type { Cone, Workspace } from "./cone.ts";
import { DiagonalCone } from "./diagonal.ts";
import { assemblyBytes } from "./pairs.ts";
import { SecondOrderCones } from "./second-order.ts";
import { SemidefiniteCone } from "./semidefinite.ts";
import { isSmall, SmallBlocksCone } from "./small-blocks.ts";

function createWorkspace(engine: Engine, m: number, blocks: readonly Block[]): Workspace {
  const { arena } = engine;
  let order = 0;
  let bytesPerThread = 0;
  for (const block of blocks.filter(isMatrix)) {
    order = Math.max(order, block.order);
    bytesPerThread = Math.max(
      bytesPerThread,
      64 * Math.ceil(assemblyBytes(block.order, slotCapacity(block)) / 64),
    );
  }
  return {
    engine,
    m,
    weights: arena.doubles(m + 2),
    output: arena.doubles(m + 2),
    square: arena.allocate(order * strideFor(order)),
    perThread: arena.allocate(engine.threads * bytesPerThread),
    bytesPerThread,
    lanczosBasis: arena.allocate(8 * order * LANCZOS_VECTORS),
  };
}

function coneOf(workspace: Workspace, block: Block): Cone {
  if (block.kind === "second-order") return new SecondOrderCones(workspace, block);
  return block.kind === "diagonal"
    ? new DiagonalCone(workspace, block)
    : new SemidefiniteCone(workspace, block);
}

/** The cones, each with the numbers of its blocks. */
export function createCones(
  engine: Engine,
  { b, blocks }: Problem,
): { workspace: Workspace; parts: { cone: Cone; blocks: number[] }[] } {
  const workspace = createWorkspace(engine, b.length, blocks);
  const small = [...blocks.keys()].filter((k) => isSmall(blocks[k]));
  const parts = [...blocks.keys()]
    .filter((k) => !isSmall(blocks[k]) && blocks[k].kind !== "zero")
    .map((k) => ({ cone: coneOf(workspace, blocks[k]), blocks: [k] }));
  // It goes first, since its step length is cheap, and lets the others' be rough.
  if (small.length > 0)
    parts.unshift({
      cone: new SmallBlocksCone(
        workspace,
        small.map((k) => blocks[k]),
      ),
      blocks: small,
    });
  return { workspace, parts };
}
