/** Its values run down the columns, as MATLAB's do. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
  /** Set if it is complex. */
  readonly imaginary?: Float64Array;
  /** Set if it has more than two dimensions. Its pages then stand side by side. */
  readonly dims?: readonly number[];
}

/** The matrices that an array of more dimensions consists of. */
export function pagesOf({ rows, columns, values, imaginary, dims = [rows, columns] }: Matrix): Matrix[] {
  const size = rows * dims[1];
  return Array.from({ length: size === 0 ? 1 : values.length / size }, (_, k) => ({
    rows,
    columns: dims[1],
    values: values.subarray(k * size, (k + 1) * size),
    imaginary: imaginary?.subarray(k * size, (k + 1) * size),
  }));
}

/** Entry k, with `write` for each of its parts, as in 1-2i. */
export function entryText(
  { values, imaginary }: Matrix,
  k: number,
  write: (part: number) => string,
  unit = "i",
): string {
  if (!imaginary) return write(values[k]);
  return `${write(values[k])}${imaginary[k] < 0 ? "-" : "+"}${write(Math.abs(imaginary[k]))}${unit}`;
}

export function rowsOf({ rows, columns, values }: Matrix): number[][] {
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => values[i + rows * j]),
  );
}

/** A number, a column as a flat array, a matrix as its rows, or a list of such: the forms in which data are passed in. */
type RealValue = number | number[] | number[][] | number[][][];

export type ModelValue = RealValue | { re: RealValue; im: RealValue };

export function plainValue(matrix: Matrix): ModelValue {
  const real = (part: Matrix): RealValue => {
    if (part.dims) return pagesOf(part).map(rowsOf);
    if (part.columns !== 1) return rowsOf(part);
    return part.rows === 1 ? part.values[0] : Array.from(part.values);
  };
  const { imaginary } = matrix;
  return imaginary ? { re: real(matrix), im: real({ ...matrix, values: imaginary }) } : real(matrix);
}

function textRows(matrix: Matrix, write: (part: number) => string, unit: string): string[][] {
  const { rows, columns } = matrix;
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => entryText(matrix, i + rows * j, write, unit)),
  );
}

/** A literal that MATLAB, Octave and a model read back exactly. */
export function forMatlab(matrix: Matrix): string {
  if (matrix.dims) return `reshape(${forMatlab({ ...matrix, dims: undefined })}, [${matrix.dims.join(" ")}])`;
  const rows = textRows(matrix, (part) => String(part).replace("Infinity", "Inf"), "i").map((row) =>
    row.join(" "),
  );
  return matrix.values.length === 1 ? rows[0] : `[${rows.join(matrix.columns === 1 ? "; " : ";\n ")}]`;
}

export function forNumPy(matrix: Matrix): string {
  if (matrix.dims)
    return `${forNumPy({ ...matrix, dims: undefined })}.reshape((${matrix.dims.join(", ")}), order="F")`;
  const rows = textRows(
    matrix,
    (part) => String(part).replace("Infinity", "np.inf").replace("NaN", "np.nan"),
    "j",
  );
  const list = (items: readonly string[], gap = " "): string => `[${items.join(`,${gap}`)}]`;
  if (matrix.values.length === 1) return rows[0][0];
  return `np.array(${
    matrix.columns === 1
      ? list(rows.flat())
      : list(
          rows.map((row) => list(row)),
          "\n          ",
        )
  })`;
}
