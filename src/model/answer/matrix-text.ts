/** Its values run down the columns, as MATLAB's do. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export function rowsOf({ rows, columns, values }: Matrix): number[][] {
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => values[i + rows * j]),
  );
}

/** A number, a column as a flat array, or any other matrix as its rows: the forms in which data are passed in. */
export type ModelValue = number | number[] | number[][];

export function plainValue(matrix: Matrix): ModelValue {
  if (matrix.columns !== 1) return rowsOf(matrix);
  return matrix.rows === 1 ? matrix.values[0] : Array.from(matrix.values);
}

/** A literal that MATLAB, Octave and a model read back exactly. */
export function forMatlab(matrix: Matrix): string {
  const rows = rowsOf(matrix).map((row) => row.join(" ").replaceAll("Infinity", "Inf"));
  return matrix.values.length === 1 ? rows[0] : `[${rows.join(matrix.columns === 1 ? "; " : ";\n ")}]`;
}

export function forNumPy(matrix: Matrix): string {
  const value = plainValue(matrix);
  const list = (items: readonly unknown[], gap = " "): string => `[${items.join(`,${gap}`)}]`;
  const array =
    matrix.columns === 1
      ? list([value].flat())
      : list(
          rowsOf(matrix).map((row) => list(row)),
          "\n          ",
        );
  return (typeof value === "number" ? String(value) : `np.array(${array})`).replaceAll("Infinity", "np.inf");
}
