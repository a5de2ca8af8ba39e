// Simulated annealing of a split, in single precision. The caller measures the result in doubles.

import { addTo, index } from "../assembly/vector";
import { randomBelow } from "./random";

/** One run's state, which graph/search/cuts/annealing.ts writes in this order. */
@unmanaged
class Chain {
  seed: u32;
  /** The sweeps done, and in all. */
  done: usize;
  sweeps: usize;
  /** For each vertex, ±1, and the gain of moving it. Both are padded to a multiple of 4, the gains with −∞. */
  side: usize;
  gain: usize;
}

/** Sums that are kept up move by move drift, so each slice begins with fresh ones. Returns the sum of the sides. */
function setGains(chain: Chain, order: usize, start: usize, edges: usize): f32 {
  let excess: f32 = 0;
  for (let v: usize = 0; v < order; v++) {
    let sum: f32 = 0;
    for (let e = edges + 8 * index(start, v), end = edges + 8 * index(start, v + 1); e < end; e += 8) {
      sum += load<f32>(e, 4) * load<f32>(chain.side + load<usize>(e));
    }
    store<f32>(chain.gain + 4 * v, sum * load<f32>(chain.side + 4 * v));
    excess += load<f32>(chain.side + 4 * v);
  }
  return excess;
}

/** Metropolis's rule takes a move if its gain is above temperature·log(uniform). Most are refused, four at a time. */
// biome-ignore format: one line for each kind of argument
function sweep(
  chain: Chain, order: usize, start: usize, edges: usize,
  temperature: f32, logs: usize, stiffness: f32, excess: f32,
): f32 {
  const side = chain.side;
  const gain = chain.gain;
  const heat = f32x4.splat(temperature);
  for (let k: usize = 0; k < 4 * order; k += 16) {
    const least = f32x4.add(f32x4.mul(heat, v128.load(logs + k)), f32x4.splat(stiffness));
    for (let untried = 15; ; ) {
      const pull = f32x4.mul(f32x4.splat(stiffness * excess), v128.load(side + k));
      const taken = untried & i32x4.bitmask(f32x4.gt(f32x4.add(v128.load(gain + k), pull), least));
      if (taken === 0) break;
      untried = -2 << ctz(taken);
      const v = k + 4 * <usize>ctz(taken);
      const change = load<f32>(side + v) * -2;
      store<f32>(side + v, change * 0.5);
      store<f32>(gain + v, -load<f32>(gain + v));
      excess += change;
      for (let e = edges + 8 * load<usize>(start + v), end = edges + 8 * load<usize>(start + v, 4); e < end; e += 8) {
        addTo<f32>(gain + load<usize>(e), change * load<f32>(e, 4) * load<f32>(side + load<usize>(e)));
      }
    }
  }
  return excess;
}

/**
 * Up to `slice` more sweeps for each of a list of chains, which cool from `hot` to `cold`. An edge is 4 times a
 * neighbour's number, and a weight. A sweep reads its logarithms from one table, at one of `offsets` offsets.
 * A bisection pays for the square of its excess, by `stiffness`.
 */
// biome-ignore format: one line for each kind of argument
export function annealChain(
  task: usize, chains: usize, slice: usize,
  order: usize, start: usize, edges: usize,
  hot: f64, cold: f64, stiffness: f64, logs: usize, offsets: usize,
): void {
  const chain = changetype<Chain>(index(chains, task));
  let excess = setGains(chain, order, start, edges);
  for (const end = min(chain.sweeps, chain.done + slice); chain.done < end; chain.done++) {
    const temperature = hot + ((cold - hot) * <f64>chain.done) / <f64>chain.sweeps;
    const offset: usize = 4 * randomBelow(changetype<usize>(chain), offsets);
    excess = sweep(chain, order, start, edges, <f32>temperature, logs + offset, <f32>stiffness, excess);
  }
}
