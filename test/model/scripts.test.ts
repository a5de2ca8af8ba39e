import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lastPosition, positionOf, slid, slidersIn } from "../../src/app/model/slider-lines.ts";
import { dataFiles } from "../../src/formats/data-files.ts";
import { solveModel } from "../../src/library/model.ts";
import { rowsOf } from "../../src/model/answer/matrix-text.ts";
import { Script } from "../../src/model/script.ts";
import { toDense } from "../../src/model/values/entries.ts";
import { isInstalled, runProgram, scratchFolder, start } from "../support/programs.ts";
import { errorOf, scopeOf, shell, solved } from "./support.ts";

const close = (value) => (Array.isArray(value) ? value.map(close) : expect.closeTo(value, 4));
const atLeast = (bound) => `cvx_begin quiet, variable x, minimize x, x >= ${bound}, cvx_end`;

describe("several solves", () => {
  test("each sets cvx_status, cvx_optval and its unknowns, and the answer is the last one's", async () => {
    const { objective, derived, solves, output, variables } = await solveModel(`for top = [0 3]
        cvx_begin, variable x, maximize x, 1 <= x <= top, cvx_end
        fprintf('%s %.1f %.1f\\n', cvx_status, cvx_optval, x);
      end
      cvx_begin, variable y, maximize y, y >= x, cvx_end
      disp(cvx_status), far = cvx_optval > 1e300; was = x;
      ${atLeast("was + 1")}`);
    expect([objective, variables, derived]).toEqual([close(4), { x: close(4) }, { far: 1, was: close(3) }]);
    expect(output).toBe("Infeasible -Inf NaN\nSolved 3.0 3.0\nUnbounded\n");
    expect(solves.map(({ line, pass, outcome }) => [line, pass, outcome])).toEqual([
      [2, "top = 0", "infeasible"],
      [2, "top = 3", "optimal"],
      [5, "", "unbounded"],
      [7, "", "optimal"],
    ]);
  });

  test("a function may solve, also for arrayfun and within another problem", async () => {
    const { values } =
      await solved(`cvx_begin, variable x, minimize x, x >= sum(arrayfun(@least, 1:3)), cvx_end
      function x = least(k)
        ${atLeast("k")}
      end`);
    expect(values).toEqual({ x: close(6) });
  });

  test("a mistake is a warning only where no solve can follow it", async () => {
    expect((await solveModel(`${atLeast(1)}\ny = step(x)`)).warnings).toEqual([
      expect.stringMatching(/^Line 2: Nothing .* step is not supported/),
    ]);
    for (const text of [
      `${atLeast(1)}\ny = step(x)\n${atLeast(2)}`,
      `for k = 1:2, ${atLeast(1)}\ny = step(x), end`,
      `${atLeast(1)}\nvariable z`,
    ])
      await expect(solveModel(text)).rejects.toMatchObject({ line: 2 });
    expect(errorOf(`${atLeast(1)}\ny = 1 +* 2\n${atLeast(2)}`).line).toBe(2);
  });

  test("a line that only prints or draws never costs the answer", async () => {
    const { objective, warnings } = await solveModel(`disp(datestr(now))\nplot(1:3, $)\n${atLeast(2)}`);
    expect([objective, warnings]).toEqual([
      close(2),
      [/^Line 1: .*skipped/, /^Line 2: .*skipped/].map((each) => expect.stringMatching(each)),
    ]);
  });

  test("try drops a problem that it could not state", async () => {
    const { objective, output } =
      await solveModel(`try, cvx_begin, variable x, minimize x*x*x, cvx_end, catch problem
      disp(problem.message(1:11)), end\n${atLeast(2)}`);
    expect([objective, output]).toEqual([close(2), "The factors\n"]);
  });

  test("an abort ends the script between solves", async () => {
    const stop = new AbortController();
    const { solves, warnings } = await solveModel(
      `while true, ${atLeast(1)}, end`,
      {},
      { signal: stop.signal, onIteration: () => stop.abort() },
    );
    expect([solves.length, warnings[0]]).toEqual([1, expect.stringMatching(/stopped here, after 1 solve/)]);
  });

  test.each([
    ["k = 0;\nwhile true, try, k = k + 1; catch, end, end", /passes/],
    ["f(1)\nfunction f(k), f(k), end", /deep/],
    ["c = 1;\nfor k = 1:1000, c = {c}; end", /deep/],
    ["s = 'ab';\nwhile true, s = [s s]; end", /characters|steps/],
    ["c = 1;\nfor k = 1:90, c = {c, c}; end, isequal(c, c)", /members/],
  ])("%j is refused at its line", (text, message) => {
    expect(errorOf(text)).toMatchObject({ line: 2, message: expect.stringMatching(message) });
  });
});

describe.each(["primal", "dual"])("complex models on the %s side", (side) => {
  const C = "C = [2 1i; -1i 2];";

  test.each([
    "variable X(2,2) hermitian semidefinite",
    "variable X(2,2) hermitian; X >> 0",
    "variable X(2,2) complex; X == hermitian_semidefinite(2)",
  ])("%s finds the least eigenvalue, with the multiplier C − λI", async (declaration) => {
    const { objective, values, constraints } = await solved(
      `${C} ${declaration}; minimize real(trace(C*X)); trace(X) == 1`,
      {},
      side,
      { gapTolerance: 1e-10 },
    );
    const { values: re, imaginary } = constraints[0].multiplier;
    expect([objective, values.X, [...re], [...imaginary]]).toEqual([
      close(1),
      {
        re: close([
          [0.5, 0],
          [0, 0.5],
        ]),
        im: close([
          [0, -0.5],
          [0.5, 0],
        ]),
      },
      close([1, 0, 0, 1]),
      close([0, -1, 1, 0]),
    ]);
  });

  test("a Hermitian equation's multiplier is the gradient", async () => {
    const { values } = await solved(
      `${C} variable X(2,2) hermitian; minimize trace(C*X); Y: X == [1 2i; -2i 3]; cvx_end; miss = norm(Y - C)`,
      {},
      side,
    );
    expect(values.miss).toEqual(close(0));
  });

  test.each([
    "norm(Z)",
    "norm(Z, 'fro')",
    "norm(Z, 1)",
    "norm_nuc(Z)",
    "sum(abs(Z(:)))",
    "sum(sum_square_abs(Z))",
    "lambda_max(Z + Z')",
    "Z(:,1)'*C*Z(:,1)",
    "-log_det(Z + Z')",
  ])("%s of an unknown is its value on data", async (f) => {
    const data = `${C} M = [3 + 1i, 1 - 2i; 0.5i, 4];`;
    const { objective } = await solved(`${data} variable Z(2,2) complex; minimize ${f}; Z == M`, {}, side);
    expect(objective).toEqual(close(scopeOf(`${data} Z = M; r = real(${f})`).matrix("r").factor[0]));
  });
});

test("a Hermitian X ⪰ 0 adds no equations, however it is demanded", () => {
  for (const lines of [
    "hermitian semidefinite",
    "hermitian\nX >= 0",
    "hermitian; X == hermitian_semidefinite(30)",
  ]) {
    const text = `cvx_begin sdp\nvariable X(30,30) ${lines}\nmaximize imag(X(1,2)); diag(X) == 1`;
    expect(new Script(text).firstModel().problem.b).toHaveLength(30);
  }
});

test("a large constant hides no imaginary part", async () => {
  const { constraints } = await solved("variable z complex; minimize imag(z); z == 1e14");
  expect(constraints[0].multiplier.imaginary[0]).toEqual(close(1));
});

test("random data follow a seed, and a state that was kept", () => {
  const scope =
    scopeOf(`rng(1); a = randn(2); s = rng; b = rand; rng(2); c = randn(2); rand('state', s); d = rand; rng(1);
    S = sprandsym(12, 0.5, 0.01, 1); T = sprandsym(30, 0.2);
    r = [isequal(a, c), b == d, min(eig(S)), max(eig(S)), nnz(S) >= 72, isequal(T, T'), abs(nnz(sprand(200, 200, 0.1)) - 4000) < 300]`);
  expect([...toDense(scope.matrix("r"))]).toEqual(close([0, 1, 0.01, 1, 1, 1, 1]));
});

test("the names of drawing commands are free for other use, and never stand for 0", async () => {
  expect((await solved("variables area line; minimize area; area -line >= 0; line >= 2")).objective).toEqual(
    close(2),
  );
  for (const use of ["x >= area", "x >= area(1)", "a = area"])
    expect(errorOf(`variable x\n${use}`).message).toMatch(/^area is not defined/);
});

test("partial traces and transposes act on the factors of a product", () => {
  const scope =
    scopeOf(`A = [1 2i; 3 4]; B = hilb(3) + triu(ones(3)); C = [0 1; 5 2]; X = kron(kron(A, B), C);
    r = [norm(partial_trace(X, [2 3 2], 2) - trace(B)*kron(A, C)), norm(partial_trace(X, [2 3 2], [1 3]) - trace(A)*trace(C)*B), ...
      norm(partial_transpose(X, [2 3 2], [1 2]) - kron(kron(A.', B.'), C))]`);
  expect([...toDense(scope.matrix("r"))]).toEqual(close([0, 0, 0]));
});

test("lyap and dlyap solve their equations", () => {
  const scope = scopeOf(`A = [-0.5 2 0; -0.1 -0.3 1; 0 0 0.2]; Q = hilb(3); X = lyap(A, Q); Y = dlyap(A, Q);
    r = [norm(A*X + X*A' + Q), norm(A*Y*A' - Y + Q), norm(ctrb(A, Q(:,1)) - [Q(:,1), A*Q(:,1), A^2*Q(:,1)])]`);
  expect([...toDense(scope.matrix("r"))]).toEqual(close([0, 0, 0]));
});

test.each([
  ["minimize x'*[2 1; 1 3]*x + (x - 1)'*(x - 1)", 17 / 11],
  ["maximize (x(1) + 1)*(3 - x(1)) - x(2)*x(2)", 4],
  ["r = x - [1; 2]; minimize sum([2; 3].*r.*r); sum(x) == 8", 30],
  ["minimize sum(quad_over_lin([x'; 1 1], [1 2])); x >= 2", 7.5],
])("the product of unknowns in %s is convex", async (text, optimum) => {
  expect((await solved(`variable x(2); ${text}`)).objective).toEqual(close(optimum));
});

test.each([
  "Here is the code:\n```matlab\nvariable x\nminimize x\nx ≥ −2\n```\nIt's simple.",
  ">> variable x\n>> minimize norm([x; 0]’, ‘inf’) − …\n 2",
])("%j is read as it was meant", async (text) => {
  expect((await solved(text)).objective).toEqual(close(-2));
});

test.each([
  ["P = sdpvar(2, 2)", /YALMIP/],
  ["import cvxpy as cp", /CVXPY/],
  ["setlmis([])", /LMI Lab/],
  ["K = lqr(1, 1, 1, 1)", /^lqr is not supported/],
  ["K = eigs(1)", /^eigs is not supported/],
])("%s is named for what it is", (text, message) => {
  expect(errorOf(text)).toMatchObject({ message: expect.stringMatching(message), fixes: [] });
});

test("figures follow figure, subplot and hold", async () => {
  const script =
    new Script(`plot(1:2), plot([1 2; 3 4; 5 6], 'r--'), hold on, semilogy(1:3, 'o', 'LineWidth', 2), legend({'a', 'b'}, 'Location', 'best')
    figure, subplot(212), bar([4 5]), title(['n = ' num2str(2)]), xlim([0 9]), contour(nothing), ${atLeast(1)}`);
  await script.run(shell());
  const [first, second] = script.output.drawing.figures.map(({ axes }) => axes[0]);
  expect(
    first.series.map(({ y, line, marker, colour, label }) => [[...y], line + marker + colour, label]),
  ).toEqual([
    [[1, 3, 5], "--r", "a"],
    [[2, 4, 6], "--r", "b"],
    [[1, 2, 3], "o", undefined],
  ]);
  expect([first.y.log, second.position, second.title, second.x.limits, [...script.output.skipped]]).toEqual([
    true,
    [2, 1, 2],
    "n = 2",
    [0, 9],
    ["contour"],
  ]);
});

test("a slider edits its own number, to the digits of its step", () => {
  const text =
    "a = 1; b = 2 % slider 0 3\r\n g = -.5; % slider -1 1\nk = 10 % slider 1e-2 1e2 log\nz = 1 % slider 2 1";
  const [g, k, ...others] = slidersIn(text);
  expect([g.name, positionOf(g), lastPosition(g), positionOf(k), others]).toEqual(["g", 50, 200, 150, []]);
  expect([slid(text, g, 130), slid(text, k, 50)]).toEqual([
    text.replace("-.5", "0.3"),
    text.replace("= 10", "= 0.1"),
  ]);
});

describe("data files", () => {
  test.each([
    [
      "1,2\n3,4\n",
      [
        [1, 2],
        [3, 4],
      ],
    ],
    [
      "\ufeffa;b\r\n1,5;-2\r\n;1e3\r\n",
      [
        [1.5, -2],
        [Number.NaN, 1000],
      ],
    ],
    [
      'name,value\n"x, y",1\nz,NA\nw,Inf',
      [
        [Number.NaN, 1],
        [Number.NaN, Number.NaN],
        [Number.NaN, Infinity],
      ],
    ],
    [
      "% made by hand\n  1  2\n\n  3  4",
      [
        [1, 2],
        [3, 4],
      ],
    ],
    ["height\n1.5\n2", [[1.5], [2]]],
  ])("%j is read as MATLAB reads it", (text, rows) => {
    const table = dataFiles(() => new TextEncoder().encode(text)).table("a.csv");
    expect(rowsOf({ ...table, values: toDense(table) })).toEqual(rows);
  });

  test("dsdp4 reads those beside the script, and no others", async () => {
    const outer = scratchFolder();
    const folder = join(outer, "work");
    mkdirSync(folder);
    for (const each of [outer, folder]) writeFileSync(join(each, "a.csv"), "7");
    symlinkSync(join(outer, "a.csv"), join(folder, "link.csv"));
    const run = (name, k) => {
      const path = join(folder, `${k}.m`);
      writeFileSync(
        path,
        `fprintf('first\\n'); ${atLeast(0)}\n${atLeast(`readmatrix('${name}')`)}, fprintf('%.1f', x)`,
      );
      return runProgram("dsdp4", [path, "-printyes", "0"]);
    };
    const [read, ...refused] = await Promise.all(["a.csv", "../a.csv", "link.csv", "0.m"].map(run));
    expect([read.code, read.stdout]).toEqual([
      0,
      expect.stringMatching(/^first\n7\.0\n\nSolves +2\..*\nOutcome +optimal\nObjective +[67]/),
    ]);
    expect(refused.map(({ code, stderr }) => [code, /\.m:2: /.test(stderr)])).toEqual(
      Array(3).fill([65, true]),
    );
  });

  test("load gives what Octave saved", async ({ skip }) => {
    skip(!(await isInstalled("octave", "octave")));
    const cwd = scratchFolder();
    const made =
      "Z = [1i 2]; T = reshape(1:8, 2, 2, 2); on = [true false]; S = speye(2); s.name = 'ab'; s.list = {1, 'x'};";
    await start("octave", ["--no-gui", "-qf", "--eval", `${made} save -v7 d.mat`], { cwd }).done;
    const same = "same = isequal(d, struct('Z', Z, 'T', T, 'on', on, 'S', S, 's', s))";
    writeFileSync(
      join(cwd, "a.m"),
      `load d Z on\n${atLeast("imag(Z(on))")}\n${made} d = load('d.mat'); ${same}`,
    );
    const { objective, derived } = JSON.parse(
      (await runProgram("dsdp4", [join(cwd, "a.m"), "-json"])).stdout,
    );
    expect([objective, derived.same]).toEqual([close(1), 1]);
  });
});
