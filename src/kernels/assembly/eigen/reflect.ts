// From the eigenvectors of T to those of A: z ← H₀H₁…z. Blocks of four reflectors meet two vectors at a time, which
// fills the registers as a matrix product does, and needs no packing.

import { scratch, TILE } from "../scratch";
import { madd } from "../vector";
import { cut, enterWorkspace, GRAM, padded, stride, workMatrix, workVector } from "./workspace";

/** The sum of a's lanes beside the sum of b's. */
function laneSums(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** The multiples c of the four reflectors from u0 on that they add to y and z. `gram` holds u_i'u_j for i < j, by rows. */
function findMultiples(bytes: usize, u0: usize, gram: usize, y: usize, z: usize, c: usize): void {
  const u1 = u0 + stride;
  const u2 = u1 + stride;
  const u3 = u2 + stride;
  let y0 = f64x2.splat(0);
  let y1 = y0;
  let y2 = y0;
  let y3 = y0;
  let z0 = y0;
  let z1 = y0;
  let z2 = y0;
  let z3 = y0;
  for (let i: usize = 0; i < bytes; i += 16) {
    const yi = v128.load(y + i);
    const zi = v128.load(z + i);
    const a0 = v128.load(u0 + i);
    y0 = madd<f64>(a0, yi, y0);
    z0 = madd<f64>(a0, zi, z0);
    const a1 = v128.load(u1 + i);
    y1 = madd<f64>(a1, yi, y1);
    z1 = madd<f64>(a1, zi, z1);
    const a2 = v128.load(u2 + i);
    y2 = madd<f64>(a2, yi, y2);
    z2 = madd<f64>(a2, zi, z2);
    const a3 = v128.load(u3 + i);
    y3 = madd<f64>(a3, yi, y3);
    z3 = madd<f64>(a3, zi, z3);
  }

  // The last reflector acts first. The multiple of u_i that is added is c_i = −u_i'(z + Σ_{j>i} c_j·u_j).
  const c3 = f64x2.neg(laneSums(y3, z3));
  const c2 = f64x2.neg(madd<f64>(v128.load64_splat(gram, 40), c3, laneSums(y2, z2)));
  let c1 = madd<f64>(v128.load64_splat(gram, 32), c3, laneSums(y1, z1));
  c1 = f64x2.neg(madd<f64>(v128.load64_splat(gram, 24), c2, c1));
  let c0 = madd<f64>(v128.load64_splat(gram, 16), c3, laneSums(y0, z0));
  c0 = f64x2.neg(madd<f64>(v128.load64_splat(gram), c1, madd<f64>(v128.load64_splat(gram, 8), c2, c0)));
  v128.store(c, c0);
  v128.store(c, c1, 16);
  v128.store(c, c2, 32);
  v128.store(c, c3, 48);
}

/** Adds the multiples c of the four reflectors to y and z, which may be the same. */
function addMultiples(bytes: usize, u0: usize, y: usize, z: usize, c: usize): void {
  const u1 = u0 + stride;
  const u2 = u1 + stride;
  const u3 = u2 + stride;
  const y0 = v128.load64_splat(c, 0);
  const z0 = v128.load64_splat(c, 8);
  const y1 = v128.load64_splat(c, 16);
  const z1 = v128.load64_splat(c, 24);
  const y2 = v128.load64_splat(c, 32);
  const z2 = v128.load64_splat(c, 40);
  const y3 = v128.load64_splat(c, 48);
  const z3 = v128.load64_splat(c, 56);
  for (let i: usize = 0; i < bytes; i += 16) {
    const a0 = v128.load(u0 + i);
    let yi = madd<f64>(a0, y0, v128.load(y + i));
    let zi = madd<f64>(a0, z0, v128.load(z + i));
    const a1 = v128.load(u1 + i);
    yi = madd<f64>(a1, y1, yi);
    zi = madd<f64>(a1, z1, zi);
    const a2 = v128.load(u2 + i);
    yi = madd<f64>(a2, y2, yi);
    zi = madd<f64>(a2, z2, zi);
    const a3 = v128.load(u3 + i);
    v128.store(y + i, madd<f64>(a3, y3, yi));
    v128.store(z + i, madd<f64>(a3, z3, zi));
  }
}

/** One task's share of the eigenvectors from…to. */
export function transformBack(
  task: usize,
  tasks: usize,
  n: usize,
  work: usize,
  from: usize,
  to: usize,
): void {
  enterWorkspace(n, work);
  const pairs = (to - from + 1) >> 1;
  const first = from + 2 * cut(pairs, task, tasks);
  const end = min(to, from + 2 * cut(pairs, task + 1, tasks));
  const vectors = workMatrix(1);
  for (let j = first; j < end; j++) {
    for (let i = n; i < padded; i++) store<f64>(vectors + j * stride + (i << 3), 0);
  }
  for (let k = padded; k > 0; ) {
    k -= 4;
    const u = workMatrix(0) + k * (stride + 8);
    const top = vectors + (k << 3);
    for (let j = first; j < end; j += 2) {
      const y = top + j * stride;
      const z = j + 1 < end ? y + stride : y;
      findMultiples((padded - k) << 3, u, workVector(GRAM, 2 * k), y, z, scratch + TILE);
      addMultiples((padded - k) << 3, u, y, z, scratch + TILE);
    }
  }
}
