import type { BlockShape, Problem } from "./problem.ts";

const SHOWN_RUNS = 6;

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** A number of bytes as people say it: "640 kB", "1.2 GB". */
export function describeBytes(bytes: number): string {
  const units = ["bytes", "kB", "MB", "GB", "TB", "PB", "EB"];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

/** An upper (1) or lower (−1) bound in decimal, rounded outward so that the printed figure is a bound too. */
export function formatBound(bound: number, sense: 1 | -1, digits = 8): string {
  let shown = Number(bound.toPrecision(digits));
  // A decimal that merely converts to `bound` may lie on its wrong side, unless it is a whole number.
  const exact = shown === bound && Number.isSafeInteger(shown);
  if (!exact && sense * shown <= sense * bound) {
    const lastDigit = 10 ** (Number(bound.toExponential().split("e")[1]) - digits + 1);
    shown = Number((shown + sense * lastDigit).toPrecision(digits));
  }
  return shown !== 0 && Math.abs(shown) < 1e-4 ? shown.toExponential() : String(shown);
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

function describeBlock({ kind, order, starts }: BlockShape): string {
  if (starts) return `${plural(starts.length - 1, `${kind} cone`)} in ${plural(order, "row")}`;
  return kind === "zero" ? plural(order, "equation") : `${kind === "semidefinite" ? "order" : kind} ${order}`;
}

function describeBlocks(blocks: readonly BlockShape[]): string {
  const runs: { name: string; length: number }[] = [];
  for (const block of blocks) {
    const name = describeBlock(block);
    const last = runs.at(-1);
    if (last?.name === name) last.length++;
    else if (runs.push({ name, length: 1 }) > SHOWN_RUNS) break;
  }
  const names = runs.map(({ name, length }) => (length > 1 ? `${length} × ${name}` : name));
  if (names.length > SHOWN_RUNS) names[SHOWN_RUNS] = "…";
  return names.join(", ");
}
