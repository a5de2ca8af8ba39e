import { type CSSProperties, Fragment, type ReactElement } from "react";
import type { Grid, TypesetBlock } from "../../worker/typeset.ts";
import { subscript } from "../ui/numbers.ts";
import { type Linking, samePlace } from "./place.ts";

/** Four digits, with a true minus sign. */
export function numeral(value: number): string {
  const size = Math.abs(value);
  const extreme = size !== 0 && (size < 1e-3 || size >= 1e6);
  const text = extreme
    ? Number(value.toPrecision(2)).toExponential()
    : String(Number(value.toPrecision(size < 1e4 ? 4 : 6)));
  return text.replace("e+", "e").replaceAll("-", "−");
}

interface MatrixProps {
  readonly block: TypesetBlock;
  readonly grid: Grid;
  readonly name: string;
  /** Which F it is, if it is one. Only those are in the text. */
  readonly matrix?: number;
  readonly linking?: Linking;
}

function Entry({
  block,
  matrix,
  linking,
  row,
  column,
  value,
}: MatrixProps & Record<"row" | "column" | "value", number>): ReactElement {
  if (matrix === undefined || !linking) return <span data-zero={value === 0}>{numeral(value)}</span>;
  const place = { matrix, block: block.index, row, column };
  const lit = linking.lit.some((each) => samePlace(each, place));
  if (value === 0)
    return (
      <span data-zero data-lit={lit}>
        0
      </span>
    );
  return (
    <button
      type="button"
      data-lit={lit}
      tabIndex={row > column ? -1 : undefined}
      aria-label={`F${subscript(matrix)}, block ${block.index + 1}, row ${row + 1}, column ${column + 1}: ${value}`}
      onClick={() => linking.reveal(place)}
    >
      {numeral(value)}
    </button>
  );
}

/** A matrix in brackets over its name, with dots where rows are left out. A diagonal block is a column. */
export function Matrix(props: MatrixProps): ReactElement {
  const { block, grid, name } = props;
  // An index into the grid, or the gap before that index as its negative.
  const lines = block.rows.flatMap((row, k) => (k > 0 && row > block.rows[k - 1] + 1 ? [-k, k] : [k]));
  const columns = block.kind === "diagonal" ? [0] : lines;
  const cell = (i: number, j: number): ReactElement => {
    if (i < 0 || j < 0) return <span data-zero>{i >= 0 ? "⋯" : j >= 0 ? "⋮" : "⋱"}</span>;
    const column = block.rows[block.kind === "diagonal" ? i : j];
    return <Entry {...props} row={block.rows[i]} column={column} value={grid[i][j]} />;
  };
  return (
    <figure className="typeset-matrix">
      <div style={{ "--columns": columns.length } as CSSProperties}>
        {lines.flatMap((i) => columns.map((j) => <Fragment key={`${i} ${j}`}>{cell(i, j)}</Fragment>))}
      </div>
      <figcaption>{name}</figcaption>
    </figure>
  );
}
