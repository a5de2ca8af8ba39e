import { seededRandom } from "../../src/linalg/random.ts";

export const PRELUDE = "a = 2; v = [1; -3; 5]; A = [4 1 0; -2 3 1; 0.5 0 -2]; R = [1 0 -2; 3 4 0];";

/**
 * Random expressions of a given shape. With `leaf`, which gives unknowns of a shape, they are affine in those.
 * Without it, brackets are left out at random, so that precedence decides what the text means.
 */
export class Generator {
  constructor(seed, leaf = undefined) {
    this.random = seededRandom(seed);
    this.leaf = leaf;
  }

  pick(choices) {
    return choices[Math.floor(this.random() * choices.length)];
  }

  any(depth) {
    return this.of(this.pick([1, 2, 3]), this.pick([1, 2, 3]), depth, this.leaf !== undefined);
  }

  literal(m, n) {
    const entry = () =>
      this.pick(["0", "0", "1", "-1", "2", "-3", "+4", "0.5", "-.25", "1e1", "a", "-a", "a - 1", "3-a"]);
    if (m * n === 1) return `(${entry()})`;
    const row = () => Array.from({ length: n }, entry).join(this.pick([" ", ", ", ",", "  "]));
    return `[${Array.from({ length: m }, row).join(this.pick([";", "; ", "\n"]))}]`;
  }

  of(m, n, depth, affine) {
    if (depth === 0) return affine ? this.leaf(m, n, this) : this.literal(m, n);
    const bare = (rows, columns) => this.of(rows, columns, depth - 1, affine);
    const wrapped = (text) => (!this.leaf && this.random() < 0.4 ? text : `(${text})`);
    const x = (rows = m, columns = n) => wrapped(bare(rows, columns));
    const c = (rows = m, columns = n) => wrapped(this.of(rows, columns, depth - 1, false));
    const k = this.pick([1, 2, 3]);
    const gap = this.pick(["", " "]);
    const forms = [
      () => `${x()}${gap}+${gap}${x()}`,
      () => `${x()} - ${x(1, 1)}`,
      () => `-(${x()})`,
      () => `(${bare(n, m)})'`,
      () => `(${bare(m, k)})*${c(k, n)}`,
      () => `${c(m, k)}${gap}*${gap}(${bare(k, n)})`,
      () => `${c()}.*${x()}`,
      () => `${x(1, 1)}*${c()}`,
      () => `${x()}/${this.pick(["2", "-4", "a^2", "a^-1"])}`,
      () => `${x()}./(1 + abs(${c()}))`,
      () => `reshape(${bare(n, m)}, ${m}, ${n})`,
      () => `(${bare(3, 3)})(${4 - m}:end, ${n}:-1:1)`,
      () => `kron(${c(m, 1)}, ${bare(1, n)})`,
      () => `kron(${bare(m, 1)}, ${c(1, n)})`,
      () => `${this.pick(["triu", "tril", "cumsum", "flipud", "fliplr"])}(${bare(m, n)})`,
      ...(n > 1 ? [() => `[${x(m, 1)}${this.pick([" ", ", "])}${x(m, n - 1)}]`] : []),
      ...(m > 1 ? [() => `[${x(1, n)}; ${x(m - 1, n)}]`] : []),
      ...(m === 1 ? [() => `sum(${bare(k, n)}, 1)`, () => `mean(${bare(k, n)}, 1)`] : []),
      ...(n === 1 ? [() => `diag(${bare(m, m)})`, () => `sum(${bare(m, k)}, 2)`] : []),
      ...(m === n ? [() => `diag(${bare(m, 1)})`, () => `toeplitz(${bare(m, 1)})`] : []),
      ...(m * n === 1 ? [() => `trace(${c(k, 2)}*(${bare(2, k)}))`, () => `trace(${bare(k, k)})`] : []),
      ...(affine
        ? []
        : [() => `${c()}.^2`, () => `max(${c()}, ${c()})`, () => `-${c()}.^2`, () => `cos(${c()}/1e3)`]),
    ];
    // Octave, unlike MATLAB, reads "--" as a decrement.
    return this.pick(forms)().replace(/-(?=-)/g, "- ");
  }
}

/** Data only, with complex entries, and with detours through pages, cells, structures and functions. */
export class WideGenerator extends Generator {
  literal(m, n) {
    return this.random() < 0.5
      ? super.literal(m, n)
      : `(${super.literal(m, n)} + ${this.pick(["1i", "-2j", "i"])}*${super.literal(m, n)})`;
  }

  of(m, n, depth, affine) {
    if (depth === 0 || this.random() < 0.5) {
      // Octave orders complex numbers by their size, and MATLAB refuses them here.
      return super.of(m, n, depth, affine).replace(/^max\((.*)\)$/s, "sum(cat(3, $1), 3)");
    }
    const x = (rows = m, columns = n) => `(${this.of(rows, columns, depth - 1, false)})`;
    return this.pick([
      () => `${this.pick(["real", "imag", "conj", "abs"])}${x()}`,
      () => `${x(n, m)}.'`,
      () => `${this.pick(["sum", "mean", "prod"])}(cat(3, ${x()}, ${x()}), 3)`,
      () => `permute(cat(3, ${x(n, m)}, ${x(n, m)}), [2 1 3])(:, :, end)`,
      () => `(cat(3, ${x()}, ${x()}).*${x()})(:, :, 2)`,
      () => `{1, ${x()}; 2, 3}{3}`,
      () => `struct('p', ${x()}).p`,
      () => `feval(@(t) t + a, ${x()})`,
      () => `arrayfun(@(t) t*t, ${x()})`,
      () => `(9*eye(${m}) + ${this.literal(m, m)}/9)\\${x()}`,
      () => `ifft(fft(${x()}, [], 1), [], 1) + cumprod(${this.literal(m, n)}, 2)`,
    ])();
  }
}
