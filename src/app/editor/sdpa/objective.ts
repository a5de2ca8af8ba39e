import { leadingNumbers, spanOf } from "../../../formats/lines.ts";
import { outlineOf } from "./outline.ts";

/** The text with another c. Only the numbers that differ are touched, so labels, comments and line ends stay. */
export function withObjective(text: string, c: ArrayLike<number>): string {
  const pieces = text.split(/(\r\n?|\n)/);
  let before = 0;
  for (const line of outlineOf(text)?.objective ?? []) {
    const numbers = leadingNumbers(line);
    const at = 2 * (line.number - 1);
    for (let k = numbers.length - 1; k >= 0; k--) {
      if (numbers[k] === c[before + k]) continue;
      const { start, end } = spanOf(line, k);
      pieces[at] = pieces[at].slice(0, start) + c[before + k] + pieces[at].slice(end);
    }
    before += numbers.length;
  }
  return pieces.join("");
}
