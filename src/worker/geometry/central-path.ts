// The central path: for each μ > 0, the maximiser x(μ) of gain'x/μ + ln det S(x).
import { combination, dot, norm, scaled, type Vector } from "../../linalg/vector.ts";
import type { Interior } from "./interior.ts";
import { dualNorm, isFar, type Local, localAt, maximise } from "./newton.ts";

/** ln μ moves by this much between points: at least, which leaves no visible corner, and at most, where it runs straight. */
const STRIDE = { least: 0.1, most: 0.8 };
/** The stride aims at turns of this many radians. */
const TURN = 0.02;
/** The path is followed over this many decades of μ, each way from its first point. */
const DECADES = 11;

interface Centre {
  readonly mu: number;
  readonly x: Vector;
}

export class CentralPath {
  /** μ descends. Empty if there is no path: the objective is unbounded, or the set of optima is. */
  readonly centres: readonly Centre[];

  constructor(
    private readonly interior: Interior,
    private readonly gain: Vector,
  ) {
    const first = this.centre(this.spread(interior.point) || 1, interior.point);
    this.centres = first ? [...this.follow(first, 1).reverse(), first, ...this.follow(first, -1)] : [];
  }

  at(mu: number): Vector | undefined {
    const nearest = this.centres.find((centre) => centre.mu <= mu) ?? this.centres.at(-1);
    return nearest && this.centre(mu, nearest.x)?.x;
  }

  /** How far the objective moves within the unit ellipsoid at x. */
  private spread(x: Vector): number {
    return dualNorm(localAt(this.interior.pencil, x) as Local, this.gain);
  }

  private centre(mu: number, start: Vector): Centre | undefined {
    const { pencil } = this.interior;
    const x = maximise(pencil, scaled(1 / mu, this.gain), start);
    return isFar(pencil, x) ? undefined : { mu, x };
  }

  /** The angle at q between the chords pq and qr, with each variable measured by its reach. */
  private turn(points: readonly Centre[]): number {
    const { reach } = this.interior.pencil;
    const [p, q, r] = points.map(({ x }) => x.map((value, k) => value / reach[k]));
    const [u, v] = [combination(1, q, -1, p), combination(1, r, -1, q)];
    return Math.acos(Math.min(1, dot(u, v) / (norm(u) * norm(v)))) || 0;
  }

  /** Once μ dwarfs the spread, the next point is the analytic centre, where the path starts. */
  private follow(first: Centre, sense: 1 | -1): Centre[] {
    const centres = [first];
    for (let last = first, stride = STRIDE.least; Math.abs(Math.log10(last.mu / first.mu)) < DECADES; ) {
      const arrives = sense > 0 && this.spread(last.x) < 0.05 * last.mu;
      const next = this.centre(arrives ? Infinity : last.mu * Math.exp(sense * stride), last.x);
      if (!next) break;
      centres.push(next);
      last = next;
      const growth = centres.length < 3 ? 1 : Math.min(1.3, TURN / this.turn(centres.slice(-3)));
      stride = Math.max(STRIDE.least, Math.min(STRIDE.most, stride * growth));
    }
    return centres.slice(1);
  }
}
