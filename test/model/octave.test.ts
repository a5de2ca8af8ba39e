import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Fault } from "../../src/model/errors.ts";
import { codesOf } from "../../src/model/values/arrays.ts";
import { imaginaryPart, realPart } from "../../src/model/values/complex.ts";
import { toDense } from "../../src/model/values/entries.ts";
import { dimsOf, flatOf } from "../../src/model/values/value.ts";
import { isInstalled, scratchFolder, start } from "../support/programs.ts";
import { Generator, PRELUDE, WideGenerator } from "./generator.ts";
import { scopeOf } from "./support.ts";

const DATA = `${PRELUDE} z = [1 + 2i; -1i; 3]; Z = [2, 1i, 0; 1 - 1i, 3, 2i; 0.5, 1, 1 + 1i]; T = reshape(1:12, 2, 3, 2);`;

/** What each script leaves in `r`, as its dimensions and the two parts of its entries; null where Octave refuses it. */
async function inOctave(scripts) {
  const cwd = scratchFolder();
  const attempts = scripts.map(
    (script) => `clear; ${DATA}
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
    const value = scopeOf(`${DATA}\n${script}`).value("r");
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
a > 1 && a < 3 § 0 && A(10) § 1 || A(10) § v > 1 & v < 5 § v < 2 | v > 4 § 1 < 2 < 3 § !v § A != A'
1i § 2 - 3j § i*i § (1 + 2i)^2 § 2^1i § Z' § Z.' § Z*Z § Z.*Z § Z./(Z + 1) § 1/z(1) § Z\z § z'/Z § Z^3 § Z^-1 § Z.^0.5 § Z + A § -Z § [Z z; z' 1]
real(Z) § imag(Z) § conj(Z) § abs(Z) § angle(Z) § exp(Z) § log(Z + 1) § sqrt(Z) § sin(z) § cos(z) § sign(z) § round(Z/2) § complex(A, 1) § Z == Z.' § Z ~= 0
sum(Z) § mean(Z, 2) § prod(Z) § cumsum(Z) § cumprod(z) § diff(Z) § trace(Z) § trace(Z*Z') § diag(Z) § kron(z, Z) § dot(z, Z(:, 1)) § toeplitz(z) § triu(Z)
norm(z) § norm(z, 1) § norm(z, Inf) § norm(Z) § norm(Z, 1) § norm(Z, 'fro') § inv(Z) § det(Z) § rank(Z) § svd(Z) § eig(Z + Z') § chol(Z'*Z) § expm(Z) § sqrtm(Z'*Z)
pinv(Z(:, 1:2)) § Z(:, 1:2)\z § Z(1:2, :)\z(1:2) § max(z) § sort(z) § find(Z) § nnz(Z) § var(z) § isreal(Z) § isreal(Z - 1i*imag(Z)) § repmat(z, 1, 2) § blkdiag(z, a)
T § T(:, :, 2) § T(2, :, :) § T(end) § T(1, end) § T(:, 2, end) § T(:) § T(:, :) § T(T > 5) § T(1, 1, 3) § A(2, 2, 1) § T + 1 § 2*T § T.*T § T - R § T.^2 § T' § T*A § -T § ~T
sum(T) § sum(T, 2) § sum(T, 3) § sum(A, 3) § mean(T, 3) § max(T, [], 3) § min(T, 4) § prod(T, 3) § cumsum(T, 3) § diff(T, 1, 3) § sort(-T, 3) § any(T > 11, 3) § abs(T - 5) § mod(T, 3)
size(T) § size(T, 3) § size(T, 5) § ndims(T) § numel(T) § length(T) § permute(T, [3 1 2]) § squeeze(T(1, :, :)) § squeeze(T(1, 1, :)) § reshape(T, 3, []) § reshape(T, 2, [], 3)
cat(3, A, Z) § cat(1, T, T) § [T, T] § cat(3, T, R) § cat(3, A, R) § cat(4, v, v) § repmat(R, 1, 1, 2) § repmat(T, 2, 1) § zeros(2, 1, 2) § ones([1 2 2]) § 1i*T § real(1i*T + 1)
NaN § 0/0 § Inf - Inf § 0*Inf § [0 1]*[NaN; 1] § [1 NaN].*[0 0] § max([1 NaN 3]) § min(NaN, 2) § isnan([1 NaN]) § isinf([1 -Inf]) § isfinite([NaN 1 Inf]) § sort([3 NaN 1]) § NaN == NaN
mod(0.3, 0.1) § mod(-1, 3) § mod(5, -3) § mod(5.5, 2) § rem(-7, 2) § rem(0.3, 0.1) § fix(-R/2) § atan2(R, 1) § acos(0.5) § sind([0 30 180]) § cosd(90) § tanh(R) § log2(8) § hypot(3, R)
factorial([0 5]) § nchoosek(10, 3) § gamma([0.5 4 -1.5]) § gammaln(30.5) § xor(v > 1, v < 5) § eps(1000) § logspace(-1, 1, 4) § vander([1 2 3]) § hilb(3) § spdiags([v v v], -1:1, 3, 3)
spdiags([v 2*v], [0 1], 3, 4) § spdiags([v 2*v], [0 -1], 4, 3) § spdiags(A, [-1 2]) § spdiags(R, 0:1) § flip(R, 2) § diff([1 4 9 16], 2) § diff(A, 1, 2) § diag([]) § zeros(-1, 2) § double('ab') § isempty(zeros(0, 3)) § isequal(A, A', A)
any(R) § all(R) § all(v) § any([]) § all([]) § prod([]) § prod(R, 2) § median(A) § median([4 1 3 2]) § var(A) § std(v) § std(R, 1, 2) § cov(A) § corrcoef(A) § cummax(v) § nnz(A) § max([])
sort(A) § sort(v', 'descend') § sort(R, 2) § unique([3 1 3]) § unique(A) § union([3 1], [2 1]) § intersect(v, [5; 1]) § setdiff(1:5, [2 4]) § ismember(A, [0 1]) § find(A, 2) § find(v', 1, 'last') § find(0)
sub2ind([3 3], [1 2], [2 3]) § conv([1 2], [1 0 3]) § conv(v, [1; 1], 'same') § conv(v, [1; 1], 'valid') § filter([1 1], [2 -1], v) § fft([1 2 3 4 5 6]) § fft(A) § ifft(z) § fft(v, 4) § unwrap([0 6 12.5])
polyval([1 2 3], R) § polyfit([1 2 3 4], [1 0 2 7], 2) § sort(roots([1 -6 11 -6])) § sort(roots([1 0 4])) § poly(A) § poly([1 2]) § interp1([1 2 4], [0 1 5], [0 1.5 4]) § trapz([0 1 3], [1 2 2]) § trapz(A)
sort(eig(A)) § sort(real(eig(Z))) § sort(imag(eig([0 1 0; 0 0 1; 1 0 0]))) § eig([1 1; 0 1]) § eig(A + A', A'*A) § sqrtm([4 1; 0 9]) § sqrtm([0 1; 1 0]) § cond(A) § pinv(R) § pinv([1 2; 2 4]) § chol(A'*A, 'lower')
[1 2; 2 4]\[1; 2] § [1 1; 1 1; 1 1]\v § null(R)*null(R)' § orth(R')*orth(R')' § null([1 1; 1 1])*null([1 1; 1 1])' § hilb(9)*(hilb(9)\ones(9, 1)) § norm(vander(0:0.05:1)(:, 11:21)\sum(vander(0:0.05:1)(:, 11:21), 2) - 1) < 1e-7
'ab' § ['a' 'bc'] § 'it''s' § "a\tb" § 'abc' == 'abd' § 'abc' + 1 § 'abc'(2:end) § ['a' 66] § length('abc') § size('') § strcmp('a', 'a') § strcmp({'a', 1}, 'a') § strcmpi('A', 'a') § strfind('abab', 'ab')
num2str(pi) § num2str(-1234.5678) § num2str(100000) § num2str(1e-7) § num2str(pi, 8) § num2str(pi, '%.2f') § num2str([1 20 3]) § num2str(1 - 2i) § int2str(2.6) § mat2str(R/4) § str2double('1e3') § str2double('x')
upper('aB') § strrep('aXa', 'a', 'bb') § strtrim(' a ') § strcat('a ', 'b') § strjoin({'a', 'b'}, '-') § strsplit('a,b', ','){2} § repmat('ab', 1, 2) § char([72 105]) § sprintf('%d,', 1:3) § sprintf('%d %s', 1, 'ab')
sprintf('%5.2f|%-8.3e|%g|%G', pi, pi, 1e6, 1e-10) § sprintf('%+d % d %05d %x %c', 1, 2, -3, 255, 65) § sprintf('%d', 1.5) § sprintf('%.0f %.0f %.1f', 0.5, 1.5, 0.25) § sprintf('%5s|%-5s|', 'a', 'b') § sprintf('%f %d', Inf, NaN)
sprintf('%d%%\n', 5) § sprintf('%*d', 4, 7) § sprintf('%g ', R) § sprintf('%d and %d', 1) § sprintf('%g', 0.0001) § sprintf('%.10g', 123456.7891234) § sprintf('%e', 0)
{1, 2; 3, 4}{2} § size({1; 2; 3}) § size({}) § size([{1}, {2, 3}, 4]) § size({1, 2}') § numel({{1, 2}}) § cell2mat({A, v; v', 1}) § size(cell(2, 3)) § num2cell(R){2, 2} § cellfun(@numel, {A, v}) § cellfun('isempty', {1, []})
arrayfun(@(k) k^2, R) § arrayfun(@(p, q) p + q, v, v) § arrayfun(@(k) 1:k, 1:3, 'UniformOutput', false){3} § feval(@max, v) § struct('p', 1, 'q', v).q § isfield(struct('p', 1), 'p') § numel(struct('p', {1, 2, 3}))`;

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
  "for k = 1:3, on(k) = v(k) > 0; end; r = v(on)",
  "S = sparse(4000, 4000); S(:, 2:end) = speye(4000, 3999); S(2:end, :) = S(2:end, :) - S(end:-1:2, :); r = S(1:4, 1:5)",
  "r = v; r(2) = []",
  "r = A; r(:, [1 3]) = []",
  "r = A; r(2, :) = []",
  "r = A; r(1, 2) = []",
  "r = A; r(r > 1) = []; r = r(:)",
  "r = T; r(:, :, 1) = []",
  "r = v; clear r; r(2) = 5",
  "r = A; r(2, 2) = 1i; r(4, 1) = 2",
  "r = Z; r(:) = 1",
  "r = R; r(:, :, 3) = 2*R",
  "r = T; r(3, 4, 1) = 1i",
  "r(:, :, 2) = R",
  "r = T; r(2, :, :) = R'",
  "r = 'abc'; r(2) = 'X'; r(1) = []",
  "s.a = 1; s.b.c = v; s.b.c(2) = 7; s.('d') = 3; r = [s.a; s.b.c; s.d]",
  "for k = 1:3, s(k).x = k^2; end; s(2) = []; r = [s.x]",
  "c = cell(2); c{2, 1} = v; c{2}(3) = 0; c{3, 3}.p = 1; r = [c{2}; size(c)']",
  "c = {}; c{end + 1} = 1; c(end + 1) = {2}; c = [c, {3}]; c(1) = []; r = [c{:}]",
  "c = {A, v}; r = horzcat(c{:}); [p, q] = c{:}; r = r*[q; 1]",
  "f = @(x, y) a*x + y; a = 100; g = @(x) f(x, 1); r = g(v)",
  "f = @() size(R); [p, q] = f(); r = [q p]",
  "[p, q] = deal(1, 2); [s.m, c{2}] = size(R); r = [p q s.m c{2}]",
  "r = 0; while r < 100, r = 2*r + 1; if r > 20, break, end, end",
  "r = []; for k = 1:5, if mod(k, 2), continue; end, r(end + 1) = k; end",
  "r = []; for c = {1, 'x'; 2, 3}, r = [r size(c)]; end",
  "r = []; for c = {2, 'b', 7}\n switch c{1}\n case {1, 2}, r(end + 1) = 1; case 'b', r(end + 1) = 2; otherwise, r(end + 1) = 3; end\n end",
  "r = 1; try, r = 2; r = A(10); r = 3; catch, r = r + 10; end",
  "[m, k] = max(A); [n, l] = min(R, [], 2); r = [m k n' l']",
  "[s, k] = sort([2 1 2 1], 'descend'); r = [s k]",
  "[p, q, s] = size(T); [t, u] = size(T); r = [p q s t u]",
  "[p, q] = ind2sub([2 3], [2 5]); [X, Y] = meshgrid(1:3, 1:2); r = [X; Y; p 0; q 0]",
  "[F, p] = chol([4 2 0; 2 2 3; 0 3 1]); r = [F(:); p]",
  "[V, D] = eig(A); r = [V*D/V; sum(abs(V).^2)]",
  "[V, D] = eig(Z); r = V*D/V",
  "[V, D] = eig(kron(eye(2), Z + Z')); r = [V*D*V'; V'*V; D]",
  "[V, D] = eig(A + A', A'*A); r = [V'*A'*A*V, D]",
  "[U, S, V] = svd(R); r = [U*S*V'; S; V'*V]",
  "[U, S, V] = svd([z z; 1 1], 'econ'); r = [U*S*V'; S; U'*U]",
  "[U, S, V] = svd(zeros(3, 2)); r = [U'*U, S]",
  "[Q, F] = qr(R'); r = [Q*F, Q'*Q, abs(F)]",
  "[n, x] = hist([1 2 2 3 9], 4); r = [n x]",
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

  test("random constant expressions, real and complex, have the same values", async () => {
    const generators = [new Generator(2024), new WideGenerator(7)];
    const scripts = Array.from({ length: 1500 }, (_, k) => `r = ${generators[k % 2].any(4)}`);
    const wanted = await inOctave(scripts);
    // Ours has no −0, so a division by zero may differ in its sign.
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
