import { OPTIONS, type Options } from "../options.ts";
import { TUNING } from "./tuning.ts";

/** How one attempt goes about it, in the units of the presolved problem. */
export interface Strategy {
  /** Used unless the user gave one. */
  readonly r0: number;
  readonly trustRadius: number;
  readonly penalty: number;
  readonly box: number;
  readonly greatestBox: number;
  /** For the log: how it differs from the first attempt. */
  readonly change?: string;
}

const FIRST: Strategy = {
  r0: TUNING.r0,
  trustRadius: Infinity,
  penalty: TUNING.penalty.first,
  box: TUNING.box.first,
  greatestBox: TUNING.box.usual,
};

/** The first attempt, and the retries that the user's own choices leave open. */
export function strategies(options: Options): Strategy[] {
  const r0IsFree = options.r0 < 0;
  const radiusIsFree = options.trustRadius === OPTIONS.trustRadius.default;
  const wide = { ...FIRST, r0: 1e4 * FIRST.r0, penalty: TUNING.penalty.usual, box: 10 * FIRST.box };
  return [
    FIRST,
    { ...wide, change: r0IsFree ? "a larger r0" : "wider internal bounds" },
    { ...FIRST, box: FIRST.box / 10, greatestBox: 10 * FIRST.box, change: "tighter bounds on y" },
    ...(radiusIsFree ? [{ ...FIRST, trustRadius: 3, change: "a trust radius of 3" }] : []),
  ];
}
