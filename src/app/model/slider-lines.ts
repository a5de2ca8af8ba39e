/** A line such as `gamma = 0.5 % slider 0 2` asks for a slider. A step may follow, or the word log. */

export interface TextSlider {
  readonly name: string;
  readonly value: number;
  readonly low: number;
  readonly high: number;
  /** None on a logarithmic scale. */
  readonly step?: number;
  /** Where its number stands in the text. */
  readonly start: number;
  readonly end: number;
}

const MOST_SLIDERS = 12;
const LOG_POSITIONS = 200;
const NUMBER = String.raw`[-+−]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const ASSIGNMENT = new RegExp(String.raw`^(\s*([\p{L}_][\p{L}\d_.]*)\s*=\s*)(${NUMBER})\s*;?\s*$`, "iu");
const REQUEST = new RegExp(
  String.raw`[%#][ \t]*slider[ \t]+(${NUMBER})[ \t]+(${NUMBER})(?:[ \t]+(log|${NUMBER}))?`,
  "gi",
);

const numberOf = (written: string): number => Number(written.replace("−", "-"));

export function slidersIn(text: string): TextSlider[] {
  const sliders: TextSlider[] = [];
  for (const { 1: from, 2: to, 3: how, index } of text.matchAll(REQUEST)) {
    const before =
      text
        .slice(Math.max(index - 200, 0), index)
        .split(/[\r\n]/)
        .at(-1) ?? "";
    const [, lead, name, written] = ASSIGNMENT.exec(before) ?? [];
    const [low, high] = [from, to].map(numberOf);
    const isLog = how?.toLowerCase() === "log";
    const step = isLog ? undefined : how ? numberOf(how) : 10 ** Math.floor(Math.log10((high - low) / 100));
    if (!name || !(low < high && Number.isFinite(high - low) && (step ?? low) > 0)) continue;
    const start = index - before.length + lead.length;
    if (
      sliders.push({
        name,
        value: numberOf(written),
        low,
        high,
        step,
        start,
        end: start + written.length,
      }) === MOST_SLIDERS
    )
      break;
  }
  return sliders;
}

/** The thumb's positions are the whole numbers from 0 to this. */
export function lastPosition({ low, high, step }: TextSlider): number {
  return step ? Math.max(Math.floor((high - low) / step + 1e-9), 1) : LOG_POSITIONS;
}

export function positionOf(slider: TextSlider): number {
  const { value, low, high, step } = slider;
  const position = step
    ? (value - low) / step
    : (LOG_POSITIONS * Math.log(value / low)) / Math.log(high / low);
  return Math.min(Math.max(Math.round(position) || 0, 0), lastPosition(slider));
}

/** The text with the slider's number as it is at this position, in no more digits than that needs. */
export function slid(text: string, { low, high, step, start, end }: TextSlider, position: number): string {
  const exact = step ? low + step * position : low * (high / low) ** (position / LOG_POSITIONS);
  const value = step && Math.abs(exact) < 1e-9 * step ? 0 : Number(exact.toPrecision(step ? 12 : 3));
  return text.slice(0, start) + String(Math.min(Math.max(value, low), high)) + text.slice(end);
}
