const NUMBERS_IN_A_PIECE = 1 << 14;

/** As JSON.stringify, but a Float64Array is a list, and the text comes in pieces: a solution may outgrow a string. */
export function* jsonPieces(value: unknown): Generator<string> {
  if (value instanceof Float64Array) {
    yield "[";
    for (let at = 0; at < value.length; at += NUMBERS_IN_A_PIECE) {
      const list = JSON.stringify([...value.subarray(at, at + NUMBERS_IN_A_PIECE)]);
      yield (at > 0 ? "," : "") + list.slice(1, -1);
    }
    yield "]";
  } else if (typeof value !== "object" || value === null) yield JSON.stringify(value) ?? "null";
  else {
    const isList = Array.isArray(value);
    let separator = "";
    yield isList ? "[" : "{";
    for (const [key, member] of Object.entries(value)) {
      if (member === undefined && !isList) continue;
      yield isList ? separator : `${separator}${JSON.stringify(key)}:`;
      yield* jsonPieces(member);
      separator = ",";
    }
    yield isList ? "]" : "}";
  }
}
