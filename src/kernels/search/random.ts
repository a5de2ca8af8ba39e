/** The bits of a number, well mixed. */
export function hash(value: u32): u32 {
  let bits = (value ^ (value >>> 16)) * 0x21f0aaad;
  bits = (bits ^ (bits >>> 15)) * 0x735a2d97;
  return bits ^ (bits >>> 15);
}

/** Uniform on 0…count − 1, from the stream whose state is at an address. */
export function randomBelow(state: usize, count: usize): usize {
  const next = load<u32>(state) + 0x9e3779b9;
  store<u32>(state, next);
  return <usize>((<u64>hash(next) * <u64>count) >> 32);
}
