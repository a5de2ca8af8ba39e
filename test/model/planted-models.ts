// Small models with a known optimum, conflict or ray, written in whole numbers for an unknown z. The text is in an x with
// z = units·x − origin, and each line and the goal have units of their own.
import { seededRandom } from "../../src/linalg/random.ts";

export const KINDS = ["linear", "least-squares", "second-order", "lmi"];

const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);
const list = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const sumOf = (weights, rows) =>
  rows[0].map((_, j) =>
    dot(
      weights,
      rows.map((row) => row[j]),
    ),
  );

class Plant {
  lines = [];

  /** An affine function of z is its coefficients, and then its constant. */
  constructor(seed, isUnbounded) {
    this.random = seededRandom(seed);
    this.n = 2 + this.below(4);
    this.z = list(this.n, () => this.small());
    this.isUnbounded = isUnbounded;
    const decades = [0, 3, 9, 9][this.below(4)];
    this.unit = () => 10 ** Math.round(decades * (2 * this.random() - 1));
    this.units = list(this.n, this.unit);
    const distance = [0, 0, 1e3, 1e6, 1e8][this.below(5)];
    this.origin = list(this.n, () => Math.round(distance * (2 * this.random() - 1)));
  }

  below = (n) => Math.floor(n * this.random());
  small = () => this.below(9) - 4;

  /** One with this value at the planted z. Along the ray, which is z's first axis, it rises at the given rate. */
  affine(value, rate = this.small()) {
    const a = list(this.n, (j) => (j === 0 && this.isUnbounded ? rate : this.small()));
    if (a.every((entry) => entry === 0)) a[1] = 1;
    return [...a, value - dot(a, this.z)];
  }

  text(f, unit) {
    const terms = this.units.flatMap((scale, j) =>
      f[j] === 0 ? [] : [`${unit * f[j] * scale}*x(${j + 1})`],
    );
    return `(${[...terms, unit * (f[this.n] - dot(this.origin, f))].join(" + ")})`;
  }

  column(rows, unit) {
    return `[${rows.map((f) => this.text(f, unit)).join("; ")}]`;
  }

  /** Adds f ≥ 0, and gives f. */
  inequality(slack) {
    const f = this.affine(slack, 1 + this.below(3));
    this.lines.push(`${this.text(f, this.unit())} >= 0`);
    return f;
  }

  /** Each of these adds its lines, and gives an affine function that they keep from falling below its planted 0. */
  linear() {
    const active = list(1 + this.below(this.n), () => this.inequality(0));
    if (!this.isUnbounded && this.below(2)) {
      active.push(this.affine(0));
      this.lines.push(`${this.text(active.at(-1), this.unit())} == 0`);
    }
    return sumOf(
      list(active.length, () => 1 + this.below(3)),
      active,
    );
  }

  "second-order"() {
    const [head, first, second, third] = [[5, 20], [3], [4], [0]].map((given) => this.affine(...given));
    const unit = this.unit();
    this.lines.push(`norm(${this.column([first, second, third], unit)}) <= ${this.text(head, unit)}`);
    return sumOf([5, -3, -4], [head, first, second]);
  }

  /** The matrix is LL' at the planted z, where v is orthogonal to the columns of L. */
  lmi() {
    const v = [1, this.small(), this.small()];
    const L = [
      [-v[1], 1, 0],
      [-v[2], 0, 1],
    ];
    const upper = list(3, (i) =>
      list(3, (j) => this.affine(L[0][i] * L[0][j] + L[1][i] * L[1][j], i === j ? 20 : this.small())),
    );
    const entry = (i, j) => upper[Math.min(i, j)][Math.max(i, j)];
    const unit = this.unit();
    this.lines.push(
      `[${list(3, (i) => list(3, (j) => this.text(entry(i, j), unit)).join(", ")).join("; ")}] >> 0`,
    );
    return sumOf(
      list(9, (e) => v[e % 3] * v[Math.floor(e / 3)]),
      list(9, (e) => entry(e % 3, Math.floor(e / 3))),
    );
  }

  /** Rows come in pairs with opposite residuals, which are so orthogonal to their range. */
  residuals() {
    const misses = list(this.n + 1, () => (this.below(4) ? this.below(4) : 0));
    const rows = misses
      .map(() => this.affine(0, 0))
      .flatMap((f, i) => [1, -1].map((sign) => f.with(-1, f.at(-1) + sign * misses[i])));
    return { rows, squares: 2 * dot(misses, misses) };
  }
}

/** The text, its optimum, and the size that 1 had in the objective before the units were changed. */
export function plantedModel(seed, kind, outcome) {
  const plant = new Plant(seed, outcome === "unbounded");
  for (let k = plant.below(4); k > 0; k--) plant.inequality(1 + plant.below(5));
  const root = plant.unit();
  const constant = plant.small();
  let [goal, unit, optimum] = ["", root, constant];
  if (kind === "least-squares") {
    const { rows, squares } = plant.residuals();
    const isSquared = plant.below(2) === 1;
    [unit, optimum] = isSquared ? [root * root, squares + constant] : [root, Math.sqrt(squares) + constant];
    goal = `${isSquared ? "sum_square" : "norm"}(${plant.column(rows, root)}) + ${unit * constant}`;
    if (outcome === "infeasible") plant.lines.push(`${goal} <= ${unit * (optimum - 1)}`);
  } else {
    const f = plant[kind]();
    goal = plant.text(f.with(-1, f.at(-1) + constant), unit);
    if (outcome === "infeasible")
      plant.lines.push(`${plant.text(f.with(-1, f.at(-1) + 1), plant.unit())} <= 0`);
  }
  if (outcome === "unbounded") goal += ` + ${plant.text(plant.affine(0, -1e4), unit)}`;
  const hasGoal = outcome !== "infeasible" || plant.below(2) === 1;
  const text = [`variable x(${plant.n})`, ...(hasGoal ? [`minimize ${goal}`] : []), ...plant.lines].join(
    "\n",
  );
  return { text, optimum: unit * optimum, unit };
}

/** What is wrong with an answer. Undefined if nothing is, as for an honest "unknown". */
export function faultOf(answer, outcome, { optimum, unit }) {
  if (answer.outcome === "unknown") return undefined;
  if (answer.outcome !== outcome) return `${answer.outcome}, and not ${outcome}`;
  if (outcome !== "optimal") return undefined;
  // Writing the data in other units rounds them, which at the furthest origin moves the optimum by this much.
  const allowed = 1e-4 * (unit + Math.abs(optimum));
  if (!(Math.abs(answer.objective - optimum) <= Math.max(allowed, answer.objectiveMargin)))
    return `the objective ${answer.objective}, and not ${optimum}`;
  const excess = answer.bound && (answer.bound.value - optimum) * (answer.bound.kind === "lower" ? 1 : -1);
  return excess > allowed / 10 ? `the false bound ${answer.bound.value} on ${optimum}` : undefined;
}
