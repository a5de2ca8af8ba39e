// What a function assumes of its input's sign, checked against the bounds that the model puts on single unknowns.

import type { Atom, Cone, Program } from "../meaning/program.ts";
import { sizeOf } from "../values/affine.ts";

interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Throws the doubt of the first atom whose input the bounds do not keep from being negative. */
export function checkPremises(program: Program, atoms: readonly Atom[], constraints: readonly Cone[]): void {
  const premises = atoms.flatMap(({ premise }) => premise ?? []);
  if (premises.length === 0) return;
  const { lower, upper } = boxOf(program, constraints);
  for (const { nonnegative: x, doubt } of premises) {
    const least = new Float64Array(sizeOf(x));
    x.factor.forEach((factor, k) => {
      least[x.entry[k]] += factor * (factor > 0 ? lower : upper)[x.unknown[k]];
    });
    if (least.some((value) => value < 0)) throw doubt;
  }
}

function boxOf(program: Program, constraints: readonly Cone[]): Box {
  const [lower, upper] = [-Infinity, Infinity].map((far) => new Float64Array(program.unknowns + 1).fill(far));
  lower[0] = upper[0] = 1;
  for (const { nonnegative, t } of program.atoms)
    if (nonnegative) for (const each of t.unknown) lower[each] = 0;
  for (const { kind, value } of constraints) {
    const { entry, unknown, factor, rows } = value;
    for (let from = 0, to = 0; from < entry.length; from = to) {
      while (entry[to] === entry[from]) to++;
      const k = unknown[from] === 0 ? from + 1 : from;
      const isSigned = kind === "semidefinite" ? entry[from] % (rows + 1) === 0 : kind === "nonnegative";
      if (k !== to - 1 || !(isSigned || kind === "zero")) continue;
      const [j, bound] = [unknown[k], k > from ? -factor[from] / factor[k] : 0];
      if (factor[k] > 0 || kind === "zero") lower[j] = Math.max(lower[j], bound);
      if (factor[k] < 0 || kind === "zero") upper[j] = Math.min(upper[j], bound);
    }
  }
  return { lower, upper };
}
