// Functions that make or take data only.

import { type Affine, checkShape, type Shape, Terms } from "../values/affine.ts";
import { alike, combine, map, spread, times, transpose, vec } from "../values/arithmetic.ts";
import { complex } from "../values/complex.ts";
import {
  cholesky,
  eigenvalues,
  exponential,
  inverse,
  isSemidefinite,
  singularValues,
  spectralFactor,
} from "../values/dense.ts";
import { fromDense, moved, scalar, tabulate, toDense, zeros } from "../values/entries.ts";
import { determinant } from "../values/equations.ts";
import { find } from "../values/indexing.ts";
import { product, withDims } from "../values/value.ts";
import { asDims, asShape, type Call, type Row } from "./call.ts";
import { seed } from "./commands/session.ts";

function filled(usage: string, help: string, make: (shape: Shape, call: Call) => Affine): Row {
  return {
    usage: `${usage}(m?, n?)`,
    help,
    apply(call) {
      const isSeeding = /^rand/.test(call.name) && call.word(0) !== undefined;
      if (isSeeding) return seed(call, 1);
      const dims = asDims(call.inputs);
      return withDims(make({ rows: dims[0], columns: product(dims.slice(1)) }, call), dims);
    },
  };
}

function byEntry(name: string, help: string, f: (value: number) => number): Row {
  return {
    usage: `${name}(A)`,
    help: `${help}, by entry.`,
    entrywise: true,
    apply: (call) => map(call.data(), f),
  };
}

function eye({ rows, columns }: Shape): Affine {
  checkShape(rows, columns);
  const diagonal = spread(scalar(1), { rows: Math.min(rows, columns), columns: 1 });
  return moved(diagonal, rows, columns, (i) => i * (rows + 1));
}

function random({ rows, columns }: Shape, { context, place }: Call, normal: boolean): Affine {
  context.warn("Random data are the same in every run, but they are not MATLAB's numbers.", place);
  const uniform = context.workspace.random;
  const boxMuller = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return tabulate(rows, columns, normal ? boxMuller : uniform);
}

function linspace(call: Call): Affine {
  const [first, last, n] = [call.number(0), call.number(1), Math.max(call.whole(2, 100), 0)];
  return tabulate(1, n, (_, k) => (k === n - 1 ? last : first + (k * (last - first)) / (n - 1)));
}

function findNonzeros(call: Call): Affine | Affine[] {
  const a = call.data();
  const positions = find(a);
  if (call.outputs <= 1) return positions;
  const [rows, columns] = [(k: number) => ((k - 1) % a.rows) + 1, (k: number) => Math.ceil(k / a.rows)];
  return [
    map(positions, rows),
    map(positions, columns),
    fromDense(positions.rows, positions.columns, a.factor),
  ];
}

function sparse(call: Call): Affine {
  if (!call.has(1)) return call.matrix();
  if (!call.has(2)) return zeros(asShape(call.inputs).rows, asShape(call.inputs).columns);
  const [i, j] = alike(vec(call.data(0)), vec(call.data(1))).map((each) => toDense(each));
  const values = toDense(alike(vec(call.data(2)), zeros(i.length, 1))[0]);
  const [height, width] = [i, j].map((indices) => indices.reduce((a, b) => Math.max(a, b), 0));
  const { rows, columns } = call.has(3) ? asShape(call.inputs.slice(3)) : { rows: height, columns: width };
  const isBad = (index: number, most: number): boolean =>
    !Number.isInteger(index) || index < 1 || index > most;
  if (values.length !== i.length) throw call.fault(2, "must be as long as the indices.");
  const terms = new Terms(values.length);
  values.forEach((value, k) => {
    if (isBad(i[k], rows) || isBad(j[k], columns)) throw call.fault(0, `has no place for (${i[k]},${j[k]}).`);
    terms.add(i[k] - 1 + rows * (j[k] - 1), 0, value);
  });
  return terms.finish(rows, columns);
}

function symmetricData(call: Call): Affine {
  call.data();
  return call.symmetric();
}

function chol(call: Call): Affine {
  const factor = cholesky(symmetricData(call));
  if (!factor) throw call.fault(0, "must be positive definite.");
  return factor;
}

function sqrtm(call: Call): Affine {
  if (!isSemidefinite(symmetricData(call))) throw call.fault(0, "must be positive semidefinite.");
  const half = spectralFactor(call.data(), 1 / 4);
  return times(transpose(half), half);
}

function rank(call: Call): Affine {
  const a = call.data();
  const values = singularValues(a);
  return scalar(
    values.filter((value) => value > Math.max(a.rows, a.columns) * Number.EPSILON * values[0]).length,
  );
}

const column = (values: ArrayLike<number>): Affine => fromDense(values.length, 1, values);
const mod = (a: number, b: number): number => (b === 0 ? a : a - b * Math.floor(a / b));
const logical = (a: Affine): Affine => ({ ...map(a, (value) => Number(value !== 0)), logical: true });

export const CONSTANT: readonly Row[] = [
  { usage: "pi", help: "3.14159…", apply: () => scalar(Math.PI) },
  {
    usage: "Inf",
    help: "Infinity, for a norm or for a bound that is absent.",
    apply: () => scalar(Infinity),
  },
  { usage: "i", help: "The imaginary unit, as is j.", apply: () => complex(scalar(0), scalar(1)) },
  filled("NaN", "Not a number: a gap in the data.", ({ rows, columns }) =>
    tabulate(rows, columns, () => Number.NaN),
  ),
  { usage: "eps", help: "2⁻⁵², the spacing of numbers near 1.", apply: () => scalar(Number.EPSILON) },
  filled("eye", "The identity matrix.", eye),
  filled("zeros", "A matrix of zeros.", ({ rows, columns }) => zeros(rows, columns)),
  filled("ones", "A matrix of ones.", ({ rows, columns }) => tabulate(rows, columns, () => 1)),
  filled("true", "A mask of ones.", ({ rows, columns }) => logical(tabulate(rows, columns, () => 1))),
  filled("false", "A mask of zeros.", ({ rows, columns }) => logical(zeros(rows, columns))),
  filled("rand", "Uniform random numbers, the same in every run.", (shape, call) =>
    random(shape, call, false),
  ),
  filled("randn", "Normal random numbers, the same in every run.", (shape, call) =>
    random(shape, call, true),
  ),
  { usage: "linspace(a, b, n?)", help: "A row of n evenly spaced numbers from a to b.", apply: linspace },
  { usage: "sparse(i, j?, v?, m?, n?)", help: "The m×n matrix with the values v at (i, j).", apply: sparse },
  { usage: "find(A)", help: "The positions of the nonzeros. Also [i, j, v] = find(A).", apply: findNonzeros },
  {
    usage: "logical(A)",
    help: "The mask of the nonzeros, for use as an index.",
    apply: (call) => logical(call.data()),
  },
  byEntry("sin", "The sine", Math.sin),
  byEntry("cos", "The cosine", Math.cos),
  byEntry("tan", "The tangent", Math.tan),
  byEntry("floor", "Rounds down", Math.floor),
  byEntry("ceil", "Rounds up", Math.ceil),
  byEntry("round", "Rounds to the nearest", (value) => Math.sign(value) * Math.round(Math.abs(value))),
  byEntry("sign", "−1, 0 or 1", Math.sign),
  {
    usage: "mod(A, B)",
    help: "The remainder, by entry.",
    apply: (call) => combine(call.data(0), call.data(1), mod),
  },
  {
    usage: "inv(A)",
    help: "The inverse.",
    wayOut:
      "Use a Schur complement: for X ≻ 0, Y ⪰ B'*inv(X)*B is [Y B'; B X] ⪰ 0. " +
      "There are also matrix_frac, trace_inv and inv_pos.",
    apply: (call) => inverse(call.data()),
  },
  {
    usage: "det(A)",
    help: "The determinant.",
    wayOut: "To maximise a determinant, maximise log_det(X) or det_rootn(X).",
    apply: (call) => scalar(determinant(call.with(call.data()).square())),
  },
  {
    usage: "eig(A)",
    help: "The eigenvalues of a symmetric matrix, ascending.",
    wayOut: "Use lambda_max or lambda_min, or X ⪰ 0 for all eigenvalues at once.",
    apply: (call) => column(eigenvalues(symmetricData(call))),
  },
  {
    usage: "svd(A)",
    help: "The singular values, descending.",
    wayOut: "Use norm(X) for the largest, and norm_nuc(X) for their sum.",
    apply: (call) => column(singularValues(call.data())),
  },
  {
    usage: "rank(A)",
    help: "The rank.",
    wayOut: "Rank is not convex. Its usual stand-in is norm_nuc(X), or trace(X) where X ⪰ 0.",
    apply: rank,
  },
  { usage: "chol(A)", help: "The upper triangular R with R'*R = A.", apply: chol },
  { usage: "sqrtm(A)", help: "The square root of a positive semidefinite matrix.", apply: sqrtm },
  { usage: "expm(A)", help: "The matrix exponential.", apply: (call) => exponential(call.data()) },
];
