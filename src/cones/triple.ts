// Vectors of three numbers.

export type Triple = Float64Array;

export function triple(): Triple {
  return new Float64Array(3);
}

export function setTriple(out: Triple, a: number, b: number, c: number): Triple {
  out[0] = a;
  out[1] = b;
  out[2] = c;
  return out;
}

/** The three numbers of a longer vector that start at `from`. */
export function loadTriple(out: Triple, vector: Float64Array, from: number): Triple {
  return setTriple(out, vector[from], vector[from + 1], vector[from + 2]);
}

export function dotTriples(p: Triple, q: Triple): number {
  return p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
}

export function cross(out: Triple, p: Triple, q: Triple): Triple {
  return setTriple(out, p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]);
}

/**
 * A positive definite matrix of order 3 as R'R, with R upper triangular. It is built from rank-one terms by rotations,
 * so it keeps small eigenvalues that the matrix itself would lose.
 */
export class TripleFactor {
  readonly rows: readonly Triple[] = [triple(), triple(), triple()];
  private readonly term = triple();

  /** Starts afresh, as Diag(a, b, c)². */
  setDiagonal(a: number, b: number, c: number): void {
    setTriple(this.rows[0], a, 0, 0);
    setTriple(this.rows[1], 0, b, 0);
    setTriple(this.rows[2], 0, 0, c);
  }

  /** Adds vv', for v = (a, b, c). */
  addTerm(a: number, b: number, c: number): void {
    const v = setTriple(this.term, a, b, c);
    for (let i = 0; i < 3; i++) {
      if (v[i] === 0) continue;
      const row = this.rows[i];
      const length = Math.sqrt(row[i] * row[i] + v[i] * v[i]);
      const cosine = row[i] / length;
      const sine = v[i] / length;
      row[i] = length;
      for (let j = i + 1; j < 3; j++) {
        const entry = row[j];
        row[j] = cosine * entry + sine * v[j];
        v[j] = cosine * v[j] - sine * entry;
      }
    }
  }

  /** v ← R⁻ᵀv. */
  forward(v: Triple): Triple {
    const { rows } = this;
    v[0] /= rows[0][0];
    v[1] = (v[1] - rows[0][1] * v[0]) / rows[1][1];
    v[2] = (v[2] - rows[0][2] * v[0] - rows[1][2] * v[1]) / rows[2][2];
    return v;
  }

  /** v ← R⁻¹v. */
  backward(v: Triple): Triple {
    const { rows } = this;
    v[2] /= rows[2][2];
    v[1] = (v[1] - rows[1][2] * v[2]) / rows[1][1];
    v[0] = (v[0] - rows[0][1] * v[1] - rows[0][2] * v[2]) / rows[0][0];
    return v;
  }
}
