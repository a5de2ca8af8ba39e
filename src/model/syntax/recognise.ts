/** A statement that only a model has, at the start of a line or after a semicolon. */
const SIGN = /(?:^|;)\s*(?:cvx_begin\b|variables?\s+[\p{L}_]|m(?:in|ax)imi[sz]e\b|subject to\b)/u;
/** The other lines that a model is made of: an assignment, a constraint, or one of its words. */
const STATEMENT = /^\s*[\p{L}_[(].*[=⪰⪯≤≥]|[<>=]=|<<|>>|[⪰⪯≤≥]|^\s*(?:end|else|dual|cvx_|clear|clc|close)/u;
/** Ours, and SDPA's, which may well hold the model that a file came from. */
const COMMENT = /^\s*(?:["*]|\/\/).*|[%#].*/;
const BLOCK_MARKS = new Map(Object.entries({ "%{": "_ = [", "%}": "]" }));
const LONGEST_LINE = 500;
/** A lead that the other lines never gain in a model, and soon gain in a file of data. */
const DECISIVE_LEAD = 30;

/**
 * Whether the text is a model, even a faulty or unfinished one. It needs a statement that only a model has, and
 * outside square brackets more statements than other lines. So a data file is not mistaken for one because of
 * its title, or a vertex's label. Give it the whole text: a model may open with pages of numbers.
 */
export function looksLikeModel(text: string): boolean {
  let [lead, depth, hasSign] = [0, 0, false];
  for (const [whole] of text.matchAll(/[^\r\n]+/g)) {
    // A block comment counts as brackets do.
    const line = BLOCK_MARKS.get(whole.trim()) ?? whole.replace(COMMENT, "");
    if (line.trim() === "") continue;
    const sample =
      line.length > LONGEST_LINE ? line.slice(0, LONGEST_LINE / 2) + line.slice(-LONGEST_LINE / 2) : line;
    if (SIGN.test(sample)) [lead, depth, hasSign] = [lead - 1, 0, true];
    else if (depth === 0) lead += STATEMENT.test(sample) ? -1 : 1;
    if (lead > DECISIVE_LEAD) return false;
    for (const [bracket] of line.matchAll(/[[\]]/g)) depth = Math.max(depth + (bracket === "[" ? 1 : -1), 0);
  }
  return hasSign && lead < 0;
}
