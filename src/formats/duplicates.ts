/** How to settle an entry or edge that is given more than once: add up its values, or keep the last. */
export const DUPLICATE_RULES = ["sum", "last"] as const;

export type Duplicates = (typeof DUPLICATE_RULES)[number];

export function isDuplicates(value: unknown): value is Duplicates {
  return DUPLICATE_RULES.some((rule) => rule === value);
}

/** Ends the message for a repeat that no rule settles. The page has buttons, and puts its own words in place of these. */
export const CHOOSE_A_RULE = "choose with -duplicates sum or -duplicates last";
