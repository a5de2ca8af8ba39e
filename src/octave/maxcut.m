function [A, C, b] = maxcut(graph)
% MAXCUT  The semidefinite relaxation of a graph's maximum cut, for DSDP.
%
%   [A, C, b] = maxcut(W)          W is the symmetric matrix of edge weights
%   [A, C, b] = maxcut(filename)   any graph file that the maxcut program reads
%
% With L the Laplacian, it is min <-L/4, X> subject to diag(X) = 1. After
% STAT = dsdp(A, C, b), no cut is above -STAT.provenBound. At an optimum, that
% is -STAT.obj but for rounding; after a run that was cut short, it may be Inf.
%
% See also DSDP.

  if ischar(graph) || isstring(graph)
    [A, C, b] = read_problem('maxcut', graph);
    return
  end
  if ~isreal(graph) || ~isequal(graph, graph')
    error('dsdp:data', 'The matrix of weights must be real, square and symmetric.');
  end
  W = sparse(double(graph));
  n = size(W, 1);
  C = {(W - spdiags(full(sum(W, 2)), 0, n, n)) / 4};
  A = arrayfun(@(i) sparse(i, i, 1, n, n), 1:n, 'UniformOutput', false);
  b = ones(n, 1);
end
