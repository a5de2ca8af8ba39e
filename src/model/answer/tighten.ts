import { Fault } from "../errors.ts";
import { metered } from "../limits.ts";
import type { Atom } from "../meaning/program.ts";
import { checkFinite } from "../values/affine.ts";
import { toDense } from "../values/entries.ts";

function attempt(work: () => void): Fault | undefined {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return error;
  }
}

/**
 * The solver leaves the bound on a function loose where nothing presses on it, so each is set to the true value.
 * Returns those that were left: the point is at the edge of their domain, or they cost too much.
 */
export function tighten(atoms: readonly Atom[], point: Float64Array): Atom[] {
  const settle = ({ t, valueAt }: Atom): void => {
    const value = valueAt(point);
    checkFinite(value);
    point.set(
      toDense(value).map((each) => each / t.factor[0]),
      t.unknown[0],
    );
  };
  return metered(() => atoms.filter((atom) => attempt(() => settle(atom))));
}
