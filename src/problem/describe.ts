import type { BlockShape, Problem } from "./problem.ts";

const SHOWN_RUNS = 6;

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Such as "3 constraints, 4 blocks (3 × order 10, diagonal 2), 28 entries". */
export function describeProblem({ b, blocks }: Problem): string {
  const entries = blocks.reduce((sum, block) => sum + block.value.length, 0);
  const terms = blocks.reduce((sum, block) => sum + block.rankOne.length, 0);
  return [
    plural(b.length, "constraint"),
    `${plural(blocks.length, "block")} (${describeBlocks(blocks)})`,
    plural(entries, "entry", "entries"),
    ...(terms > 0 ? [plural(terms, "rank-one term")] : []),
  ].join(", ");
}

function describeBlocks(blocks: readonly BlockShape[]): string {
  const runs: { name: string; length: number }[] = [];
  for (const { kind, order } of blocks) {
    const name = `${kind === "diagonal" ? "diagonal" : "order"} ${order}`;
    const last = runs.at(-1);
    if (last?.name === name) last.length++;
    else if (runs.push({ name, length: 1 }) > SHOWN_RUNS) break;
  }
  const names = runs.map(({ name, length }) => (length > 1 ? `${length} × ${name}` : name));
  if (names.length > SHOWN_RUNS) names[SHOWN_RUNS] = "…";
  return names.join(", ");
}
