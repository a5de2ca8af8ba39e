import { isSdpaKind } from "../../problem/shapes.ts";
import { type Facts, MOST_TRACED } from "../progress.ts";

/** Each point of an outline costs the eigenvalues of every block. Together they may cost as much as one of this order. */
const MOST_ORDER = 80;
const MOST_ROWS = 1000;

/** Why a problem has no picture, if it has none. */
export function whyNotDrawn({ constraints, shapes, blockCount }: Facts): string | undefined {
  const other = shapes.find(({ kind }) => kind !== "zero" && !isSdpaKind({ kind }));
  if (other) return `A picture is drawn from the SDPA form, and these ${other.kind} cones have none.`;
  if (constraints < 2) return "A picture needs two variables or more.";
  const rows = shapes.reduce((sum, { order }) => sum + order, 0);
  const cubes = shapes.reduce((sum, { kind, order }) => sum + (kind === "diagonal" ? 0 : order ** 3), 0);
  const tooLarge = "This problem is too large to draw. The limit is";
  if (constraints > MOST_TRACED) return `${tooLarge} ${MOST_TRACED} variables.`;
  if (cubes > MOST_ORDER ** 3) return `${tooLarge} a block of order ${MOST_ORDER}, or several smaller ones.`;
  return rows > MOST_ROWS || blockCount > shapes.length ? `${tooLarge} ${MOST_ROWS} rows in all.` : undefined;
}
