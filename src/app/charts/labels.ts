/** Where the words on a plot go, in pixels, so that none lies on another or on the line for r = 0. */

/** The width of a label's average letter. */
const LETTER = 5.8;
const PADDING = 3;

export interface Label {
  readonly text: string;
  readonly left: number;
}

export function widthOf(text: string): number {
  return LETTER * text.length;
}

/** A stage is named if its band has room. The last name comes first, and may hang out of its band to the left. */
export function bandLabels(bands: readonly Label[], right: number): (Label | undefined)[] {
  const last = bands[bands.length - 1];
  const lastLeft = Math.min(last.left + PADDING, right - widthOf(last.text));
  return bands.map(({ text, left }, k) => {
    if (k === bands.length - 1) return { text, left: lastLeft };
    const end = left + 2 * PADDING + widthOf(text);
    return end <= Math.min(bands[k + 1].left, lastLeft) ? { text, left: left + PADDING } : undefined;
  });
}

/** As far to one side as it can go between `left` and `right` without crossing `rule`: the first of the texts that fits. */
export function clearLabel(
  texts: readonly string[],
  { left, right, rule }: { left: number; right: number; rule?: number },
  side: "left" | "right",
): Label | undefined {
  const edges = rule === undefined ? [left, right] : [left, rule, right];
  const stretches = edges.slice(1).map((end, k) => ({ start: edges[k] + PADDING, end: end - PADDING }));
  if (side === "right") stretches.reverse();
  for (const { start, end } of stretches) {
    const text = texts.find((each) => widthOf(each) <= end - start);
    if (text) return { text, left: side === "left" ? start : end - widthOf(text) };
  }
  return undefined;
}
