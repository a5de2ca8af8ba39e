import { OPTIONS, type Options } from "./options.ts";
import { TUNING } from "./tuning.ts";

/** How one attempt goes about it. */
export interface Strategy {
  /** Multiplies the automatic r0. */
  readonly caution: number;
  readonly trustRadius: number;
  readonly penalty: number;
  readonly box: number;
  readonly greatestBox: number;
  /** For the log: how it differs from the first attempt. */
  readonly change: string;
}

const FIRST: Strategy = {
  caution: 1,
  trustRadius: Infinity,
  penalty: TUNING.penalty.first,
  box: TUNING.box.first,
  greatestBox: TUNING.box.usual,
  change: "",
};

/** The first attempt, and the retries that the user's own choices leave open. */
export function strategies(options: Options): Strategy[] {
  const r0IsFree = options.r0 < 0;
  const radiusIsFree = options.trustRadius === OPTIONS.trustRadius.default;
  return [
    FIRST,
    r0IsFree && { ...FIRST, caution: 1e4, box: 1e7, penalty: TUNING.penalty.usual, change: "a larger r0" },
    { ...FIRST, box: 1e5, greatestBox: 1e7, change: "tighter bounds on y" },
    radiusIsFree && { ...FIRST, trustRadius: 3, change: "a trust radius of 3" },
  ].filter((strategy) => strategy !== false);
}
