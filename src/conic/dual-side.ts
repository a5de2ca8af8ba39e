// The unknowns are objectiveSign·y, as SDPA's are, and S holds both x and Ax + h. The multipliers are read from X.

import { Assembly } from "./assembly.ts";
import { CONSTANT, OBJECTIVE } from "./form.ts";
import { Layout } from "./layout.ts";
import { type Embedding, type IndexedForm, type Plan, ShortEquations } from "./side.ts";

export function planDualSide(form: IndexedForm): Plan {
  const { row, column, rows, columns } = form;
  const short = new ShortEquations(rows.length);
  for (let k = 0; k < row.length; k++) {
    if (row[k] !== OBJECTIVE && column[k] !== CONSTANT && rows.kindOf(row[k]) === "zero")
      short.addTerm(row[k]);
  }
  return { cost: columns.length - columns.count("zero") - short.count, build: () => embed(form) };
}

function embed(form: IndexedForm): Embedding {
  const { row, column, value, rows, sign } = form;
  const n = form.columns.length;
  const layout = new Layout([...form.unknowns, ...form.constraints]);
  const assembly = new Assembly(n, layout, value.length);
  for (let j = 0; j < n; j++) assembly.addToMatrix(j + 1, j, sign);
  for (let k = 0; k < value.length; k++) {
    if (row[k] !== OBJECTIVE) {
      if (column[k] === CONSTANT) assembly.addToMatrix(0, n + row[k], value[k]);
      else assembly.addToMatrix(column[k] + 1, n + row[k], sign * value[k]);
    } else if (column[k] === CONSTANT) assembly.addToConstant(value[k]);
    else assembly.addToB(column[k] + 1, value[k]);
  }
  return {
    problem: assembly.build(sign > 0 ? -1 : 1),
    constant: assembly.constant,
    exact: assembly.exact,
    recover: ({ y, X }) => ({
      values: sign > 0 ? y.map((entry) => 0 - entry) : y,
      multipliers: new Float64Array(rows.length).map((_, r) => layout.adjoint(X, n + r)),
    }),
  };
}
