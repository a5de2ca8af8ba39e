import { spend } from "../limits.ts";
import { Drawing } from "./figures.ts";

const MOST_CHARACTERS = 1_000_000;
/** A terminal would obey these. */
const CONTROLS = /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** What a script prints and draws. */
export class Output {
  text = "";
  readonly drawing = new Drawing();
  /** The drawing functions that were called and have no counterpart here. */
  readonly skipped = new Set<string>();

  print(text: string): void {
    spend(text.length);
    const room = MOST_CHARACTERS - this.text.length;
    if (room < 0) return;
    this.text += text.slice(0, room).replaceAll("\r", "").replace(CONTROLS, "\uFFFD");
    if (text.length > room) this.text = `${this.text.padEnd(MOST_CHARACTERS)}\n(The rest is left out.)\n`;
  }
}
