// Problems without an interior, made by adding rows to the first block of one whose optimum is known.

import { eigensystem, matrixOf, product, transposed } from "../../linalg/reference.ts";
import { combine, identities, inner, zeros } from "../planted.ts";

const symmetric = (n, entry) => {
  const lower = matrixOf(n, (i, j) => (i >= j ? entry(i, j) : 0));
  return matrixOf(n, (i, j) => lower[Math.min(i, j) * n + Math.max(i, j)]);
};

/** The matrix with `extra` more rows in its first block. `entry` gives their entries, for i ≥ j. */
function bordered([first, ...rest], extra, entry = () => 0) {
  const n = Math.sqrt(first.length);
  return [symmetric(n + extra, (i, j) => (i < n ? first[j * n + i] : entry(i, j))), ...rest];
}

/** A planted optimum (X, y, S), with an interior on both sides: the first constraint is the trace, and some t·I meets all. */
export function core(planter) {
  const sizes = [3 + planter.below(3), ...(planter.below(2) ? [-3] : [])];
  const [X, S] = planter.complementaryPair(sizes);
  const dense = () =>
    sizes.map((n) => symmetric(Math.abs(n), (i, j) => (n > 0 || i === j ? planter.signed() : 0)));
  const I = identities(sizes);
  const inwards = combine([inner(I, X) / inner(I, I), -1], [I, X]);
  const level = (a) => combine([1, -inner(a, inwards) / inner(inwards, inwards)], [a, inwards]);
  const A = [I, ...Array.from({ length: 3 }, () => level(dense()))];
  return { sizes, X, S, A, y: A.map(planter.signed) };
}

export function modelOf({ X, S, A, y, sizes }) {
  const C = combine([1, ...y], [S, ...A]);
  const order = Math.sqrt(C[0].length);
  return {
    sizes: sizes.with(0, order),
    b: A.map((a) => inner(a, X)),
    matrices: [C, ...A],
    optimum: inner(C, X),
  };
}

/**
 * Each step's constraint is definite on two new rows, once those of the steps before are gone. Unless `isAttained`, S
 * has entries in the new rows that only a y without bound makes up for.
 */
export function zeroRowsOfX(planter, steps, isAttained) {
  const { sizes, X, S, A, y } = core(planter);
  const [extra, stepOf] = [2 * steps, (i) => Math.floor((i - sizes[0]) / 2)];
  const forcing = Array.from({ length: steps }, (_, step) => {
    const sign = Math.sign(planter.signed());
    return bordered(zeros(sizes), extra, (i, j) => {
      if (stepOf(i) === step && stepOf(j) === step) return sign * (i === j ? 2 : planter.signed());
      return step > 0 && [stepOf(i), stepOf(j)].includes(step - 1) ? planter.signed() : 0;
    });
  });
  return modelOf({
    sizes,
    X: bordered(X, extra),
    S: bordered(S, extra, isAttained ? (i, j) => Number(i === j) : planter.signed),
    A: [...A.map((a) => bordered(a, extra, planter.signed)), ...forcing],
    y: [...y, ...forcing.map(planter.signed)],
  });
}

/** The first block in another orthonormal basis of its rows from `first` on. */
export function rotated(planter, model, first = 0) {
  const [n] = model.sizes;
  const r = n - first;
  const { vectors } = eigensystem(r, symmetric(r, planter.signed));
  const Q = matrixOf(n, (i, j) =>
    i < first || j < first ? Number(i === j) : vectors[(j - first) * r + i - first],
  );
  const turned = (block) => {
    const whole = product(n, product(n, Q, block), transposed(n, Q));
    return symmetric(n, (i, j) => whole[j * n + i]);
  };
  return { ...model, matrices: model.matrices.map(([block, ...rest]) => [turned(block), ...rest]) };
}

/**
 * New rows whose own submatrix of S is constant: diag(`constants`). Their other entries depend on y, through as many
 * new variables, and are zero at the optimum. X is not zero there, so the equations that they imply have multipliers.
 */
export function constantRowsOfS(planter, constants) {
  const { sizes, X, S, A, y } = core(planter);
  const [n, extra] = [sizes[0], constants.length];
  const beside = (_, j) => (j < n ? planter.signed() : 0);
  const more = Array.from({ length: n * extra - 1 }, () => planter.matrix(sizes));
  // X = T·X₀·T', where T repeats the first row in each row of S that must be zero.
  const source = (i) => (i < n ? i : constants[i - n] === 0 ? 0 : -1);
  return modelOf({
    sizes,
    X: bordered(X, extra, (i, j) => (source(i) < 0 || source(j) < 0 ? 0 : X[0][source(j) * n + source(i)])),
    S: bordered(S, extra, (i, j) => (i === j ? constants[i - n] : 0)),
    A: [...A, ...more].map((a) => bordered(a, extra, beside)),
    y: [...y, ...more.map(planter.signed)],
  });
}

/** New rows that are zero in every matrix. */
export function emptyRows(planter, extra) {
  const { sizes, X, S, A, y } = core(planter);
  return modelOf({
    sizes,
    X: bordered(X, extra),
    S: bordered(S, extra),
    A: A.map((a) => bordered(a, extra)),
    y,
  });
}

/** Two problems side by side, with no variable in common. */
export function beside(first, second) {
  const [[C, ...A], [D, ...B]] = [first.matrices, second.matrices];
  return {
    sizes: [...first.sizes, ...second.sizes],
    b: [...first.b, ...second.b],
    matrices: [
      [...C, ...D],
      ...A.map((a) => [...a, ...zeros(second.sizes)]),
      ...B.map((a) => [...zeros(first.sizes), ...a]),
    ],
  };
}

/** E_kk + a·(E_k−1,k+1 + E_k+1,k−1) for 0 < k < steps: each is definite once the row before it is gone. */
function chain(planter, steps) {
  const at = (p, q) => [symmetric(steps + 1, (i, j) => Number(i === p && j === q))];
  const links = Array.from({ length: steps - 1 }, (_, k) =>
    combine([1, 0.5 + planter.random()], [at(k + 1, k + 1), at(k + 2, k)]),
  );
  return { sizes: [steps + 1], links, first: at(0, 0), corner: at(steps, steps - 1), last: at(steps, steps) };
}

/** X_00 = 0 empties one row after another, and the last of them must hold a 1. Some X comes as close as one likes. */
export function noXWithoutRay(planter, steps) {
  const { sizes, links, first, corner } = chain(planter, steps);
  return { sizes, b: [0, ...links.map(() => 0), 1], matrices: [identities(sizes), first, ...links, corner] };
}

/** The same for S. With one step it is [0 1; 1 x] ⪰ 0, where x has the given cost. */
export function noYWithoutRay(planter, steps, cost) {
  const { sizes, links, corner, last } = chain(planter, steps);
  const A = [...links, last].map((a) => combine([-1], [a]));
  return { sizes, b: A.map(() => -cost), matrices: [corner, ...A] };
}

/** With the rows e·y ≤ f in a diagonal block, each given as [f, ...e]. */
export function withInequalities(model, rows) {
  const diagonal = (k) => matrixOf(rows.length, (i, j) => (i === j ? rows[i][k] : 0));
  return {
    ...model,
    sizes: [...model.sizes, -rows.length],
    matrices: model.matrices.map((matrix, k) => [...matrix, diagonal(k)]),
  };
}

/** The last equation on X is a combination of the others, but for `offset` on its right side. */
export function repeatedOnX(planter, offset) {
  const { A, y, ...rest } = core(planter);
  const model = modelOf({ ...rest, A: [...A, combine(A.map(planter.signed), A)], y: [...y, 0] });
  return { ...model, b: model.b.with(-1, model.b.at(-1) + offset) };
}

/** The same for three equations on y, each a pair of inequalities. They leave the trace's y free. */
export function repeatedOnY(planter, offset) {
  const planted = core(planter);
  const [p, q] = [0, 1].map(() => planted.y.map(planter.signed).with(0, 0));
  const [s, t] = [1 + planter.random(), 1 + planter.random()];
  const equations = [p, q, p.map((entry, i) => s * entry + t * q[i])].map((e, k) => [
    inner([e], [planted.y]) + (k === 2 ? offset : 0),
    ...e,
  ]);
  return withInequalities(
    modelOf(planted),
    equations.flatMap((row) => [row, row.map((entry) => -entry)]),
  );
}

export function printed(model, digits) {
  const round = (list) => list.map((entry) => Number(entry.toPrecision(digits)));
  return { ...model, b: round(model.b), matrices: model.matrices.map((matrix) => matrix.map(round)) };
}
