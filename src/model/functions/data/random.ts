// Random data. They follow their seeds, and are the same in every run.

import { seededRandom } from "../../../linalg/random.ts";
import { spend } from "../../limits.ts";
import { type Affine, checkShape, Terms } from "../../values/affine.ts";
import { add, diagonalMatrix, scale, subtract, times, transpose } from "../../values/arithmetic.ts";
import { row, tabulate, toDense } from "../../values/entries.ts";
import { upperTriangle } from "../../values/symmetry.ts";
import type { Value } from "../../values/value.ts";
import type { Call, Row } from "../call.ts";
import { array } from "./making.ts";

type Draw = (next: () => number) => number;

const flat: Draw = (next) => next();
const boxMuller: Draw = (next) => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());

function uniform({ context, place }: Call): () => number {
  context.warn("Random data are the same in every run, but they are not MATLAB's numbers.", place);
  const stream = context.workspace.random;
  return () => {
    stream.draws++;
    return stream.next();
  };
}

/** Input k is a seed, or a state that this gave before: the seed and the count of draws since. */
function seed(call: Call, k: number): Value {
  const { workspace } = call.context;
  const before = row([workspace.random.seed, workspace.random.draws]);
  if (call.word(k) === "shuffle")
    call.context.warn("A script gives the same answer in every run, so this is passed over.", call.place);
  else if (call.has(k)) {
    const given = call.word(k) === undefined ? toDense(call.data(k)) : [Number.parseFloat(call.text(k))];
    const [first, draws] = [given[0] || 0, given.length === 2 ? Math.max(given[1], 0) || 0 : 0];
    spend(draws / 8);
    workspace.random = { seed: first, draws, next: seededRandom(1 + Math.imul(first, 0x2545f491)) };
    for (let drawn = 0; drawn < draws; drawn++) workspace.random.next();
  }
  return before;
}

const seeding = (call: Call, k: number): Value[] => [seed(call, k)].slice(0, call.outputs);

function drawn(call: Call, draw: Draw, first = 0): Value {
  const next = uniform(call);
  return array(call, ({ rows, columns }) => tabulate(rows, columns, () => draw(next)), first);
}

/** With a word first, as in randn('state', 0), it sets the seed. */
function dense(name: string, help: string, draw: Draw): Row {
  return {
    usage: `${name}(m?, n?)`,
    help,
    apply: (call) => (call.word(0) === undefined ? drawn(call, draw) : seeding(call, 1)),
  };
}

function randi(call: Call): Value {
  const ends = toDense(call.data());
  const [least, most] = ends.length === 1 ? [1, ends[0]] : ends;
  if (!(Number.isInteger(least) && Number.isInteger(most) && least <= most))
    throw call.fault(0, "must be a whole number from 1, or a range [a b].");
  return drawn(call, (next) => least + Math.floor(next() * (most - least + 1)), 1);
}

function randperm(call: Call): Affine {
  const [n, next] = [Math.max(call.whole(0), 0), uniform(call)];
  const k = call.whole(1, n);
  if (k < 0 || k > n) throw call.fault(Number(call.has(1)), `must be from 0 to ${n}.`);
  const order = toDense(tabulate(1, n, (_, at) => at + 1));
  for (let i = 0; i < k; i++) {
    const j = i + Math.floor(next() * (n - i));
    [order[i], order[j]] = [order[j], order[i]];
  }
  return row(order.subarray(0, k));
}

/** Each entry is drawn with the probability that input k gives. The gaps between them are geometric. */
function scattered(call: Call, [rows, columns]: readonly number[], k: number, draw: Draw): Affine {
  const [density, next] = [call.number(k), uniform(call)];
  if (!(density >= 0 && density <= 1)) throw call.fault(k, "is a density, from 0 to 1.");
  checkShape(rows, columns);
  const terms = new Terms();
  const gap = (): number => Math.floor(Math.log(1 - next()) / Math.log1p(-density));
  for (let at = gap(); at >= 0 && at < rows * columns; at += 1 + gap()) terms.add(at, 0, draw(next));
  return terms.finish(rows, columns);
}

const sizesOf = (call: Call): number[] => [0, 1].map((k) => Math.max(call.whole(k), 0));

/** With a reciprocal condition number, random rotations fill in a diagonal matrix. With a kind too, it is positive definite. */
function sprandsym(call: Call): Affine {
  const [n, next] = [Math.max(call.whole(0), 0), uniform(call)];
  if (!call.has(2)) {
    const half = scattered(call, [n, n], 1, boxMuller);
    return add(upperTriangle(half), transpose(subtract(upperTriangle(half), upperTriangle(half, 0))));
  }
  const [wanted, least] = [Math.min(call.number(1), 1) * n * n, call.number(2)];
  const sign = (): number => (call.has(3) || next() < 0.5 ? 1 : -1);
  let a = diagonalMatrix(tabulate(n, 1, (k) => sign() * least ** (k / Math.max(n - 1, 1))));
  while (a.factor.length < wanted && least !== 1) {
    const i = Math.floor(next() * n);
    const j = (i + 1 + Math.floor(next() * (n - 1))) % n;
    const rotation = planeRotation(n, i, j, 2 * Math.PI * next());
    a = times(rotation, times(a, transpose(rotation)));
  }
  return scale(add(a, transpose(a)), 0.5);
}

function planeRotation(n: number, i: number, j: number, angle: number): Affine {
  const terms = new Terms(n + 2);
  for (let k = 0; k < n; k++) terms.add(k + n * k, 0, k === i || k === j ? Math.cos(angle) : 1);
  terms.add(i + n * j, 0, Math.sin(angle));
  terms.add(j + n * i, 0, -Math.sin(angle));
  return terms.finish(n, n);
}

export const RANDOM: readonly Row[] = [
  dense("rand", "Uniform random numbers, the same in every run.", flat),
  dense("randn", "Normal random numbers, the same in every run.", boxMuller),
  { usage: "randi(most, …)", help: "Random whole numbers from 1.", apply: randi },
  { usage: "randperm(n, k?)", help: "The numbers to n in a random order, or k of them.", apply: randperm },
  {
    usage: "sprand(m, n, density)",
    help: "A sparse matrix of uniform random numbers.",
    apply: (call) => scattered(call, sizesOf(call), 2, flat),
  },
  {
    usage: "sprandn(m, n, density)",
    help: "A sparse matrix of normal random numbers.",
    apply: (call) => scattered(call, sizesOf(call), 2, boxMuller),
  },
  {
    usage: "sprandsym(n, density, rc?, kind?)",
    help: "A sparse symmetric random matrix, of condition 1/rc. With a kind, it is positive definite.",
    apply: sprandsym,
  },
  {
    usage: "rng(seed?, generator?)",
    help: "Starts the random numbers afresh from a seed, or gives their state.",
    apply: (call) => seeding(call, 0),
  },
];
