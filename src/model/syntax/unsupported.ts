// Names that are real elsewhere. Each is refused as what it is, and never taken for a slip of the pen.

function each(names: string, reason: (name: string) => string): [string, string][] {
  return names.split(/\s+/).map((name) => [name, reason(name)]);
}

const HERE =
  'Here, declare "variable P(n,n) symmetric", set the goal with "minimize trace(P)", and write each constraint on a line, ' +
  'as in "A\'*P + P*A << 0".';

const REASONS = new Map([
  ...each("sdpvar optimize solvesdp sdpsettings binvar intvar", () => `This is YALMIP's notation. ${HERE}`),
  ...each("import from cp cvxpy np", () => `This is Python, as CVXPY is written. ${HERE}`),
  ...each(
    "setlmis lmivar lmiterm newlmi getlmis feasp mincx gevp dec2mat",
    () => `This is LMI Lab's notation. ${HERE}`,
  ),
  ...each(
    "lorentz rotated_lorentz complex_lorentz",
    (name) =>
      `${name} is not supported. Write a second-order cone as norm(x) <= t, or as quad_over_lin(x, y) <= z.`,
  ),
  ...each(
    "semidefinite hermitian_semidefinite nonnegative exponential",
    () => "A set stands alone on one side of an equation, as in X == semidefinite(n).",
  ),
  ...each(
    "linprog quadprog lsqlin lsqnonneg fmincon fminunc fminsearch fminbnd intlinprog sedumi",
    (name) => `${name} is not supported. State a convex problem between cvx_begin and cvx_end.`,
  ),
  ...each(
    "fopen fclose fscanf fgetl fread fwrite textscan readtable xlsread importdata imread audioread",
    (name) => `${name} is not supported. readmatrix reads a CSV file, and load a MAT file.`,
  ),
  ...each(
    "save csvwrite dlmwrite writematrix",
    (name) => `${name} is not supported: a script writes no files.`,
  ),
  ...each(
    "global persistent",
    (name) => `${name} is not supported. Pass the value to the function as an input.`,
  ),
  ...each(
    "input keyboard menu ginput",
    (name) => `${name} is not supported. For a number to play with, write "gamma = 0.5 % slider 0 2".`,
  ),
  ...each(
    `eval evalc evalin assignin run system cd dir which inputname classdef do unwind_protect containers table datetime
     datestr now clock cputime etime regexp regexprep textread str2num inline get findobj
     ss tf zpk ssdata tfdata c2d d2c step impulse lsim initial bode nyquist margin sigma freqresp feedback series
     parallel minreal balreal lqr dlqr lqe kalman place acker care dare icare idare hinfsyn h2syn hinfnorm gram pole
     zero dcgain ode45 ode23 ode15s integral quad quadgk fzero fsolve interp2 interp3 spline pchip griddata
     convhull delaunay voronoi polyarea inpolygon del2 gradient fft2 ifft2 dct idct freqz firpm remez fir1 butter
     hamming hann kaiser blackman xcorr conv2 filter2 filtfilt deconv residue besselj besseli legendre ellipke
     erf erfc erfinv erfcinv normcdf norminv normpdf chi2inv mvnrnd normrnd unifrnd exprnd poissrnd binornd betainc
     gammainc prctile quantile mode histc histcounts kmeans pca pdist pdist2 squareform regress lasso
     lu ldl schur hess qz balance logm funm rref eigs svds condest normest rcond pcg gmres lsqr gallery magic pascal
     wilkinson hadamard rosser invhilb compan peaks symamd symrcm graph digraph
     bitand bitor bitxor bitshift dec2bin bin2dec gcd lcm primes isprime perms rat rats sortrows sym vpa solve int
     int8 int16 int32 int64 uint8 uint16 uint32 uint64 single cast typecast structfun struct2cell cell2struct mat2cell
     bsxfun accumarray nthroot rot90 cross expm1 rmfield func2str class isa pagemtimes tensorprod gpuArray
     berhu huber_pos huber_circ polyenv poly_env lambda_sum_smallest trace_sqrtm norms_largest simplex
     convex_poly_coeffs nonneg_poly_coeffs geo_mean_cone cvx quantum_entr quantum_rel_entr`,
    (name) => `${name} is not supported.`,
  ),
]);

export const whyUnsupported = (name: string): string | undefined => REASONS.get(name);
