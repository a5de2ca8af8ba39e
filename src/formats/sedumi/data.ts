// Finds A, b, c and K among a MAT file's variables, and checks that they fit each other.

import type { Cone, ConeKind } from "../../conic/form.ts";
import { InputError } from "../../problem/errors.ts";
import { LIMITS } from "../../problem/limits.ts";
import { isZero, type MatMatrix, type MatValue, type MatVariables } from "../mat/read.ts";
import { quote } from "../text.ts";

export interface SedumiData {
  /** m × n, where n counts all the entries of a semidefinite cone. */
  readonly A: MatMatrix;
  readonly b: MatMatrix;
  readonly c: MatMatrix;
  readonly cones: readonly Cone[];
  /** From 0: the Hermitian matrices among the semidefinite cones, the other complex entries of x, and the complex equations. */
  readonly complex: Readonly<Record<"matrices" | "entries" | "equations", ReadonlySet<number>>>;
}

/** K's fields, in the order of x. */
const CONE_FIELDS: Readonly<Record<string, ConeKind>> = {
  f: "free",
  l: "nonnegative",
  q: "second-order",
  r: "rotated",
  s: "semidefinite",
};

/** Other tools add these to K, for exponential, power, and zero or Hermitian cones. */
const OTHER_CONE_FIELDS = ["e", "ep", "ed", "p", "z"];

const MATRIX_NAMES = ["A", "At", "AT"];
const SHOWN_NAMES = 12;

export function entryCount({ kind, size }: Cone): number {
  return kind === "semidefinite" ? size ** 2 : size;
}

export function sedumiData(all: MatVariables, warnings: string[]): SedumiData {
  const variables = scopeOf(all);
  const [name, other] = MATRIX_NAMES.filter((candidate) => variables.has(candidate));
  if (other) warnings.push(`The file has both ${name} and ${other}. Only ${name} was read.`);
  const [matrix, b, c] = [name ?? "A", "b", variables.has("C") && !variables.has("c") ? "C" : "c"].map(
    (wanted) => finiteMatrix(wanted, variables.get(wanted) ?? missing(wanted, variables)),
  );
  const K = variables.get("K");
  if (!K) warnings.push("The file has no K, so every unknown was taken to be nonnegative, as SeDuMi would.");
  const length = isZero(c) && !c.imaginary ? Math.max(matrix.rows, matrix.columns) : c.rows * c.columns;
  const cones = K ? conesOf(K) : [{ kind: "nonnegative", size: length } as const];
  const n = cones.reduce((sum, cone) => sum + entryCount(cone), 0);
  if (matrix.rows !== n && matrix.columns !== n) {
    throw new InputError(
      `${name} is ${matrix.rows} × ${matrix.columns}, but K's fields f, l, q, r and s make ${n} unknowns.`,
    );
  }
  const square = matrix.rows === matrix.columns;
  if (square && n > 1) {
    warnings.push(
      `${name} is square. Going by its name, each ${name === "A" ? "row" : "column"} is an equation.`,
    );
  }
  const A = (square ? name === "A" : matrix.columns === n) ? matrix : transposed(matrix);
  checkVector("b", b, A.rows, "equations");
  checkVector("c", c, n, "unknowns");
  const matrices = cones.filter(({ kind }) => kind === "semidefinite");
  const complex = {
    matrices: listed(K, "scomplex", matrices.length, "semidefinite cones"),
    entries: listed(
      K,
      "xcomplex",
      n - matrices.reduce((sum, cone) => sum + entryCount(cone), 0),
      "unknowns before the semidefinite cones",
    ),
    equations: listed(K, "ycomplex", A.rows, "equations"),
  };
  b.imaginary?.forEach((i, j) => void complex.equations.add(i + j));
  if ((A.imaginary || c.imaginary) && complex.matrices.size + complex.entries.size === 0)
    warnings.push("The data are complex, but K has no scomplex or xcomplex, so every unknown is real.");
  return { A, b, c, cones, complex };
}

/** The data may be the fields of one structure, as when YALMIP's export is saved. */
function scopeOf(variables: MatVariables): MatVariables {
  const holdsData = (scope: MatVariables): boolean => MATRIX_NAMES.some((name) => scope.has(name));
  if (holdsData(variables)) return variables;
  const scopes = [...variables.values()].map((value) => value.fields() ?? new Map()).filter(holdsData);
  return scopes.length === 1 ? scopes[0] : variables;
}

function missing(name: string, variables: MatVariables): never {
  const names = [...variables.keys()];
  const held = names.slice(0, SHOWN_NAMES).map(quote).join(", ") + (names.length > SHOWN_NAMES ? ", …" : "");
  throw new InputError(
    `A SeDuMi problem is A (or At), b, c and K, but this MAT file has no ${name}. It holds ${held || "nothing"}.`,
  );
}

function finiteMatrix(name: string, value: MatValue): MatMatrix {
  const matrix = value.matrix();
  if (!matrix || value.dims.length > 2)
    throw new InputError(`${name} must be a matrix of numbers, as SeDuMi takes it.`);
  for (const part of [matrix, matrix.imaginary]) {
    part?.forEach((i, j, entry) => {
      if (!Number.isFinite(entry))
        throw new InputError(`${name}(${i + 1},${j + 1}) is ${entry}. It must be finite.`);
    });
  }
  return matrix;
}

function realMatrix(name: string, value: MatValue): MatMatrix {
  const matrix = finiteMatrix(name, value);
  if (matrix.imaginary) throw new InputError(`${name} has complex entries, where whole numbers are needed.`);
  return matrix;
}

/** As in MATLAB's A', the imaginary part changes its sign. */
function transposed(matrix: MatMatrix, sign = 1): MatMatrix {
  return {
    rows: matrix.columns,
    columns: matrix.rows,
    imaginary: matrix.imaginary && transposed(matrix.imaginary, -1),
    forEach: (visit) => matrix.forEach((i, j, value) => void visit(j, i, sign * value)),
  };
}

/** The positions, from 0, that a field of K lists. */
function listed(K: MatValue | undefined, field: string, count: number, counted: string): Set<number> {
  const value = K?.fields()?.get(field);
  const positions = new Set<number>();
  if (!value) return positions;
  realMatrix(`K.${field}`, value).forEach((_row, _column, position) => {
    if (!Number.isInteger(position) || position < 1 || position > count)
      throw new InputError(`K.${field} has ${position}, where one of the ${count} ${counted} is needed.`);
    positions.add(position - 1);
  });
  return positions;
}

/** SeDuMi takes 0 or [] for a vector of zeros. */
function checkVector(name: string, vector: MatMatrix, length: number, counted: string): void {
  const { rows, columns } = vector;
  if (rows * columns <= 1 && isZero(vector) && !vector.imaginary) return;
  if (rows * columns === length && Math.min(rows, columns) === 1) return;
  throw new InputError(
    `${name} is ${rows} × ${columns}, but it must be a vector for the ${length} ${counted}.`,
  );
}

/** Sizes of zero stand for no cone. */
function conesOf(K: MatValue): Cone[] {
  const fields = K.fields();
  if (!fields) throw new InputError("K must be a structure, with any of the fields f, l, q, r and s.");
  const isSet = (field: string): boolean => !isZero(fields.get(field)?.matrix());
  const other = OTHER_CONE_FIELDS.find(isSet);
  if (other) throw new InputError(`The cones of K.${other} are not solved. Those of f, l, q, r and s are.`);
  const cones: Cone[] = [];
  for (const [field, kind] of Object.entries(CONE_FIELDS)) {
    const value = fields.get(field);
    if (!value) continue;
    realMatrix(`K.${field}`, value).forEach((_row, _column, size) => {
      if (!Number.isInteger(size) || size < 0) {
        throw new InputError(`K.${field} has ${size}, where the size of a cone is needed.`);
      }
      if (cones.push({ kind, size }) > LIMITS.constraints) {
        throw new InputError(`K has more than ${LIMITS.constraints} cones, which is the limit.`);
      }
    });
  }
  return cones;
}
