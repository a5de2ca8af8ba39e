// Writes a module as the text that `binaryOf` reads.

/** A shorter stretch costs more to refer to than to repeat. */
const SHORTEST_COPY = 12;

export function base64Of(bytes: ArrayBufferView): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("base64");
}

function placesOf(text: string): Map<string, number[]> {
  const places = new Map<string, number[]>();
  for (let at = 0; at + SHORTEST_COPY <= text.length; at++) {
    const key = text.slice(at, at + SHORTEST_COPY);
    if (!places.get(key)?.push(at)) places.set(key, [at]);
  }
  return places;
}

/** What follows the text of `base` to make it the text of `variant`: the bytes that `base` lacks, and the stretches to copy. */
export function changesTo(base: Uint8Array, variant: Uint8Array): string {
  const [old, text] = [base, variant].map((bytes) => Buffer.from(bytes).toString("latin1"));
  const places = placesOf(old);
  const added: number[] = [];
  const stretches: [start: number, length: number][] = [];
  for (let at = 0; at < text.length; ) {
    let [start, length] = [0, 0];
    for (const place of places.get(text.slice(at, at + SHORTEST_COPY)) ?? []) {
      let same = SHORTEST_COPY;
      while (at + same < text.length && old[place + same] === text[at + same]) same++;
      if (same > length) [start, length] = [place, same];
    }
    if (length === 0) [start, length] = [base.length + added.push(variant[at]) - 1, 1];
    const last = stretches.at(-1);
    if (last && last[0] + last[1] === start) last[1] += length;
    else stretches.push([start, length]);
    at += length;
  }
  return `,${base64Of(Uint8Array.from(added))},${base64Of(Uint32Array.from(stretches.flat()))}`;
}
