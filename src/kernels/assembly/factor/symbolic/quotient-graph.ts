// The graph of a partly eliminated matrix, in the memory of the original (George and Liu). An eliminated vertex
// becomes an element, which lists the clique of its neighbours. A variable, not yet eliminated, lists its elements and
// then the variables that it meets outside them. Variables with equal lists are merged, and their weights added.
import { index } from "../../vector";
import { degreeOf } from "./graph";

/** VERTEX_BYTES in linalg/ordering.ts. */
const VERTEX_BYTES: usize = 48;

@unmanaged
export class Vertex {
  /** The addresses at which its list starts and ends, and at which a variable's elements end. */
  list: usize;
  end: usize;
  elementsEnd: usize;
  /** The rows that a variable stands for, negated while it is in the pivot's clique. Zero for anything else. */
  weight: i32;
  /** The weight of an element's clique, or a bound on that of a variable's neighbours. */
  degree: i32;
  /** Zero for an element that another has absorbed. */
  mark: i32;
  /** The bucket that a variable is in, by its score or by a hash of its list, and its neighbours there. */
  bucket: usize;
  next: Vertex;
  previous: Vertex;
  /** The chain of the variables that were merged into this one. */
  nextMerged: Vertex;
  lastMerged: Vertex;
  row: usize;
}

export const NO_VERTEX: Vertex = changetype<Vertex>(0);

let vertices: usize = 0;
let order: usize = 0;
/** The lists lie in a pool, with gaps where they have shrunk or died. */
let pool: usize = 0;
let poolTop: usize = 0;
let poolEnd: usize = 0;

export function vertexOf(row: usize): Vertex {
  return changetype<Vertex>(vertices + row * VERTEX_BYTES);
}

export function vertexAt(address: usize): Vertex {
  return load<Vertex>(address);
}

/** Makes a variable of each row that is not dense, in zeroed memory. Returns how many there are. */
// biome-ignore format: one line for each operand
export function loadGraph(
  n: usize, start: usize, neighbours: usize, dense: usize,
  memory: usize, bytes: usize,
): i32 {
  order = n;
  vertices = memory;
  pool = poolTop = memory + n * VERTEX_BYTES;
  poolEnd = memory + bytes;
  let count = 0;
  for (let row: usize = 0; row < n; row++) {
    if (degreeOf(start, row) > dense) continue;
    const v = vertexOf(row);
    v.list = v.elementsEnd = poolTop;
    for (let k = index(start, row); k < index(start, row + 1); k++) {
      if (degreeOf(start, index(neighbours, k)) > dense) continue;
      store<Vertex>(poolTop, vertexOf(index(neighbours, k)));
      poolTop += 4;
    }
    v.end = poolTop;
    v.degree = <i32>((v.end - v.list) >> 2);
    v.weight = v.mark = 1;
    v.lastMerged = v;
    v.row = row;
    count++;
  }
  return count;
}

/** Closes the gaps in the pool. Each list's first entry is swapped for its owner's address, made odd. */
function compact(): void {
  for (let row: usize = 0; row < order; row++) {
    const v = vertexOf(row);
    if (v.list === v.end) continue;
    const first = v.list;
    v.list = load<usize>(first);
    store<usize>(first, changetype<usize>(v) | 1);
  }
  let to = pool;
  for (let from = pool; from < poolTop; ) {
    if (!(load<usize>(from) & 1)) {
      from += 4;
      continue;
    }
    const v = changetype<Vertex>(load<usize>(from) - 1);
    const end = v.end;
    store<usize>(from, v.list);
    v.list = to;
    v.elementsEnd -= from - to;
    for (; from < end; from += 4, to += 4) store<usize>(to, load<usize>(from));
    v.end = to;
  }
  poolTop = to;
}

/** The address of room for a new list of at most this length. `keepList` says where it ended. */
export function roomForList(length: usize): usize {
  if (poolEnd - poolTop < length << 2) compact();
  return poolTop;
}

export function keepList(end: usize): void {
  poolTop = end;
}

/** Removes an element that another contains, or a variable that another stands for. */
export function absorb(v: Vertex): void {
  v.weight = v.mark = 0;
  v.end = v.list;
}

export function merge(v: Vertex, into: Vertex): void {
  into.lastMerged.nextMerged = v;
  into.lastMerged = v.lastMerged;
  absorb(v);
}
