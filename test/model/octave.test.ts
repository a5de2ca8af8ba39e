import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Fault } from "../../src/model/errors.ts";
import { codesOf } from "../../src/model/values/arrays.ts";
import { imaginaryPart, realPart } from "../../src/model/values/complex.ts";
import { toDense } from "../../src/model/values/entries.ts";
import { dimsOf, flatOf } from "../../src/model/values/value.ts";
import { isInstalled, scratchFolder, start } from "../support/programs.ts";
import { Generator, PRELUDE } from "./generator.ts";
import { scopeOf } from "./support.ts";

/** What each script leaves in `r`, as its dimensions and the two parts of its entries; null where Octave refuses it. */
async function inOctave(scripts) {
  const cwd = scratchFolder();
  const attempts = scripts.map(
    (script) => `clear; ${PRELUDE}
      try, eval(${JSON.stringify(`${script};`)}); r = full(double(r));
      printf("%.17g ", size(r), real(r), imag(r)); catch, end; printf("\\n");`,
  );
  writeFileSync(join(cwd, "cases.m"), `warning off;\n${attempts.join("\n")}`);
  const { code, stdout, stderr } = await start("octave", ["--no-gui", "-qf", "cases.m"], { cwd }).done;
  expect(code, stderr).toBe(0);
  const lines = stdout.split("\n").slice(0, -1);
  expect(lines).toHaveLength(scripts.length);
  return lines.map((line) =>
    line ? line.trim().replaceAll("Inf", "Infinity").split(" ").map(Number) : null,
  );
}

function ours(script) {
  try {
    const value = scopeOf(`${PRELUDE}\n${script}`).value("r");
    const numbers = value.kind === "text" ? codesOf(value) : flatOf(value);
    return [...dimsOf(value), ...toDense(realPart(numbers)), ...toDense(imaginaryPart(numbers))];
  } catch (error) {
    if (error instanceof Fault) return null;
    throw error;
  }
}

function agree(found, wanted) {
  if (!found || !wanted) return found === wanted;
  const size = Math.max(1, ...wanted.filter(Number.isFinite).map(Math.abs));
  const isClose = (value, k) => Object.is(value, found[k]) || Math.abs(value - found[k]) <= 1e-9 * size;
  return found.length === wanted.length && wanted.every(isClose);
}

function disagreements(scripts, wanted) {
  return scripts
    .map((script, k) => ({ script, found: ours(script), wanted: wanted[k] }))
    .filter(({ found, wanted }) => !agree(found, wanted));
}

const EXPRESSIONS = String.raw`
-2^2 § 2^-1 § 2^3^2 § 2^-2^2 § -A' § A^2' § A'^2 § A.^2' § -a.^2 § ~a == 0 § 1:3 + 1 § 1:2:6' § -1:2 § 1 - -1 § 2*-3 § 1/2*3 § 2\4
[1 -2] § [1 - 2] § [1-2] § [1 , -2] § [a -a'] § [a - a'] § [a' a'] § [v' v'] § [a (1)] § [a(1) (2)] § [1 -2 + 3] § [1 +2 -3]
[1 * 2 -3] § [1 *2] § [(1 -2)] § [abs(1 -2) -1] § [1, 2,; 3, 4,] § [;1;;2;] § [1 : 3] § [1:3 5] § [1 ~0] § [1 ~= 0] § [1 - - 2] § [1 -(2)]
[] § [[], 1, []] § [zeros(0,3); 1 2 3] § [A; v'] § [A v] § [1 2; 3] § [A, 0] § 1./v § 1.^v § 2.' § 1.e2 § 1d2 § .5.*v § v.\1 § A '
0:0.1:0.3 § 5:-2:0 § 3:1 § 1:0:3 § 0.5:3 § 49/49 == 1 § floor(49*3/49) § 1/0 § -Inf § v + v' § A - v § A .* v' § A + R § A*R'
A(2) § A(end) § A(end, 1) § A(:, end-1) § A(:) § A(:)' § A([1 2; 3 4]) § v([1 2]) § v([1 2; 3 1]) § A(2, :)(2) § A(v(end) - 2, end)
A(A > 1) § v(v > 1) § A(logical([1 0 1]), :) § A([], :) § A(0) § A(10) § A(1.5) § A(4, 1) § a([1 1 1]) § v(min(end, 7)) § A(end:-1:1, 1)
A\v § v'/A § R'\v § R\[1; 2] § A^-1 § A^0 § A^5 § inv(A) § det(A) § det([1 2; 2 4]) § rank(R) § rank([1 2; 2 4]) § svd(R) § eig(A + A') § expm(A)
chol(A'*A) § sqrtm(A'*A) § norm(A) § norm(R, 1) § norm(R, Inf) § norm(R, 'fro') § norm(v', 1) § norm(v', inf) § norm(v, 'inf') § norm([])
diag(v, 1) § diag(v', -2) § diag(R) § diag(R, 1) § diag(R, -1) § diag(1, 2) § trace(A*A') § trace(R*R') § trace(2*A) § kron(R, v)
sum(R) § sum(R, 2) § sum(v') § sum(v', 1) § sum([]) § mean(R) § mean(R, 2) § cumsum(R) § cumsum(v') § diff(A) § diff(v') § dot(v, v') § dot(A, A)
max(R) § max(R, [], 2) § min(v') § max(R, 1) § min(A, A') § max(-v) § abs(R) § sqrt(v.^2) § sqrt(-1) § log(-1) § (-8)^(1/3) § round([-2.5 2.5])
mod([-3 3 5], 2) § mod(3, 0) § sign(R) § ceil(R/2) § exp(R) § log10(100) § tan(1) § cos(pi) § eps § linspace(0, 1, 4) § linspace(0, 1, 1)
reshape(R, 3, 2) § reshape(R, [], 1) § reshape(R, 1, []) § reshape(R, [3 2]) § reshape(R, 4, 2) § repmat(v, 2, 2) § repmat(R, 2) § blkdiag(R, a, v)
triu(R) § tril(A, -1) § triu(A, 1) § toeplitz(v) § toeplitz([1 2], [1 5 6]) § hankel(v) § hankel([1 2], [2 5 6]) § flipud(R) § fliplr(R)
circshift(v, 1) § circshift(v', -4) § circshift(A, 1, 2) § eye(2, 3) § eye(size(R)) § ones(2, 0) § zeros(2) § true(2) § size(R) § size(R, 2)
length(R) § length([]) § numel(R) § find(R) § find(v' > 1) § sparse([1 2 2], [1 3 3], [4 5 6], 2, 4) § sparse([1 2], [2 1], 1) § sparse(2, 3)
a > 1 && a < 3 § 0 && A(10) § 1 || A(10) § v > 1 & v < 5 § v < 2 | v > 4 § 1 < 2 < 3 § !v § A != A'`;

const SCRIPTS = [
  "r(3) = 1",
  "r = v; r(5) = 1",
  "r = A; r(4, 5) = 1",
  "r = A; r(12) = 1",
  "r = A; r(:) = 1:9",
  "r = A; r(2, :) = v",
  "r = A; r(1:2, :) = R'",
  "r = A; r(r > 1) = 0",
  "r = []; r(:, 1) = v; r(:, 2) = -v",
  "r = []; r(end + 1) = 2; r(end + 1) = 3",
  "r = A; s = r; s(1) = 100; r(2) = s(1) + r(1)",
  "r = zeros(2); r(1, 2) = 1; r(3, 1) = r(1, 2) + 1; r = r + r(3)",
  "r = false(3, 1); r(2) = true; r = v(r)",
  "[m, n] = size(R); r = [n m]",
  "[~, r] = size(R)",
  "[i, j, s] = find(R); r = [i j s]",
  "r = 0; for i = 1:4, for j = i+1:4, r = r + i*j; end, end",
  "r = []; for c = R, r = [r; c]; end",
  "r = 0; for (k = [1 5 7]) r = r + k; end",
  "r = []; for k = 1:4\n if k == 1\n r(k) = 5;\n elseif k < 4, r(k) = 6; else r(k) = 7; end\n end",
  "r = 1; if [1 0], r = 2; end; if [], r = 3; end",
  "L = {A, R}; L{3} = v; r = L{2}*L{end} + length(L)",
  "r = [1 2 ... 7\n 3 % 8\n 4 5 6]",
  "r = 1;\n%{\nr = 2;\n%}\nr = r + 1",
  "sum = 3; r = sum(1) + 1",
];

describe.skipIf(!(await isInstalled("octave", "octave")))("beside Octave", () => {
  test("the corners of the syntax, and the functions, give the same values or are refused alike", async () => {
    const scripts = [
      ...EXPRESSIONS.trim()
        .split(/ § |\n/)
        .map((text) => `r = ${text}`),
      ...SCRIPTS,
    ];
    expect(disagreements(scripts, await inOctave(scripts))).toEqual([]);
  });

  test("random constant expressions have the same values", async () => {
    const generator = new Generator(2024);
    const scripts = Array.from({ length: 1500 }, () => `r = ${generator.any(4)}`);
    const wanted = await inOctave(scripts);
    // Where Octave has NaN or ±Inf, ours refuses, or keeps a sparse zero.
    const finite = scripts.map((_, k) => k).filter((k) => wanted[k]?.every(Number.isFinite) ?? true);
    expect(finite.filter((k) => wanted[k]).length).toBeGreaterThan(1200);
    expect(
      disagreements(
        finite.map((k) => scripts[k]),
        finite.map((k) => wanted[k]),
      ),
    ).toEqual([]);
  });
});
