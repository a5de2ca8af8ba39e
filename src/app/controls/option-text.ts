import {
  type NumericOption,
  OPTION_NAMES,
  OPTIONS,
  type Options,
  optionFault,
} from "../../solver/options.ts";
import { typed } from "../ui/numbers.ts";

export type OptionName = keyof Options;

type OptionValue = Options[OptionName];

export const SLIDER_NAMES = ["trustRadius", "r0", "gapTolerance"] as const;
export type SliderName = (typeof SLIDER_NAMES)[number];

export function optionText(name: OptionName, value: OptionValue = OPTIONS[name].default): string {
  if (typeof value === "string") return value;
  const spec = OPTIONS[name];
  const meansDefault = value === spec.default || (name === "r0" && value < 0);
  return (meansDefault && spec.defaultMeans) || typed(value);
}

/** The value that the user typed, or what is wrong with it. An empty field means the default. */
export function parseOption(name: NumericOption, text: string): { value: number } | { fault: string } {
  const spec = OPTIONS[name];
  const word = text.trim().toLowerCase().replaceAll("−", "-");
  if (word === "" || word === spec.defaultMeans) return { value: spec.default };
  const value = /^(inf|infinity|∞)$/.test(word) ? Infinity : Number(word);
  const fault = optionFault(name, value);
  return fault ? { fault: `${spec.label} ${fault}.` } : { value };
}

/** The options that differ from their defaults. */
export function changedOptions(options: Partial<Options>): [OptionName, OptionValue][] {
  return OPTION_NAMES.flatMap((name) => {
    const value = options[name];
    return value === undefined || value === OPTIONS[name].default ? [] : [[name, value]];
  });
}

export function sameOptions(a: Partial<Options>, b: Partial<Options>): boolean {
  return OPTION_NAMES.every(
    (name) => (a[name] ?? OPTIONS[name].default) === (b[name] ?? OPTIONS[name].default),
  );
}

/** Such as "Trust radius 3, r0 auto". */
export function describeChange(change: Partial<Options>): string {
  const given = OPTION_NAMES.filter((name) => change[name] !== undefined);
  return given.map((name) => `${OPTIONS[name].label} ${optionText(name, change[name])}`).join(", ");
}

export function describeOptions(options: Partial<Options>): string {
  return describeChange(Object.fromEntries(changedOptions(options))) || "Default options";
}
