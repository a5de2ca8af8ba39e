import { OPTIONS } from "../../solver/options.ts";
import type { SliderName } from "./option-text.ts";

/** A slider's position is the value's exponent. Four stops to a decade read as 1, 2, 3, 6, 10. */
export const SLIDER_STEP = 0.25;
const SWEEP_LENGTH = 5;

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

/** Values spread evenly over the slider, at whole decades. */
export function sweepValues(name: SliderName): number[] {
  const [low, high] = exponents(name);
  const stride = (high - low) / (SWEEP_LENGTH - 1);
  const positions = Array.from({ length: SWEEP_LENGTH }, (_, k) => Math.floor(low + k * stride));
  return [...new Set(positions)].map((position) => valueAt(name, position));
}
