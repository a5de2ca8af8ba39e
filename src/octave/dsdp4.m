function [STAT, y, X] = dsdp4(A, C, b, OPTIONS, y0)
% DSDP4  Solve a semidefinite program by dual scaling.
%
%   [STAT, y, X] = dsdp(A, C, b)
%   [STAT, y, X] = dsdp(A, C, b, OPTIONS, y0)
%
% maximises b'*y subject to C - sum(y(i) * A_i) being positive semidefinite,
% and minimises <C, X> subject to <A_i, X> = b(i) over semidefinite X.
% DSDP and dsdp4 are other names for dsdp.
%
% With p blocks and m constraints, A is a p-by-m cell array and C is p-by-1.
% A cell holds a symmetric matrix, dense or sparse, or a vector in an LP block.
% An empty cell is zero. X is a cell array shaped like C.
%
% OPTIONS may have the fields gaptol, inftol, steptol, maxit, matrixfreesize,
% printyes, dual_bound, maxtrustradius, r0, threads, timelimit and method.
%
% STAT has obj, primal, dual, iterates, dual_infeasibility, gaphist, infhist,
% status, dimacs, warnings and termcode: 0 solution found, 1 primal infeasible,
% 2 dual infeasible, 3 stopped short of the tolerance. No feasible X has <C, X>
% below STAT.provenBound, in spite of rounding. It is -Inf if nothing is proved.
%
% See also READ_SDPA, DIMACSERROR, MAXCUT, CHECK.

  narginchk(3, 5);
  if nargin < 4 || isempty(OPTIONS), OPTIONS = struct(); end
  if ~isfield(OPTIONS, 'printyes'), OPTIONS.printyes = 1; end
  [folder, cleanup] = scratch_folder(); %#ok<ASGLU>
  problem = fullfile(folder, 'problem.dat-s');
  solution = fullfile(folder, 'solution');

  sizes = write_problem(problem, A, C, b);
  words = [{problem, '-save', solution}, option_words(OPTIONS)];
  if nargin == 5 && ~isempty(y0)
    words = [words, {'-y0', write_start(fullfile(folder, 'y0'), y0, numel(b))}];
  end
  report = run_program('dsdp4', words, folder, OPTIONS.printyes ~= 0);
  STAT = statistics(report);

  file = fopen(solution, 'r');
  y = -reshape(sscanf(fgetl(file), '%f'), [], 1);
  if nargout > 2
    entries = reshape(fscanf(file, '%f'), 5, [])';
    X = assemble_blocks(entries(entries(:, 1) == 2, 2:5), sizes);
    X = cellfun(@full, X, 'UniformOutput', false);
  end
  fclose(file);
end

function words = option_words(OPTIONS)
  known = {'gaptol', 'inftol', 'steptol', 'maxit', 'matrixfreesize', 'printyes', ...
           'dual_bound', 'maxtrustradius', 'r0', 'threads', 'timelimit', 'method'};
  words = {};
  for name = fieldnames(OPTIONS)'
    value = OPTIONS.(name{1});
    if ~ismember(name{1}, known)
      error('dsdp:option', 'There is no option %s. The options are %s.', name{1}, strjoin(known, ', '));
    elseif strcmp(name{1}, 'method')
      words = [words, {'-method', char(value)}]; %#ok<AGROW>
      continue
    elseif ~(isnumeric(value) || islogical(value)) || ~isscalar(value) || ~isreal(value)
      error('dsdp:option', 'The option %s must be one real number.', name{1});
    end
    if strcmp(name{1}, 'printyes'), value = value ~= 0; end
    words = [words, {['-' name{1}], sprintf('%.17g', value)}]; %#ok<AGROW>
  end
end

function path = write_start(path, y0, m)
  if ~isnumeric(y0) || ~isreal(y0) || numel(y0) ~= m || ~all(isfinite(y0(:)))
    error('dsdp:data', 'y0 must have %d finite real numbers, as b has.', m);
  end
  file = fopen(path, 'w');
  fprintf(file, '%.17g\n', full(y0));
  fclose(file);
end

function STAT = statistics(report)
  STAT = struct('obj', report.dualObjective, 'primal', report.primalObjective, ...
                'dual', report.dualObjective, 'iterates', report.iterations, ...
                'dual_infeasibility', report.infeasibility, 'gaphist', report.gapHistory, ...
                'infhist', report.infeasibilityHistory, 'termcode', 3, 'status', report.status, ...
                'dimacs', report.dimacs', 'warnings', {report.warnings}, 'provenBound', -Inf);
  % The program's bound is on the SDPA file's objective, which is -b'*y.
  if ~isempty(report.provenBound), STAT.provenBound = -report.provenBound; end
  switch report.status
    case 'optimal'
      STAT.termcode = 0;
    case 'primal-infeasible'
      [STAT.termcode, STAT.primal, STAT.dual] = deal(1, 'infeasible', 'unbounded');
    case 'dual-infeasible'
      [STAT.termcode, STAT.primal, STAT.dual] = deal(2, 'unbounded', 'infeasible');
  end
end
