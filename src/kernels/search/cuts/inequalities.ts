// The inequalities that a node holds, and their way to and from its list.

import { addTo, clear } from "../../assembly/vector";
import { hash } from "../random";
import { negatedOffset } from "./lagrangian";
// biome-ignore format: one line
import {
  bytesOf, countOf, endOf, FAMILIES, firstOf, LISTED_BYTES, literalsAt, Node, PAIRS, setCount, sizeOf,
} from "./node";

/** In a listed inequality, after its number. */
export const SIZE: usize = 4;
export const LITERALS: usize = 6;

export function literalOf(literals: usize, k: usize): usize {
  return <usize>load<u16>(literals + 2 * k);
}

export function copyLiterals(size: usize, from: usize, to: usize): void {
  for (let k: usize = 0; k < 2 * size; k += 2) store<u16>(to + k, load<u16>(from + k));
}

/**
 * Whether an inequality is new to the table, which then has it. The key is the same for b and −b, in any order. Two
 * inequalities may share one, which only loses the second.
 */
export function isNew(node: Node, size: usize, literals: usize): bool {
  let sum: u32 = 0;
  for (let k: usize = 0; k < size; k++) {
    const literal = <u32>literalOf(literals, k);
    sum += hash((literal >> 1) + 1) * (1 - 2 * (literal & 1));
  }
  const key = hash(min(sum, -sum));
  const slot = node.table + 4 * (key & node.tableMask);
  const known = load<u32>(slot) === key;
  store<u32>(slot, key);
  return !known;
}

/** Takes in a listed inequality, if its family has room. */
export function add(node: Node, listed: usize, multiplier: f32): void {
  const size = <usize>load<u16>(listed, SIZE);
  const family = (size - 3) >> 1;
  if (countOf(node, family) === node.room) return;
  const at = endOf(node, family);
  setCount(node, family, countOf(node, family) + 1);
  store<f32>(at, multiplier);
  copyLiterals(size, listed + LITERALS, at + literalsAt(family));
  const negated = negatedOffset(node);
  let pair = at + PAIRS;
  for (let k: usize = 1; k < size; k++) {
    const one = literalOf(listed + LITERALS, k);
    for (let l: usize = 0; l < k; l++, pair += 4) {
      const other = literalOf(listed + LITERALS, l);
      // A vertex may come twice, after a merger. The first entry of X stands for all of its diagonal.
      const entry = (max(one, other) >> 1) * node.stride + 4 * (min(one, other) >> 1);
      store<usize>(pair, node.x + ((one ^ other) > 1 ? entry : 0) + ((one ^ other) & 1) * negated);
    }
  }
}

/** Drops the inequalities whose multiplier is zero, and makes the table anew from the rest. */
export function dropSlack(node: Node): void {
  clear((node.tableMask + 1) >> 1, node.table);
  for (let family: usize = 0; family < FAMILIES; family++) {
    const bytes = bytesOf(family);
    let end = endOf(node, family);
    for (let at = firstOf(node, family); at < end; ) {
      if (load<f32>(at) > 0) {
        isNew(node, sizeOf(family), at + literalsAt(family));
        at += bytes;
      } else {
        end -= bytes;
        for (let k: usize = 0; k < bytes; k += 4) store<u32>(at + k, load<u32>(end + k));
      }
    }
    setCount(node, family, (end - firstOf(node, family)) / bytes);
  }
}

/** Writes the inequalities that have a multiplier to the list, and returns their number. */
export function listInequalities(address: usize): usize {
  const node = changetype<Node>(address);
  let listed = node.list;
  for (let family: usize = 0; family < FAMILIES; family++) {
    for (let at = firstOf(node, family), end = endOf(node, family); at < end; at += bytesOf(family)) {
      if (!(load<f32>(at) > 0)) continue;
      store<f32>(listed, load<f32>(at) * <f32>node.scale);
      store<u16>(listed, <u16>sizeOf(family), SIZE);
      copyLiterals(sizeOf(family), at + literalsAt(family), listed + LITERALS);
      listed += LISTED_BYTES;
    }
  }
  return (listed - node.list) / LISTED_BYTES;
}

/** Rewrites a listed inequality for a merger; see `enterNode`. Opposite literals cancel. Returns the size that is left. */
function merge(listed: usize, removed: usize, literal: usize, last: usize): usize {
  const literals = listed + LITERALS;
  let size: usize = 0;
  for (let k: usize = 0, count = <usize>load<u16>(listed, SIZE); k < count; k++) {
    let next = literalOf(literals, k);
    if (next >> 1 === removed) next = literal ^ (next & 1);
    else if (next >> 1 === last) next = 2 * removed + (next & 1);
    let l: usize = 0;
    while (l < size && literalOf(literals, l) !== (next ^ 1)) l++;
    if (l < size) store<u16>(literals + 2 * l, <u16>literalOf(literals, --size));
    else store<u16>(literals + 2 * size++, <u16>next);
  }
  store<u16>(listed, <u16>size, SIZE);
  return size;
}

/** Takes in the parent's inequalities from the list. */
export function inherit(node: Node, count: usize, removed: usize, literal: usize): void {
  for (let listed = node.list; count > 0; count--, listed += LISTED_BYTES) {
    if (merge(listed, removed, literal, node.order) >= 3)
      add(node, listed, load<f32>(listed) / <f32>node.scale);
  }
}

/** For each vertex, the sum of the multipliers of the inequalities that hold it. */
export function sumMultipliers(node: Node, out: usize): void {
  clear(node.stride >> 3, out);
  for (let family: usize = 0; family < FAMILIES; family++) {
    for (let at = firstOf(node, family), end = endOf(node, family); at < end; at += bytesOf(family)) {
      for (let k: usize = 0; k < sizeOf(family); k++) {
        addTo<f32>(out + 4 * (literalOf(at + literalsAt(family), k) >> 1), load<f32>(at));
      }
    }
  }
}
