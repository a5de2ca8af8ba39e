// Newton's method for the maximiser of
//
//     f(x) = pull'x + ln det S(x) − ½‖tether∘x‖²
//
// The tether is a weak spring. With it a maximiser always exists, and lies very far out when it otherwise would not.
import { addScaled, combination, dot, entrywise, norm, type Vector } from "../../linalg/vector.ts";
import { cholesky, logDeterminant, whitened } from "./blocks.ts";
import { matrixAt, type Pencil } from "./pencil.ts";

/** What lies this many times a variable's reach away counts as infinitely far. The usual tether is longer still. */
const FAR = 1e7;
const TETHER = 1e9;
const MOST_STEPS = 120;
/** Below this decrement the whole step stays inside, and the error is squared. */
const QUADRATIC = 0.25;

/** What the barrier looks like from an interior point. */
export interface Local {
  /** The factor of S. */
  readonly L: Vector;
  /** The terms, whitened by L. With U_k these, the gradient of ln det S is tr U_k and H_jk = U_j•U_k. */
  readonly terms: readonly Vector[];
  /** Directions that are orthonormal in the local norm, so that H⁻¹ = Σ ww'. */
  readonly frame: readonly Vector[];
}

function usualTether({ reach }: Pencil): Vector {
  return reach.map((size) => 1 / (TETHER * size));
}

export function isFar({ reach }: Pencil, x: ArrayLike<number>): boolean {
  return reach.some((size, k) => !(Math.abs(x[k]) < FAR * size));
}

/** Gram–Schmidt on the terms themselves. Forming H would square their condition, and lose a thin set's long axis. */
function orthonormalFrame(terms: readonly Vector[], tether: Vector): Vector[] {
  const done: { w: Vector; image: Vector; spring: Vector }[] = [];
  for (const [k, term] of terms.entries()) {
    const [w, image] = [new Float64Array(terms.length), term.slice()];
    w[k] = 1;
    for (const earlier of done) {
      const overlap = dot(image, earlier.image) + dot(entrywise(tether, w), earlier.spring);
      addScaled(image, -overlap, earlier.image);
      addScaled(w, -overlap, earlier.w);
    }
    const spring = entrywise(tether, w);
    const shrink = 1 / Math.hypot(norm(image), norm(spring));
    for (const part of [w, image, spring]) for (let i = 0; i < part.length; i++) part[i] *= shrink;
    done.push({ w, image, spring });
  }
  return done.map(({ w }) => w);
}

/** Undefined unless x is interior. */
export function localAt(
  pencil: Pencil,
  x: ArrayLike<number>,
  tether = usualTether(pencil),
): Local | undefined {
  const L = cholesky(pencil.layout, matrixAt(pencil, x));
  if (!L) return undefined;
  const terms = pencil.terms.map((term) => whitened(pencil.layout, L, term));
  return { L, terms, frame: orthonormalFrame(terms, tether) };
}

/** √(p'H⁻¹p): the most that p'x changes within one unit of the local norm. */
export function dualNorm({ frame }: Local, p: Vector): number {
  return Math.hypot(...frame.map((w) => dot(w, p)));
}

/** Halves the step until f rises, but not below 1/(1 + λ), at which it is sure to. */
function stepLength(gain: (length: number) => number, decrement: number): number {
  const damped = 1 / (1 + decrement);
  for (let length = 1; length > damped; length /= 2)
    if (gain(length) > 0.1 * length * decrement ** 2) return length;
  return damped;
}

/** The maximiser, from an interior point. If rounding or distance stops it short, the last interior point reached. */
export function maximise(pencil: Pencil, pull: Vector, start: Vector, tether = usualTether(pencil)): Vector {
  const { layout, identity } = pencil;
  const spring = (x: Vector): number => norm(entrywise(tether, x)) ** 2 / 2;
  let reached = start;
  for (let count = 0, x = start, last = Infinity; count < MOST_STEPS; count++) {
    const local = localAt(pencil, x, tether);
    if (!local) break;
    reached = x;
    const gradient = pull.map((p, k) => p + dot(local.terms[k], identity) - tether[k] ** 2 * x[k]);
    const decrement = dualNorm(local, gradient);
    if (!(decrement > 1e-5) || (last < QUADRATIC && decrement > last / 2) || isFar(pencil, x)) break;
    last = decrement;
    const d = new Float64Array(x.length);
    for (const w of local.frame) addScaled(d, dot(w, gradient), w);
    const gain = (length: number): number => {
      const trial = combination(1, reached, length, d);
      const L = cholesky(layout, matrixAt(pencil, trial));
      const barrier = L ? logDeterminant(layout, L) - logDeterminant(layout, local.L) : -Infinity;
      return length * dot(pull, d) + barrier - spring(trial) + spring(reached);
    };
    x = combination(1, reached, decrement < QUADRATIC ? 1 : stepLength(gain, decrement), d);
  }
  return reached;
}
