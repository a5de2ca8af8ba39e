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
  /** R, by rows. */
  private readonly r = new Float64Array(9);
  readonly rows: readonly Triple[] = [0, 3, 6].map((from) => this.r.subarray(from, from + 3));

  /** Starts afresh, as Diag(a, b, c)². */
  setDiagonal(a: number, b: number, c: number): void {
    const { r } = this;
    r[0] = a;
    r[4] = b;
    r[8] = c;
    r[1] = r[2] = r[5] = 0;
  }

  /** Adds vv', for v = (a, b, c). Each rotation takes one of its entries into R. */
  addTerm(a: number, b: number, c: number): void {
    const { r } = this;
    let second = b;
    let third = c;
    if (a !== 0) {
      const length = Math.sqrt(r[0] * r[0] + a * a);
      const cosine = r[0] / length;
      const sine = a / length;
      second = cosine * b - sine * r[1];
      third = cosine * c - sine * r[2];
      r[0] = length;
      r[1] = cosine * r[1] + sine * b;
      r[2] = cosine * r[2] + sine * c;
    }
    let last = third;
    if (second !== 0) {
      const length = Math.sqrt(r[4] * r[4] + second * second);
      const cosine = r[4] / length;
      const sine = second / length;
      last = cosine * third - sine * r[5];
      r[4] = length;
      r[5] = cosine * r[5] + sine * third;
    }
    r[8] = Math.sqrt(r[8] * r[8] + last * last);
  }

  /** v ← R⁻ᵀv. */
  forward(v: Triple): Triple {
    const { r } = this;
    v[0] /= r[0];
    v[1] = (v[1] - r[1] * v[0]) / r[4];
    v[2] = (v[2] - r[2] * v[0] - r[5] * v[1]) / r[8];
    return v;
  }

  /** v ← R⁻¹v. */
  backward(v: Triple): Triple {
    const { r } = this;
    v[2] /= r[8];
    v[1] = (v[1] - r[5] * v[2]) / r[4];
    v[0] = (v[0] - r[1] * v[1] - r[2] * v[2]) / r[0];
    return v;
  }
}
