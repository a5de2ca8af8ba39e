/** The lines of a plot, as data. */

export interface Stroke {
  readonly colour: string;
  readonly width: number;
  readonly dashes?: string;
}

/** A null y leaves a break. */
export interface Vertex {
  readonly x: number;
  readonly y: number | null;
}

export interface Trace extends Stroke {
  /** Names it in the tooltip. */
  readonly label: string;
  readonly line: readonly Vertex[];
  readonly className?: string;
}

const DASHES = ["7 3", "2 2", "9 3 2 3", "12 4", "1 4", "6 2 2 2 2 2"];

/** Lines that are laid over each other differ in dashes as well as in colour. */
export function overlayStroke(style: number): Stroke {
  const k = style % DASHES.length;
  return { colour: `var(--series-${k})`, width: 1.25, dashes: DASHES[k] };
}

/** Of points in ascending order of x. */
export function nearestIndex(points: readonly Pick<Vertex, "x">[], x: number): number {
  const after = points.findIndex((point) => point.x >= x);
  if (after < 0) return points.length - 1;
  return after > 0 && x - points[after - 1].x < points[after].x - x ? after - 1 : after;
}

/** Of each of `columns` equal stretches of x, keeps what can be seen: the highest, the lowest, the last, and a break. */
export function thinned(line: readonly Vertex[], columns: number): readonly Vertex[] {
  if (line.length <= 3 * columns) return line;
  const width = (line[line.length - 1].x - line[0].x) / columns;
  const kept: Vertex[] = [];
  for (let first = 0, end = 0; first < line.length; first = end) {
    while (end < line.length && line[end].x <= line[first].x + width) end++;
    const column = line.slice(first, end);
    const byHeight = column.filter(({ y }) => y !== null).sort((a, b) => Number(a.y) - Number(b.y));
    const seen = [line[0], byHeight[0], byHeight.at(-1), column.at(-1), column.find(({ y }) => y === null)];
    kept.push(...column.filter((vertex) => seen.includes(vertex)));
  }
  return kept;
}
