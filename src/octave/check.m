function check()
% CHECK  Solve sample problems whose answers are known, to test the installation.
%
% It prints a line for each problem, and ends with an error if any answer is wrong.
%
% See also DSDP4.

  quiet.printyes = 0;
  samples = {'Smallest eigenvalue', @eigenvalue; 'Linear program', @linear_program;
             'Max cut of a pentagon', @pentagon_cut; 'Theta of a pentagon', @pentagon_theta};
  fprintf('%-24s %12s %12s %14s\n', 'Problem', 'Objective', 'Expected', 'DIMACS error');
  wrong = {};
  for k = 1:size(samples, 1)
    [A, C, b, expected] = samples{k, 2}();
    [STAT, y, X] = dsdp(A, C, b, quiet);
    worst = max(abs(dimacserror(A, C, b, y, X)));
    fprintf('%-24s %12.6f %12.6f %14.1e\n', samples{k, 1}, STAT.obj, expected, worst);
    if ~(STAT.termcode == 0 && abs(STAT.obj - expected) < 1e-5 && worst < 1e-5)
      wrong{end + 1} = samples{k, 1}; %#ok<AGROW>
    end
  end
  if ~isempty(wrong), error('dsdp:check', 'These answers are wrong: %s.', strjoin(wrong, ', ')); end
  fprintf('All %d answers are right.\n', size(samples, 1));
end

function [A, C, b, expected] = eigenvalue()
  [A, C, b, expected] = deal({eye(3)}, {[2 -1 0; -1 2 -1; 0 -1 2]}, 1, 2 - sqrt(2));
end

function [A, C, b, expected] = linear_program()
  % Maximise y1 + y2 subject to y1 + 2*y2 <= 4, 3*y1 + y2 <= 7 and y >= 0.
  [A, C, b, expected] = deal({[1; 3; -1; 0], [2; 1; 0; -1]}, {[4; 7; 0; 0]}, [1; 1], 3);
end

function [A, C, b, expected] = pentagon_cut()
  W = circshift(eye(5), 1);
  [A, C, b] = maxcut(W + W');
  expected = -2.5 * (1 + cos(pi / 5));
end

function [A, C, b, expected] = pentagon_theta()
  edge = @(i) sparse([i, mod(i, 5) + 1], [mod(i, 5) + 1, i], 1, 5, 5);
  A = [{speye(5)}, arrayfun(edge, 1:5, 'UniformOutput', false)];
  [C, b, expected] = deal({-ones(5)}, [1; zeros(5, 1)], -sqrt(5));
end
