// Approximate minimum degree (Amestoy, Davis and Duff, 1996), on the quotient graph. A pivot is chosen by the fill
// that its degree implies, less the clique that is already there, over the root of its weight (Rothberg and
// Eisenstat, 1998).
import { degreeOf } from "./graph";
import { setIndex } from "./lists";
import {
  absorb,
  keepList,
  loadGraph,
  merge,
  NO_VERTEX,
  roomForList,
  Vertex,
  vertexAt,
  vertexOf,
} from "./quotient-graph";

/** Tables of 4n and of n buckets, and the first by score that may hold a variable. */
let byScore: usize = 0;
let byHash: usize = 0;
let lowest: usize = 0;
/** Marks below this are from earlier pivots. */
let stamp: i32 = 0;
let largestClique: i32 = 0;
/** The weight of the variables that are left. */
let remaining: i32 = 0;

/** Files a variable by the root of its score, in quarters. `clique` is the weight of the neighbours known to meet. */
function enqueue(v: Vertex, clique: i32): void {
  const fill = <f64>(v.degree - clique) * <f64>(v.degree + clique - 1);
  const bucket = byScore + ((<usize>(4 * sqrt(fill / sqrt(<f64>v.weight)))) << 2);
  v.bucket = bucket;
  v.previous = NO_VERTEX;
  v.next = vertexAt(bucket);
  if (v.next !== NO_VERTEX) v.next.previous = v;
  store<Vertex>(bucket, v);
  lowest = min(lowest, bucket);
}

function dequeue(v: Vertex): void {
  if (v.next !== NO_VERTEX) v.next.previous = v.previous;
  if (v.previous !== NO_VERTEX) v.previous.next = v.next;
  else store<Vertex>(v.bucket, v.next);
}

/** Appends to the pivot's clique, which ends at `to`, the variables of a list that it lacks. Returns its new end. */
function extendClique(pivot: Vertex, from: usize, end: usize, to: usize): usize {
  for (; from < end; from += 4) {
    const v = vertexAt(from);
    if (v.weight <= 0) continue;
    pivot.degree += v.weight;
    v.weight = -v.weight;
    dequeue(v);
    store<Vertex>(to, v);
    to += 4;
  }
  return to;
}

/** Turns the pivot into an element, which absorbs those that it was in. */
function formElement(pivot: Vertex): void {
  const list = roomForList(pivot.degree);
  let end = list;
  remaining -= pivot.weight;
  pivot.weight = pivot.degree = 0;
  for (let k = pivot.list; k < pivot.elementsEnd; k += 4) {
    const element = vertexAt(k);
    end = extendClique(pivot, element.list, element.end, end);
    absorb(element);
  }
  pivot.end = extendClique(pivot, pivot.elementsEnd, pivot.end, end);
  pivot.list = list;
}

/** Marks each element that meets the pivot's clique with the stamp plus its weight outside that clique. */
function measureElements(pivot: Vertex): void {
  const base = stamp;
  for (let k = pivot.list; k < pivot.end; k += 4) {
    const v = vertexAt(k);
    for (let e = v.list; e < v.elementsEnd; e += 4) {
      const element = vertexAt(e);
      if (element.mark >= base) element.mark += v.weight;
      else if (element.mark !== 0) element.mark = base + element.degree + v.weight;
    }
  }
}

/** Drops from a variable's list what the pivot's clique covers, bounds its degree outside that, and hashes it. */
function prune(v: Vertex, pivot: Vertex, n: usize): void {
  let outside = 0;
  let hash: usize = 0;
  let to = v.list;
  for (let k = v.list; k < v.elementsEnd; k += 4) {
    const element = vertexAt(k);
    if (element.mark <= stamp) {
      absorb(element);
      continue;
    }
    outside = min(outside + element.mark - stamp, remaining);
    hash += element.row;
    store<Vertex>(to, element);
    to += 4;
  }
  const elementsEnd = to;
  for (let k = v.elementsEnd; k < v.end; k += 4) {
    const w = vertexAt(k);
    if (w.weight <= 0) continue;
    outside += w.weight;
    hash += w.row;
    store<Vertex>(to, w);
    to += 4;
  }
  // The list has lost the pivot, or an element that held it, so there is room for the new element.
  store<Vertex>(to, vertexAt(elementsEnd));
  store<Vertex>(elementsEnd, pivot);
  v.elementsEnd = elementsEnd + 4;
  v.end = to + 4;
  v.degree = min(v.degree, outside);
  v.bucket = byHash + ((hash % n) << 2);
}

/** Prunes the clique's variables. One with no neighbour outside it is eliminated with the pivot, at no cost. */
function pruneClique(pivot: Vertex, n: usize): void {
  for (let k = pivot.list; k < pivot.end; k += 4) {
    const v = vertexAt(k);
    prune(v, pivot, n);
    if (v.end === v.list + 4) {
      pivot.degree += v.weight;
      remaining += v.weight;
      merge(v, pivot);
    } else {
      v.next = vertexAt(v.bucket);
      store<Vertex>(v.bucket, v);
    }
  }
}

/** Whether w's list is that of v, whose entries bear the stamp. */
function isTwin(w: Vertex, v: Vertex): bool {
  if (w.end - w.list !== v.end - v.list) return false;
  for (let k = w.list; k < w.end; k += 4) if (vertexAt(k).mark !== stamp) return false;
  return true;
}

/** Merges the variables with equal lists in one bucket, and empties it. */
function mergeTwins(bucket: usize): void {
  for (let v = vertexAt(bucket); v !== NO_VERTEX && v.next !== NO_VERTEX; v = v.next) {
    for (let k = v.list; k < v.end; k += 4) vertexAt(k).mark = stamp;
    for (let before = v, w = v.next; w !== NO_VERTEX; w = w.next) {
      if (isTwin(w, v)) {
        v.weight += w.weight;
        merge(w, v);
        before.next = w.next;
      } else before = w;
    }
    stamp++;
  }
  store<Vertex>(bucket, NO_VERTEX);
}

/** Gives the clique's variables their new degrees, and queues them again. */
function requeueClique(pivot: Vertex): void {
  let to = pivot.list;
  for (let k = pivot.list; k < pivot.end; k += 4) {
    const v = vertexAt(k);
    if (v.weight === 0) continue;
    v.weight = -v.weight;
    v.degree = min(v.degree + pivot.degree, remaining) - v.weight;
    enqueue(v, pivot.degree - v.weight);
    store<Vertex>(to, v);
    to += 4;
  }
  pivot.end = to;
  keepList(to);
}

function eliminate(pivot: Vertex, n: usize): void {
  dequeue(pivot);
  formElement(pivot);
  measureElements(pivot);
  pruneClique(pivot, n);
  largestClique = max(largestClique, pivot.degree);
  stamp += largestClique + 1;
  for (let k = pivot.list; k < pivot.end; k += 4)
    if (vertexAt(k).weight !== 0) mergeTwins(vertexAt(k).bucket);
  requeueClique(pivot);
  if (stamp < 1 << 30) return;
  for (let row: usize = 0; row < n; row++) vertexOf(row).mark = min(vertexOf(row).mark, 1);
  stamp = 2;
}

/** Gives the next places to the rows that a variable stands for. */
function place(v: Vertex, position: usize, placed: usize): usize {
  for (; v !== NO_VERTEX; v = v.nextMerged) setIndex(position, v.row, placed++);
  return placed;
}

/**
 * Writes each row's place in the order. Rows of more than `dense` neighbours come last. Once a pivot touches the
 * share `full` of the rows left, those are taken as one dense block: returns the place at which it starts.
 */
// biome-ignore format: one line for each operand
export function orderByMinimumDegree(
  n: usize, start: usize, neighbours: usize, dense: usize, full: f64,
  memory: usize, bytes: usize, position: usize,
): usize {
  byHash = memory;
  byScore = lowest = memory + (n << 2);
  stamp = 2;
  largestClique = 0;
  remaining = loadGraph(n, start, neighbours, dense, memory + n * 20, bytes - n * 20);
  for (let row: usize = 0; row < n; row++) if (vertexOf(row).weight > 0) enqueue(vertexOf(row), 0);
  let placed: usize = 0;
  while (remaining > 0) {
    while (vertexAt(lowest) === NO_VERTEX) lowest += 4;
    const pivot = vertexAt(lowest);
    if (<f64>(pivot.degree + pivot.weight) >= full * <f64>(n - placed)) break;
    eliminate(pivot, n);
    placed = place(pivot, position, placed);
  }
  const sparse = remaining > 0 ? placed : n;
  for (let row: usize = 0; row < n; row++) {
    if (vertexOf(row).weight > 0) placed = place(vertexOf(row), position, placed);
  }
  for (let row: usize = 0; row < n; row++) if (degreeOf(start, row) > dense) setIndex(position, row, placed++);
  return sparse;
}
