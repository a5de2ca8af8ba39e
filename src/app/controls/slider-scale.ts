import { OPTIONS } from "../../solver/options.ts";
import type { SliderName } from "./option-text.ts";

/** A slider's position is the value's exponent. Four stops to a decade read as 1, 2, 3, 6, 10. */
export const SLIDER_STEP = 0.25;

function exponents(name: SliderName): [number, number] {
  const [low, high] = OPTIONS[name].slider ?? [1, 1];
  return [Math.round(Math.log10(low)), Math.round(Math.log10(high))];
}

/** An option with an automatic default has it as an extra stop at the left. */
export function sliderRange(name: SliderName): [number, number] {
  const [low, high] = exponents(name);
  return [OPTIONS[name].defaultMeans ? low - SLIDER_STEP : low, high];
}

export function valueAt(name: SliderName, position: number): number {
  return position < exponents(name)[0] ? OPTIONS[name].default : Number((10 ** position).toPrecision(1));
}

export function positionOf(name: SliderName, value: number): number {
  if (value < 0) return sliderRange(name)[0];
  const [low, high] = exponents(name);
  return Math.min(high, Math.max(low, Math.round(Math.log10(value) / SLIDER_STEP) * SLIDER_STEP));
}

/** What a sweep tries. A step is seldom longer than 3 in the local norm, so the radii crowd below that. */
export const SWEEP_VALUES: Record<SliderName, readonly number[]> = {
  trustRadius: [0.1, 0.3, 1, 3, 100],
  r0: [1, 1e2, 1e4, 1e8, 1e12],
  gapTolerance: [1e-10, 1e-8, 1e-6, 1e-4, 1e-2],
};
